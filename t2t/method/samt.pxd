cimport cython

from t2t.arrays.containers cimport Array, Set
from t2t.arrays.records cimport NONE, NO_TEXT, Span
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.syntax.packed_tree cimport PackedTree

@cython.final
cdef class _SpanTable:
    cdef Set[Span] _spans
    cdef Array[int] _labels
    cdef void put(self, Span span, int label)
    cdef int get(self, Span span) except -1

@cython.final
cdef class SpanNames:
    cdef Vocabulary _vocabulary
    cdef _SpanTable _constituents, _remainders
    cdef int name(self, Span span, int most_joined, int otherwise) except -1
    cdef void _add_remainders(self, PackedTree tree, int node, int first, int last)
    cdef int _joined(self, Span span, int parts) except -1
