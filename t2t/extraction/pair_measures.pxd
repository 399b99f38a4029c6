from t2t.arrays.containers cimport Array, Set
from t2t.arrays.records cimport NONE
from t2t.method.derivation cimport Derivation
from t2t.method.extractor cimport Extractor
from t2t.syntax.pair cimport SentencePair

cpdef node_counts(Extractor extractor)
cdef int _points(Derivation derivation) noexcept
cpdef list rule_sizes(Extractor extractor)
cdef list _sizes(SentencePair pair, Derivation derivation)
