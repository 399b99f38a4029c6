"""Restructuring (Ambati et al. 2009, section 3): the source tree, guided by the target tree.

The other direction is the same code on the mirrored pair.
"""

from t2t.derivation import NO_NODE, Derivation
from t2t.pair import SentencePair
from t2t.projection import Span


def introduce(
    pair: SentencePair, partners: list[int], projections: list[Span | None]
) -> dict[int, Span]:
    """The span of a new source node for each unpaired, projectable target node.

    It is the projection, widened over the points below: a paired source node may have unaligned
    words at its edge, and the new node must not cut it.
    """
    source, target_starts = pair.source, pair.target.starts
    introduced: dict[int, Span] = {}
    # The points that have no parent yet: target start, source start, source end.
    orphans: list[tuple[int, int, int]] = []
    for node in range(len(partners)):
        partner, projection = partners[node], projections[node]
        if partner != NO_NODE:
            start, end = source.starts[partner], source.ends[partner]
        elif projection is not None:
            start, end = projection
        else:
            continue
        target_start = target_starts[node]
        while orphans and orphans[-1][0] >= target_start:
            _, child_start, child_end = orphans.pop()
            start, end = min(start, child_start), max(end, child_end)
        orphans.append((target_start, start, end))
        if partner == NO_NODE:
            introduced[node] = (start, end)
    return introduced


def combine(pair: SentencePair, partners: list[int], introduced: dict[int, Span]) -> Derivation:
    """One tree of the paired and the introduced nodes, nested as their target nodes are.

    Unpaired source nodes are dropped, and their children move up. The paper also drops a new node
    that repeats a pair; none arises, since only unpaired nodes are projected.
    """
    source, target = pair.source, pair.target
    derivation = Derivation([], [], [], [])
    spans = derivation.spans
    orphans: list[int] = []
    for node in range(len(partners)):
        partner = partners[node]
        if partner != NO_NODE:
            start, end = source.starts[partner], source.ends[partner]
        elif node in introduced:
            start, end = introduced[node]
        else:
            continue
        target_start = target.starts[node]
        children = []
        while orphans and spans[orphans[-1]][2] >= target_start:
            children.append(orphans.pop())
        orphans.append(len(spans))
        spans.append((start, end, target_start, target.ends[node]))
        derivation.source_nodes.append(partner)
        derivation.target_nodes.append(node)
        derivation.children.append(children)
    return derivation
