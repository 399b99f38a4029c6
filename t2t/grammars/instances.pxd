cimport cython

from t2t.arrays.containers cimport Array, ListSet, Set, Slice
from t2t.arrays.records cimport NONE, NO_TEXT, Phrase
from t2t.arrays.spans cimport width
from t2t.grammars.grammar_records cimport Instance
from t2t.syntax.pair cimport SentencePair

@cython.final
cdef class RuleSet:
    cdef SentencePair pair
    cdef Set[Instance] instances
    cdef ListSet[Phrase] variables
    cdef Array[int] shares
    cdef int _most_words, _most_scope, _most_rules, _unit
    cpdef int size(self) noexcept
    cdef int add(self, Phrase head, Slice[Phrase] variables) except -2
    cdef int add_with_fragments(
        self, Phrase head, Slice[Phrase] variables, int source, int target
    ) except -2
    cdef void close_group(self)
    cdef bint _admits(self, Phrase head, Slice[Phrase] variables) noexcept
