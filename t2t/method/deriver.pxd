cimport cython

from t2t.arrays.containers cimport Array, Slice
from t2t.arrays.records cimport NONE, Span
from t2t.method.node_aligner cimport admitted_projections, align_nodes, mirror_alignment, pair_roots
from t2t.method.derivation cimport Derivation
from t2t.method.labeller cimport label_points, side_labels
from t2t.method.restructurer cimport combine, introduce, introduce_nothing, restructured_nodes
from t2t.syntax.pair cimport SentencePair, node_pair

@cython.final
cdef class Deriver:
    cdef readonly SentencePair pair
    cdef readonly object constraints
    cdef Array[Span] _projections
    cdef Array[int] partners
    cdef list _derivations
    cpdef list derivations(self)
    cdef Derivation _derive(self, guide)
    cdef Derivation _derivation_of(self, side)

cpdef list paired_nodes(SentencePair pair, constraints, bint only_phrasal=*)
cdef list _listed_partners(SentencePair pair, Slice[int] partners, bint only_phrasal)
