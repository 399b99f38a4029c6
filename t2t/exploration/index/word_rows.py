"""The index's words, links and nodes, as rows of numbers. A text is a symbol, and NULL is -1."""

import unicodedata

import cython

from t2t.parsers.trees.conll_files import cells_of

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Slice, as_bytes, ints_as_bytes, view
    from t2t.arrays.records import NONE, Span
    from t2t.arrays.scanning import pieces, read_number
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.word_links import Links


class SideRows:
    """Those of `indexed_words` and `indexed_nodes` for one side, 0 or 1."""

    def __init__(self, side: int, vocabulary: Vocabulary) -> None:
        self._side, self._vocabulary = side, vocabulary
        self._words, self._nodes = Array[int](), Array[int]()

    def add(self, pair: int, tree: PackedTree, notes: str, links: Links | None) -> None:
        """`links` lead from this side's words."""
        self._add_words(pair, tree, _noted(notes, tree.length(), self._vocabulary), links)
        if not tree.is_text():
            self._add_nodes(pair, tree)

    def _add_words(
        self, pair: int, tree: PackedTree, noted: Slice[int], links: Links | None
    ) -> None:
        tags, lengths, relations = _tags(tree), _lengths(noted), Array[int]()
        for word in range(tree.length()):
            relations.append(max(noted[8 * word + 5], 0))
        base_relations = self._vocabulary.renamed(relations, _without_subtype)
        for word in range(tree.length()):
            has_partner = links is not None and links.of_word(word).size() == 1
            self._words.append(self._side)
            self._words.append(pair)
            self._words.append(word)
            self._words.append(tree.word_ids[word])
            self._words.append(tags[word])
            self._words.extend(noted.part(8 * word, 8 * word + 8))
            self._words.append(base_relations[word] if relations[word] else NONE)
            self._words.append(links.of_word(word)[0] if links and has_partner else NONE)
            self._words.append(lengths[word])

    def _add_nodes(self, pair: int, tree: PackedTree) -> None:
        parents = Array[int]()
        parents.fill(NONE, tree.size())
        for node in range(tree.size()):
            for child in tree.children(node):
                parents[child] = node
        for node in range(tree.size()):
            self._nodes.append(self._side)
            self._nodes.append(pair)
            self._nodes.append(node)
            self._nodes.append(tree.label_ids[node])
            self._nodes.append(tree.spans[node].start)
            self._nodes.append(tree.spans[node].end)
            self._nodes.append(parents[node])

    def words(self) -> bytes:
        return ints_as_bytes(self._words)

    def nodes(self) -> bytes:
        return ints_as_bytes(self._nodes)


def link_rows(pair: int, links: Links) -> bytes:
    """Scores are in millionths."""
    rows = Array[int]()
    for word in range(links.length()):
        for at in range(links.before[word], links.before[word + 1]):
            rows.append(pair)
            rows.append(word)
            rows.append(links.partners[at])
            rows.append(links.scores[at] if links.scores.size() else NONE)
    return ints_as_bytes(rows)


def _noted(notes: str, length: int, vocabulary: Vocabulary) -> Array[int]:
    """For each word the eight fields of `WordNotes`, as `word_notes` reads them."""
    data, found = unicodedata.normalize("NFC", notes).encode(), Array[int]()
    text = view(data)
    lines = pieces(text, ord("\n"))
    for place in lines:
        line = text.part(place.start, place.end)
        if not line.size() or line[0] == ord("#"):
            continue
        if _is_irregular(line):
            mended = "\t".join(cells_of(as_bytes(line).decode())).encode()
            line = view(mended)
        cells = pieces(line, ord("\t"))
        if cells.size() >= 8 and read_number(line.part(0, cells[0].end)) != NONE:
            cells.repeat(Span(0, 0), 2)
            for at in range(2, 10):
                cell = line.part(cells[at].start, cells[at].end)
                found.append(
                    max(read_number(cell), 0) - 1 if at == 6 else _symbol(cell, vocabulary)
                )
    if found.size() != 8 * length:
        found.fill(NONE, 8 * length)
    return found


def _is_irregular(line: Slice[Byte]) -> bool:
    has_space = line.next(ord(" "), 0) < line.size()
    return has_space or line[0] == ord("\t") or line.last() == ord("\t")


def _symbol(cell: Slice[Byte], vocabulary: Vocabulary) -> int:
    is_absent = not cell.size() or (cell.size() == 1 and cell[0] == ord("_"))
    return NONE if is_absent else vocabulary.spellings.number(cell)


def _without_subtype(relation: str) -> str:
    return relation.partition(":")[0]


def _tags(tree: PackedTree) -> Array[int]:
    tags = Array[int]()
    tags.fill(NONE, tree.length())
    for node in range(tree.root()):
        if tree.is_preterminal(node):
            tags[tree.spans[node].start] = tree.label_ids[node]
    return tags


def _lengths(noted: Slice[int]) -> Array[int]:
    """How many words each heads, itself included. Without dependencies none has a length."""
    lengths, size, has_heads = Array[int](), noted.size() // 8, noted[5] != NONE
    lengths.fill(1, size)
    for word in range(size):
        head = noted[8 * word + 4]
        while 0 <= head < size and lengths[head] < size:
            lengths[head] += 1
            head, has_heads = noted[8 * head + 4], True
    if not has_heads:
        lengths.fill(NONE, size)
    return lengths
