"""Filling a new database with its one run."""

import sqlite3
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import adbc_driver_manager as adbc
import adbc_driver_sqlite
from sqlalchemy import insert

from t2t.db import schema
from t2t.db.connection import DISK_REMEDY, UNGUARDED, connect, driver, insert_flat
from t2t.db.measures import store_measures
from t2t.errors import DatabaseError
from t2t.files import DRAFT_RUN_ID


class LabelCensus(NamedTuple):
    """Under one pair of labels, the count of all rules, and how many of each kind are stored."""

    source_label: str
    target_label: str
    total: float
    rules: int
    lexical: int
    reordering: int
    singletons: int


@contextmanager
def open_loader(draft: Path, name: Path) -> Iterator[Callable[[str, Any], None]]:
    """A function that adds Arrow data to a table, with no Python object for a row."""

    def load(table: str, rows: Any) -> None:
        with adbc.AdbcStatement(connection) as statement:
            options = {"target_table": table, "mode": "adbc.ingest.mode.append"}
            statement.set_options(**{f"adbc.ingest.{key}": value for key, value in options.items()})
            statement.bind(rows)
            statement.execute_update()

    try:
        with (
            adbc_driver_sqlite.connect(draft.absolute().as_uri()) as database,
            adbc.AdbcConnection(database) as connection,
        ):
            for sql in UNGUARDED:
                with adbc.AdbcStatement(connection) as statement:
                    statement.set_sql_query(sql)
                    statement.execute_update()
            yield load
    except adbc.Error as error:
        raise DatabaseError(f"{name}: {error}. {DISK_REMEDY}") from None


def describe_run(
    draft: Path,
    name: Path,
    description: Mapping[str, Any],
    census: Sequence[LabelCensus],
    skipped: Sequence[tuple[int, str, str]],
) -> None:
    """Complete the run whose rules have been loaded."""
    with connect(draft, "rw", name) as connection:
        driver(connection).executescript(f"{'; '.join(UNGUARDED)}; BEGIN")
        with _sorting_in(draft.parent):
            schema.create_indexes(connection)
        connection.execute(insert(schema.stored_runs).values(id=DRAFT_RUN_ID, **description))
        totals = [(each.source_label, each.target_label, each.total) for each in census]
        for table, rows in ((schema.label_totals, totals), (schema.skipped_pairs, sorted(skipped))):
            flat = [value for row in rows for value in row]
            insert_flat(connection, table.name, f"({DRAFT_RUN_ID}, ?, ?, ?)", flat)
        store_measures(connection, DRAFT_RUN_ID, _measures(census))
        driver(connection).execute("COMMIT")


@contextmanager
def _sorting_in(folder: Path) -> Iterator[None]:
    """The system's temporary folder may be small. SQLite has one such setting for the process."""

    def choose(name: str) -> None:
        with suppress(UnicodeEncodeError), closing(sqlite3.connect(":memory:")) as any_one:
            any_one.execute("PRAGMA temp_store_directory = '{}'".format(name.replace("'", "''")))

    choose(str(folder))
    try:
        yield
    finally:
        choose("")


def _measures(census: Sequence[LabelCensus]) -> dict[str, float | None]:
    scfg = sum(each.rules - each.lexical for each in census)
    return {
        "lexical_rules": sum(each.lexical for each in census),
        "scfg_rules": scfg,
        "singletons": sum(each.singletons for each in census),
        "source_labels": len({each.source_label for each in census}),
        "target_labels": len({each.target_label for each in census}),
        "reordering": sum(each.reordering for each in census) / scfg if scfg else None,
    }
