"""What the search gives."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Step(NamedTuple):
    """A rule applied to the source words `[start, end)`."""

    start: int
    end: int
    source_label: str
    target_label: str
    source: str
    target: str


@dataclass(frozen=True)
class Candidate:
    """A translation. Its `score` is the weighted sum of its `features`.

    The `derivation` lists its rules, each before those that fill its variables; glue is left out.
    """

    text: str
    score: float = 0.0
    features: dict[str, float] = field(default_factory=dict, repr=False)
    derivation: tuple[Step, ...] = field(default=(), repr=False)
