cimport cython

from t2t.arrays.buffers cimport int_column, text_column
from t2t.arrays.containers cimport Array, Byte, ListSet, Lists, Set, Slice
from t2t.arrays.records cimport Link
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.grammars.instances cimport RuleSet
from t2t.grammars.tree_views cimport TreeViews

@cython.final
cdef class LabelTally:
    cdef Vocabulary _vocabulary
    cdef ListSet[int] _labellings
    cdef Set[Link] _seen
    cdef Array[int] _counts
    cdef void add(self, RuleSet rules, Slice[int] variants, TreeViews views)
