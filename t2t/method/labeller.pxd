cimport cython

from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport NONE, X_LABEL, Phrase
from t2t.method.derivation cimport Derivation
from t2t.method.samt cimport SpanNames
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair

cdef Array[Phrase] label_points(SentencePair pair, Derivation derivation, constraints)
@cython.locals(names=SpanNames, is_source=bint, is_projected=bint, own=PackedTree, guide=PackedTree)
cdef Array[int] side_labels(SentencePair pair, Derivation derivation, side, constraints)
cpdef bint shows_labels(side, constraints)
cdef PackedTree relabelled(PackedTree tree, side, constraints)
cdef PackedTree as_shown(PackedTree tree, side, constraints)
cdef bint is_consulted(side, constraints) except -1
