cimport cython

from t2t.arrays.containers cimport Array, Lists, Slice
from t2t.arrays.records cimport Phrase, Span
from t2t.arrays.spans cimport encloses
from t2t.grammars.forest cimport Forest
from t2t.syntax.word_links cimport Links

cdef Forest attach_everywhere(Forest plain, Links links, int most_rules)

@cython.final
cdef class _Attacher:
    cdef Forest _plain, forest
    cdef Links _links
    cdef int _most_rules
    cdef bint _on_source
    cdef Array[Span] _spans, _nodes
    cdef void add_point(self, int point)
    cdef Array[Span] _growths(self, Span span)
    cdef Lists[int] _choices(self, Span span, Slice[int] children)
    cdef void _check(self, int rules)
