from t2t.arrays.containers cimport Array, Byte, Slice, as_bytes, view
from t2t.arrays.records cimport NONE, NO_TEXT, X_LABEL, Span
from t2t.arrays.scanning cimport digits_end, is_blank, pieces, read_number, tokens
from t2t.arrays.spans cimport is_somewhere
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.parsers.trees.dependencies cimport Dependencies
from t2t.parsers.trees.reader_records cimport WordColumns
from t2t.syntax.packed_tree cimport PackedTree

cdef Dependencies read_words(str sentence, context)
cdef bint _is_for_a_word(Slice[Byte] line) noexcept
cdef WordColumns _row(Slice[Byte] line)
cdef Array[Span] _cells_between_tabs(Slice[Byte] line)
cdef Slice[Byte] _cell(Slice[Byte] line, Span place) noexcept
cdef bint _is_absent(Slice[Byte] cell) noexcept
cdef bint _has_number(Slice[Byte] cell, int number) noexcept
cdef bint _is_head(Slice[Byte] cell) noexcept
cdef int _magnitude(Slice[Byte] cell) noexcept
cdef int _head_number(Slice[Byte] cell) noexcept
cdef void _add_row(Dependencies words, Slice[Byte] line, WordColumns row, bint prefers_upos)
cdef int _label(Slice[Byte] cell, Vocabulary vocabulary) except -1
