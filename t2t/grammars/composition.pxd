cimport cython

from t2t.arrays.containers cimport Array, ListSet, Lists, Slice
from t2t.arrays.records cimport NONE, Span
from t2t.arrays.spans cimport hull, is_somewhere, nowhere, width
from t2t.grammars.forest cimport Forest
from t2t.grammars.grammar_records cimport Extent
from t2t.method.derivation cimport Derivation
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

cdef Forest compose(Forest forest, SentencePair pair, limits)

@cython.final
cdef class _Choices:
    cdef Lists[int] tails
    cdef Array[Extent] extents
    cdef void add(self, Slice[int] earlier, Slice[int] more, Extent extent)

@cython.final
cdef class _MinimalRules:
    cdef Array[Extent] extents
    cdef Array[int] levels

@cython.final
cdef class _Composer:
    cdef Extent _most
    cdef int _rules_left
    cdef Forest forest
    cdef Array[Extent] _extents
    cdef Array[Span] _edges
    cdef ListSet[int] _known
    cdef _MinimalRules _minimal
    cdef void add(self, int head, Slice[int] tails)
    cdef _Choices _keep_or_expand(self, _Choices choices, Slice[int] variable)
    cdef int _symbols(self, int head, Slice[int] tails) noexcept
    cdef bint _allows(self, Extent extent) noexcept

cdef Array[Extent] _extents(PackedTree tree, Slice[int] is_point, Slice[int] receiving)
cdef Array[int] _levels(PackedTree tree, Slice[int] is_point)
cdef void _mark_receivers(Links links, Slice[int] receiving) noexcept
