"""Composed rules (Galley et al. 2006): connected unions of a forest's minimal rules."""

import cython

from t2t.constraints.keys import NO_LIMIT, Rules
from t2t.errors import TooManyRulesError

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, ListSet, Slice
    from t2t.arrays.records import NONE, Span
    from t2t.arrays.spans import hull, is_somewhere, nowhere, width
    from t2t.grammars.forest import Forest
    from t2t.grammars.grammar_records import Extent
    from t2t.method.derivation import Derivation
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair
    from t2t.syntax.word_links import Links


def compose(forest: Forest, pair: SentencePair, limits: Rules) -> Forest:
    """The forest with an edge for each composed rule within the limits, besides its own."""
    composer = _Composer(forest, pair, limits)
    for edge in range(forest.heads.size()):
        composer.add(forest.heads[edge], forest.tails[edge])
    return composer.forest


class _Choices:
    """Rules in the making: the variables chosen so far, and the extent that this gives."""

    def __init__(self) -> None:
        self.tails, self.extents = Lists[int](), Array[Extent]()

    def add(self, earlier: Slice[int], more: Slice[int], extent: Extent) -> None:
        self.tails.items.extend(earlier)
        self.tails.append(more)
        self.extents.append(extent)


class _Composer:
    @cython.annotation_typing(True)
    def __init__(self, minimal: Forest, pair: SentencePair, limits: Rules) -> None:
        self._most = Extent(
            limits.max_size or NO_LIMIT,
            limits.max_depth or NO_LIMIT,
            limits.max_nodes or NO_LIMIT,
            limits.max_width or NO_LIMIT,
        )
        self._rules_left = limits.max_rules or NO_LIMIT
        self.forest = minimal.without_edges()
        self._extents = Array[Extent]()  # of each edge of the new forest
        self._edges = Array[Span]()  # the range of each node's edges
        self._edges.repeat(nowhere(), minimal.phrases.size())
        self._known = ListSet[int]()  # the tails of the latest head
        self._minimal = _MinimalRules(minimal.derivation, pair, limits.attach == "highest")

    def add(self, head: int, tails: Slice[int]) -> None:
        """Add a minimal rule, and those that grow from it. Rules come in the order of heads."""
        choices, none = _Choices(), Array[int]()
        own, symbols = self._minimal.extents[self.forest.origins[head]], self._symbols(head, tails)
        choices.add(none, none, Extent(own.size, own.depth, own.nodes, symbols))
        for at in range(tails.size()):
            choices = self._keep_or_expand(choices, tails.part(at, at + 1))
        self._rules_left -= choices.extents.size()
        if not is_somewhere(self._edges[head]):
            self._known = ListSet[int]()
        for at in range(choices.extents.size()):
            if self._known.find(choices.tails[at]) == NONE:
                self._known.number(choices.tails[at])
                edge = self._extents.size()
                self._edges[head] = hull(self._edges[head], Span(edge, edge + 1))
                self.forest.add_edge(head, choices.tails[at])
                self._extents.append(choices.extents[at])

    def _keep_or_expand(self, choices: _Choices, variable: Slice[int]) -> _Choices:
        """The next variable is either kept, or replaced by one of its own rules."""
        grown, edges = _Choices(), self._edges[variable[0]]
        level = self._minimal.levels[self.forest.origins[variable[0]]]
        for at in range(choices.extents.size()):
            extent = choices.extents[at]
            grown.add(choices.tails[at], variable, extent)
            for edge in range(edges.start, edges.end):
                below = self._extents[edge]
                both = Extent(
                    extent.size + below.size,
                    max(extent.depth, level + below.depth),
                    extent.nodes + below.nodes - 1,
                    extent.width + below.width - 1,
                )
                if self._allows(both):
                    grown.add(choices.tails[at], self.forest.tails[edge], both)
            if grown.extents.size() > self._rules_left:
                raise TooManyRulesError
        return grown

    def _symbols(self, head: int, tails: Slice[int]) -> int:
        symbols = width(self.forest.phrases[head].source)
        for tail in tails:
            symbols -= width(self.forest.phrases[tail].source) - 1
        return symbols

    def _allows(self, extent: Extent) -> bool:
        most = self._most
        return (
            extent.size <= most.size
            and extent.depth <= most.depth
            and extent.nodes <= most.nodes
            and extent.width <= most.width
        )


class _MinimalRules:
    """Each point's minimal rule's extent in the guiding tree, and its level in its parent's."""

    @cython.annotation_typing(True)
    def __init__(self, derivation: Derivation, pair: SentencePair, attaches_highest: bool) -> None:
        if derivation.guide == "source":
            derivation, pair = derivation.mirrored(), pair.mirrored()
        is_point, receiving = Array[int](), Array[int]()
        is_point.repeat(False, pair.target.size())
        for point in derivation.points:
            is_point[point.target_node] = True
        receiving.repeat(False, pair.target.length())
        if attaches_highest:
            _mark_receivers(pair.links, receiving)
        extents, levels = _extents(pair.target, is_point, receiving), _levels(pair.target, is_point)
        self.extents, self.levels = Array[Extent](), Array[int]()
        for point in derivation.points:
            self.extents.append(extents[point.target_node])
            self.levels.append(levels[point.target_node])


def _extents(tree: PackedTree, is_point: Slice[int], receiving: Slice[int]) -> Array[Extent]:
    extents = Array[Extent]()
    for node in range(tree.size()):
        size, depth, nodes = 0, 0, 1
        for child in tree.children(node):
            below = Extent(0, 0, 1, 0) if is_point[child] else extents[child]
            size, depth, nodes = size + below.size, max(depth, below.depth), nodes + below.nodes
        if not tree.is_preterminal(node) or receiving[tree.spans[node].start]:
            size, depth = size + 1, depth + 1
        extents.append(Extent(size, depth, nodes, 0))
    return extents


def _levels(tree: PackedTree, is_point: Slice[int]) -> Array[int]:
    levels = Array[int]()
    levels.repeat(0, tree.size())
    for node in range(tree.root(), -1, -1):
        for child in tree.children(node):
            levels[child] = 1 if is_point[node] else levels[node] + 1
    return levels


def _mark_receivers(links: Links, receiving: Slice[int]) -> None:
    """Target words linked on both sides of an unaligned word. Moses takes their tags as phrases."""
    previous = -1
    for word in range(links.length()):
        if links.is_linked(word):
            if 0 <= previous < word - 1:
                around = hull(links.reach(previous), links.reach(word))
                if width(around) == 1:
                    receiving[around.start] = True
            previous = word
