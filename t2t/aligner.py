"""Node alignment: which source node and target node cover the same word links."""

from t2t.constraints import Constraints
from t2t.derivation import NO_NODE
from t2t.links import Links
from t2t.pair import SentencePair
from t2t.projection import Span, project
from t2t.tree import Tree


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
    admitted = may_be_point(pair.target, pair.back_links, constraints)
    return [span if is_admitted else None for span, is_admitted in zip(project(pair), admitted)]


def align_nodes(
    pair: SentencePair, projections: list[Span | None], constraints: Constraints
) -> list[int]:
    """For each target node, the source node that it pairs with, or `NO_NODE`.

    With the links in source order, a source span's link set is a range of them, and a projectable
    target node has the link set of its projection. So equal link sets meet in one dictionary.
    """
    source, target, before = pair.source, pair.target, pair.links.before
    apart = constraints.structure.preterminals == "apart"
    # Post-order meets each chain from the bottom up; the source's chains are popped from the end.
    step = 1 if constraints.structure.pairing == "lowest" else -1
    admitted = may_be_point(source, pair.links, constraints)

    chains: dict[tuple[int, int, bool], list[int]] = {}
    for node in range(source.root)[::-step]:
        first, last = before[source.starts[node]], before[source.ends[node]]
        if first < last and admitted[node]:
            chains.setdefault((first, last, apart and source.is_preterminal(node)), []).append(node)

    partners = pair_roots(pair)
    for node in range(target.root)[::step]:
        projection = projections[node]
        if projection is not None:
            start, end = projection
            chain = chains.get((before[start], before[end], apart and target.is_preterminal(node)))
            if chain:
                partners[node] = chain.pop()
    return partners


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
