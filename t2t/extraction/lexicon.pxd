cimport cython

from t2t.arrays.buffers cimport (
    column_lists, int_column, lists_column, long_column, real_column, symbol_column
)
from t2t.arrays.containers cimport Array, Lists, Long, Real, Set, Slice, view_ints, view_reals
from t2t.arrays.records cimport NO_TEXT, Span
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.extraction.count_records cimport WordPair
from t2t.syntax.pair cimport SentencePair

@cython.final
cdef class Lexicon:
    cdef Vocabulary _vocabulary
    cdef Set[WordPair] _pairs
    cdef Array[Long] _counts
    cdef Lists[int] _bundles
    cdef int source_start, target_start
    cpdef add(self, SentencePair pair)
    cdef int _add_side(self, SentencePair pair, bint is_source) except -1

cdef WordPair _word_pair(int own, int other, bint is_source) noexcept

@cython.final
cdef class WordRuns:
    cdef Lists[int] _starts
    cdef Array[int] _ends
    cdef int add(self, Slice[Span] runs, int sentence_start) except -1

cpdef lexical_weights(bytes word_weights, bundles, runs)
cdef Array[Real] _means(Slice[Real] weights, bundles)
