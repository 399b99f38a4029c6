"""Whether a rule, and one of its occurrences, fit the patterns for its two sides."""

import sqlite3
from collections import defaultdict
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from t2t.exploration.indexed import IndexedRun
from t2t.exploration.patterns import ANYTHING, Binding, Element, Pattern
from t2t.exploration.word_sql import WordSql
from t2t.syntax.notation import escape_word, parse_variable
from t2t.syntax.tree import SIDES, Side

Span = tuple[int, int]


class Qualified(NamedTuple):
    """The words that meet an element's conditions: in each pair, their positions and heads."""

    forms: set[str]
    places: dict[int, list[tuple[int, int | None]]]

    def heads(self, pair: int, start: int, end: int) -> bool:
        """Whether one of them is in the span, and depends on no other word of it."""
        return any(
            start <= position < end and (head is None or not start <= head < end)
            for position, head in self.places.get(pair, ())
        )


class Matcher:
    def __init__(
        self, run: IndexedRun, raw: sqlite3.Connection, patterns: Mapping[Side, Pattern]
    ) -> None:
        self._patterns = [patterns.get(side, ANYTHING) for side in SIDES]
        self.qualified = {
            element: _qualified(WordSql(run.corpus, side, run.is_lower_case), raw, element)
            for side, pattern in patterns.items()
            for element in pattern.elements
            if element.conditions
        }

    def fits_rule(self, *sides: str) -> bool:
        bindings: set[Binding] = {frozenset()}
        for pattern, side in zip(self._patterns, sides):
            if pattern is not ANYTHING and bindings:
                symbols = side.split(" ")
                bindings = pattern.bindings(symbols, bindings, partial(self._may_fit, symbols))
        return bool(bindings)

    def fits_occurrence(
        self, source: str, target: str, pair: int, source_start: int, target_start: int, ends: str
    ) -> bool:
        if not all(pair in each.places for each in self.qualified.values()):
            return False
        bindings: set[Binding] = {frozenset()}
        numbers = list(map(int, ends.split()))
        for at, (side, start) in enumerate(((source, source_start), (target, target_start))):
            if self._patterns[at] is not ANYTHING and bindings:
                symbols = side.split(" ")
                spans = _spans(symbols, start, numbers[2 * at + 1 :: 4])
                fits = partial(self._fits, pair, spans)
                bindings = self._patterns[at].bindings(symbols, bindings, fits)
        return bool(bindings)

    def _may_fit(self, symbols: list[str], element: Element, at: int) -> bool:
        return element.kind == "variable" or symbols[at] in self.qualified[element].forms

    def _fits(self, pair: int, spans: list[Span], element: Element, at: int) -> bool:
        return self.qualified[element].heads(pair, *spans[at])


def _qualified(words: WordSql, raw: sqlite3.Connection, element: Element) -> Qualified:
    tests = list(map(words.test, element.conditions))
    query = words.select("word.form, word.pair, word.position, word.head", tests)
    forms, places = set(), defaultdict(list)
    for form, pair, position, head in raw.execute(query, words.parameters):
        forms.add(form)
        places[pair].append((position, head))
    if not forms:
        words.blame(raw, element.conditions)
    return Qualified(set(map(escape_word, forms)), places)


def _spans(symbols: list[str], start: int, variable_ends: list[int]) -> list[Span]:
    spans = []
    for symbol in symbols:
        variable = parse_variable(symbol)
        spans.append((start, variable_ends[variable[1] - 1] if variable else start + 1))
        start = spans[-1][1]
    return spans
