"""The folder in which `learn` keeps its trees and links, and the record of how it made them."""

import hashlib
import sqlite3
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from filelock import FileLock, Timeout

from t2t.errors import T2TError
from t2t.output import write_text

_RECORD = ".t2t-record"
_TABLES = """
CREATE TABLE IF NOT EXISTS files (name TEXT PRIMARY KEY, recipe TEXT, checksum TEXT);
CREATE TABLE IF NOT EXISTS parses (parser TEXT, line BLOB, tree BLOB, UNIQUE (parser, line));"""


def checksum(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@dataclass(frozen=True)
class Workshop:
    """A *recipe* is a fingerprint of all that a file is made from."""

    folder: Path
    _record: sqlite3.Connection

    def has(self, name: str, recipe: str | None) -> bool:
        """Whether the file is there, made so. If it is not, replacing it must be safe."""
        path = self.folder / name
        if not path.exists():
            return False
        sql = "SELECT recipe, checksum FROM files WHERE name = ?"
        row = self._record.execute(sql, [name]).fetchone()
        if row and row[0] == recipe and row[1]:
            return True  # with whatever corrections the user has made since
        if row is None or row[1] not in (None, checksum(path)):
            cause = "has been edited, and is out of date" if row else "was not made by t2t learn"
            raise T2TError(f"{path}: {cause}. Move it away, or choose another --folder")
        return False

    def is_known(self, name: str) -> bool:
        return bool(self._record.execute("SELECT 1 FROM files WHERE name = ?", [name]).fetchone())

    def make(self, name: str, recipe: str, write: Callable[[TextIO], None]) -> None:
        path = self.folder / name
        with write_text(path) as out:
            write(out)
            self._note(name, recipe, None)  # so that it is known as ours, even after a kill
        self._note(name, recipe, checksum(path))

    def _note(self, *row: str | None) -> None:
        with self._record:
            self._record.execute("REPLACE INTO files VALUES (?, ?, ?)", row)

    def tree(self, parser: str, line: str) -> str | None:
        sql = "SELECT tree FROM parses WHERE parser = ? AND line = ?"
        row = self._record.execute(sql, [parser, line_key(line)]).fetchone()
        return zlib.decompress(row[0]).decode() if row else None

    def keep_trees(self, parser: str, trees: Iterable[tuple[str, str]]) -> None:
        rows = ((parser, line_key(line), zlib.compress(tree.encode())) for line, tree in trees)
        with self._record:
            self._record.executemany("REPLACE INTO parses VALUES (?, ?, ?)", rows)


def line_key(line: str) -> bytes:
    return hashlib.blake2b(line.encode(), digest_size=16).digest()


@contextmanager
def open_workshop(folder: Path) -> Iterator[Workshop]:
    try:
        folder.mkdir(exist_ok=True)
        lock = FileLock(folder / ".t2t-lock").acquire(blocking=False)
    except Timeout:
        raise T2TError(f"{folder}: is in use by another t2t learn. Wait for it to end") from None
    except OSError as error:
        remedy = "Choose another --folder"
        raise T2TError(f"{folder}: cannot be written: {error.strerror}. {remedy}") from None
    try:
        with lock, closing(sqlite3.connect(folder / _RECORD)) as record:
            record.executescript(_TABLES)
            yield Workshop(folder, record)
    except (sqlite3.Error, zlib.error) as error:
        raise T2TError(
            f"{folder / _RECORD}: cannot be used: {error}. "
            "Check that the disk has room, or choose another --folder"
        ) from None
