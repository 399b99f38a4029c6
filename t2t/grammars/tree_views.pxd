cimport cython

from t2t.arrays.containers cimport Array, Set
from t2t.arrays.records cimport NONE, NO_TEXT, Phrase, Span
from t2t.arrays.spans cimport hull, width
from t2t.method.labeller cimport is_consulted, relabelled
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair

@cython.final
cdef class TreeView:
    cdef int _nothing, _nodes
    cdef bint _is_ignored, _is_labelled
    cdef Set[Span] _spans
    cdef Array[int] _labels, tags
    cdef void _add_nodes(self, PackedTree tree)
    cdef void _add_runs(self, PackedTree tree, int node, int longest)
    cdef bint has_node(self, Span span)
    cdef bint has_run(self, Span span)
    @cython.locals(at=int)
    cdef int label(self, Span span) except -1

@cython.final
cdef class TreeViews:
    cdef TreeView _source, _target
    cdef void describe(self, Phrase phrase, Array[int]& labels)
    cdef int trees_with(self, Phrase phrase) except -1
    cdef bint is_well_formed(self, Phrase phrase)
