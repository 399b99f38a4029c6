"""A corpus as a database keeps it: each pair as it was read, in compressed blocks.

A block is Zstandard over the fields of its pairs, each ended by a byte that UTF-8 never has. This
is part of the database's format. It does not depend on how any file is read.
"""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import repeat
from typing import Any

from t2t.parsers.format import Context, Format, Record
from t2t.parsers.links import pharaoh
from t2t.parsers.pair_reader import PairReader, Parts, Source, check_fit, read_links
from t2t.parsers.parallel.columns import RawPair
from t2t.parsers.reading import Reading
from t2t.parsers.trees import stored
from t2t.syntax.pair import SentencePair, SkippedPair
from t2t.syntax.tree import SIDES, Side

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

# These follow a pair's number. A pair that is used has no reason, and a skipped one no links.
_FIELDS = ("source", "target", "source notes", "target notes", "reason", "links")
_NOTES = {side: _FIELDS.index(f"{side} notes") for side in SIDES}
_END = b"\xff"
_BLOCK_BYTES = 256 << 10
_LEVEL = 1
_Layers = list[tuple[int, Callable[[Any], str]]]


class Archive:
    """Turns the pairs that a reader has read into blocks."""

    def __init__(self, reader: PairReader) -> None:
        self._notes = [_notes_layers(reader, side) for side in SIDES]
        self._blocks: list[bytes] = []
        self._pending = bytearray()

    def add(self, raw: RawPair, pair: SentencePair | SkippedPair) -> None:
        source, target, records = pair.source, pair.target, raw[1]
        fields = (
            b"%d" % pair.number,
            stored.write_tree(source) if source else b"",
            stored.write_tree(target) if target else b"",
            _notes_in(records, self._notes[0]),
            _notes_in(records, self._notes[1]),
            pair.reason.encode() if isinstance(pair, SkippedPair) else b"",
            b"" if isinstance(pair, SkippedPair) else stored.write_links(pair.links),
            b"",
        )
        self._pending += _END.join(fields)
        if len(self._pending) >= _BLOCK_BYTES:
            self._close_block()

    def blocks(self) -> list[bytes]:
        """Those of the pairs added since the last call."""
        if self._pending:
            self._close_block()
        blocks, self._blocks = self._blocks, []
        return blocks

    def _close_block(self) -> None:
        checked: dict[int, int] = {
            zstd.CompressionParameter.compression_level: _LEVEL,
            zstd.CompressionParameter.checksum_flag: 1,
        }
        self._blocks.append(zstd.compress(self._pending, options=checked))
        self._pending.clear()


def _notes_layers(reader: PairReader, side: Side) -> _Layers:
    """Of the side's files that have notes, with CoNLL first since it says most."""
    own = sorted(enumerate(reader.sources), key=lambda each: each[1].format.name != "conll")
    return [(at, each.format.notes) for at, each in own if each.role == side and each.format.notes]


def _notes_in(records: tuple[Record, ...], layers: _Layers) -> bytes:
    for at, notes in layers:
        if content := records[at][1]:
            return notes(content).encode()
    return b""


def opened(block: bytes) -> bytes:
    """Raises ValueError if the block is damaged."""
    try:
        return bytes(zstd.decompress(block))
    except zstd.ZstdError as error:
        raise ValueError(str(error)) from None


def first_pair(content: bytes) -> int:
    return int(content[: content.index(_END)])


def raw_pairs_in(content: bytes) -> Iterator[RawPair]:
    """For `READER`, from an opened block."""
    records = tuple(zip(repeat(0), map(bytes.decode, content.split(_END))))
    for at in range(0, len(records) - 1, len(_FIELDS) + 1):
        yield int(records[at][1]), records[at + 1 : at + 1 + len(_FIELDS)]


def notes_of(raw: RawPair, side: Side) -> str:
    return str(raw[1][_NOTES[side]][1])


@dataclass(frozen=True)
class _Reader(PairReader):
    def parts(self, records: tuple[Record, ...], context: Context) -> Parts:
        """They were cleaned before they were stored."""
        source = stored.parse_stored(records[0][1], context) if records[0][1] else None
        target = stored.parse_stored(records[1][1], context) if records[1][1] else None
        links = read_links(pharaoh.FORMAT, records[-1][1], context)
        if source and target:
            check_fit(links, (source.length(), target.length()), self.reading)
        return Parts(source, target, links, [])

    def assemble(self, raw: RawPair, parts: Parts) -> SentencePair | SkippedPair:
        if reason := raw[1][_FIELDS.index("reason")][1]:
            return SkippedPair(raw[0], reason, reason, parts.source, parts.target)
        return super().assemble(raw, parts)


def _recognises(head: list[str]) -> bool:
    return False  # no file has this format


# Of the kind that is not cleaned, since these trees have been.
_TREES = Format("stored", "text", _recognises, stored.parse_stored)
READER = _Reader(
    tuple(
        Source(role, "the stored corpus", pharaoh.FORMAT if role == "links" else _TREES)
        for role in _FIELDS
    ),
    {},
    Reading(max_length=sys.maxsize, max_depth=sys.maxsize),
)
