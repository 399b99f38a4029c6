"""A derivation: decomposition points, nested the same way on both sides."""

from collections.abc import Sequence
from dataclasses import dataclass

NO_NODE = -1

# Source start and end, then target start and end.
Spans = tuple[int, int, int, int]

# A labelled decomposition point: its spans, then its source label and target label. A plain tuple,
# since millions are hashed; those of one sentence pair sort in source order.
Point = tuple[int, int, int, int, str, str]


@dataclass(slots=True)
class Derivation:
    """Points in parallel arrays, each after its children, the root last.

    A point's node is `NO_NODE` on the side where it was introduced. Labels come later.
    """

    spans: list[Spans]
    source_nodes: list[int]
    target_nodes: list[int]
    children: list[Sequence[int]]

    def mirrored(self) -> "Derivation":
        spans = [(span[2], span[3], span[0], span[1]) for span in self.spans]
        return Derivation(spans, self.target_nodes, self.source_nodes, self.children)
