cimport cython

from t2t.arrays.containers cimport Array, Byte
from t2t.arrays.records cimport NONE, NO_TEXT
from t2t.arrays.scanning cimport write_number
from t2t.arrays.spans cimport post_order
from t2t.grammars.forest cimport Forest
from t2t.method.labeller cimport as_shown, side_labels
from t2t.method.restructurer cimport restructured_nodes
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair

@cython.final
cdef class _Shape:
    cdef Forest _forest
    cdef PackedTree _tree
    cdef Array[int] _words, _labels, _numbers, nodes
    cdef Array[Byte] _text
    cdef int _word
    cdef int fragment(self, int edge) except -1
    cdef int _node(self, int forest_node) noexcept
    cdef void _open(self, int node, Byte bracket)
    cdef void _write_variable(self, int node)
    cdef void _write_words_to(self, int end)

@cython.final
cdef class Fragments:
    cdef _Shape _source, _target
    cdef int source(self, int edge) except -1
    cdef int target(self, int edge) except -1

cdef _Shape _shape(Forest forest, SentencePair pair, side, constraints)
