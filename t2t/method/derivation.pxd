cimport cython

from t2t.arrays.containers cimport Array, Lists
from t2t.arrays.records cimport Point, Span
from t2t.arrays.spans cimport nesting

@cython.final
cdef class Derivation:
    cdef readonly str guide
    cdef Array[Point] points
    cdef Lists[int] children(self)
    cdef Derivation mirrored(self)
    cdef Derivation facing(self, side)
