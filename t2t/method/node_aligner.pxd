cimport cython

from t2t.arrays.containers cimport Array, Set, Slice
from t2t.arrays.heap cimport pop, push
from t2t.arrays.records cimport NONE, Chain, Span
from t2t.arrays.spans cimport is_somewhere, nowhere
from t2t.method.projection cimport project
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

cdef Array[int] align_nodes(SentencePair pair, Slice[Span] projections, constraints)
cdef Array[int] pair_roots(SentencePair pair)
cdef Array[int] mirror_alignment(SentencePair pair, Slice[int] partners)
cdef Array[int] admitted_nodes(PackedTree tree, Links links, constraints)
cdef Array[Span] admitted_projections(SentencePair pair, constraints)
cdef Array[int] _below_root(PackedTree tree, bint upwards)

@cython.final
cdef class _Waiting:
    cdef Set[Chain] _chains
    cdef Array[int] _top, _under
    cdef int push(self, Chain chain, int node) except -1
    cdef int pop(self, Chain chain) except? -1
