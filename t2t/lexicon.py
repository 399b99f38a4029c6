"""Word translation counts, and the lexical weights that Moses derives from them."""

from collections.abc import Callable

from t2t.pair import SentencePair
from t2t.rule import parse_links, parse_variable

# The partner of an unaligned word. No word is empty, so the word "NULL" stays a word.
NULL = ""

# From a source word and a target word to w(target | source) and w(source | target).
WordTable = Callable[[str, str], tuple[float, float]]


def word_pairs(
    pair: SentencePair, source_words: list[str], target_words: list[str]
) -> list[tuple[str, str]]:
    """Each link's two words, and each unaligned word with `NULL`."""
    pairs = [(source_words[source], target_words[target]) for source, target in pair.links]
    pairs += [(word, NULL) for at, word in enumerate(source_words) if not pair.links.is_linked(at)]
    pairs += [
        (NULL, word) for at, word in enumerate(target_words) if not pair.back_links.is_linked(at)
    ]
    return pairs


def lexical_weights(source: str, target: str, links: str, table: WordTable) -> tuple[float, float]:
    """lex(target | source) and lex(source | target) of a rule with these word links."""
    source_symbols, target_symbols = source.split(" "), target.split(" ")
    source_sums, source_counts = [0.0] * len(source_symbols), [0] * len(source_symbols)
    target_sums, target_counts = [0.0] * len(target_symbols), [0] * len(target_symbols)
    for source_at, target_at in parse_links(links):
        forward, backward = table(source_symbols[source_at], target_symbols[target_at])
        target_sums[target_at] += forward
        target_counts[target_at] += 1
        source_sums[source_at] += backward
        source_counts[source_at] += 1

    target_weight = source_weight = 1.0
    for at, symbol in enumerate(target_symbols):
        if target_counts[at]:
            target_weight *= target_sums[at] / target_counts[at]
        elif parse_variable(symbol) is None:
            target_weight *= table(NULL, symbol)[0]
    for at, symbol in enumerate(source_symbols):
        if source_counts[at]:
            source_weight *= source_sums[at] / source_counts[at]
        elif parse_variable(symbol) is None:
            source_weight *= table(symbol, NULL)[1]
    return target_weight, source_weight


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
