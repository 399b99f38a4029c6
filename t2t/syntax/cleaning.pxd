from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport NO_TEXT, ROOT_LABEL, TOP_LABEL, TRACE_LABEL, Span
from t2t.arrays.spans cimport is_somewhere, width
from t2t.syntax.packed_tree cimport PackedTree

cpdef respell(PackedTree tree, spelling)
cpdef bint may_name_a_bracket(PackedTree tree)
cpdef PackedTree clean(PackedTree tree)
cdef PackedTree _without_traces(PackedTree tree)
cpdef PackedTree strip_wrappers(PackedTree tree)
