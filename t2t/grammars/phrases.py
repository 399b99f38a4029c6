"""Every pair of spans that is consistent with the word links."""

import cython

from t2t.errors import TooManyRulesError
from t2t.method.derivation import Spans
from t2t.syntax.pair import SentencePair


def consistent_spans(pair: SentencePair, longest: cython.int, most: int = 0) -> list[Spans]:
    """In source order, with at most `longest` words a side and any unaligned words at the edges."""
    before: list[int] = pair.links.before
    partners: list[int] = pair.links.partners
    back: list[int] = pair.back_links.before
    source_length, target_length = len(before) - 1, len(back) - 1
    start: cython.int
    end: cython.int
    first: cython.int
    last: cython.int
    left: cython.int
    right: cython.int
    found: list[Spans] = []
    for start in range(source_length):
        first, last = target_length, -1
        for end in range(start + 1, min(start + longest, source_length) + 1):
            if before[end - 1] < before[end]:
                first = min(first, partners[before[end - 1]])
                last = max(last, partners[before[end] - 1])
            if last - first >= longest:
                break
            if last < 0 or back[last + 1] - back[first] != before[end] - before[start]:
                continue
            # The target span may grow for as long as that takes in no further link.
            left = first
            while left >= 0 and back[left] == back[first] and last - left < longest:
                right = last + 1
                while right <= min(target_length, left + longest) and back[right] == back[last + 1]:
                    found.append((start, end, left, right))
                    right += 1
                left -= 1
            if 0 < most < len(found):
                raise TooManyRulesError
    return found
