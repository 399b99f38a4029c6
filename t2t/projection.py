"""Where each target node falls in the source sentence."""

from t2t.pair import SentencePair

Span = tuple[int, int]


def project(pair: SentencePair) -> list[Span | None]:
    """Each target node's projection, or None where the node is not projectable.

    The projection is the smallest source span that holds every word linked to the node. It holds
    all the node's links, so it holds no other link exactly when the two counts are equal.
    """
    starts, ends = pair.target.starts, pair.target.ends
    before, partners = pair.back_links.before, pair.back_links.partners
    source_before = pair.links.before
    projections: list[Span | None] = []
    # The linked words and nodes that have no parent yet: target start, first and last partner.
    orphans: list[tuple[int, int, int]] = []
    word = 0
    for node in range(len(starts)):
        start, end = starts[node], ends[node]
        while word < end:
            if before[word] < before[word + 1]:
                orphans.append((word, partners[before[word]], partners[before[word + 1] - 1]))
            word += 1
        link_count = before[end] - before[start]
        if link_count == 0:
            projections.append(None)
            continue
        _, first, last = orphans.pop()
        while orphans and orphans[-1][0] >= start:
            _, child_first, child_last = orphans.pop()
            first, last = min(first, child_first), max(last, child_last)
        orphans.append((start, first, last))
        is_projectable = source_before[last + 1] - source_before[first] == link_count
        projections.append((first, last + 1) if is_projectable else None)
    return projections
