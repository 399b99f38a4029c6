"""The source sides of a grammar as a trie, read from the rule table only where a sentence leads."""

from collections.abc import Sequence
from operator import attrgetter

from t2t.syntax.notation import escape_word, parse_variable
from t2t.syntax.tree import UNLABELLED
from t2t.translation.decoding.language import LanguageModel
from t2t.translation.decoding.model import LM, Category, Option, RuleTable, option

_MOST_LOADED = 300_000
_MOST_CHARACTERS = 10_000_000


class Requirements:
    """One source side's rules, in a trie of the categories that their variables ask for."""

    __slots__ = ("next", "options")

    def __init__(self) -> None:
        self.next: dict[Category, Requirements] = {}
        self.options: list[Option] = []


class Prefix:
    """The start of some source sides: the dot of a dotted rule stands at its end."""

    __slots__ = ("continues", "rules", "text", "variables", "words")

    def __init__(self, text: str, continues: bool, rules: Requirements | None) -> None:
        self.text, self.continues, self.rules = text, continues, rules
        self.words: dict[str, Prefix | None] = {}
        self.variables: dict[str, Prefix] | None = None


class Trie:
    """With `loose_labels`, source labels describe the input tree and not what fills a variable."""

    def __init__(
        self,
        table: RuleTable,
        weights: Sequence[float],
        language: LanguageModel,
        most_options: int,
        *,
        loose_labels: bool,
    ) -> None:
        self._table, self._weights, self._language = table, weights, language
        self._most_options, self.loose_labels = most_options or None, loose_labels
        self._restart()

    def _restart(self) -> None:
        self._loaded = self._characters = 0
        self.root = Prefix("", True, None)

    def trim(self) -> None:
        """Between sentences, forget what was read if it has grown too much."""
        if self._loaded > _MOST_LOADED:
            self._restart()

    def shed(self) -> None:
        """Between words, forget what was read if prefixes without rules hold too much text.

        The prefixes of a source side add up to the square of its length, and a deep tree gives
        such a side for every word. Prefixes in use stay valid.
        """
        if self._characters > _MOST_CHARACTERS:
            self._restart()

    def after_word(self, prefix: Prefix, word: str) -> Prefix | None:
        if word not in prefix.words:
            prefix.words[word] = self._extend(prefix, escape_word(word))
        return prefix.words[word]

    def after_variables(self, prefix: Prefix) -> dict[str, Prefix]:
        """By the variable's source label."""
        if prefix.variables is None:
            prefix.variables = {}
            for symbol in self._table.variables_after(prefix.text):
                variable, longer = parse_variable(symbol), self._extend(prefix, symbol)
                if variable and longer:
                    prefix.variables[variable[0]] = longer
        return prefix.variables

    def _extend(self, prefix: Prefix, symbol: str) -> Prefix | None:
        text = f"{prefix.text} {symbol}" if prefix.text else symbol
        self._loaded += 1
        if not self._table.starts(text):
            return None
        options = [option(text, rule, self._weights) for rule in self._table.rules(text)]
        self._loaded += len(options)
        self._characters += 0 if options else len(text)
        continues = not options or self._table.continues(text)
        return Prefix(text, continues, self._arrange(text, options) if options else None)

    def _arrange(self, source: str, options: list[Option]) -> Requirements:
        source_labels = [
            variable[0] for variable in map(parse_variable, source.split(" ")) if variable
        ]
        for each in options:
            each.estimate = each.score + self._weights[LM] * self._guess(each.symbols)
        root = Requirements()
        for each in sorted(options, key=attrgetter("estimate"), reverse=True):
            variables = filter(None, map(parse_variable, each.target.split(" ")))
            node = root
            for label, number in sorted(variables, key=lambda variable: variable[1]):
                category = UNLABELLED if self.loose_labels else source_labels[number - 1], label
                node = node.next.get(category) or node.next.setdefault(category, Requirements())
            if len(node.options) != self._most_options:
                node.options.append(each)
        return root

    def _guess(self, symbols: list[str | int]) -> float:
        """The language model's score of each run of words, out of context."""
        total, run = 0.0, []
        for symbol in (*symbols, 0):
            if isinstance(symbol, str):
                run.append(symbol)
            else:
                total, run = total + self._language.score(self._language.empty, run), []
        return total
