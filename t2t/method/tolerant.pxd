cimport cython

from t2t.arrays.containers cimport Array, Lists, Real, Set, Slice
from t2t.arrays.heap cimport pop, push
from t2t.arrays.records cimport NONE, Link, Ranked, Span
from t2t.arrays.spans cimport encloses, overlap, same_span
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links, index_links

cdef Array[int] letter_counts(PackedTree tree)
cpdef int letters(PackedTree tree)

@cython.final
cdef class _Side:
    cdef PackedTree tree
    cdef Links links
    cdef list labels
    cdef Array[int] _letters_before, parents
    cdef Array[Span] trimmed
    cdef bint may_pair(self, int node) noexcept
    cdef int link_count(self, int node) noexcept
    cdef int letter_count(self, int node) noexcept
    cdef int first_links_into(self, int node, Span span) noexcept
    cdef int relation(self, int node, int other) noexcept

cdef Span _trimmed(Span span, Slice[int] letters) noexcept

@cython.final
cdef class TolerantAligner:
    cdef SentencePair _pair
    cdef object _affinity
    cdef double _stretch
    cdef _Side _source, _target
    cdef Array[Link] _kept
    cdef Array[Real] _scores
    cdef Lists[int] _shared
    cpdef SentencePair repaired(self)
    cdef bint _crosses(self, Span word, Span partner) noexcept
    cdef void _look_past_punctuation(self)
    cdef void _count_shared_links(self)
    cdef double _jaccard(self, int node, int other)
    cdef double _score(self, int node, int other)
    cdef void _choose(self, double threshold)
    cdef bint _fits(self, Link both) noexcept
