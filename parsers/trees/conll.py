"""Dependencies in the columns of CoNLL-U and CoNLL-X."""

import cython

from t2t.errors import BadPairError
from t2t.parsers.format import Context
from t2t.parsers.text.words import as_one_symbol

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Slice, as_bytes, view
    from t2t.arrays.records import NO_TEXT, NONE, X_LABEL, Span
    from t2t.arrays.scanning import digits_end, is_blank, pieces, read_number, tokens
    from t2t.arrays.spans import is_somewhere
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.parsers.trees.dependencies import Dependencies
    from t2t.parsers.trees.reader_records import WordColumns
    from t2t.syntax.packed_tree import PackedTree


def parse_conll(sentence: str, context: Context) -> PackedTree | None:
    words = read_words(sentence, context)
    if not words.words.size():
        return None
    if not words.has_heads:  # a tagger's output
        tree = words.tagged()
        tree.add(NO_TEXT, Span(0, tree.length()))
        return tree
    try:
        return words.constituents(context.reading.dependency_labels, context.repairs)
    except BadPairError as error:
        error.line = words.lines[error.line]
        raise


def read_words(sentence: str, context: Context) -> Dependencies:
    data, words = sentence.encode(), Dependencies(context.vocabulary)
    text, prefers_upos = view(data), context.reading.dependency_tags == "upos"
    places = pieces(text, ord("\n"))
    for at in range(places.size()):
        line = text.part(places[at].start, places[at].end)
        if _is_for_a_word(line):
            row = _row(line)
            if not row.columns or not _has_number(_cell(line, row.id), words.lines.size() + 1):
                raise _malformed(as_bytes(line).decode(), words.lines.size() + 1, at)
            _add_row(words, line, row, prefers_upos)
            words.lines.append(at)
    words.words = words.vocabulary.renamed(words.words, as_one_symbol)
    words.tags = words.vocabulary.renamed(words.tags, as_one_symbol)
    words.relations = words.vocabulary.renamed(words.relations, as_one_symbol)
    return words


def _is_for_a_word(line: Slice[Byte]) -> bool:
    """Whether the line is neither a comment, nor a range such as 1-2, nor an empty node."""
    middle = digits_end(line, 0)
    if not 0 < middle < line.size() or line[middle] not in b"-.":
        return line[0] != ord("#")
    end = digits_end(line, middle + 1)
    return not (middle + 1 < end < line.size() and is_blank(line[end]))


def _row(line: Slice[Byte]) -> WordColumns:
    """Columns end at tabs, or else at any space. A line that is not a word's has 0 columns."""
    cells = _cells_between_tabs(line)
    if cells.size() < 8:
        cells = tokens(line)
    columns = cells.size()
    cells.repeat(Span(0, 0), 8)
    is_word = columns >= 8 and is_somewhere(cells[1]) and _is_head(_cell(line, cells[6]))
    return WordColumns(
        cells[0], cells[1], cells[2], cells[3], cells[4], cells[6], cells[7], columns * is_word
    )


def _cells_between_tabs(line: Slice[Byte]) -> Array[Span]:
    cells = Array[Span]()
    for piece in pieces(line, ord("\t")):
        start, end = piece.start, piece.end
        while start < end and line[start] == ord(" "):
            start += 1
        while start < end and line[end - 1] == ord(" "):
            end -= 1
        if cells.size() or start < end:
            cells.append(Span(start, end))
    while cells.size() and not is_somewhere(cells.last()):
        cells.pop()
    return cells


def _cell(line: Slice[Byte], place: Span) -> Slice[Byte]:
    return line.part(place.start, place.end)


def _is_absent(cell: Slice[Byte]) -> bool:
    return not cell.size() or (cell.size() == 1 and cell[0] == ord("_"))


def _has_number(cell: Slice[Byte], number: int) -> bool:
    return read_number(cell) == number and cell[0] != ord("0")


def _is_head(cell: Slice[Byte]) -> bool:
    return cell.size() > 0 and (_is_absent(cell) or _magnitude(cell) != NONE)


def _magnitude(cell: Slice[Byte]) -> int:
    return read_number(cell.part(cell[0] == ord("-"), cell.size()))


def _head_number(cell: Slice[Byte]) -> int:
    if _is_absent(cell):
        return -1
    return -_magnitude(cell) if cell[0] == ord("-") else _magnitude(cell)


def _add_row(words: Dependencies, line: Slice[Byte], row: WordColumns, prefers_upos: bool) -> None:
    tag, other_tag = _cell(line, row.upos), _cell(line, row.xpos)
    if not prefers_upos:
        tag, other_tag = other_tag, tag
    words.add(
        words.vocabulary.spellings.number(_cell(line, row.form)),
        _label(other_tag if _is_absent(tag) else tag, words.vocabulary),
        _head_number(_cell(line, row.head)) - 1,
        _label(_cell(line, row.relation), words.vocabulary),
    )
    lemma = _cell(line, row.lemma)
    words.lemmas.append(NONE if _is_absent(lemma) else words.vocabulary.spellings.number(lemma))
    words.has_heads = words.has_heads or not _is_absent(_cell(line, row.head))


def _label(cell: Slice[Byte], vocabulary: Vocabulary) -> int:
    return X_LABEL if _is_absent(cell) else vocabulary.spellings.number(cell)


def _malformed(line: str, number: int, at: int) -> BadPairError:
    cause = f"expected the columns of word {number}, found {line[:60]!r}"
    remedy = "Separate columns with tabs, and sentences with a blank line"
    cells = line.split("\t")
    if len(cells) > 1 and cells[0] == str(number) and not cells[1].strip():
        cause = f"word {number} is only white space"
        remedy = "spaCy makes words of doubled spaces: take those out first, as t2t parse does"
    return BadPairError(cause, remedy, reason="malformed sentence", line=at)
