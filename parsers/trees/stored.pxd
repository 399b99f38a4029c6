from t2t.arrays.containers cimport Array, Byte, as_bytes, view
from t2t.arrays.records cimport NONE, Span
from t2t.arrays.scanning cimport pieces, read_number, write_number, write_score
from t2t.arrays.spans cimport width
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.word_links cimport Links

cpdef bytes write_tree(PackedTree tree)
cpdef bytes write_links(Links links)
cdef int _add_pair(Array[Byte]& text, int first, Byte sign, int second) except -1
