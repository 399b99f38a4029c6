"""Where each target node falls in the source sentence."""

from array import array

import cython

from t2t.syntax.pair import SentencePair

Span = tuple[int, int]


def project(pair: SentencePair) -> list[Span | None]:
    """Each target node's projection, or None where the node is not projectable.

    The projection is the smallest source span that holds every word linked to the node. It holds
    all the node's links, so it holds no other link exactly when the two counts are equal.
    """
    starts: list[int] = pair.target.starts
    ends: list[int] = pair.target.ends
    before: list[int] = pair.back_links.before
    partners: list[int] = pair.back_links.partners
    source_before: list[int] = pair.links.before
    projections: list[Span | None] = []
    # The first and last partner of the word or node that starts at each word, and where it ends.
    # A node's children tile its span, so it hops over them and then takes their place.
    parts = cython.declare(cython.int[:], array("i", bytes(12 * len(before))))  # type: ignore
    word: cython.int
    node: cython.int
    start: cython.int
    end: cython.int
    first: cython.int
    last: cython.int
    for word in range(len(before) - 1):
        start, end = before[word], before[word + 1]
        first, last = len(source_before), -1
        if start < end:
            first, last = partners[start], partners[end - 1]
        parts[3 * word], parts[3 * word + 1], parts[3 * word + 2] = first, last, word + 1
    for node in range(len(starts)):
        start, end = starts[node], ends[node]
        first, last, word = len(source_before), -1, start
        while word < end:
            first, last = min(first, parts[3 * word]), max(last, parts[3 * word + 1])
            word = parts[3 * word + 2]
        parts[3 * start], parts[3 * start + 1], parts[3 * start + 2] = first, last, end
        is_projectable = last >= 0 and _links(source_before, first, last + 1) == _links(
            before, start, end
        )
        projections.append((first, last + 1) if is_projectable else None)
    return projections


@cython.cfunc
def _links(before: list[int], start: cython.int, end: cython.int) -> cython.int:
    first: cython.int = before[start]
    last: cython.int = before[end]
    return last - first
