"""What the constraints do to trees and links before alignment."""

import re

import cython

from t2t.constraints.keys import Constraints, FittedConstraints
from t2t.syntax.tree import Side

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import NO_TEXT, Span
    from t2t.arrays.spans import same_span
    from t2t.method.tolerant import TolerantAligner
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair

_FUNCTION_TAGS = re.compile(r"(?<=.)[-=].*", re.DOTALL)


def prepare(pair: SentencePair, constraints: Constraints) -> SentencePair:
    """The pair with its trees and links as the exact aligner should see them."""
    pair = prepare_trees(pair, constraints)
    aligner = tolerant_aligner(pair, constraints)
    return pair if aligner is None else aligner.repaired()


def tolerant_aligner(pair: SentencePair, constraints: Constraints) -> TolerantAligner | None:
    if constraints.structure.aligner == "exact":
        return None
    assert isinstance(constraints, FittedConstraints)
    return TolerantAligner(pair, constraints.facts, constraints.structure.threshold)


def prepare_trees(pair: SentencePair, constraints: Constraints) -> SentencePair:
    return pair.with_trees(
        prepare_tree(pair.source, "source", constraints),
        prepare_tree(pair.target, "target", constraints),
    )


def prepare_tree(tree: PackedTree, side: Side, constraints: Constraints) -> PackedTree:
    if constraints.labeling.function_tags == "strip":
        tree = _cut_function_tags(tree)
    if constraints.structure.unary != "all":
        tree = _collapse_chains(tree, constraints.structure.unary == "lowest")
    direction = getattr(constraints.constituency.binarize, side)
    if direction != "none" and not tree.is_text():
        tree = _binarize(tree, direction == "left")
    return tree


def _cut_function_tags(tree: PackedTree) -> PackedTree:
    """`NP-SBJ-1` becomes `NP`; preterminals keep their whole label."""
    labels = tree.vocabulary.renamed(tree.label_ids, _category)
    for node in range(tree.size()):
        if tree.is_preterminal(node):
            labels[node] = tree.label_ids[node]
    return tree.with_labels(labels)


def _category(label: str) -> str:
    return _FUNCTION_TAGS.sub("", label)


def _collapse_chains(tree: PackedTree, keep_lowest: bool) -> PackedTree:
    """Of phrasal nodes over the same span, keep the lowest or the highest."""
    kept = Array[int]()
    kept.append(0)
    for node in range(1, tree.size()):
        if tree.is_preterminal(node - 1) or not same_span(tree.spans[node - 1], tree.spans[node]):
            kept.append(node)
        elif not keep_lowest:
            kept[kept.size() - 1] = node
    return tree if kept.size() == tree.size() else tree.keeping(kept)


def _binarize(tree: PackedTree, to_left: bool) -> PackedTree:
    """Leave no node more than two children, bare words included. New nodes under NP are `@NP`."""
    binary = tree.with_labels(tree.label_ids)
    for node in range(tree.size()):
        span, starts = tree.spans[node], _starts_of_parts(tree, node)
        for part in range(2, starts.size()):
            inner = Span(span.start, starts[part]) if to_left else Span(starts[part - 1], span.end)
            binary.add(tree.vocabulary.joined(NO_TEXT, ord("@"), tree.label_ids[node]), inner)
    return binary.in_post_order()


def _starts_of_parts(tree: PackedTree, node: int) -> Array[int]:
    """Where each of the node's children and bare words starts."""
    starts, free = Array[int](), tree.spans[node].start
    for child in tree.children(node):
        for word in range(free, tree.spans[child].start + 1):
            starts.append(word)
        free = tree.spans[child].end
    for word in range(free, tree.spans[node].end):
        starts.append(word)
    return starts
