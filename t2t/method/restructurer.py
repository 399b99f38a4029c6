"""Restructuring (Ambati et al. 2009, section 3): the source tree, guided by the target tree.

The other direction is the same code on the mirrored pair.
"""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Set, Slice
    from t2t.arrays.records import NONE, Point, Span
    from t2t.arrays.spans import hull, is_somewhere, nowhere
    from t2t.method.derivation import Derivation
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair


def introduce(pair: SentencePair, partners: Slice[int], projections: Slice[Span]) -> Array[Span]:
    """The span of a new source node for each unpaired, projectable target node; else `nowhere()`.

    It is the projection, widened over the points below: a paired source node may have unaligned
    words at its edge, and the new node must not cut it.
    """
    introduced, covered = Array[Span](), Array[Span]()
    for node in range(pair.target.size()):
        is_paired = partners[node] != NONE
        span = pair.source.spans[partners[node]] if is_paired else projections[node]
        for child in pair.target.children(node):
            span = hull(span, covered[child])
        covered.append(span)
        introduced.append(span if not is_paired and is_somewhere(projections[node]) else nowhere())
    return introduced


def introduce_nothing(pair: SentencePair) -> Array[Span]:
    introduced = Array[Span]()
    introduced.repeat(nowhere(), pair.target.size())
    return introduced


def combine(pair: SentencePair, partners: Slice[int], introduced: Slice[Span]) -> Derivation:
    """One tree of the paired and the introduced nodes, nested as their target nodes are.

    Unpaired source nodes are dropped, and their children move up. The paper also drops a new node
    that repeats a pair; none arises, since only unpaired nodes are projected.
    """
    derivation = Derivation("target")
    for node in range(pair.target.size()):
        partner = partners[node]
        span = introduced[node] if partner == NONE else pair.source.spans[partner]
        if is_somewhere(span):
            derivation.points.append(Point(span, pair.target.spans[node], partner, node))
    return derivation


def restructured_nodes(source: PackedTree, points: Slice[Point], labels: Slice[int]) -> PackedTree:
    """The source's preterminals that are no points, and after them the points with these labels.

    In post-order, these are the restructured tree as an ordinary treebank has it.
    """
    tree, paired = source.without_nodes(), Set[int]()
    for point in points:
        paired.number(point.source_node)
    for node in range(source.root()):
        if source.is_preterminal(node) and paired.find(node) == NONE:
            tree.add(source.label_ids[node], source.spans[node])
    for at in range(points.size()):
        tree.add(labels[at], points[at].source)
    return tree
