"""From a prepared sentence pair to its derivations."""

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

import cython

from t2t.constraints.keys import GUIDES, Constraints
from t2t.syntax.tree import NodePair, Side, Tree

if not cython.compiled:
    from t2t.arrays.containers import Slice
    from t2t.arrays.records import NONE
    from t2t.method.derivation import Derivation
    from t2t.method.labeller import label_points, side_labels
    from t2t.method.node_aligner import (
        admitted_projections,
        align_nodes,
        mirror_alignment,
        pair_roots,
    )
    from t2t.method.restructurer import combine, introduce, introduce_nothing, restructured_nodes
    from t2t.syntax.pair import SentencePair, node_pair

_ONE_TREE = ("target-only", "source-only")


class LabelledPoint(NamedTuple):
    """A decomposition point in words, and the number of its node in each tree, or -1."""

    nodes: NodePair
    source_node: int
    target_node: int


def structural_key(constraints: Constraints) -> Hashable:
    """Constraint sets with equal keys have the same prepared trees and derivations."""
    constituency = replace(constraints.constituency, max_words=0)
    tags, has_derivations = constraints.labeling.function_tags, constraints.rules.has_derivations
    return constraints.mode, constraints.structure, constituency, tags, has_derivations


class Deriver:
    """The steps from one prepared pair to its derivations, each taken once."""

    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self.pair, self.constraints = pair, constraints
        self._projections = admitted_projections(pair, constraints)
        self._derivations: list[Derivation] = []
        # For each target node, the source node that it pairs with in this mode.
        if constraints.mode in _ONE_TREE:
            self.partners = pair_roots(pair)
        else:
            self.partners = align_nodes(pair, self._projections, constraints)

    def node_pairs(self) -> list[tuple[int, int]]:
        """As `paired_nodes` gives them."""
        if self.constraints.mode in _ONE_TREE:
            return paired_nodes(self.pair, self.constraints)
        return _listed_partners(self.pair, self.partners, False)

    def derivations(self) -> list[Derivation]:
        """The mode's derivation; in `symmetric`, the source's restructuring, then the target's."""
        if not self._derivations:
            self._derivations = [self._derive(guide) for guide in GUIDES[self.constraints.mode]]
        return self._derivations

    def _derive(self, guide: Side) -> Derivation:
        pair = self.pair
        if self.constraints.mode == "tree-tree":
            return combine(pair, self.partners, introduce_nothing(pair))
        if guide == "target":
            return combine(pair, self.partners, introduce(pair, self.partners, self._projections))
        pair, partners = pair.mirrored(), mirror_alignment(pair, self.partners)
        projections = admitted_projections(pair, self.constraints)
        return combine(pair, partners, introduce(pair, partners, projections)).mirrored()

    def _derivation_of(self, side: Side) -> Derivation:
        derivation: Derivation = self.derivations()[0 if side == "source" else -1]
        return derivation

    def labelled_points(self, side: Side) -> list[LabelledPoint]:
        """The points of the derivation that restructures this side, or of the only one."""
        derivation, vocabulary = self._derivation_of(side), self.pair.source.vocabulary
        phrases = label_points(self.pair, derivation, self.constraints)
        return [
            LabelledPoint(
                node_pair(phrases[at], vocabulary),
                derivation.points[at].source_node,
                derivation.points[at].target_node,
            )
            for at in range(phrases.size())
        ]

    def restructured_tree(self, side: Side) -> Tree:
        """One side of the derivation as a treebank tree, with its original preterminals."""
        derivation = self._derivation_of(side)
        labels = side_labels(self.pair, derivation, side, self.constraints)
        own = derivation.facing(side)
        nodes = restructured_nodes(self.pair.facing(side).source, own.points, labels)
        return nodes.in_post_order().unpacked()


def paired_nodes(
    pair: SentencePair, constraints: Constraints, only_phrasal: bool = False
) -> list[tuple[int, int]]:
    """The numbers of each source node and target node that pair exactly, whatever the mode."""
    partners = align_nodes(pair, admitted_projections(pair, constraints), constraints)
    return _listed_partners(pair, partners, only_phrasal)


def _listed_partners(
    pair: SentencePair, partners: Slice[int], only_phrasal: bool
) -> list[tuple[int, int]]:
    found = []
    for node in range(partners.size()):
        partner = partners[node]
        if partner == NONE:
            continue
        has_word = pair.source.is_preterminal(partner) or pair.target.is_preterminal(node)
        if not (only_phrasal and has_word):
            found.append((partner, node))
    return found
