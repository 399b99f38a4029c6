"""The word translation table, in a scratch file so that its size does not matter."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from t2t.db.connection import connect, driver
from t2t.lexicon import WordTable

_BUILD = """
CREATE TABLE weights (source TEXT, target TEXT, forward REAL, backward REAL,
    PRIMARY KEY (source, target)) WITHOUT ROWID;
INSERT INTO weights
SELECT source, target,
    1.0 * count / sum(count) OVER (PARTITION BY source),
    1.0 * count / sum(count) OVER (PARTITION BY target)
FROM (SELECT source, target, sum(count) AS count FROM counts GROUP BY source, target);
"""


def build_word_table(path: Path, chunks: Iterable[Counter[tuple[str, str]]]) -> None:
    path.unlink(missing_ok=True)
    with connect(path, "rwc") as connection:
        raw = driver(connection)
        raw.executescript(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;"
            "CREATE TABLE counts (source TEXT, target TEXT, count INTEGER);"
        )
        for counts in chunks:
            rows = ((*words, count) for words, count in counts.items())
            raw.executemany("INSERT INTO counts VALUES (?, ?, ?)", rows)
        raw.executescript(_BUILD)


@contextmanager
def open_word_table(path: Path) -> Iterator[WordTable]:
    with connect(path, "ro") as connection:
        cursor = driver(connection).execute("BEGIN")

        @lru_cache(maxsize=200_000)
        def weights(source: str, target: str) -> tuple[float, float]:
            found: tuple[float, float] = cursor.execute(
                "SELECT forward, backward FROM weights WHERE source = ? AND target = ?",
                (source, target),
            ).fetchone()
            return found

        yield weights
