"""Derivation forests: any number of derivations of one sentence pair, sharing their parts."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Slice
    from t2t.arrays.records import Phrase
    from t2t.arrays.spans import same_span
    from t2t.method.derivation import Derivation


class Forest:
    """Nodes are `phrases`, each after those below it, the root last.

    Edge `e` is a rule that rewrites node `heads[e]` with the nodes `tails[e]`, in source order, as
    its variables. Node `n` is one way to span the point `origins[n]` of the derivation.
    """

    def __init__(self, derivation: Derivation) -> None:
        self.derivation = derivation
        self.phrases, self.origins = Array[Phrase](), Array[int]()
        self.heads, self.tails = Array[int](), Lists[int]()

    def add_node(self, phrase: Phrase, origin: int) -> int:
        self.phrases.append(phrase)
        self.origins.append(origin)
        return self.phrases.size() - 1

    def add_edge(self, head: int, tails: Slice[int]) -> None:
        self.heads.append(head)
        self.tails.append(tails)

    def without_edges(self) -> "Forest":
        forest = Forest(self.derivation)
        forest.phrases, forest.origins = self.phrases, self.origins
        return forest

    def in_order(self, nodes: Slice[int], by_source: bool) -> Array[int]:
        """Nodes that do not overlap, from left to right on one side."""
        ordered = Array[int]()
        ordered.extend(nodes)
        for at in range(1, nodes.size()):  # by insertion, since most are in order already
            place = at
            while place and self._start(ordered[place - 1], by_source) > self._start(
                nodes[at], by_source
            ):
                ordered[place] = ordered[place - 1]
                place -= 1
            ordered[place] = nodes[at]
        return ordered

    def _start(self, node: int, on_source: bool) -> int:
        return self.phrases[node].source.start if on_source else self.phrases[node].target.start


def minimal_forest(derivation: Derivation, phrases: Slice[Phrase]) -> Forest:
    """The derivation alone: one edge for each node."""
    forest, children = Forest(derivation), derivation.children()
    for point in range(phrases.size()):
        forest.add_node(phrases[point], point)
        forest.add_edge(point, forest.in_order(children[point], True))
    return forest


def with_yields(forest: Forest) -> Forest:
    """The forest with a lexical rule for every node, and not only for its leaves."""
    more, no_tails = forest.without_edges(), Array[int]()
    for edge in range(forest.heads.size()):
        head = forest.heads[edge]
        if forest.tails[edge].size() and not (more.heads.size() and more.heads.last() == head):
            more.add_edge(head, no_tails)
    more.heads.extend(forest.heads)
    more.tails.items.extend(forest.tails.items)
    more.tails.ends.extend(forest.tails.ends)  # the new edges have no tails, so these still hold
    return more


def without_unary_rules(derivation: Derivation) -> Derivation:
    """Of points over the same words of the other side, keep the highest, as Moses does."""
    if derivation.guide == "source":
        return without_unary_rules(derivation.mirrored()).mirrored()
    kept = Derivation("target")
    for at in range(derivation.points.size()):
        point = derivation.points[at]
        # A point over all the words of another is its only child, and so comes just before it.
        if at and same_span(kept.points.last().source, point.source):
            kept.points.pop()
        kept.points.append(point)
    return kept
