"""The search: dotted rules fill a chart from the bottom up, and glue joins its cells in order.

The monotone decoder is the same with lexical rules alone, and no labels.
"""

from collections.abc import Callable, Collection, Sequence
from operator import attrgetter, itemgetter
from typing import Any

import cython

from t2t.syntax.tree import UNLABELLED
from t2t.translation.decoding.cubes import Combiner, Cube, Hypothesis
from t2t.translation.decoding.language import END, LanguageModel
from t2t.translation.decoding.model import GLUE, LM, UNKNOWN, WORDS, Category, Option, built_in
from t2t.translation.decoding.trie import Prefix, Requirements, Trie

# Unary rules may form cycles, so only this many apply one above another.
LONGEST_UNARY_CHAIN = 2
_SPLITS_KEPT = 8
# Cells are made and glued for this many ends at a time, so that a long sentence never holds one for
# every span. Shorter stretches slow the chart decoder.
_STRETCH = 80

# The labels that the input tree allows over a span, besides X.
TreeLabels = Callable[[int, int], Collection[str]]


@cython.final
@cython.cclass
class _Cell:
    """The translations of one span, the best first. An unknown word can fill any variable."""

    ranked: list[Hypothesis]
    by_category: dict[Category, list[Hypothesis]]
    labels: object  # the source labels of the variables that it can fill, or None for all
    is_unknown: cython.bint
    best: cython.double

    def __init__(self, ranked: list[Hypothesis], is_unknown: bool) -> None:
        self.ranked, self.is_unknown, self.by_category = ranked, is_unknown, {}
        for hypothesis in ranked:
            self.by_category.setdefault(hypothesis.category, []).append(hypothesis)
        self.labels = None if is_unknown else {source for source, _ in self.by_category}
        self.best = ranked[0].score


# The summed best scores of its variables' cells, the prefix before the dot, and those cells.
Dotted = tuple[float, Prefix, tuple[_Cell, ...]]

# The dotted rules that can go on, by where they start and then by where their dot stands.
Chart = dict[int, dict[int, list[Dotted]]]

# A dotted rule, and the cell that its dot is about to pass; None if it has just passed a word.
Move = tuple[float, Prefix, tuple[_Cell, ...], Any]


