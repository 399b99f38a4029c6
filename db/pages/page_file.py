"""A database as a file of numbered pages."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

_HEADER_BYTES = 100
_PAGE_SIZE, _RESERVED, _PAGE_COUNT = slice(16, 18), 20, slice(28, 32)
_AUTO_VACUUM, _ENCODING = slice(52, 56), slice(56, 60)
_LOCKED_BYTE = 1 << 30  # its page holds nothing


class PageFile:
    """Pages count from 1. A page has `usable` bytes."""

    def __init__(self, file: BinaryIO) -> None:
        header = file.read(_HEADER_BYTES)
        if any(header[_AUTO_VACUUM]) or int.from_bytes(header[_ENCODING]) != 1:
            raise ValueError("the database must be in UTF-8, and without auto-vacuum")
        self._file, self._page_size = file, int.from_bytes(header[_PAGE_SIZE])
        self._count = int.from_bytes(header[_PAGE_COUNT])
        self.usable = self._page_size - header[_RESERVED]
        file.seek(self._count * self._page_size)

    def append(self, content: bytes) -> int:
        """Gives the new page's number."""
        if self._count * self._page_size == _LOCKED_BYTE:
            self._write(b"")
        self._write(content)
        return self._count

    def append_overflow(self, content: bytes) -> int:
        """As a chain of pages, each of which names the next. Gives the number of the first."""
        following, room = 0, self.usable - 4
        for start in reversed(range(0, len(content), room)):
            following = self.append(following.to_bytes(4) + content[start : start + room])
        return following

    def replace(self, number: int, content: bytes) -> None:
        self._overwrite((number - 1) * self._page_size, content)

    def finish(self) -> None:
        self._overwrite(_PAGE_COUNT.start, self._count.to_bytes(4))

    def _write(self, content: bytes) -> None:
        self._file.write(content.ljust(self._page_size, b"\0"))
        self._count += 1

    def _overwrite(self, place: int, content: bytes) -> None:
        self._file.seek(place)
        self._file.write(content)
        self._file.seek(self._count * self._page_size)


@contextmanager
def open_pages(path: Path) -> Iterator[PageFile]:
    """SQLite must not have the file open meanwhile. After an error it is of no use."""
    with path.open("r+b", buffering=1 << 18) as file:
        yield (pages := PageFile(file))
        pages.finish()
