cimport cython

from t2t.arrays.containers cimport Array, Byte, as_bytes
from t2t.arrays.records cimport Span
from t2t.arrays.scanning cimport write_number
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.grammars.instances cimport RuleSet
from t2t.grammars.rule_index cimport RuleIndex

@cython.final
cdef class Occurrences:
    cdef RuleIndex _index
    cdef readonly list rows, numbers
    cpdef add(self, RuleSet rules)

cdef void _add_span(Array[Byte]& text, Span span)