class Search:
    """Translates sentences. A `beam` or `max_span` of 0 is no limit."""

    def __init__(
        self,
        trie: Trie,
        language: LanguageModel,
        weights: Sequence[float],
        *,
        beam: int,
        max_span: int,
        is_monotone: bool,
    ) -> None:
        self._trie, self._language, self._weights = trie, language, weights
        self._beam, self._max_span, self._is_monotone = beam, max_span, is_monotone
        self._combiner = Combiner(language, weights[LM], trie.loose_labels)
        self._first = built_in("", [0], {}, weights)
        self._glue = built_in("", [0, 1], {GLUE: not is_monotone}, weights)
        self._last = built_in("", [0, END], {}, weights)

    def translate(self, words: list[str], tree: TreeLabels | None = None) -> list[Hypothesis]:
        """The complete translations of a sentence that is not empty, the best first."""
        self._trie.trim()
        self._language.trim()
        chart: Chart = {}
        prefixes: list[list[Hypothesis]] = [[]]
        cell: _Cell
        stretch = 1 if self._is_monotone else _STRETCH
        for first in range(1, len(words) + 1, stretch):
            self._trie.shed()
            ends = range(first, min(first + stretch, len(words) + 1))
            for end, cells in self._fill(chart, words, ends, tree).items():
                cubes: list[Cube] = [
                    ([self._glue], (prefixes[start], cell.ranked))
                    if start
                    else ([self._first], (cell.ranked,))
                    for start, cell in cells.items()
                ]
                prefixes.append(self._combiner.best(cubes, (0, end), self._beam, from_start=True))
        return self._combiner.best([([self._last], (prefixes[-1],))], (0, len(words)), 0, True)

    def _fill(
        self, chart: Chart, words: list[str], ends: range, tree: TreeLabels | None
    ) -> dict[int, dict[int, _Cell]]:
        """For each end, the cells by their start. Later starts come first: rules need them."""
        cells: dict[int, dict[int, _Cell]] = {each: {} for each in ends}
        longest: cython.int = 0 if self._is_monotone else self._max_span or len(words)
        start: cython.int
        end: cython.int
        middle: cython.int
        for end in ends:
            chart[end - 1] = {end - 1: [(0.0, self._trie.root, ())]}
        for start in sorted(chart, reverse=True):
            waiting = chart.pop(start)
            for end in range(max(start + 1, ends.start), ends.stop):
                moves, ending = self._over_word(waiting[end - 1], words[end - 1]), cells[end]
                if end - start <= longest:
                    for middle in range(start + 1, end):
                        if middle in ending:
                            moves += self._over_cell(waiting[middle], ending[middle])
                elif not moves and end > start + 1:
                    break
                else:
                    waiting.clear()  # only words can follow, so earlier dots will not move again
                dotted = self._best_moves(moves)
                labels = None if tree is None else {UNLABELLED, *tree(start, end)}
                cell = self._complete(dotted, words, start, end, labels)
                if cell is not None:
                    ending[start] = cell
                    if end - start <= longest:
                        dotted += self._started_by(cell)
                waiting[end] = [each for each in dotted if each[1].continues]
            else:
                if end < len(words):
                    chart[start] = waiting
        return cells

    def _over_word(self, waiting: list[Dotted], word: str) -> list[Move]:
        moves: list[Move] = []
        for score, prefix, cells in waiting:
            if longer := self._trie.after_word(prefix, word):
                moves.append((score, longer, cells, None))
        return moves

    def _over_cell(self, waiting: list[Dotted], cell: _Cell) -> list[Move]:
        return [
            (score + cell.best, prefix, cells, cell)
            for score, prefix, cells in waiting
            if prefix.variables is None or prefix.variables
        ]

    def _started_by(self, cell: _Cell) -> list[Dotted]:
        """The rules whose first symbol is a variable over the cell."""
        return self._best_moves([(cell.best, self._trie.root, (), cell)])

    def _best_moves(self, moves: list[Move]) -> list[Dotted]:
        """Make the most promising moves, with only a few ways to split the span for one prefix."""
        moves.sort(key=itemgetter(0), reverse=True)
        most: cython.int = 2 * self._beam
        most_splits: cython.int = _SPLITS_KEPT
        seen: cython.int
        cell: _Cell | None
        cells: tuple[_Cell, ...]
        labels: Any
        dotted: list[Dotted] = []
        splits: dict[str, int] = {}  # by text, since a prefix that was shed is read anew
        for score, prefix, cells, cell in moves:
            if 0 < most <= len(dotted):
                break
            seen = splits.get(prefix.text, 0)
            splits[prefix.text] = seen + 1
            if most and seen >= most_splits:
                continue
            if cell is None:
                dotted.append((score, prefix, cells))
                continue
            labels, cells = cell.labels, (*cells, cell)
            for label, longer in self._trie.after_variables(prefix).items():
                if labels is None or label in labels:
                    dotted.append((score, longer, cells))
        return dotted

    def _complete(
        self, dotted: list[Dotted], words: list[str], start: int, end: int, labels: set[str] | None
    ) -> _Cell | None:
        """The cell of a span, from the rules whose dot has reached their end, then unary rules."""
        cubes = _cubes(dotted, labels)
        is_unknown = not cubes and end == start + 1
        if is_unknown:
            word = words[start]
            cubes = [([built_in(word, [word], {WORDS: 1, UNKNOWN: 1}, self._weights)], ())]
        if not cubes:
            return None
        newest = ranked = self._combiner.best(cubes, (start, end), self._beam)
        for chain in range(0 if self._is_monotone else LONGEST_UNARY_CHAIN):
            below = self._cell(newest, is_unknown and not chain, labels)
            cubes = _cubes(self._started_by(below), labels)
            if not cubes:
                break
            newest = self._combiner.best(cubes, (start, end), -(-self._beam // 3))
            ranked = sorted(ranked + newest, key=attrgetter("score"), reverse=True)
        return self._cell(ranked, is_unknown, labels)

    def _cell(self, ranked: list[Hypothesis], is_unknown: bool, labels: set[str] | None) -> _Cell:
        cell = _Cell(ranked, is_unknown)
        if is_unknown or self._trie.loose_labels:
            cell.labels = labels
        return cell


@cython.cfunc
def _cubes(dotted: list[Dotted], labels: set[str] | None) -> list[Cube]:
    """Each group of rules with a filler of the right category for every variable."""
    cubes: list[Cube] = []
    cell: _Cell
    partial: list[tuple[Requirements, tuple[list[Hypothesis], ...]]]
    following: dict[Category, Requirements]
    for _, prefix, cells in dotted:
        if prefix.rules is None:
            continue
        partial = [(prefix.rules, ())]
        for cell in cells:
            longer = []
            for node, fillers in partial:
                following = node.next
                if cell.is_unknown:
                    longer += [(child, (*fillers, cell.ranked)) for child in following.values()]
                    continue
                for category in (
                    following if len(following) < len(cell.by_category) else cell.by_category
                ):
                    if category in following and category in cell.by_category:
                        longer.append((following[category], (*fillers, cell.by_category[category])))
            partial = longer
        for node, fillers in partial:
            options: list[Option] = node.options
            if labels is not None:
                options = [each for each in options if each.category[0] in labels]
            if options:
                cubes.append((options, fillers))
    return cubes
