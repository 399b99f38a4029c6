"""From a prepared sentence pair to its derivations, and from those to rule instances."""

from functools import cached_property

from t2t.aligner import align_nodes, mirror_alignment, pair_roots
from t2t.constraints import Constraints, Mode
from t2t.derivation import Derivation
from t2t.labeller import label_points
from t2t.pair import SentencePair, Side
from t2t.projection import Span, project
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


class Extractor:
    """The steps from one prepared pair to its rule instances under one constraint set."""

    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self.pair = pair
        self.constraints = constraints

    @cached_property
    def projections(self) -> list[Span | None]:
        return project(self.pair)

    @cached_property
    def partners(self) -> list[int]:
        """For each target node, the source node that it pairs with in this mode."""
        if self.constraints.mode in ("target-only", "source-only"):
            return pair_roots(self.pair)
        return align_nodes(self.pair, self.projections, self.constraints)

    def derivations(self) -> list[Derivation]:
        """The mode's derivation; in `symmetric`, the source's restructuring, then the target's."""
        mode = self.constraints.mode
        if mode == "tree-tree":
            return [combine(self.pair, self.partners, {})]
        derivations = []
        if "target" in TREES_NEEDED[mode]:
            derivations.append(self._restructure(self.pair, self.partners, self.projections))
        if "source" in TREES_NEEDED[mode]:
            mirror, partners = self.pair.mirrored(), mirror_alignment(self.pair, self.partners)
            derivations.append(self._restructure(mirror, partners, project(mirror)).mirrored())
        return derivations

    def _restructure(
        self, pair: SentencePair, partners: list[int], projections: list[Span | None]
    ) -> Derivation:
        return combine(pair, partners, introduce(pair, partners, projections))

    def instances(self) -> list[Instance]:
        """Every rule instance once, however many derivations or points give it."""
        found: dict[Instance, None] = {}
        for derivation in self.derivations():
            points = label_points(self.pair, derivation, self.constraints)
            for point, children in zip(points, derivation.children):
                found[point, ()] = None
                if children:
                    found[point, tuple(sorted([points[child] for child in children]))] = None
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
