"""From a prepared sentence pair to its derivations."""

from collections.abc import Hashable
from dataclasses import replace

from t2t.constraints.keys import GUIDES, Constraints
from t2t.method.aligner import admitted_projections, align_nodes, mirror_alignment, pair_roots
from t2t.method.derivation import Derivation
from t2t.method.labeller import label_points
from t2t.method.restructurer import combine, introduce
from t2t.syntax.pair import SentencePair, Side
from t2t.syntax.tree import Node, Tree


def structural_key(constraints: Constraints) -> Hashable:
    """Constraint sets with equal keys have the same prepared trees and derivations."""
    constituency = replace(constraints.constituency, max_words=0)
    tags, has_derivations = constraints.labeling.function_tags, constraints.rules.has_derivations
    return constraints.mode, constraints.structure, constituency, tags, has_derivations


class Extractor:
    """The steps from one prepared pair to its derivations, each taken once."""

    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self.pair = pair
        self.constraints = constraints
        self._projections = admitted_projections(pair, constraints)
        self._derivations: list[Derivation] = []
        # For each target node, the source node that it pairs with in this mode.
        if constraints.mode in ("target-only", "source-only"):
            self.partners = pair_roots(pair)
        else:
            self.partners = align_nodes(pair, self._projections, constraints)

    def derivations(self) -> list[Derivation]:
        """The mode's derivation; in `symmetric`, the source's restructuring, then the target's."""
        if not self._derivations:
            self._derivations = self._derive()
        return self._derivations

    def guides(self) -> tuple[Side, ...]:
        """For each derivation, the side whose tree it follows."""
        return GUIDES[self.constraints.mode]

    def _derive(self) -> list[Derivation]:
        pair, partners, mode = self.pair, self.partners, self.constraints.mode
        if mode == "tree-tree":
            return [combine(pair, partners, {})]
        derivations = []
        if "target" in GUIDES[mode]:
            derivations.append(
                combine(pair, partners, introduce(pair, partners, self._projections))
            )
        if "source" in GUIDES[mode]:
            pair, partners = pair.mirrored(), mirror_alignment(pair, partners)
            introduced = introduce(pair, partners, admitted_projections(pair, self.constraints))
            derivations.append(combine(pair, partners, introduced).mirrored())
        return derivations

    def restructured_tree(self, side: Side) -> Tree:
        """One side of the derivation as a treebank tree, with its original preterminals."""
        derivations = self.derivations()
        derivation = derivations[0] if side == "source" else derivations[-1]
        points = label_points(self.pair, derivation, self.constraints)
        if side == "source":
            tree, kept = self.pair.source, set(derivation.source_nodes)
            nodes = [Node(point[4], point[0], point[1]) for point in points]
        else:
            tree, kept = self.pair.target, set(derivation.target_nodes)
            nodes = [Node(point[5], point[2], point[3]) for point in points]
        preterminals = [
            tree.node(node)
            for node in range(tree.root)
            if node not in kept and tree.is_preterminal(node)
        ]
        return Tree.from_nodes(tree.words, preterminals + nodes)
