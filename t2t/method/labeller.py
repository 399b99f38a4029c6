"""Labels, which are chosen last: neither the aligner nor the restructurer reads one."""

import cython

from t2t.constraints.keys import Constraints
from t2t.method.derivation import NO_NODE, Derivation, Point, Spans
from t2t.method.samt import SpanNames
from t2t.syntax.pair import SentencePair, Side
from t2t.syntax.tree import UNLABELLED, Tree


def label_points(
    pair: SentencePair, derivation: Derivation, constraints: Constraints
) -> list[Point]:
    """The derivation's points with their labels."""
    source = node_labels(pair.source, "source", constraints)
    target = node_labels(pair.target, "target", constraints)
    source_labels = _side_labels(pair.source, "source", source, target, derivation, constraints)
    target_labels = _side_labels(pair.target, "target", target, source, derivation, constraints)
    spans: list[Spans] = derivation.spans
    point: cython.int
    return [
        (span[0], span[1], span[2], span[3], source_labels[point], target_labels[point])
        for point, span in enumerate(spans)
    ]


def shows_labels(side: Side, constraints: Constraints) -> bool:
    """Whether rules have anything but `X` on this side."""
    other = "target" if side == "source" else "source"
    return constraints.mode != f"{other}-only" and constraints.labeling.labels not in ("x", other)


def node_labels(tree: Tree, side: Side, constraints: Constraints) -> list[str]:
    """What each node of one tree is called, by `labeling.map` and `labels = "pos"`."""
    labels = tree.labels
    if renamed := dict(getattr(constraints.labeling.map, side)):
        labels = [renamed.get(label, label) for label in labels]
    if constraints.labeling.labels == "pos":
        labels = [tag if tree.is_preterminal(at) else UNLABELLED for at, tag in enumerate(labels)]
    return labels


def _side_labels(
    tree: Tree,
    side: Side,
    own: list[str],
    other: list[str],
    derivation: Derivation,
    constraints: Constraints,
) -> list[str]:
    """Each point's label on one side, by `labeling.labels` and `labeling.introduced`."""
    if not shows_labels(side, constraints):
        return [UNLABELLED] * len(derivation.spans)
    nodes, guides, first = derivation.source_nodes, derivation.target_nodes, 0
    if side == "target":
        nodes, guides, first = guides, nodes, 2
    introduced = constraints.labeling.introduced
    names = SpanNames(tree, own) if introduced == "samt" else None
    labels = []
    point: cython.int
    node: cython.int
    no_node: cython.int = NO_NODE
    for point, node in enumerate(nodes):
        if node != no_node:
            labels.append(own[node])
        elif introduced == "projected":
            labels.append(other[guides[point]])
        else:
            start, end = derivation.spans[point][first], derivation.spans[point][first + 1]
            labels.append((names and names.name(start, end, most_joined=2)) or UNLABELLED)
    return labels
