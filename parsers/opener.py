"""The one place where files are opened and decoded."""

import codecs
import hashlib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from t2t.errors import InputError

_BLOCK = 1 << 20


@dataclass(frozen=True)
class TextFile:
    """A file that can be read any number of times, and the name that messages call it by."""

    path: Path
    name: str

    def checksum(self) -> str:
        with self.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    def lines(self) -> Iterator[str]:
        """Lines in NFC, without their ends. Only a line feed ends a line."""
        decoder = codecs.getincrementaldecoder("utf-8-sig")()
        done, rest = 0, ""
        for block in self._blocks():
            try:
                text = rest + decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                line = done + error.object[: error.start].count(b"\n") + 1
                raise InputError("not valid UTF-8", "Convert the file", self.name, line) from None
            *lines, rest = unicodedata.normalize("NFC", text).replace("\r\n", "\n").split("\n")
            done += len(lines)
            yield from lines
        if rest:
            yield rest

    def _blocks(self) -> Iterator[bytes]:
        try:
            with self.path.open("rb") as stream:
                while block := stream.read(_BLOCK):
                    yield block
        except OSError as error:
            raise InputError(
                f"cannot be read: {error.strerror}", "Check the path", self.name
            ) from None
        yield b""
