"""DuckDB, which groups, totals and sorts what the chunks counted, on disk if it has to."""

import logging
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb
import nanoarrow

from t2t.arrays.arrow import ArrowFile, ArrowParts, as_table
from t2t.arrays.buffers import Table, row_count, row_numbers
from t2t.db.access.connection import DISK_REMEDY
from t2t.errors import DatabaseError

_GROWTH = 8  # the most memory that scoring takes for a byte of its input
_MOST_DOUBLINGS = 14
_SETTINGS: dict[str, Any] = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    # DuckDB cannot see how large the inputs are. So joins run as written, with the right side held.
    "disabled_optimizers": "join_order, build_side_probe_side",
}
_STREAM_ERRORS = {"Out of Memory": duckdb.OutOfMemoryException, "IO Error": duckdb.IOException}


class Totaller:
    """Runs SQL within a memory limit, which it raises only for a statement that cannot spill.

    If the work `is_large`, its inputs are on disk too.
    """

    def __init__(
        self,
        connection: duckdb.DuckDBPyConnection,
        folder: Path,
        higher_limits: Iterator[int],
        is_large: bool,
    ) -> None:
        self._connection, self._folder, self._higher_limits = connection, folder, higher_limits
        self._is_large = is_large
        self._inputs: dict[str, ArrowParts] = {}

    def run(self, script: str) -> None:
        for statement in self._connection.extract_statements(script):
            self.rows(statement)

    def rows(self, query: Any) -> list[tuple[Any, ...]]:
        while True:
            try:
                return self._connection.execute(query).fetchall()
            except duckdb.OutOfMemoryException as error:
                self._make_room(error)

    def batches(self, query: str) -> Iterator[Table]:
        """The result in parts. Nothing else can be asked until the last is read.

        The rows' order must be fixed, so that the query can go on after running out of memory.
        """
        done = 0
        while True:
            try:
                for batch in self._stream(f"{query} OFFSET {done}" if done else query):
                    done += len(batch)
                    yield as_table(batch)
                return
            except duckdb.OutOfMemoryException as error:
                self._make_room(error)

    def _stream(self, query: str) -> Iterator[Any]:
        try:
            yield from nanoarrow.c_array_stream(self._connection.sql(query))
        except RuntimeError as error:  # an Arrow stream passes on only the text of an error
            for words, kind in _STREAM_ERRORS.items():
                if words in str(error):
                    raise kind(str(error)[str(error).index(words) :]) from None
            raise

    def for_another_thread(self) -> "Totaller":
        """One that sees the tables which statements have made, but not the inputs."""
        return Totaller(
            self._connection.cursor(), self._folder, self._higher_limits, self._is_large
        )

    def append(self, table: str, part: Table, numbered_as: str) -> None:
        """Add to a table of input, with a column that numbers its rows from 0."""
        is_new = table not in self._inputs
        if is_new:
            self._inputs[table] = (
                ArrowFile(self._folder / table) if self._is_large else ArrowParts()
            )
        rows = row_numbers(self.size(table), row_count(part))
        self._inputs[table].append(part | {numbered_as: rows})
        if is_new:
            self._connection.register(table, self._inputs[table])

    def size(self, table: str) -> int:
        """The rows of input appended to a table so far."""
        return self._inputs[table].size if table in self._inputs else 0

    def _make_room(self, error: Exception) -> None:
        memory = next(self._higher_limits, None)
        if memory is None or "failed to offload" in str(error):
            raise error
        self._connection.execute(f"SET memory_limit = '{memory}B'")
        notice = "Scoring needs more memory than --memory allows, and takes up to %s MB."
        logging.getLogger("t2t").info(notice, f"{memory >> 20:,}")


@contextmanager
def open_totaller(scratch: Path, memory: int, threads: int, input_bytes: int) -> Iterator[Totaller]:
    folder = scratch / "totals"
    if str(folder).encode(errors="replace") != os.fsencode(folder):  # DuckDB takes only UTF-8
        folder = Path(tempfile.mkdtemp(prefix="t2t-"))
    own: dict[str, Any] = {
        "memory_limit": f"{memory}B",
        "threads": threads,
        "temp_directory": str(folder),
    }
    try:
        folder.mkdir(exist_ok=True)
        with duckdb.connect(config=_SETTINGS | own) as connection:
            # In Jupyter without ipywidgets there can be no bar, and DuckDB refuses the setting.
            with suppress(duckdb.InvalidInputException):
                connection.execute("SET enable_progress_bar = false")
            higher_limits = iter([memory << times for times in range(1, _MOST_DOUBLINGS + 1)])
            yield Totaller(connection, folder, higher_limits, input_bytes * _GROWTH > memory)
    except (duckdb.IOException, duckdb.OutOfMemoryException) as error:
        cause = str(error).partition("\n")[0]
        raise DatabaseError(f"{scratch}: {cause}. {DISK_REMEDY}") from None
    except RuntimeError as error:
        if "Query interrupted" in str(error):  # DuckDB drops what a signal's handler raised
            raise error.__cause__ or KeyboardInterrupt from None
        raise
    finally:
        shutil.rmtree(folder, ignore_errors=True)
