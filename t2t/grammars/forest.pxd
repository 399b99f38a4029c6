cimport cython

from t2t.arrays.containers cimport Array, Lists, Slice
from t2t.arrays.records cimport Phrase
from t2t.arrays.spans cimport same_span
from t2t.method.derivation cimport Derivation

@cython.final
cdef class Forest:
    cdef Derivation derivation
    cdef Array[Phrase] phrases
    cdef Array[int] origins, heads
    cdef Lists[int] tails
    cdef int add_node(self, Phrase phrase, int origin) except -1
    cdef int add_edge(self, int head, Slice[int] tails) except -1
    cdef Forest without_edges(self)
    cdef Array[int] in_order(self, Slice[int] nodes, bint by_source)
    cdef int _start(self, int node, bint on_source) noexcept

cdef Forest minimal_forest(Derivation derivation, Slice[Phrase] phrases)
cdef Forest with_yields(Forest forest)
cdef Derivation without_unary_rules(Derivation derivation)
