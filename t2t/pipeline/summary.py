"""What a job reports while it runs and when it ends."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from t2t.errors import InputError
from t2t.pair import SentencePair, SkippedPair

# Called with a stage's name, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]


def no_progress(stage: str, done: int, total: int) -> None:
    """The default `Progress`: report nothing."""


@dataclass
class Summary:
    """How many pairs were read, and how many of them were skipped for each reason."""

    pairs_read: int = 0
    skipped: Counter[str] = field(default_factory=Counter)

    @property
    def pairs_used(self) -> int:
        return self.pairs_read - self.skipped.total()


@dataclass(kw_only=True)
class RunSummary(Summary):
    """What `extract` stored."""

    run: str
    lexical_rules: int = 0
    scfg_rules: int = 0


def count_pair(summary: Summary, pair: SentencePair | SkippedPair) -> None:
    summary.pairs_read += 1
    if isinstance(pair, SkippedPair):
        summary.skipped[pair.reason] += 1


def add_summary(total: Summary, part: Summary) -> None:
    total.pairs_read += part.pairs_read
    total.skipped.update(part.skipped)


def describe_counts(counts: Counter[str]) -> str:
    return ", ".join(f"{reason}: {count:,}" for reason, count in counts.most_common())


def require_usable_pairs(summary: Summary) -> None:
    if not summary.pairs_read:
        raise InputError("the files hold no sentences", "Check the paths")
    if not summary.pairs_used:
        raise InputError(
            f"every pair was skipped ({describe_counts(summary.skipped)})",
            "Check that the files belong together and are given as SOURCE TARGET LINKS",
        )
