"""Connections to SQLite, whose errors become t2t's."""

import os
import re
import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from math import inf
from pathlib import Path, PurePath
from urllib.parse import quote

import sqlalchemy
from sqlalchemy import Connection

from t2t.db.access.sqlite_version import require_sqlite
from t2t.db.sharing.stillness import WatchedConnection
from t2t.errors import DatabaseError, TimeLimitError
from t2t.files import StrPath

_BUSY_SECONDS = 1.0
_STEPS_BETWEEN_SIGNALS = 1_000_000
_STEPS_WHEN_TIMED, _LONGEST_VALUE_WHEN_TIMED = 500, 4 << 20
_ROWS_PER_STATEMENT = 50
_LAYOUT = ("PRAGMA page_size = 8192", "PRAGMA auto_vacuum = NONE")
# For scratch files, which are thrown away if their making is cut short.
UNGUARDED = ("PRAGMA journal_mode = OFF", "PRAGMA synchronous = OFF")
DISK_REMEDY = "The disk may be full; free some space and run the same command again"
NO_LOCKS = (
    "Its file system has no working locks, as some network folders have none, and t2t writes "
    "only with locks. Write to a local disk and copy the result, or have locks turned on"
)
LOCK_ERRORS = (
    sqlite3.SQLITE_IOERR_LOCK,
    sqlite3.SQLITE_IOERR_RDLOCK,
    sqlite3.SQLITE_IOERR_UNLOCK,
    sqlite3.SQLITE_IOERR_CHECKRESERVEDLOCK,
    sqlite3.SQLITE_IOERR_SHMLOCK,
)
REMEDIES = {
    sqlite3.SQLITE_IOERR: DISK_REMEDY,
    sqlite3.SQLITE_BUSY: "Another program is using it; let that finish or close it, and try again",
    sqlite3.SQLITE_READONLY: "Make the file and its folder writable, or choose another --db",
    sqlite3.SQLITE_CANTOPEN: "Check the path and its permissions",
    sqlite3.SQLITE_NOTADB: "This is not a t2t database; choose another file",
    sqlite3.SQLITE_FULL: "Free some space and run the same command again",
    sqlite3.SQLITE_CORRUPT: "Restore it from a copy, or extract again into a new file",
}
_deadline = ContextVar("deadline", default=inf)
_to_open = ContextVar[tuple[Path, str]]("to_open")
# One serves all files, since it keeps the statements that it has compiled. It keeps no connection.
_ENGINE = sqlalchemy.create_engine(
    "sqlite://",
    creator=lambda: open_raw(*_to_open.get()),
    poolclass=sqlalchemy.NullPool,
    isolation_level="AUTOCOMMIT",
)


@contextmanager
def connect(path: Path, mode: str, name: StrPath | None = None) -> Iterator[Connection]:
    """A connection in one of SQLite's modes `ro`, `rw` and `rwc`. Callers BEGIN and COMMIT."""
    _to_open.set((path, mode))
    try:
        with _ENGINE.connect() as connection:
            yield connection
    except (sqlalchemy.exc.DBAPIError, sqlite3.Error) as error:
        cause = getattr(error, "orig", error)
        if error_code(cause) == sqlite3.SQLITE_INTERRUPT:
            raise (TimeLimitError if is_overdue() else KeyboardInterrupt) from None
        is_of_locks = getattr(cause, "sqlite_errorcode", 0) in LOCK_ERRORS
        remedy = NO_LOCKS if is_of_locks else REMEDIES.get(error_code(cause))
        raise DatabaseError(
            f"{name or path}: {cause}" + (f". {remedy}" if remedy else "")
        ) from None
    except UnicodeEncodeError as error:
        if error.encoding != "utf-8":
            raise
        raise not_text(error.object) from None


@contextmanager
def filling(draft: Path, name: StrPath, mode: str = "rw") -> Iterator[Connection]:
    """One transaction on a scratch file. Errors speak of the database `name`."""
    with connect(draft, mode, name) as connection:
        driver(connection).executescript("; ".join((*_LAYOUT, *UNGUARDED, "BEGIN")))
        yield connection
        driver(connection).execute("COMMIT")


@contextmanager
def sorting_in(folder: Path) -> Iterator[None]:
    """The system's temporary folder may be small. SQLite has one such setting for the process."""

    def choose(name: str) -> None:
        with suppress(UnicodeEncodeError), closing(sqlite3.connect(":memory:")) as any_one:
            any_one.execute("PRAGMA temp_store_directory = '{}'".format(name.replace("'", "''")))

    choose(str(folder))
    try:
        yield
    finally:
        choose("")


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """SQL that this thread runs after so long, or is still running then, fails."""
    token = _deadline.set(time.monotonic() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def is_timed() -> bool:
    return _deadline.get() < inf


def is_overdue() -> bool:
    return time.monotonic() > _deadline.get()


def open_raw(path: Path, mode: str) -> sqlite3.Connection:
    require_sqlite()
    raw = sqlite3.connect(
        uri(path, mode),
        timeout=_BUSY_SECONDS,
        isolation_level=None,
        check_same_thread=False,
        uri=True,
        factory=WatchedConnection,
    )
    # Python sees Ctrl-C only while it runs, and SQLite ends a statement whose handler raises.
    raw.set_progress_handler(
        is_overdue, _STEPS_WHEN_TIMED if is_timed() else _STEPS_BETWEEN_SIGNALS
    )
    if is_timed():  # a single step cannot be cut short, so it must not have much to work on
        raw.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LONGEST_VALUE_WHEN_TIMED)
        raw.setlimit(sqlite3.SQLITE_LIMIT_LIKE_PATTERN_LENGTH, 1000)
    return raw


def uri(path: PurePath, mode: str) -> str:
    """SQLite refuses the `file://server/share` of `as_uri`, so the server stays in the path."""
    whole = path.absolute() if isinstance(path, Path) else path
    name = whole.as_posix()
    if whole.drive:  # Windows' form for long paths means nothing with forward slashes
        name = re.sub(r"(?i)^//\?/(?:(UNC/)|(?=.:))", lambda found: "//" if found[1] else "", name)
    root = "" if name.startswith("/") else "/"
    return f"file://{root}{quote(os.fsencode(name), safe='/:')}?mode={mode}"


def error_code(error: BaseException) -> int:
    """SQLite's primary result code, or 0 for an error of Python's own."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def not_text(given: str) -> DatabaseError:
    shown = given[:80].encode("utf-8", "backslashreplace").decode().replace("\\udc", "\\x")
    return DatabaseError(f"'{shown}' has bytes that are not UTF-8. Give it in UTF-8")


def driver(connection: Connection) -> sqlite3.Connection:
    """The `sqlite3` connection underneath, for what SQLAlchemy does not expose."""
    raw = connection.connection.driver_connection
    assert isinstance(raw, sqlite3.Connection)
    return raw


def format_of(raw: sqlite3.Connection) -> int:
    return int(raw.execute("PRAGMA user_version").fetchone()[0])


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
