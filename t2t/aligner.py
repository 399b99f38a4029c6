"""Node alignment: which source node and target node cover the same word links."""

from t2t.constraints import Constraints
from t2t.derivation import NO_NODE
from t2t.pair import SentencePair
from t2t.projection import Span


def align_nodes(
    pair: SentencePair, projections: list[Span | None], constraints: Constraints
) -> list[int]:
    """For each target node, the source node that it pairs with, or `NO_NODE`.

    With the links in source order, a source span's link set is a range of them, and a projectable
    target node has the link set of its projection. So equal link sets meet in one dictionary.
    """
    source, target, before = pair.source, pair.target, pair.links.before

    chains: dict[tuple[int, int, bool], list[int]] = {}
    for node in range(source.root - 1, -1, -1):
        first, last = before[source.starts[node]], before[source.ends[node]]
        if first < last:
            chains.setdefault((first, last, source.is_preterminal(node)), []).append(node)

    partners = [NO_NODE] * len(projections)
    partners[target.root] = source.root
    for node in range(target.root):
        projection = projections[node]
        if projection is not None:
            start, end = projection
            chain = chains.get((before[start], before[end], target.is_preterminal(node)))
            if chain:
                partners[node] = chain.pop()
    return partners


def pair_roots(pair: SentencePair) -> list[int]:
    """The alignment that ignores the source tree."""
    return [NO_NODE] * pair.target.root + [pair.source.root]


def mirror_alignment(pair: SentencePair, partners: list[int]) -> list[int]:
    """For each source node, the target node that it pairs with, or `NO_NODE`."""
    mirrored = [NO_NODE] * len(pair.source.labels)
    for node, partner in enumerate(partners):
        if partner != NO_NODE:
            mirrored[partner] = node
    return mirrored
