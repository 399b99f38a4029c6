"""Word translation counts, and the lexical weights that Moses derives from them."""

from array import array
from collections.abc import Callable

import cython

from t2t.syntax.notation import RuleWriter, numbers, parse_links, parse_variable
from t2t.syntax.pair import SentencePair

# A source word, a tab and a target word. An unaligned word has "" for its partner, so that the word
# "NULL" stays a word.
WordPair = str

# w(target | source) and w(source | target).
Weights = tuple[float, float]


def word_pairs(pair: SentencePair, writer: RuleWriter) -> list[WordPair]:
    """Each link's two words, and each unaligned word."""
    source: list[str] = writer.source_words
    target: list[str] = writer.target_words
    before: list[int] = pair.links.before
    partners: list[int] = pair.links.partners
    word: cython.int
    link: cython.int
    found: list[str] = []
    for word in range(len(source)):
        for link in range(before[word], before[word + 1]):
            found.append(f"{source[word]}\t{target[partners[link]]}")
        if before[word] == before[word + 1]:
            found.append(f"{source[word]}\t")
    before = pair.back_links.before
    found += [
        f"\t{target[word]}" for word in range(len(target)) if before[word] == before[word + 1]
    ]
    return found


@cython.final
@cython.cclass
class Weigher:
    """Lexical weights from a word table, of which at most `capacity` entries are kept at hand."""

    _known: dict[WordPair, Weights]
    _look_up: Callable[[WordPair], Weights]
    _capacity: cython.Py_ssize_t
    # For each symbol of both sides, the sum of its links' weights, and how many they are.
    _sums = cython.declare(cython.double[:])  # type: ignore
    _counts = cython.declare(cython.int[:])  # type: ignore

    def __init__(
        self, known: dict[WordPair, Weights], look_up: Callable[[WordPair], Weights], capacity: int
    ) -> None:
        self._known, self._look_up, self._capacity = known, look_up, capacity
        self._sums, self._counts = array("d", [0]), array("i", [0])

    def weigh(self, source: str, target: str, links: str) -> Weights:
        """lex(target | source) and lex(source | target) of a rule with these word links."""
        symbols: list[str] = source.split(" ")
        middle: cython.int = len(symbols)
        symbols += target.split(" ")
        if len(symbols) > len(self._sums):
            self._sums, self._counts = (
                array("d", [0] * len(symbols)),
                array("i", [0] * len(symbols)),
            )
        ends: list[int] = numbers(links)
        at: cython.int
        one: cython.int
        other: cython.int
        forward: cython.double
        backward: cython.double
        for at in range(0, len(ends), 2):
            one, other = ends[at], ends[at + 1]
            other += middle
            forward, backward = self._weights(f"{symbols[one]}\t{symbols[other]}")
            self._sums[one] += backward
            self._counts[one] += 1
            self._sums[other] += forward
            self._counts[other] += 1
        return self._product(symbols, middle, len(symbols)), self._product(symbols, 0, middle)

    @cython.cfunc
    def _product(self, symbols: list[str], start: cython.int, end: cython.int) -> cython.double:
        """One side's weight. Its sums are left at 0 for the next rule."""
        product: cython.double = 1.0
        at: cython.int
        for at in range(start, end):
            if self._counts[at]:
                product *= self._sums[at] / self._counts[at]
                self._sums[at] = self._counts[at] = 0
            elif not (symbols[at].endswith("]") and parse_variable(symbols[at])):
                alone = f"\t{symbols[at]}" if start else f"{symbols[at]}\t"
                product *= self._weights(alone)[0 if start else 1]
        return product

    @cython.cfunc
    def _weights(self, words: str) -> Weights:
        weights = self._known.get(words)
        if weights is None:
            if len(self._known) >= self._capacity:
                self._known.clear()
            weights = self._known[words] = self._look_up(words)
        return weights


def choose_links(counts: dict[str, int]) -> tuple[str, str]:
    """A rule's most frequent links, for lex(target | source) and for lex(source | target).

    Ties go as in Moses: to the greatest, comparing word by word the positions linked to the side
    whose words are being predicted.
    """
    highest = max(counts.values())
    tied = [links for links, count in counts.items() if count == highest]
    if len(tied) == 1:
        return tied[0], tied[0]
    return (
        max(tied, key=lambda links: _by_word([(j, i) for i, j in parse_links(links)])),
        max(tied, key=lambda links: _by_word(parse_links(links))),
    )


def _by_word(links: list[tuple[int, int]]) -> list[list[int]]:
    partners: list[list[int]] = [[] for _ in range(max(links, default=(0, 0))[0] + 1)]
    for word, partner in sorted(links):
        partners[word].append(partner)
    return partners
