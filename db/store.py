"""Writing to a database so that a run appears whole or not at all."""

import logging
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy import Connection, RowMapping, select

from t2t.db import schema
from t2t.db.connection import StrPath, connect, driver, open_database
from t2t.errors import DatabaseError

# The part of the scratch folder that outlives a failure, for the next attempt to resume from.
CHUNKS = "chunks"
_LOCK = "lock"
_log = logging.getLogger("t2t")


@dataclass(frozen=True)
class Store:
    """A database that may not exist yet, and a scratch folder beside it."""

    path: Path
    scratch: Path
    cache_bytes: int

    def exists(self) -> bool:
        return self.path.exists() and self.path.stat().st_size > 0

    def runs(self) -> dict[str, RowMapping]:
        """The runs so far. Fails now, before any long work, if a write would fail later."""
        if not self.exists():
            return {}
        with open_database(self.path, writable=True) as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            return {
                run["name"]: run
                for run in connection.execute(select(schema.stored_runs)).mappings()
            }

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        with self._update() if self.exists() else self._create() as connection:
            connection.exec_driver_sql(f"PRAGMA cache_size = -{self.cache_bytes >> 10}")
            yield connection

    @contextmanager
    def _create(self) -> Iterator[Connection]:
        """Build the file out of sight, where it needs no journal, and move it into place."""
        draft = self.scratch / "draft.db"
        draft.unlink(missing_ok=True)
        with connect(draft, "rwc", self.path) as connection:
            connection.exec_driver_sql("PRAGMA page_size = 8192")
            connection.exec_driver_sql("PRAGMA journal_mode = OFF")
            connection.exec_driver_sql("BEGIN")
            schema.create(connection)
            yield connection
            connection.exec_driver_sql("COMMIT")
        draft.replace(self.path.resolve())

    @contextmanager
    def _update(self) -> Iterator[Connection]:
        """Write ahead, so that readers carry on; then leave one plain file again."""
        with open_database(self.path, writable=True) as connection:
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            try:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
                connection.exec_driver_sql("COMMIT")
            finally:
                # This fails while a reader has the file open, and then WAL mode stays, harmlessly.
                with suppress(sqlite3.OperationalError):
                    driver(connection).rollback()
                    driver(connection).execute("PRAGMA busy_timeout = 0")
                    driver(connection).execute("PRAGMA journal_mode = DELETE")


@contextmanager
def open_store(db: StrPath, cache_bytes: int = 64 << 20) -> Iterator[Store]:
    """Become the one t2t process that writes to this database."""
    path = Path(db)
    if path.is_dir():
        raise DatabaseError(f"{path}: is a folder. Name a file for the database")
    scratch = Path(f"{path.resolve()}.scratch")
    with _lock(path, scratch):
        _clear(scratch, keep=CHUNKS)
        try:
            yield Store(path, scratch, cache_bytes)
            _clear(scratch)
        finally:
            _clear(scratch, keep=CHUNKS)
            with suppress(OSError):
                (scratch / CHUNKS).rmdir()


@contextmanager
def _lock(path: Path, scratch: Path) -> Iterator[None]:
    """Wait for the lock. The scratch folder is made to hold it, and goes with it if it is empty."""
    lock, has_waited = FileLock(scratch / _LOCK), False
    while not lock.is_locked:
        try:
            scratch.mkdir(exist_ok=True)
            with suppress(FileNotFoundError):  # the last holder has just removed the folder
                lock.acquire(timeout=0.2)
        except Timeout:
            if not has_waited:
                _log.info("Waiting for another t2t process to finish writing %s.", path)
            has_waited = True
        except OSError as error:
            raise DatabaseError(
                f"{path}: cannot write in its folder: {error.strerror}. Choose another --db"
            ) from None
    try:
        yield
    finally:
        (scratch / _LOCK).unlink(missing_ok=True)
        lock.release()
        with suppress(OSError):
            scratch.rmdir()


def _clear(scratch: Path, keep: str = "") -> None:
    for entry in scratch.iterdir():
        if entry.name not in (_LOCK, keep):
            shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
