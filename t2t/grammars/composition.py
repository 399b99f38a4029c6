"""Composed rules (Galley et al. 2006): connected unions of a forest's minimal rules."""

from collections.abc import Sequence
from dataclasses import replace

import cython

from t2t.constraints.keys import NO_LIMIT, Rules
from t2t.errors import TooManyRulesError
from t2t.grammars.forest import Forest
from t2t.syntax.pair import SentencePair

# A rule's size (its phrasal nodes), its depth (the same, along one path), and all its nodes.
Extent = tuple[int, int, int]


def compose(forest: Forest, pair: SentencePair, limits: Rules) -> Forest:
    """The forest with an edge for each composed rule within the limits, besides its own."""
    most_size: cython.int = limits.max_size or NO_LIMIT
    most_depth: cython.int = limits.max_depth or NO_LIMIT
    most_nodes: cython.int = limits.max_nodes or NO_LIMIT
    most_rules: cython.int = limits.max_rules or NO_LIMIT
    extents, levels = _minimal_extents(forest, pair, limits.attach == "highest")
    rules: list[dict[tuple[int, ...], Extent]] = [{} for _ in forest.points]
    made: cython.int = 0
    level: cython.int
    size: cython.int
    depth: cython.int
    nodes: cython.int
    more_size: cython.int
    more_depth: cython.int
    more_nodes: cython.int
    for head, tails in zip(forest.heads, forest.tails):
        # The rules so far: each earlier variable is either kept, or replaced by one of its rules.
        partial: list[tuple[tuple[int, ...], Extent]] = [((), extents[forest.origins[head]])]
        for tail in tails:
            level, grown = levels[forest.origins[tail]], []
            for chosen, extent in partial:
                grown.append(((*chosen, tail), extent))
                size, depth, nodes = extent
                for below, (more_size, more_depth, more_nodes) in rules[tail].items():
                    more_size += size
                    more_depth = max(depth, level + more_depth)
                    more_nodes += nodes - 1
                    if (
                        more_size <= most_size
                        and more_depth <= most_depth
                        and more_nodes <= most_nodes
                    ):
                        grown.append((chosen + below, (more_size, more_depth, more_nodes)))
                if made + len(grown) > most_rules:
                    raise TooManyRulesError
            partial = grown
        made += len(partial)
        rules[head].update(partial)
    heads = [head for head, own in enumerate(rules) for _ in own]
    all_tails: list[Sequence[int]] = [chosen for own in rules for chosen in own]
    return replace(forest, heads=heads, tails=all_tails)


def _minimal_extents(
    forest: Forest, pair: SentencePair, attaches_highest: bool
) -> tuple[list[Extent], list[int]]:
    """Each point's minimal rule's extent in the guiding tree, and its depth in its parent's."""
    point_nodes = forest.derivation.target_nodes
    if forest.guide == "source":
        pair, point_nodes = pair.mirrored(), forest.derivation.source_nodes
    tree, is_point = pair.target, set(point_nodes)
    receiving = _words_receiving_unaligned(pair) if attaches_highest else set()
    children, is_tag = tree.children(), tree.preterminals()
    extents: list[Extent] = []
    node: cython.int
    size: cython.int
    depth: cython.int
    nodes: cython.int
    for node in range(len(children)):
        size, depth, nodes = 0, 0, 1
        for child in children[node]:
            below = (0, 0, 1) if child in is_point else extents[child]
            size, depth, nodes = size + below[0], max(depth, below[1]), nodes + below[2]
        if not is_tag[node] or tree.starts[node] in receiving:
            size, depth = size + 1, depth + 1
        extents.append((size, depth, nodes))
    levels = [0] * len(children)
    for node in range(len(children) - 1, -1, -1):
        for child in children[node]:
            levels[child] = 1 if node in is_point else levels[node] + 1
    return [extents[node] for node in point_nodes], [levels[node] for node in point_nodes]


def _words_receiving_unaligned(pair: SentencePair) -> set[int]:
    """Target words linked on both sides of an unaligned word. Moses takes their tags as phrases."""
    before, partners = pair.links.before, pair.links.partners
    linked = [word for word in range(len(before) - 1) if before[word] < before[word + 1]]
    around = (
        set(partners[before[left] : before[right + 1]])
        for left, right in zip(linked, linked[1:])  # noqa: RUF007
        if right > left + 1
    )
    return {words.pop() for words in around if len(words) == 1}
