"""How a rule is written: `[D,1] [N,2] de [N,3]`, and the word links between its sides."""

import re
from typing import NamedTuple

import cython

from t2t.method.derivation import Point
from t2t.syntax.pair import SentencePair

# A point, and the points cut out of it as variables, in source order. Without any it is lexical.
Instance = tuple[Point, tuple[Point, ...]]

# A rule's source fragment, a tab, and its target fragment.
NO_FRAGMENTS = "\t"


class RuleSet(NamedTuple):
    """A pair's instances; what each counts, if not 1; and the fragments of each, if kept."""

    instances: list[Instance]
    shares: list[int] | None = None
    fragments: list[str] | None = None


_VARIABLE = re.compile(r"\[(.*),([0-9]+)\]")
_LIKE_VARIABLE = re.compile(r"\\*" + _VARIABLE.pattern)


def escape_word(word: str) -> str:
    """A word that looks like a variable, after any backslashes, gets one more backslash."""
    return "\\" + word if word.endswith("]") and _LIKE_VARIABLE.fullmatch(word) else word


def unescape_word(symbol: str) -> str:
    return symbol[1:] if symbol.startswith("\\") and _LIKE_VARIABLE.fullmatch(symbol) else symbol


def parse_variable(symbol: str) -> tuple[str, int] | None:
    """The label and number of a variable, or None for a word."""
    match = _VARIABLE.fullmatch(symbol) if symbol.endswith("]") else None
    return (match[1], int(match[2])) if match else None


def numbered(shape: str, order: str) -> str:
    """A target side from its *shape*, where variables are all 0, and their numbers in order."""
    if not order:
        return shape
    symbols, remaining = shape.split(" "), iter(order.split(" "))
    for at, symbol in enumerate(symbols):
        if symbol.startswith("[") and symbol.endswith(",0]"):
            symbols[at] = f"{symbol[:-2]}{next(remaining)}]"
    return " ".join(symbols)


def numbers(text: str) -> list[int]:
    """The whole numbers in links, or in any text that has one character between each two."""
    found: list[int] = []
    value: cython.longlong = 0
    digit: cython.int
    for character in text:
        digit = ord(character) - 48
        if 0 <= digit <= 9:
            value = value * 10 + digit
        else:
            found.append(value)
            value = 0
    if text:
        found.append(value)
    return found


def parse_links(links: str) -> list[tuple[int, int]]:
    ends = numbers(links)
    return list(zip(ends[::2], ends[1::2]))


@cython.final
@cython.cclass
class _Sentence:
    """Words joined once, so that any span of them is a slice."""

    text: str
    offsets: list[int]

    def __init__(self, words: list[str]) -> None:
        self.text = " ".join(words)
        self.offsets = [0]
        offset: cython.int = 0
        for word in words:
            offset += len(word) + 1
            self.offsets.append(offset)

    @cython.cfunc
    def span(self, start: cython.int, end: cython.int) -> str:
        first: cython.int = self.offsets[start]
        last: cython.int = self.offsets[end]
        return self.text[first : last - 1]


@cython.final
@cython.cclass
class RuleWriter:
    """Writes the rules of one sentence pair."""

    source_words = cython.declare(list, visibility="readonly")
    target_words = cython.declare(list, visibility="readonly")
    _source: _Sentence
    _target: _Sentence
    _before: list[int]
    _partners: list[int]
    _positions: list[int]  # where each target word stands in the rule being written
    _numbers: list[int]  # the number of the variable that starts at each target word, or 0
    _link_text: bytearray  # room for the links of any rule
    _link_end: cython.int

    def __init__(self, pair: SentencePair) -> None:
        self.source_words = _escaped(pair.source.words)
        self.target_words = _escaped(pair.target.words)
        self._source, self._target = _Sentence(self.source_words), _Sentence(self.target_words)
        self._before, self._partners = pair.links.before, pair.links.partners
        self._positions = [0] * len(self.target_words)
        self._numbers = [0] * len(self.target_words)
        self._link_text = bytearray(20 * len(self._partners))

    def write(self, head: Point, variables: tuple[Point, ...]) -> tuple[str, str, str]:
        """The source side, the target side, and the links between their words."""
        shape, order, source, *_, links = self.key(head, variables, NO_FRAGMENTS).split("\t")
        return source, numbered(shape, order), links

    def key(self, head: Point, variables: tuple[Point, ...], fragments: str) -> str:
        """The rule and its links as the first eight fields of a tally line (see `counting`)."""
        target = self._write_target(head[2], head[3], variables)
        word: cython.int = head[0]
        end: cython.int
        number: cython.int
        position: cython.int = 0
        pieces: list[str] = []
        self._link_end = 0
        for number in range(len(variables) + 1):
            end = variables[number][0] if number < len(variables) else head[1]
            if word < end:
                pieces.append(self._source.span(word, end))
                self._write_links(word, end, position)
                position += end - word
            if number < len(variables):
                pieces.append(f"[{variables[number][4]},{number + 1}]")
                word = variables[number][1]
                position += 1
        links: str = self._link_text[: max(self._link_end - 1, 0)].decode("ascii")
        return f"{target}\t{_joined(pieces)}\t{head[4]}\t{head[5]}\t{fragments}\t{links}"

    @cython.cfunc
    def _write_target(self, word: cython.int, end: cython.int, variables: tuple[Point, ...]) -> str:
        """The shape, a tab, and the order of the variables."""
        number: cython.int
        position: cython.int = 0
        first: cython.int
        for number in range(len(variables)):
            self._numbers[variables[number][2]] = number + 1
        pieces: list[str] = []
        order: list[str] = []
        while word < end:
            number = self._numbers[word]
            if number:
                self._numbers[word] = 0
                pieces.append(f"[{variables[number - 1][5]},0]")
                order.append(f"{number}")
                word = variables[number - 1][3]
                position += 1
                continue
            first = word
            while word < end and not self._numbers[word]:
                self._positions[word] = position
                position += 1
                word += 1
            pieces.append(self._target.span(first, word))
        return f"{_joined(pieces)}\t{_joined(order)}"

    @cython.cfunc
    def _write_links(self, start: cython.int, end: cython.int, position: cython.int) -> None:
        """Links count symbols from 0, so a variable takes one position."""
        word: cython.int
        link: cython.int
        partner: cython.int
        for word in range(start, end):
            for link in range(self._before[word], self._before[word + 1]):
                partner = self._partners[link]
                self._write_number(position, ord("-"))
                self._write_number(self._positions[partner], ord(" "))
            position += 1

    @cython.cfunc
    def _write_number(self, number: cython.uint, ending: cython.uchar) -> None:
        power: cython.uint = 1
        while power * 10 <= number:
            power *= 10
        while power:
            self._link_text[self._link_end] = 48 + number // power % 10
            self._link_end += 1
            power //= 10
        self._link_text[self._link_end] = ending
        self._link_end += 1


@cython.cfunc
def _joined(pieces: list[str]) -> str:
    return pieces[0] if len(pieces) == 1 else " ".join(pieces)


def _escaped(words: list[str]) -> list[str]:
    return [escape_word(word) for word in words] if "]" in "".join(words) else words
