"""What one sentence pair adds to the measures of a run."""

from collections import Counter

from t2t.method.derivation import NO_NODE, Derivation
from t2t.method.extractor import Extractor
from t2t.syntax.tree import Tree

LONGEST_PHRASE = 7


def node_counts(extractor: Extractor) -> Counter[str]:
    """The nodes of each tree, those that pair, and those that restructuring adds and removes."""
    pair, mode = extractor.pair, extractor.constraints.mode
    paired = sum(partner != NO_NODE for partner in extractor.partners)
    counts = Counter(
        source_nodes=len(pair.source.labels), target_nodes=len(pair.target.labels), paired=paired
    )
    for derivation in extractor.derivations():
        counts["introduced"] += len(derivation.spans) - paired
    for side in ("source", "target"):
        if mode in ("symmetric", f"restructure-{side}"):
            counts["dropped"] += counts[f"{side}_nodes"] - paired
    return counts


def rule_sizes(extractor: Extractor) -> list[int]:
    """The expansions in the minimal rule of each phrasal point, as Galley et al. (2004) count them.

    They are the phrasal nodes that the rule holds of the target tree, or of the source tree in the
    modes that it alone guides.
    """
    derivation, tree = extractor.derivations()[0], extractor.pair.target
    if extractor.constraints.mode in ("source-only", "restructure-target"):
        derivation, tree = derivation.mirrored(), extractor.pair.source
    return _sizes(tree, derivation)


def _sizes(tree: Tree, derivation: Derivation) -> list[int]:
    points = set(derivation.target_nodes)
    sizes: list[int] = []
    for node, children in enumerate(tree.children()):
        inner = sum(sizes[child] for child in children if child not in points)
        sizes.append(inner + (not tree.is_preterminal(node)))
    return [sizes[node] for node in derivation.target_nodes if sizes[node]]
