"""The finished chunks on disk, from which scoring reads and an interrupted run resumes."""

import hashlib
import json
import marshal
import shutil
import zlib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from t2t.arrays.buffers import Column, Table
from t2t.constraints.keys import Constraints
from t2t.extraction.chunks import ChunkCounts, Outcome, table_names
from t2t.jobs.summary import Summary, add_summary


def fingerprint(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


class Checkpoints:
    """Chunks 0, 1, 2 and so on of one corpus, each a file for each of its tables.

    Names carry the fingerprints of corpus and constraints, so no file is taken for another's. A
    chunk's record is written last, with checksums of itself and the chunk's files, so a torn or
    damaged chunk is counted again.
    """

    def __init__(self, folder: Path, corpus: str, runs: Mapping[str, Constraints]) -> None:
        self._folder, self._corpus, self._names = folder, corpus, table_names(runs)
        self._runs = runs
        self.outcomes: list[Outcome] = []
        self.summary = Summary()
        self._held: dict[str, Table] = {}
        folder.mkdir(exist_ok=True)
        while outcome := self._finished(self.size):
            self._count(outcome)
        names = [*self._names, "record"]
        kept = {self._path(chunk, name) for chunk in range(self.size) for name in names}
        self.found_stale = False
        for path in set(folder.iterdir()) - kept:
            self.found_stale = self.found_stale or path.suffix == ".record"
            path.unlink()

    @property
    def size(self) -> int:
        return len(self.outcomes)

    def add(self, counts: ChunkCounts, is_only: bool) -> None:
        """The tables of a corpus' only chunk also stay in memory, until they are first read."""
        if is_only:
            self._held = dict(counts.tables)
        checksums = {name: self.write(self.size, name, counts.tables[name]) for name in self._names}
        summary, skipped, capped = counts.outcome
        parts = checksums, summary.pairs_read, summary.skipped, summary.repairs, skipped, capped
        record = json.dumps(parts)
        self._path(self.size, "record").write_text(f"{fingerprint(record)} {record}", "ascii")
        self._count(counts.outcome)

    def write(self, chunk: int, name: str, table: Table) -> int:
        """Gives the file's checksum."""
        layout = {
            key: (own.kind, own.size, len(own.values), own.offsets) for key, own in table.items()
        }
        header, checksum = marshal.dumps(layout), 0
        with self._path(chunk, name).open("wb") as out:
            for part in (len(header).to_bytes(8), header, *(own.values for own in table.values())):
                out.write(part)
                checksum = zlib.crc32(part, checksum)
        return checksum

    def read(self, chunk: int, name: str) -> Table:
        if name in self._held:
            return self._held.pop(name)
        with self._path(chunk, name).open("rb") as stream:
            layout = marshal.loads(stream.read(int.from_bytes(stream.read(8))))
            return {
                key: Column(kind, size, stream.read(length), offsets)
                for key, (kind, size, length, offsets) in layout.items()
            }

    def bytes(self, run: str) -> int:
        """The size of all that scoring a run reads."""
        paths = (
            self._path(at, name)
            for at in range(self.size)
            for name in table_names({run: self._runs[run]})
        )
        return sum(path.stat().st_size for path in paths)

    def discard(self) -> None:
        shutil.rmtree(self._folder)

    def _path(self, chunk: int, name: str) -> Path:
        return self._folder / f"{self._corpus}-{chunk}.{name}"

    def _count(self, outcome: Outcome) -> None:
        self.outcomes.append(outcome)
        add_summary(self.summary, outcome.summary)

    def _finished(self, chunk: int) -> Outcome | None:
        with suppress(OSError, UnicodeError):
            checksum, _, record = self._path(chunk, "record").read_text("ascii").partition(" ")
            if checksum != fingerprint(record):
                return None
            checksums, pairs, reasons, repairs, skipped, capped = json.loads(record)
            files = ((name, self._path(chunk, name).read_bytes()) for name in self._names)
            if all(zlib.crc32(content) == checksums.get(name) for name, content in files):
                summary = Summary(pairs, Counter(reasons), Counter(repairs))
                return Outcome(summary, list(map(tuple, skipped)), capped)
        return None
