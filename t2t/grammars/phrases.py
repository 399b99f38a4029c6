"""Every pair of spans that is consistent with the word links."""

import cython

from t2t.constraints.keys import NO_LIMIT
from t2t.errors import TooManyRulesError
from t2t.syntax.notation import escape_word

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import X_LABEL, Phrase, Span
    from t2t.arrays.spans import hull, is_somewhere, nowhere, width
    from t2t.syntax.pair import SentencePair
    from t2t.syntax.word_links import Links


def consistent_phrases(pair: SentencePair, longest: int, most: int) -> Array[Phrase]:
    """In source order, with at most `longest` words a side and any unaligned words at the edges."""
    found, length = Array[Phrase](), pair.links.length()
    for start in range(length):
        reach = nowhere()
        for end in range(start + 1, min(start + longest, length) + 1):
            source, reach = Span(start, end), hull(reach, pair.links.reach(end - 1))
            if width(reach) > longest:
                break
            if is_somewhere(reach) and pair.back_links.count(reach) == pair.links.count(source):
                _add_growths(found, source, reach, pair.back_links, longest)
                if found.size() > most:
                    raise TooManyRulesError
    return found


def _add_growths(
    found: Array[Phrase], source: Span, reach: Span, links: Links, longest: int
) -> None:
    """The target span may grow for as long as that takes in no further link."""
    for start in range(reach.start, max(reach.end - longest, 0) - 1, -1):
        if start < reach.start and links.is_linked(start):
            break
        for end in range(reach.end, min(start + longest, links.length()) + 1):
            if end > reach.end and links.is_linked(end - 1):
                break
            found.append(Phrase(source, Span(start, end), X_LABEL, X_LABEL))


def phrase_pairs(pair: SentencePair, longest: int) -> list[tuple[str, str]]:
    """The two sides of each, as a phrase table spells them."""
    source = list(map(escape_word, pair.source.words))
    target = list(map(escape_word, pair.target.words))
    phrases = consistent_phrases(pair, longest, NO_LIMIT)
    return [(_text(source, phrase.source), _text(target, phrase.target)) for phrase in phrases]


def _text(words: list[str], span: Span) -> str:
    return " ".join(words[span.start : span.end])
