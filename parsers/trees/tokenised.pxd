from t2t.arrays.containers cimport view
from t2t.arrays.records cimport X_LABEL, Span
from t2t.arrays.scanning cimport tokens
from t2t.syntax.packed_tree cimport PackedTree
