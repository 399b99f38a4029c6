from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport Span
from t2t.arrays.spans cimport hull, is_somewhere, nowhere
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

cdef Array[Span] project(SentencePair pair)
cdef Array[Span] _reaches(PackedTree tree, Links links)
cdef Span _reach_of_words(Links links, Span words) noexcept
