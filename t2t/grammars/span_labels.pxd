cimport cython

from t2t.arrays.containers cimport Array, Lists, Set, Slice
from t2t.arrays.records cimport NONE, X_LABEL, Span
from t2t.arrays.spans cimport hull
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.grammars.grammar_records cimport SpanLabel
from t2t.method.labeller cimport relabelled, shows_labels
from t2t.method.samt cimport SpanNames
from t2t.syntax.packed_tree cimport PackedTree

@cython.final
cdef class SpanLabeller:
    cdef Set[Span] _spans
    cdef Lists[int] _labels
    cdef Array[int] _only
    cdef SpanNames _samt
    cdef Vocabulary _vocabulary
    cdef bint _is_shown, _names_all
    cdef int _fail
    cdef Slice[int] labels(self, Span span)
    cdef void _use(self, PackedTree tree, constraints)
    cdef void _add_virtual(self, PackedTree tree, Slice[int] siblings, int most, Set[SpanLabel]& names)
    cdef void _group_by_span(self, Slice[SpanLabel] names)
