cimport cython

from t2t.arrays.containers cimport Array, Byte, ListSet, Slice, as_bytes, view
from t2t.arrays.records cimport NONE

@cython.final
cdef class Renaming:
    cdef object rename
    cdef Array[int] known

@cython.final
cdef class Vocabulary:
    cdef ListSet[Byte] spellings
    cdef dict _renamings
    cpdef int symbol(self, str text) except -1
    cpdef str text(self, int symbol)
    cdef list texts(self, Slice[int] symbols)
    cdef int joined(self, int one, Byte sign, int other) except -1
    cdef Array[int] renamed(self, Slice[int] symbols, rename)
    cdef bint any_holds(self, Slice[int] symbols, Byte sign) noexcept
    cdef int _rename(self, int symbol, Renaming renaming) except -1
