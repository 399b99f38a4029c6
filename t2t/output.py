"""The one writer of results."""

import io
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from t2t.errors import T2TError
from t2t.files import APPLICATION_ID, StrPath, claim_output, release

COMPRESSED_ENDINGS = (".gz", ".bz2", ".xz", ".zst")
_DESCRIPTOR = re.compile(r"/dev/(std(out|err)|fd/[0-9]+)|/proc/[^/]+/fd/[0-9]+")


@contextmanager
def write_text(name: StrPath) -> Iterator[TextIO]:
    """A stream to a file, compressed by its ending, that is replaced only on success.

    No input of the present job and no t2t database is replaced. Open it before the work, so that
    a refusal comes first.
    """
    claim_output(name, name)
    _require_replaceable(name)
    path = Path(name)
    is_stream = _DESCRIPTOR.fullmatch(str(path)) or (path.exists() and not path.is_file())
    with (
        _opened(path, "ab", name) if is_stream else _draft(name) as raw,
        _as_text(raw, path) as out,
    ):
        yield out


def _require_replaceable(name: StrPath) -> None:
    path = Path(name)
    if not path.is_file():
        return
    if not path.stat().st_mode & 0o222:
        raise T2TError(f"{name}: is read-only. Name another file for the output")
    with suppress(PermissionError), path.open("rb") as stream:
        header = stream.read(72)
        if header.startswith(b"SQLite format 3\0") and header[68:] == APPLICATION_ID.to_bytes(4):
            raise T2TError(
                f"{name}: would be overwritten, and is a t2t database. "
                "Name another file for the output"
            )


def _opened(path: Path, mode: str, name: StrPath) -> BinaryIO:
    try:
        return io.BufferedWriter(io.FileIO(path, mode))
    except OSError as error:
        raise T2TError(f"{name}: cannot be written: {error.strerror}. Check the path") from None


@contextmanager
def _draft(name: StrPath) -> Iterator[BinaryIO]:
    path = Path(os.path.realpath(name))
    draft = path.with_name(f".t2t-{os.urandom(6).hex()}")
    try:
        with _opened(draft, "xb", name) as raw:
            if path.exists():
                shutil.copymode(path, draft)
            yield raw
        with draft.open("ab") as written:
            os.fsync(written.fileno())
        _require_replaceable(name)  # the work took time, and another command may have been here
        if path.exists():
            release(path)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def _as_text(raw: BinaryIO, path: Path) -> TextIO:
    if path.suffix in COMPRESSED_ENDINGS:
        from xopen import xopen

        raw = xopen(raw, "wb", threads=0, format=path.suffix[1:])
    # Only a file's name can hold what UTF-8 cannot.
    return io.TextIOWrapper(raw, "utf-8", "backslashreplace", newline="\n")
