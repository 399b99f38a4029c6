from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport NO_TEXT, Span
from t2t.arrays.spans cimport same_span
from t2t.method.tolerant cimport TolerantAligner
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair

cpdef SentencePair prepare(SentencePair pair, constraints)
cpdef PackedTree prepare_tree(PackedTree tree, side, constraints)
cdef PackedTree _cut_function_tags(PackedTree tree)
cdef PackedTree _collapse_chains(PackedTree tree, bint keep_lowest)
cdef PackedTree _binarize(PackedTree tree, bint to_left)
cdef Array[int] _starts_of_parts(PackedTree tree, int node)
cpdef TolerantAligner tolerant_aligner(SentencePair pair, constraints)
cpdef SentencePair prepare_trees(SentencePair pair, constraints)
