cimport cython

from t2t.arrays.records cimport Phrase
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.word_links cimport Links, PackedLinks, index_links

@cython.final
cdef class SentencePair:
    cdef readonly int number
    cdef readonly PackedTree source, target
    cdef readonly Links links, back_links
    cpdef SentencePair mirrored(self)
    cpdef SentencePair facing(self, side)
    cpdef SentencePair with_trees(self, PackedTree source, PackedTree target)

cpdef SentencePair link_trees(
    int number, PackedTree source, PackedTree target, PackedLinks given, bint with_possible
)
cdef node_pair(Phrase phrase, Vocabulary vocabulary)
