"""Opening a database: its identity is checked, and SQLite's errors become t2t's."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy
from sqlalchemy import Connection

from t2t.db.schema import APPLICATION_ID, FORMAT_VERSION
from t2t.errors import DatabaseError

StrPath = str | os.PathLike[str]

LOCK_TIMEOUT_SECONDS = 5.0
_ROWS_PER_STATEMENT = 50
_REMEDIES = {
    sqlite3.SQLITE_IOERR: "The disk may be full; free some space and run the same command again",
    sqlite3.SQLITE_BUSY: "Another program is using it; let that finish or close it, and try again",
    sqlite3.SQLITE_READONLY: "Make the file and its folder writable, or choose another --db",
    sqlite3.SQLITE_CANTOPEN: "Check the path and its permissions",
    sqlite3.SQLITE_NOTADB: "This is not a t2t database; choose another file",
    sqlite3.SQLITE_FULL: "Free some space and run the same command again",
    sqlite3.SQLITE_CORRUPT: "Restore it from a copy, or extract again into a new file",
}


@contextmanager
def connect(path: Path, mode: str, name: StrPath | None = None) -> Iterator[Connection]:
    """A connection in one of SQLite's modes `ro`, `rw` and `rwc`. Callers BEGIN and COMMIT."""
    uri = f"{path.absolute().as_uri()}?mode={mode}"
    engine = sqlalchemy.create_engine(
        "sqlite://",
        creator=lambda: sqlite3.connect(uri, LOCK_TIMEOUT_SECONDS, uri=True),
        poolclass=sqlalchemy.NullPool,
        isolation_level="AUTOCOMMIT",
    )
    try:
        with engine.connect() as connection:
            yield connection
    except (sqlalchemy.exc.DBAPIError, sqlite3.Error) as error:
        cause = getattr(error, "orig", error)
        remedy = _REMEDIES.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
        raise DatabaseError(
            f"{name or path}: {cause}" + (f". {remedy}" if remedy else "")
        ) from None


@contextmanager
def open_database(db: StrPath, *, writable: bool = False) -> Iterator[Connection]:
    """A connection to an existing t2t database in a format that this release knows."""
    path = Path(db)
    if not path.is_file():
        raise DatabaseError(f"{path}: no such database. Make one with t2t extract --db")
    with connect(path, "ro") as connection:
        _check_identity(connection, path)
        if not writable:
            yield connection
            return
    # The mode bits count too, so that root respects a file that was marked read-only.
    if not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        raise DatabaseError(f"{path}: is read-only. {_REMEDIES[sqlite3.SQLITE_READONLY]}")
    with connect(path, "rw") as connection:
        yield connection


def _check_identity(connection: Connection, path: Path) -> None:
    if connection.exec_driver_sql("PRAGMA application_id").scalar_one() != APPLICATION_ID:
        raise DatabaseError(f"{path}: is not a t2t database. Choose another file")
    version = connection.exec_driver_sql("PRAGMA user_version").scalar_one()
    if version > FORMAT_VERSION:
        raise DatabaseError(
            f"{path}: has format version {version}, and this t2t reads up to {FORMAT_VERSION}. "
            "Upgrade t2t"
        )


def driver(connection: Connection) -> sqlite3.Connection:
    """The `sqlite3` connection underneath, for what SQLAlchemy does not expose."""
    raw = connection.connection.driver_connection
    assert isinstance(raw, sqlite3.Connection)
    return raw


def insert_flat(connection: Connection, table: str, row: str, values: Sequence[object]) -> None:
    """Insert rows whose values follow each other in one list, many to a statement.

    OR FAIL spares SQLite a journal for each statement; the caller's transaction does the undoing.
    """
    width = row.count("?")
    step, cursor = width * _ROWS_PER_STATEMENT, driver(connection).cursor()
    whole = len(values) - len(values) % step
    many = f"INSERT OR FAIL INTO {table} VALUES {', '.join([row] * _ROWS_PER_STATEMENT)}"
    cursor.executemany(many, (values[at : at + step] for at in range(0, whole, step)))
    rest = (values[at : at + width] for at in range(whole, len(values), width))
    cursor.executemany(f"INSERT OR FAIL INTO {table} VALUES {row}", rest)
