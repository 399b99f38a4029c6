"""Piles: files of sorted lines, which are merged one range of keys at a time.

A line's key is its first field. Ranges are found by bisecting the files, so a pile needs no index,
and each range can go to a different process.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

_SAMPLES_PER_RANGE = 24
_SCANNED_BYTES = 4096


def as_pile(lines: list[str]) -> bytes:
    """The content of a pile."""
    return b"\n".join([*sorted(map(str.encode, lines)), b""])


@dataclass(frozen=True)
class KeyRange:
    """The lines of some piles from `low` up to `high`, or to the end if that is None."""

    piles: Sequence[Path]
    low: bytes
    high: bytes | None

    def lines(self) -> list[str]:
        lines: list[bytes] = []
        for pile in self.piles:
            with pile.open("rb") as stream:
                size = stream.seek(0, 2)
                start = _bisect(stream, self.low, 0, size)
                end = size if self.high is None else _bisect(stream, self.high, start, size)
                stream.seek(start)
                lines += stream.read(end - start).split(b"\n")[:-1]
        lines.sort()  # which finds the sorted runs, and only merges them
        return list(map(bytes.decode, lines))


def key_ranges(piles: Sequence[Path], range_bytes: int, at_least: int) -> list[KeyRange]:
    """Ranges of about equal size that cover the piles. No key is in two of them."""
    total = sum(pile.stat().st_size for pile in piles)
    count = max(at_least, -(-total // range_bytes))
    keys = sorted(_sample(piles, max(1, total // (count * _SAMPLES_PER_RANGE))))
    bounds = sorted(set(keys[_SAMPLES_PER_RANGE::_SAMPLES_PER_RANGE][: count - 1]))
    return [KeyRange(piles, low, high) for low, high in zip([b"", *bounds], [*bounds, None])]


def _sample(piles: Sequence[Path], step: int) -> Iterable[bytes]:
    for number, pile in enumerate(piles):
        # Each pile starts elsewhere in its step, or all would give the same few keys.
        first = int(step * (number * 0.618 % 1))
        with pile.open("rb") as stream:
            for offset in range(first, pile.stat().st_size, step):
                stream.seek(offset)
                stream.readline()
                if line := stream.readline():
                    yield line[: line.index(b"\t") + 1]


def _bisect(stream: BinaryIO, key: bytes, low: int, high: int) -> int:
    """The offset of the first line that is not below the key. A line starts at `low`."""
    while high - low > _SCANNED_BYTES:
        middle = stream.seek((low + high) // 2)
        start = middle + len(stream.readline())
        line = stream.readline()
        if line and line < key:
            low = start
        else:
            high = middle
    stream.seek(low)
    while (line := stream.readline()) and line < key:
        low += len(line)
    return low
