"""Trees and links as a database keeps them. This is part of its format, and must not change.

A tree is its words, a tab, and for each node in post-order its label, how far it ends after the
node before, and its width. Single spaces stand between all these, and a label may be empty.
"""

import cython

from t2t.parsers.format import Context

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, as_bytes, view
    from t2t.arrays.records import NONE, Span
    from t2t.arrays.scanning import pieces, read_number, write_number, write_score
    from t2t.arrays.spans import width
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.word_links import Links


def write_tree(tree: PackedTree) -> bytes:
    text, end = Array[Byte](), 0
    for word in tree.word_ids:
        text.extend(tree.vocabulary.spellings[word])
        text.append(ord(" "))
    text[text.size() - 1] = ord("\t")
    for node in range(tree.size()):
        text.extend(tree.vocabulary.spellings[tree.label_ids[node]])
        text.append(ord(" "))
        _add_pair(text, tree.spans[node].end - end, ord(" "), width(tree.spans[node]))
        end = tree.spans[node].end
    return as_bytes(text.part(0, text.size() - 1))


def sentence(line: str) -> str:
    """The words of a written tree."""
    return line.partition("\t")[0]


def write_links(links: Links) -> bytes:
    """In Pharaoh's format, with their scores."""
    text = Array[Byte]()
    for word in range(links.length()):
        for at in range(links.before[word], links.before[word + 1]):
            _add_pair(text, word, ord("-"), links.partners[at])
            if links.scores.size() and links.scores[at] != NONE:
                text.pop()
                write_score(text, links.scores[at])
                text.append(ord(" "))
    return as_bytes(text)


def _add_pair(text: Array[Byte], first: int, sign: int, second: int) -> None:
    write_number(text, first)
    text.append(sign)
    write_number(text, second)
    text.append(ord(" "))


def parse_stored(line: str, context: Context) -> PackedTree:
    word_bytes, _, node_bytes = line.encode().partition(b"\t")
    words, nodes, tree = view(word_bytes), view(node_bytes), PackedTree(context.vocabulary)
    for place in pieces(words, ord(" ")):
        tree.word_ids.append(tree.vocabulary.spellings.number(words.part(place.start, place.end)))
    places, end = pieces(nodes, ord(" ")), 0
    for at in range(0, places.size() - 2, 3):
        label, step, size = places[at], places[at + 1], places[at + 2]
        end += read_number(nodes.part(step.start, step.end))
        span = Span(end - read_number(nodes.part(size.start, size.end)), end)
        if not 0 <= span.start < end <= tree.length():
            raise ValueError("a stored tree is damaged")
        tree.add(tree.vocabulary.spellings.number(nodes.part(label.start, label.end)), span)
    return tree
