"""Derivation forests: any number of derivations of one sentence pair, sharing their parts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import cython

from t2t.errors import TooManyRulesError
from t2t.method.derivation import Derivation, Point
from t2t.syntax.notation import Instance
from t2t.syntax.pair import Side
from t2t.syntax.word_links import Links


@dataclass(slots=True)
class Forest:
    """Nodes are `points`, each after those below it, the root last.

    Edge `e` is a rule that rewrites node `heads[e]` with the nodes `tails[e]` as its variables.
    Node `n` is one way to span point `origins[n]` of the derivation that `guide`'s tree shaped.
    """

    derivation: Derivation
    guide: Side
    points: list[Point]
    origins: Sequence[int]
    heads: Sequence[int]
    tails: Sequence[Sequence[int]]

    @classmethod
    def of(cls, derivation: Derivation, guide: Side, points: list[Point]) -> "Forest":
        """The derivation alone: one edge for each node."""
        nodes = range(len(points))
        return cls(derivation, guide, points, nodes, nodes, derivation.children)

    def instances(self) -> list[Instance]:
        """The rule instance of each edge."""
        points: list[Point] = self.points
        found: list[Instance] = []
        for head, tails in zip(self.heads, self.tails):
            if tails:
                variables = [points[tail] for tail in tails]
                variables.sort()
                found.append((points[head], tuple(variables)))
            else:
                found.append((points[head], ()))
        return found


def with_yields(forest: Forest) -> Forest:
    """The forest with a lexical rule for every node, and not only for its leaves."""
    inner = [*{head: None for head, tails in zip(forest.heads, forest.tails) if tails}]
    heads, tails = [*inner, *forest.heads], [*[()] * len(inner), *forest.tails]
    return Forest(forest.derivation, forest.guide, forest.points, forest.origins, heads, tails)


def keeping(forest: Forest, admits: Callable[[Instance], bool]) -> Forest:
    kept = [edge for edge, instance in enumerate(forest.instances()) if admits(instance)]
    heads, tails = [forest.heads[edge] for edge in kept], [forest.tails[edge] for edge in kept]
    return replace(forest, heads=heads, tails=tails)


def without_unary_rules(derivation: Derivation, guide: Side) -> Derivation:
    """Of points over the same words of the other side, keep the highest, as Moses does."""
    first: cython.int = 0 if guide == "target" else 2
    spans = [(each[first], each[first + 1]) for each in derivation.spans]
    dropped = {
        child
        for point, children in enumerate(derivation.children)
        for child in children
        if spans[child] == spans[point]
    }
    kept = Derivation([], [], [], [])
    standing_for: list[Sequence[int]] = []  # a point itself, or its children if it is dropped
    for point, old_children in enumerate(derivation.children):
        children = [new for child in old_children for new in standing_for[child]]
        standing_for.append(children if point in dropped else [len(kept.spans)])
        if point not in dropped:
            kept.spans.append(derivation.spans[point])
            kept.source_nodes.append(derivation.source_nodes[point])
            kept.target_nodes.append(derivation.target_nodes[point])
            kept.children.append(children)
    return kept


def attach_everywhere(plain: Forest, links: Links, most_rules: int) -> Forest:
    """Every attachment of the unaligned words on the side without a tree, whose `links` these are.

    A point gets a node for each way to grow over the unaligned words beside it. An edge picks nodes
    that lie in its head and do not overlap, so each derivation uses each word once.
    """
    first = 0 if plain.guide == "target" else 2
    points: list[Point] = []
    spans: list[tuple[int, int]] = []
    origins: list[int] = []
    heads: list[int] = []
    tails: list[Sequence[int]] = []
    variants: list[Sequence[int]] = []
    for origin, point in enumerate(plain.points):
        own = plain.derivation.spans[origin]
        grown = _growths(own[first], own[first + 1], links, most_rules)
        variants.append(range(len(points), len(points) + len(grown)))
        children = sorted(plain.tails[origin], key=lambda child: plain.points[child][first])
        for start, end in grown:
            choices: list[tuple[tuple[int, ...], int]] = [((), start)]
            for child in children:
                extended = []
                for chosen, free in choices:
                    extended += [
                        ((*chosen, node), spans[node][1])
                        for node in variants[child]
                        if free <= spans[node][0] and spans[node][1] <= end
                    ]
                    TooManyRulesError.check(len(heads) + len(extended), most_rules)
                choices = extended
            heads += [len(points)] * len(choices)
            tails += [chosen for chosen, _ in choices]
            TooManyRulesError.check(len(heads), most_rules)
            a, b, c, d = (own[0], own[1], start, end) if first else (start, end, own[2], own[3])
            points.append((a, b, c, d, point[4], point[5]))
            spans.append((start, end))
            origins.append(origin)
    return Forest(plain.derivation, plain.guide, points, origins, heads, tails)


def _growths(start: int, end: int, links: Links, most_rules: int) -> list[tuple[int, int]]:
    left, right = start, end
    while left > 0 and not links.is_linked(left - 1):
        left -= 1
    while right < len(links.before) - 1 and not links.is_linked(right):
        right += 1
    TooManyRulesError.check((start - left + 1) * (right - end + 1), most_rules)
    return [(a, b) for a in range(left, start + 1) for b in range(end, right + 1)]
