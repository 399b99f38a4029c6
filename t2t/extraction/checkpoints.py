"""The finished chunks on disk, from which scoring reads and an interrupted run resumes."""

import hashlib
import marshal
import shutil
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from t2t.extraction.chunks import ChunkCounts
from t2t.jobs.summary import Summary, add_summary

_SHARED = ("words", "sentences", "skipped", "capped")


def fingerprint(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


class Checkpoints:
    """Chunks 0, 1, 2 and so on of one corpus, each with a pile for every run.

    Names carry the fingerprints of corpus and constraints, so no file is taken for another's. A
    chunk's record is written last, with a checksum of itself and the chunk's files, so a torn or
    damaged chunk is counted again.
    """

    def __init__(self, folder: Path, corpus: str, runs: Collection[str]) -> None:
        self._folder, self._corpus, self._runs = folder, corpus, runs
        self.size = 0
        self.summary = Summary()
        folder.mkdir(exist_ok=True)
        while summary := self._finished(self.size):
            add_summary(self.summary, summary)
            self.size += 1
        kept = {path for number in range(self.size) for path in self._files(number)}
        self.found_stale = False
        for path in set(folder.iterdir()) - kept - set(self.paths("record")):
            self.found_stale = self.found_stale or path.suffix == ".record"
            path.unlink()

    def paths(self, part: str) -> list[Path]:
        """Each chunk's file of one shared part, or its pile for a run."""
        return [self._path(number, part) for number in range(self.size)]

    def add(self, counts: ChunkCounts) -> None:
        shared: dict[str, Any] = {part: getattr(counts, part) for part in _SHARED}
        shared["words"] = dict(counts.words)  # marshal takes no Counter
        contents = {part: marshal.dumps(value) for part, value in shared.items()} | counts.piles
        for part, content in contents.items():
            self._path(self.size, part).write_bytes(content)
        summary = counts.summary
        record = marshal.dumps((summary.pairs_read, dict(summary.skipped), dict(summary.repairs)))
        self._path(self.size, "record").write_bytes(self._checksum(self.size, record) + record)
        add_summary(self.summary, summary)
        self.size += 1

    def discard(self) -> None:
        shutil.rmtree(self._folder)

    def _path(self, number: int, part: str) -> Path:
        return self._folder / f"{self._corpus}-{number}.{part}"

    def _files(self, number: int) -> list[Path]:
        return [self._path(number, part) for part in (*_SHARED, *self._runs)]

    def _checksum(self, number: int, record: bytes) -> bytes:
        checksum = hashlib.sha256(record)
        for path in self._files(number):
            checksum.update(hashlib.sha256(path.read_bytes()).digest())
        return checksum.digest()

    def _finished(self, number: int) -> Summary | None:
        with suppress(OSError):
            content = self._path(number, "record").read_bytes()
            checksum, record = content[:32], content[32:]
            if checksum == self._checksum(number, record):
                pairs, skipped, repairs = marshal.loads(record)
                return Summary(pairs, Counter(skipped), Counter(repairs))
        return None


def load_each(paths: list[Path]) -> Iterator[Any]:
    return (marshal.loads(path.read_bytes()) for path in paths)
