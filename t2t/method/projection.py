"""Where each target node falls in the source sentence."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array
    from t2t.arrays.records import Span
    from t2t.arrays.spans import hull, is_somewhere, nowhere
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair
    from t2t.syntax.word_links import Links


def project(pair: SentencePair) -> Array[Span]:
    """Each target node's projection, or `nowhere()` if the node is not projectable.

    The projection is the smallest source span that holds every word linked to the node. It holds
    all the node's links, so it holds no other link exactly when the two counts are equal.
    """
    projections = _reaches(pair.target, pair.back_links)
    for node in range(pair.target.size()):
        reach, own_links = projections[node], pair.back_links.count(pair.target.spans[node])
        if is_somewhere(reach) and pair.links.count(reach) != own_links:
            projections[node] = nowhere()
    return projections


def _reaches(tree: PackedTree, links: Links) -> Array[Span]:
    """For each node, the hull of its words' partners: that of its children and its bare words."""
    reaches = Array[Span]()
    for node in range(tree.size()):
        reach, free = nowhere(), tree.spans[node].start
        for child in tree.children(node):
            bare = _reach_of_words(links, Span(free, tree.spans[child].start))
            reach, free = hull(reach, hull(bare, reaches[child])), tree.spans[child].end
        reaches.append(hull(reach, _reach_of_words(links, Span(free, tree.spans[node].end))))
    return reaches


def _reach_of_words(links: Links, words: Span) -> Span:
    reach = nowhere()
    for word in range(words.start, words.end):
        reach = hull(reach, links.reach(word))
    return reach
