"""Every pair of spans that is consistent with the word links."""

from t2t.derivation import Spans
from t2t.pair import SentencePair


def consistent_spans(pair: SentencePair, longest: int) -> list[Spans]:
    """In source order, with at most `longest` words a side and any unaligned words at the edges."""
    before, partners = pair.links.before, pair.links.partners
    back = pair.back_links.before
    source_length, target_length = len(before) - 1, len(back) - 1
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
    return found
