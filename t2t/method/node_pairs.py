"""The pairs of nodes that `align` lists."""

from typing import NamedTuple

from t2t.constraints.keys import Constraints
from t2t.method.deriver import Deriver
from t2t.method.preparation import prepare_trees, tolerant_aligner
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import SIDES, NodePair, Side, Tree


class Listed(NamedTuple):
    """`score` is the tolerant aligner's, and `introduced` the side on which the node is new."""

    nodes: NodePair
    is_phrasal: bool
    score: float | None = None
    introduced: Side | None = None


def aligned_nodes(
    pair: SentencePair, constraints: Constraints
) -> tuple[Deriver, list[tuple[int, int]], dict[tuple[int, int], float]]:
    """Of prepared trees: a deriver with repaired links, the nodes that pair, and any scores."""
    aligner = tolerant_aligner(pair, constraints)
    if aligner is None:
        deriver = Deriver(pair, constraints)
        return deriver, deriver.node_pairs(), {}
    scores = {(one, other): score for one, other, score in aligner.pairs()}
    source, target = pair.source.unpacked(), pair.target.unpacked()
    deriver = Deriver(aligner.repaired(), constraints)
    # Among phrases, aligning the repaired links exactly would add many wrong pairs.
    found = deriver.node_pairs()
    words = [(a, b) for a, b in found if source.is_preterminal(a) and target.is_preterminal(b)]
    found = sorted({*words, *scores, (source.root, target.root)}, key=lambda both: both[1])
    return deriver, found, scores


def listed_pairs(pair: SentencePair, constraints: Constraints, as_points: bool) -> list[Listed]:
    """The nodes that pair, or else the mode's decomposition points. The lower come first."""
    deriver, found, scores = aligned_nodes(prepare_trees(pair, constraints), constraints)
    source, target = deriver.pair.source.unpacked(), deriver.pair.target.unpacked()
    if as_points:
        return _points(deriver, scores, (source, target))
    return [
        Listed(
            NodePair(source.node(one), target.node(other)),
            not (source.is_preterminal(one) or target.is_preterminal(other)),
            scores.get((one, other)),
        )
        for one, other in found
    ]


def _points(
    deriver: Deriver, scores: dict[tuple[int, int], float], trees: tuple[Tree, Tree]
) -> list[Listed]:
    found = {}
    for side in SIDES:
        for nodes, *both in deriver.labelled_points(side):
            new = next((each for each, node in zip(SIDES, both) if node < 0), None)
            is_phrasal = not any(n >= 0 and tree.is_preterminal(n) for tree, n in zip(trees, both))
            found[both[0], both[1]] = Listed(nodes, is_phrasal, scores.get((both[0], both[1])), new)
    return list(found.values())
