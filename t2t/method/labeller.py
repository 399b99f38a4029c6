"""Labels, which are chosen last: neither the aligner nor the restructurer reads one."""

from collections.abc import Callable
from functools import lru_cache

import cython

from t2t.constraints.keys import Constraints, LabelMap
from t2t.syntax.tree import Side

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import NONE, X_LABEL, Phrase
    from t2t.method.derivation import Derivation
    from t2t.method.samt import SpanNames
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair


def label_points(
    pair: SentencePair, derivation: Derivation, constraints: Constraints
) -> Array[Phrase]:
    """The derivation's points with their labels."""
    source = side_labels(pair, derivation, "source", constraints)
    target = side_labels(pair, derivation, "target", constraints)
    phrases = Array[Phrase]()
    for at in range(derivation.points.size()):
        point = derivation.points[at]
        phrases.append(Phrase(point.source, point.target, source[at], target[at]))
    return phrases


def side_labels(
    pair: SentencePair, derivation: Derivation, side: Side, constraints: Constraints
) -> Array[int]:
    """Each point's label on one side, by `labeling.labels` and `labeling.introduced`."""
    labels = Array[int]()
    if not shows_labels(side, constraints):
        labels.repeat(X_LABEL, derivation.points.size())
        return labels
    is_source, introduced = side == "source", constraints.labeling.introduced
    source = relabelled(pair.source, "source", constraints)
    target = relabelled(pair.target, "target", constraints)
    own, guide = source if is_source else target, target if is_source else source
    names = SpanNames(own) if introduced == "samt" else None
    is_projected = introduced == "projected"
    for point in derivation.points:
        node = point.source_node if is_source else point.target_node
        if node != NONE:
            labels.append(own.label_ids[node])
        elif is_projected:
            labels.append(guide.label_ids[point.target_node if is_source else point.source_node])
        else:
            span = point.source if is_source else point.target
            labels.append(X_LABEL if names is None else names.name(span, 2, X_LABEL))
    return labels


def shows_labels(side: Side, constraints: Constraints) -> bool:
    """Whether rules have anything but `X` on this side."""
    return constraints.labeling.matching == "exact" and is_consulted(side, constraints)


def is_consulted(side: Side, constraints: Constraints) -> bool:
    """Whether this side's labels count, in rules or as their preferences."""
    other, alone = ("target", "target-only") if side == "source" else ("source", "source-only")
    return constraints.mode != alone and constraints.labeling.labels not in ("x", other)


def relabelled(tree: PackedTree, side: Side, constraints: Constraints) -> PackedTree:
    """The tree with its nodes called as `labeling.map` and `labels = "pos"` say."""
    if label_map := getattr(constraints.labeling.map, side):
        tree = tree.with_labels(tree.vocabulary.renamed(tree.label_ids, _renamer(label_map)))
    if constraints.labeling.labels == "pos":
        tags = Array[int]()
        for node in range(tree.size()):
            tags.append(tree.label_ids[node] if tree.is_preterminal(node) else X_LABEL)
        tree = tree.with_labels(tags)
    return tree


def as_shown(tree: PackedTree, side: Side, constraints: Constraints) -> PackedTree:
    """The tree with the labels that rules show of it."""
    if shows_labels(side, constraints):
        return relabelled(tree, side, constraints)
    labels = Array[int]()
    labels.repeat(X_LABEL, tree.size())
    return tree.with_labels(labels)


@lru_cache(maxsize=256)
def _renamer(label_map: LabelMap) -> Callable[[str], str]:
    names = dict(label_map)
    return lambda label: names.get(label, label)
