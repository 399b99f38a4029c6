"""From a prepared sentence pair to its derivations, and from those to rule instances."""

from collections.abc import Hashable
from dataclasses import replace

import cython

from t2t.aligner import admitted_projections, align_nodes, mirror_alignment, pair_roots
from t2t.constraints import Constraints, Mode
from t2t.derivation import Derivation, Point
from t2t.labeller import label_points
from t2t.pair import SentencePair, Side
from t2t.restructurer import combine, introduce
from t2t.rule import Instance
from t2t.tree import Node, Tree

# The sides on which each mode cannot do without a tree.
TREES_NEEDED: dict[Mode, tuple[Side, ...]] = {
    "symmetric": ("source", "target"),
    "tree-tree": ("source", "target"),
    "target-only": ("target",),
    "source-only": ("source",),
    "restructure-source": ("target",),
    "restructure-target": ("source",),
}


def structural_key(constraints: Constraints) -> Hashable:
    """Constraint sets with equal keys have the same prepared trees and derivations."""
    constituency = replace(constraints.constituency, max_words=0)
    return constraints.mode, constraints.structure, constituency, constraints.labeling.function_tags


class Extractor:
    """The steps from one prepared pair to its rule instances."""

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

    def _derive(self) -> list[Derivation]:
        pair, partners, mode = self.pair, self.partners, self.constraints.mode
        if mode == "tree-tree":
            return [combine(pair, partners, {})]
        derivations = []
        if "target" in TREES_NEEDED[mode]:
            derivations.append(
                combine(pair, partners, introduce(pair, partners, self._projections))
            )
        if "source" in TREES_NEEDED[mode]:
            pair, partners = pair.mirrored(), mirror_alignment(pair, partners)
            introduced = introduce(pair, partners, admitted_projections(pair, self.constraints))
            derivations.append(combine(pair, partners, introduced).mirrored())
        return derivations

    def instances(self, constraints: Constraints | None = None) -> list[Instance]:
        """Every rule instance once, however many derivations or points give it.

        Other `constraints` with the same `structural_key` can share this extractor's work.
        """
        constraints = constraints or self.constraints
        all_yields: cython.bint = constraints.rules.yields == "all"
        longest: cython.int = constraints.constituency.max_words
        found: dict[Instance, None] = {}
        at: cython.int
        for derivation in self.derivations():
            points: list[Point] = label_points(self.pair, derivation, constraints)
            for at, children in enumerate(derivation.children):
                point = points[at]
                fits = not longest or max(point[1] - point[0], point[3] - point[2]) <= longest
                if fits and (all_yields or not children):
                    found[point, ()] = None
                if children:
                    variables = [points[child] for child in children]
                    variables.sort()
                    found[point, tuple(variables)] = None
        return list(found)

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
