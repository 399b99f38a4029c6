cimport cython

from t2t.arrays.containers cimport Array, Lists, Set, Slice
from t2t.arrays.records cimport NONE, Phrase
from t2t.arrays.spans cimport encloses, overlap, same_span, width
from t2t.grammars.grammar_records cimport PartialRule
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

@cython.final
cdef class Subtractor:
    cdef Links _links
    cdef int _most_words, _most_variables
    cdef bint _may_touch, _needs_link
    cdef long long _steps_left
    cdef Lists[Phrase] _gaps_at
    cdef Set[Phrase] _exempt
    cdef Array[Phrase] _chosen
    cdef Array[PartialRule] _pending
    cdef void offer(self, Slice[Phrase] gaps, Slice[Phrase] exempt)
    cdef bint is_exempt(self, Phrase gap)
    cdef Lists[Phrase] gap_sets(self, Phrase head, int most_symbols)
    cdef bint _is_admissible(self, PartialRule rule, Phrase head, int most_symbols) noexcept
    cdef void _try_next_gaps(self, PartialRule rule, Phrase head, int most_symbols)
    cdef bint _may_follow(self, PartialRule rule, Phrase gap, Phrase head)
