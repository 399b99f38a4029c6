"""How a rule is written: `[D,1] [N,2] de [N,3]`, and the word links between its sides."""

import re

from t2t.derivation import Point
from t2t.pair import SentencePair

# A point, and the points cut out of it as variables, in source order. Without any it is lexical.
Instance = tuple[Point, tuple[Point, ...]]

_VARIABLE = re.compile(r"\[(.*),([0-9]+)\]")
_LIKE_VARIABLE = re.compile(r"\\*" + _VARIABLE.pattern)
_VARIABLE_IN_SIDE = re.compile(r"(?<![^ ])(\[[^ ]*,)[0-9]+\](?![^ ])")


def escape_word(word: str) -> str:
    """A word that looks like a variable, after any backslashes, gets one more backslash."""
    return "\\" + word if word.endswith("]") and _LIKE_VARIABLE.fullmatch(word) else word


def unescape_word(symbol: str) -> str:
    return symbol[1:] if symbol.startswith("\\") and _LIKE_VARIABLE.fullmatch(symbol) else symbol


def parse_variable(symbol: str) -> tuple[str, int] | None:
    """The label and number of a variable, or None for a word."""
    match = _VARIABLE.fullmatch(symbol) if symbol.endswith("]") else None
    return (match[1], int(match[2])) if match else None


def without_numbers(side: str) -> str:
    """The side with every variable numbered 0."""
    return _VARIABLE_IN_SIDE.sub(r"\g<1>0]", side)


def reorders(target: str) -> bool:
    """Whether a target side has its variables in another order than the source side."""
    numbers = [variable[1] for variable in map(parse_variable, target.split(" ")) if variable]
    return numbers != sorted(numbers)


def parse_links(links: str) -> list[tuple[int, int]]:
    ends = [int(end) for end in links.replace("-", " ").split()]
    return list(zip(ends[::2], ends[1::2]))


class RuleWriter:
    """Writes the rules of one sentence pair."""

    def __init__(self, pair: SentencePair) -> None:
        self.source_words = [escape_word(word) for word in pair.source.words]
        self.target_words = [escape_word(word) for word in pair.target.words]
        self._links = pair.links
        # Where each target word stands in the rule being written.
        self._positions = [0] * len(self.target_words)

    def write(self, head: Point, variables: tuple[Point, ...]) -> tuple[str, str, str]:
        """The source side, the target side, and the links between their words.

        Links count symbols from 0, so a variable takes one position.
        """
        target = self._write_target(head, variables)
        before, partners, positions = self._links.before, self._links.partners, self._positions
        symbols: list[str] = []
        links = []
        word, number = head[0], 0
        while word < head[1]:
            if number < len(variables) and variables[number][0] == word:
                variable = variables[number]
                number += 1
                symbols.append(f"[{variable[4]},{number}]")
                word = variable[1]
            else:
                for link in range(before[word], before[word + 1]):
                    links.append(f"{len(symbols)}-{positions[partners[link]]}")
                symbols.append(self.source_words[word])
                word += 1
        return " ".join(symbols), target, " ".join(links)

    def _write_target(self, head: Point, variables: tuple[Point, ...]) -> str:
        numbers = {variable[2]: number for number, variable in enumerate(variables, 1)}
        symbols: list[str] = []
        word = head[2]
        while word < head[3]:
            if word in numbers:
                variable = variables[numbers[word] - 1]
                symbols.append(f"[{variable[5]},{numbers[word]}]")
                word = variable[3]
            else:
                self._positions[word] = len(symbols)
                symbols.append(self.target_words[word])
                word += 1
        return " ".join(symbols)
