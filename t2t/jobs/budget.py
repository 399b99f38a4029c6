"""Sharing out the `--memory` setting. The factors are measured, with a margin."""

import re
from dataclasses import dataclass

from t2t.errors import T2TError
from t2t.jobs.workers import cores

DEFAULT_MEMORY = "3G"
_SIZE = re.compile(r"([0-9]+(?:\.[0-9]+)?) *(?:([KMGT])(?:i?B)?)?", re.IGNORECASE)
_IDLE_PROCESS = 70 << 20
_LEAST_SHARE = 16 << 20
_MOST = 1 << 40


@dataclass(frozen=True)
class Budget:
    """At most `jobs` processes, each of which may fill `share` bytes with data."""

    jobs: int
    share: int
    is_automatic: bool

    @classmethod
    def of(cls, memory: int | str, jobs: int | None) -> "Budget":
        size = _SIZE.fullmatch(str(memory).strip())
        if size is None:
            raise T2TError(f"cannot read the memory size {memory!r}. Write it like 800M or 4G")
        if jobs is not None and jobs < 1:
            raise T2TError(f"jobs is {jobs}, and must be at least 1")
        total = int(min(float(size[1]) * 1024 ** " KMGT".index((size[2] or " ").upper()), _MOST))
        count = jobs or max(1, min(cores(), total // (2 * _IDLE_PROCESS) - 1))
        processes = count + (count > 1)  # workers have a parent
        share = total // processes - _IDLE_PROCESS
        if share < _LEAST_SHARE:
            least = processes * (_IDLE_PROCESS + _LEAST_SHARE) >> 20
            raise T2TError(
                f"--memory {memory} is too little for --jobs {count}. Give at least {least}M"
            )
        return cls(count, share, jobs is None)

    @property
    def chunk_bytes(self) -> int:
        """The input of one chunk of a minimal grammar, whose counts take far more room than it."""
        return self.share // 70

    @property
    def range_bytes(self) -> int:
        """The lines of one range of keys. Small ranges also let scoring and storing overlap."""
        return min(self.share // (20 + 8 * self.jobs), 4 << 20)

    @property
    def cache_bytes(self) -> int:
        """SQLite's page cache, in which the index of rules by target grows at random places."""
        return self.share // 3

    @property
    def word_pairs(self) -> int:
        """The entries of the word table that a process keeps at hand."""
        return self.share // 3 // 300
