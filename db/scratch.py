"""The scratch folder beside a database, and the lock in it that makes t2t's writers take turns.

A user may have a folder of the same name, so t2t touches only the three entries named here.
"""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from t2t.errors import DatabaseError

_WORK, _LOCK, _MADE_BY_T2T = "t2t-work", "t2t-lock", "t2t-made-this-folder"
# The part of the work that outlives a failure, for the next attempt to resume from.
CHUNKS = "chunks"


def waiting_sign(db: Path) -> Path:
    """This file is there while a writer waits for the readers."""
    return _folder(db) / _WORK / "waiting"


@contextmanager
def open_scratch(db: Path) -> Iterator[Path]:
    """Wait for the turn to write `db`. Gives a folder that is empty, except for `CHUNKS`."""
    folder = _folder(db)
    lock = _acquire(db, folder)
    try:
        _clear(folder / _WORK)
        (folder / _WORK).mkdir(exist_ok=True)
        yield folder / _WORK
    finally:
        _clear(folder / _WORK)
        _release(lock, folder)


def _folder(db: Path) -> Path:
    return Path(f"{db.resolve()}.scratch")


def _acquire(db: Path, folder: Path) -> FileLock:
    lock, has_waited = FileLock(folder / _LOCK), False
    while not lock.is_locked:
        try:
            _make(folder)
            with suppress(FileNotFoundError):  # the last holder has just removed the folder
                lock.acquire(timeout=0.2)
        except Timeout:
            if not has_waited:
                notice = "Waiting for another t2t process to finish writing %s."
                logging.getLogger("t2t").info(notice, db)
            has_waited = True
        except OSError as error:
            cause = f"cannot write in its folder: {error.strerror}"
            if folder.is_file():
                cause = f"needs the name {folder.name} for its scratch folder, and a file has it"
            raise DatabaseError(f"{db}: {cause}. Choose another --db") from None
    return lock


def _make(folder: Path) -> None:
    with suppress(FileExistsError):
        folder.mkdir()
        (folder / _MADE_BY_T2T).touch()


def _release(lock: FileLock, folder: Path) -> None:
    # Unlinking a lock that is free would let two in. Windows forbids unlinking one that is open,
    # so there it must be free first, and it stays if another process has opened it since.
    try:
        (folder / _LOCK).unlink(missing_ok=True)
    except PermissionError:
        lock.release()
        with suppress(OSError):
            (folder / _LOCK).unlink()
    lock.release()
    with suppress(OSError):
        if [entry.name for entry in folder.iterdir()] == [_MADE_BY_T2T]:
            (folder / _MADE_BY_T2T).unlink()
            try:
                folder.rmdir()
            except OSError:  # the next writer has just come in
                (folder / _MADE_BY_T2T).touch()


def _clear(work: Path) -> None:
    with suppress(OSError):
        for entry in work.iterdir():
            if entry.name != CHUNKS:
                shutil.rmtree(entry) if entry.is_dir() else entry.unlink()
        with suppress(OSError):
            (work / CHUNKS).rmdir()
        work.rmdir()
