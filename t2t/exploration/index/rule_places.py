"""Finding the stored rows of many rules, which is quicker by their digests than by their text."""

import zlib
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from t2t.db.contents.em_weights import spelt_rules
from t2t.db.contents.held_runs import HeldRun
from t2t.files import StrPath

# With 96 bits, two of a billion rules have the same digest less than once in 10^10 runs.
_ENTRY = np.dtype([("hash", ">u8"), ("checksum", "u4"), ("source_id", "u4"), ("rank", "u4")])
_AS_BYTES = f"S{_ENTRY.itemsize}"


class RulePlaces:
    """Its table lies in a scratch `file`. Only this process can use it, since hashes differ."""

    def __init__(self, db: StrPath, run: HeldRun, file: Path) -> None:
        with file.open("wb") as out:
            out.write(bytes(_ENTRY.itemsize))
            for texts, source_ids, ranks in spelt_rules(db, run):
                entries = _entries(texts)
                entries["source_id"], entries["rank"] = source_ids, ranks
                out.write(entries.tobytes())
        self._table = np.memmap(file, _AS_BYTES)
        self._table.sort()

    def of(self, texts: Sequence[bytes]) -> NDArray[np.int32]:
        """Each rule's source id and rank. One that was pruned has the rank 0."""
        asked = _entries(texts)
        order, places = np.argsort(asked["hash"]), np.empty(len(asked), np.intp)
        places[order] = np.searchsorted(self._table, asked[order].view(_AS_BYTES))  # quicker so
        found = np.asarray(self._table[np.minimum(places, len(self._table) - 1)]).view(_ENTRY)
        is_there = (found["hash"] == asked["hash"]) & (found["checksum"] == asked["checksum"])
        return np.stack([found["source_id"], found["rank"] * is_there], axis=1).astype(np.int32)


def _entries(texts: Sequence[bytes]) -> NDArray[np.void]:
    entries = np.zeros(len(texts), _ENTRY)
    entries["hash"] = np.fromiter(map(hash, texts), np.int64, len(texts))
    entries["checksum"] = np.fromiter(map(zlib.crc32, texts), np.uint32, len(texts))
    return entries
