"""Tables written as pages, against the same rows inserted by SQLite."""

import math
import random
import sqlite3
from array import array
from contextlib import closing

import pytest
from sqlalchemy import REAL, Column, Integer, MetaData, Table, Text
from sqlalchemy.dialects import sqlite
from sqlalchemy.schema import CreateTable

from t2t.arrays import buffers
from t2t.db.pages.fields import Field
from t2t.db.pages.tables import open_tables

KEYS = {"rowid": "a", "key apart": "ab", "without rowid": "abc"}
WHOLE = [0, 1, 2, *(2**bits + step for bits in (7, 15, 23, 31, 47) for step in (-1, 0)), 2**63 - 1]
REALS = [0.0, 1.0, 0.5, -3.5, 300.0, 1e14, 2.0**62, 1e-300, 1e300, math.inf, math.nan]


def table_of(kind):
    types = dict(zip("abcdefg", (Integer, Integer, Text, Integer, REAL, Integer, Text)))
    columns = (Column(name, own, primary_key=name in KEYS[kind]) for name, own in types.items())
    return Table("own", MetaData(), *columns, sqlite_with_rowid=kind != "without rowid")


def create(path, table, page_size=512, reserved=0):
    with closing(sqlite3.connect(path)) as db:
        db.executescript(f"PRAGMA page_size = {page_size}; VACUUM")
    with path.open("r+b") as file:  # as Apple's SQLite does
        file.seek(20), file.write(reserved.to_bytes())
        file.seek(105), file.write((page_size - reserved).to_bytes(2))
    with closing(sqlite3.connect(path)) as db:
        db.execute(str(CreateTable(table).compile(dialect=sqlite.dialect())))
    return path


def fields(rows):
    a, b, c, d, e, f, g = zip(*rows)
    texts = sorted(set(g) - {None})

    def numbers(kind, code, values):
        own = array(code, (-1 if value is None else value for value in values))
        return buffers.Column(kind, len(rows), own.tobytes())

    places = numbers("int32", "i", (text if text is None else texts.index(text) for text in g))
    return [
        *(Field(numbers("int32", "i", own)) for own in (a, b)),
        Field(buffers.texts_column(list(c))),
        Field(numbers("int64", "q", d)),
        *(Field(numbers("float64", "d", own)) for own in (e, f)),
        Field(places, buffers.texts_column(texts)),
    ]


def write(path, table, *batches):
    with open_tables(path, path) as tables:
        for rows in batches:
            tables.extend(table, fields(rows))


def read(path, sql="SELECT *, typeof(e), typeof(f) FROM own ORDER BY a, b, c"):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(sql).fetchall()


def random_rows(rng, kind, size):
    def text():
        return "".join(rng.choices("ab é語😀", k=rng.choice([0, 1, 3, 20, rng.randrange(900)])))

    rows = {}
    for _ in range(size):
        row = (rng.randrange(2 ** (31 if kind == "rowid" else 2)), rng.randrange(size), text())
        key = (*row[:2], row[2].encode())[: len(KEYS[kind])]
        whole, reals = rng.choice([*WHOLE, None]), rng.choices(REALS, k=2)
        rows[key] = (*row, whole, *reals, rng.choice([None, "", "x", text()]))
    return [rows[key] for key in sorted(rows)]


def check_against_sqlite(folder, kind, batches, **layout):
    table = table_of(kind)
    ours, theirs = (create(folder / name, table, **layout) for name in ("ours", "theirs"))
    write(ours, table, *batches)
    with closing(sqlite3.connect(theirs)) as db, db:
        for rows in batches:
            db.executemany("INSERT INTO own VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
    assert read(ours, "PRAGMA integrity_check") == [("ok",)]
    assert read(ours) == read(theirs)
    for path in (ours, theirs):  # SQLite can go on from there
        with closing(sqlite3.connect(path)) as db, db:
            db.execute("DELETE FROM own WHERE b % 3 = 0")
            db.execute("UPDATE own SET g = g || c")
    assert read(ours, "PRAGMA integrity_check") == [("ok",)]
    assert read(ours) == read(theirs)
    ours.unlink(), theirs.unlink()


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize(("page_size", "reserved"), [(512, 0), (1024, 12), (8192, 0)])
def test_random_rows_in_batches(kind, page_size, reserved, tmp_path):
    rng = random.Random(page_size)
    for size in (1, 2, 30, 2000):
        rows, step = random_rows(rng, kind, size), rng.randint(1, size)
        batches = [rows[at : at + step] for at in range(0, len(rows), step)]
        check_against_sqlite(tmp_path, kind, batches, page_size=page_size, reserved=reserved)


@pytest.mark.parametrize("kind", KEYS)
def test_every_length_of_a_row_up_to_three_pages(kind, tmp_path):
    rows = [(size, 1, "x" * size, 1, 1.0, 1.0, None) for size in range(1600)]
    check_against_sqlite(tmp_path, kind, [rows])


def test_the_rows_may_end_anywhere_in_a_tree_of_three_levels(tmp_path):
    for size in range(1, 36):  # four of them fill a page
        rows = [(at, 1, "x" * 90, 1, 1.0, 1.0, None) for at in range(size)]
        check_against_sqlite(tmp_path, "without rowid", [rows])


def test_the_page_of_sqlites_locks_is_left_out(tmp_path):
    table, before = table_of("without rowid"), 2**30 // 512 - 3
    path = create(tmp_path / "large", table)
    with path.open("r+b") as file:
        file.seek(28), file.write(before.to_bytes(4)), file.truncate(before * 512)
    rows = [(at, 1, "x" * 30 * at, 1, 1.0, 1, None) for at in range(60)]
    write(path, table, rows)
    assert read(path, "SELECT * FROM own") == rows
    with path.open("rb") as file:
        file.seek(2**30 - 512)
        assert [any(file.read(512)) for _ in range(3)] == [True, False, True]


@pytest.mark.parametrize(
    "second", [(1, 2, "é"), (1, 2, "z"), (1, 2, ""), (1, 1, "語"), (0, 3, "語")]
)
@pytest.mark.parametrize("is_one_batch", [True, False])
def test_a_key_that_does_not_rise_is_refused(second, is_one_batch, tmp_path):
    table = table_of("without rowid")
    rows = [(*key, 1, 1.0, 1.0, None) for key in ((0, 0, ""), (1, 2, "é"), second)]
    with pytest.raises(ValueError, match="not in the order"):
        write(
            create(tmp_path / "x", table),
            table,
            *([rows] if is_one_batch else [rows[:2], rows[2:]]),
        )
