cimport cython

from t2t.arrays.containers cimport Array, Lists, Slice
from t2t.arrays.records cimport X_LABEL, Span
from t2t.arrays.spans cimport nesting, post_order
from t2t.arrays.vocabulary cimport Vocabulary

@cython.final
cdef class PackedTree:
    cdef readonly Vocabulary vocabulary
    cdef Array[int] word_ids, label_ids
    cdef Array[Span] spans
    cdef Lists[int] _children
    cpdef int length(self) noexcept
    cpdef int size(self) noexcept
    cdef int root(self) noexcept
    cpdef bint is_text(self) noexcept
    cdef bint is_preterminal(self, int node) noexcept
    cdef int add(self, int label, Span span) except -1
    cdef PackedTree without_nodes(self)
    cdef PackedTree with_labels(self, Slice[int] labels)
    cdef PackedTree keeping(self, Slice[int] nodes)
    cdef PackedTree in_post_order(self)
    cdef Slice[int] children(self, int node)

cpdef PackedTree pack(tree, Vocabulary vocabulary)
