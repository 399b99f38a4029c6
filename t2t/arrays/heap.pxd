from t2t.arrays.containers cimport Array
from t2t.arrays.records cimport Ranked

cdef void push(Array[Ranked]& heap, Ranked entry)
cdef Ranked pop(Array[Ranked]& heap) noexcept
cdef Array[int] drain(Array[Ranked]& heap, int most)
cdef bint _precedes(Ranked one, Ranked other) noexcept
