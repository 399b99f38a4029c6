from t2t.arrays.records cimport Span

cdef struct OpenNode:
    int label, start

cdef struct WordColumns:
    Span id, form, upos, xpos, head, relation
    int columns
