from t2t.arrays.containers cimport Array, Set, Slice
from t2t.arrays.records cimport NONE, Point, Span
from t2t.arrays.spans cimport hull, is_somewhere, nowhere
from t2t.method.derivation cimport Derivation
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair

cdef Array[Span] introduce(SentencePair pair, Slice[int] partners, Slice[Span] projections)
cdef Array[Span] introduce_nothing(SentencePair pair)
cdef Derivation combine(SentencePair pair, Slice[int] partners, Slice[Span] introduced)
cdef PackedTree restructured_nodes(PackedTree source, Slice[Point] points, Slice[int] labels)
