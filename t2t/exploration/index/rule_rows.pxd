cimport cython

from t2t.arrays.containers cimport Array, Byte, as_bytes, ints_as_bytes
from t2t.arrays.records cimport Span
from t2t.arrays.scanning cimport write_number
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.grammars.instances cimport RuleSet
from t2t.grammars.rule_index cimport RuleIndex
from t2t.syntax.pair cimport SentencePair

@cython.final
cdef class RuleRows:
    cdef RuleIndex _index
    cdef Array[int] _node_pairs, _occurrences
    @cython.locals(one=int, other=int)
    cpdef add_node_pairs(self, SentencePair pair, list nodes)
    cpdef add_occurrences(self, RuleSet rules)
    cdef int _write_symbol(self, Array[Byte]& text, int symbol) except -1

cdef int _add_ends(Array[int]& rows, Span source, Span target) except -1
cdef int _write_span(Array[Byte]& text, Span span) except -1
