"""Restructuring (Ambati et al. 2009, section 3): the source tree, guided by the target tree.

The other direction is the same code on the mirrored pair.
"""

from array import array
from collections.abc import Sequence

import cython

from t2t.method.derivation import NO_NODE, Derivation, Spans
from t2t.method.projection import Span
from t2t.syntax.pair import SentencePair


def introduce(
    pair: SentencePair, partners: list[int], projections: list[Span | None]
) -> dict[int, Span]:
    """The span of a new source node for each unpaired, projectable target node.

    It is the projection, widened over the points below: a paired source node may have unaligned
    words at its edge, and the new node must not cut it.
    """
    source_starts: list[int] = pair.source.starts
    source_ends: list[int] = pair.source.ends
    target_starts: list[int] = pair.target.starts
    introduced: dict[int, Span] = {}
    # A stack of the points that have no parent yet: target start, source start, source end.
    orphans = cython.declare(cython.int[:], array("i", bytes(12 * len(partners))))  # type: ignore
    top: cython.int = 0
    node: cython.int
    partner: cython.int
    start: cython.int
    end: cython.int
    target_start: cython.int
    no_node: cython.int = NO_NODE
    for node in range(len(partners)):
        partner, projection, target_start = partners[node], projections[node], target_starts[node]
        if partner != no_node:
            start, end = source_starts[partner], source_ends[partner]
        elif projection is not None:
            start, end = projection
        else:
            continue
        while top and orphans[top - 3] >= target_start:
            top -= 3
            start, end = min(start, orphans[top + 1]), max(end, orphans[top + 2])
        orphans[top], orphans[top + 1], orphans[top + 2] = target_start, start, end
        top += 3
        if partner == no_node:
            introduced[node] = (start, end)
    return introduced


def combine(pair: SentencePair, partners: list[int], introduced: dict[int, Span]) -> Derivation:
    """One tree of the paired and the introduced nodes, nested as their target nodes are.

    Unpaired source nodes are dropped, and their children move up. The paper also drops a new node
    that repeats a pair; none arises, since only unpaired nodes are projected.
    """
    source_starts: list[int] = pair.source.starts
    source_ends: list[int] = pair.source.ends
    target_starts: list[int] = pair.target.starts
    target_ends: list[int] = pair.target.ends
    spans: list[Spans] = []
    nodes: list[int] = []
    children: list[Sequence[int]] = []
    orphans: list[int] = []
    first: cython.int
    node: cython.int
    partner: cython.int
    no_node: cython.int = NO_NODE
    for node in range(len(partners)):
        partner = partners[node]
        if partner != no_node:
            start, end = source_starts[partner], source_ends[partner]
        elif node in introduced:
            start, end = introduced[node]
        else:
            continue
        first = len(orphans)
        while first and spans[orphans[first - 1]][2] >= target_starts[node]:
            first -= 1
        if first < len(orphans):
            children.append(orphans[first:])
            del orphans[first:]
        else:
            children.append(())
        orphans.append(len(spans))
        spans.append((start, end, target_starts[node], target_ends[node]))
        nodes.append(node)
    return Derivation(spans, [partners[node] for node in nodes], nodes, children)
