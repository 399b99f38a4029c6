"""Node alignment: which source node and target node cover the same word links."""

import cython

from t2t.constraints.keys import Constraints
from t2t.method.derivation import NO_NODE
from t2t.method.projection import Span, project
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import Tree
from t2t.syntax.word_links import Links


def may_be_point(tree: Tree, links: Links, constraints: Constraints) -> list[bool]:
    """For each node of either tree, whether the constituency constraints admit it."""
    if constraints.constituency.unaligned_edges == "forbid":
        return [
            links.is_linked(start) and links.is_linked(end - 1)
            for start, end in zip(tree.starts, tree.ends)
        ]
    return [True] * len(tree.labels)


def admitted_projections(pair: SentencePair, constraints: Constraints) -> list[Span | None]:
    """The projection of each target node that is projectable and may be a point."""
    admitted: list[bool] = may_be_point(pair.target, pair.back_links, constraints)
    projections: list[Span | None] = project(pair)
    node: cython.int
    return [projections[node] if admitted[node] else None for node in range(len(admitted))]


def align_nodes(
    pair: SentencePair, projections: list[Span | None], constraints: Constraints
) -> list[int]:
    """For each target node, the source node that it pairs with, or `NO_NODE`.

    With the links in source order, a source span's link set is a range of them, and a projectable
    target node has the link set of its projection. So equal link sets meet in one dictionary.
    """
    starts: list[int] = pair.source.starts
    ends: list[int] = pair.source.ends
    before: list[int] = pair.links.before
    admitted: list[bool] = may_be_point(pair.source, pair.links, constraints)
    apart: cython.bint = constraints.structure.preterminals == "apart"
    from_below: cython.bint = constraints.structure.pairing == "lowest"  # as post-order runs
    links: cython.longlong = before[-1]
    node: cython.int
    place: cython.int

    # For each link set, the source node that is next to pair; each node leads to the one after it.
    chains: dict[int, int] = {}
    following: list[int] = [NO_NODE] * len(starts)
    no_node = NO_NODE
    is_tag: list[bool] = pair.source.preterminals()
    for place in range(len(starts) - 1):
        node = len(starts) - 2 - place if from_below else place
        if admitted[node]:
            key = _chain(before[starts[node]], before[ends[node]], links, apart and is_tag[node])
            following[node], chains[key] = chains.get(key, no_node), node

    partners: list[int] = pair_roots(pair)
    is_tag = pair.target.preterminals()
    for place in range(len(partners) - 1):
        node = place if from_below else len(partners) - 2 - place
        projection = projections[node]
        if projection is not None:
            start, end = projection
            key = _chain(before[start], before[end], links, apart and is_tag[node])
            partner = partners[node] = chains.get(key, no_node)
            if partner != no_node:
                chains[key] = following[partner]
    return partners


@cython.cfunc
def _chain(
    first: cython.int, last: cython.int, links: cython.longlong, is_apart: cython.bint
) -> cython.longlong:
    """One number for a range of links, and for whether its chain is that of a preterminal."""
    return 2 * (first * (links + 1) + last) + is_apart


def node_partners(pair: SentencePair, constraints: Constraints) -> list[int]:
    """`align_nodes`, for callers that have no other use for the projections."""
    return align_nodes(pair, admitted_projections(pair, constraints), constraints)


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
