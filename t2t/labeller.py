"""Labels, which are chosen last: neither the aligner nor the restructurer reads one."""

from t2t.constraints import Constraints
from t2t.derivation import NO_NODE, Derivation, Point
from t2t.pair import SentencePair
from t2t.tree import UNLABELLED


def label_points(
    pair: SentencePair, derivation: Derivation, constraints: Constraints
) -> list[Point]:
    """The derivation's points with their labels. A new node takes that of the node behind it."""
    points = []
    for spans, source_node, target_node in zip(
        derivation.spans, derivation.source_nodes, derivation.target_nodes
    ):
        source = pair.source.labels[source_node] if source_node != NO_NODE else None
        target = pair.target.labels[target_node] if target_node != NO_NODE else None
        source_label = UNLABELLED if constraints.mode == "target-only" else source or target or ""
        target_label = UNLABELLED if constraints.mode == "source-only" else target or source or ""
        points.append((*spans, source_label, target_label))
    return points
