"""The word translation table, in a scratch file so that its size does not matter."""

import sqlite3
import weakref
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path

from t2t.db.connection import connect, driver, insert_flat
from t2t.extraction.lexicon import Weigher, Weights, WordPair

_BUILD = """
CREATE TABLE pairs AS SELECT words, sum(count) AS count,
        substr(words, 1, instr(words, char(9))) AS source,
        substr(words, instr(words, char(9))) AS target
    FROM counts GROUP BY words;
CREATE TABLE totals (word TEXT PRIMARY KEY, total REAL) WITHOUT ROWID;
INSERT INTO totals SELECT source, sum(count) FROM pairs WHERE source <> char(9) GROUP BY source;
INSERT INTO totals SELECT target, sum(count) FROM pairs WHERE target <> char(9) GROUP BY target;
CREATE TABLE weights (words TEXT PRIMARY KEY, forward REAL, backward REAL) WITHOUT ROWID;
INSERT INTO weights SELECT words,
    count / ifnull((SELECT total FROM totals WHERE word = source),
        (SELECT total(count) FROM pairs WHERE source = char(9))),
    count / ifnull((SELECT total FROM totals WHERE word = target),
        (SELECT total(count) FROM pairs WHERE target = char(9)))
FROM pairs;
"""


def build_word_table(path: Path, chunks: Iterable[Mapping[WordPair, int]]) -> None:
    """A word keeps its tab, which tells its side. The tab alone stands for no word."""
    with connect(path, "rwc") as connection:
        raw = driver(connection)
        raw.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -16000;"
            "BEGIN; CREATE TABLE counts (words TEXT, count INTEGER);"
        )
        for counts in chunks:
            insert_flat(connection, "counts", "(?, ?)", [v for row in counts.items() for v in row])
        raw.executescript(_BUILD)


@lru_cache(maxsize=1)
def weigher_of(path: Path, capacity: int) -> Weigher:
    """One for each process, so that the entries it has looked up serve its next task too."""
    connection = sqlite3.connect(path)
    cursor = connection.execute("BEGIN")
    first = cursor.execute("SELECT words, forward, backward FROM weights LIMIT ?", [capacity // 4])
    known = {words: (forward, backward) for words, forward, backward in first}

    def look_up(words: WordPair) -> Weights:
        found: Weights = cursor.execute(
            "SELECT forward, backward FROM weights WHERE words = ?", [words]
        ).fetchone()
        return found

    weakref.finalize(look_up, connection.close)  # an open file cannot be deleted everywhere
    return Weigher(known, look_up, capacity)
