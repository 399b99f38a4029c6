cimport cython

from t2t.arrays.containers cimport Array, Byte, Long, Real, Slice, view, view_ints, view_longs, view_reals

@cython.final
cdef class Field:
    cdef readonly int size
    cdef int _kind
    cdef bint _is_text
    cdef tuple _buffers
    cdef Slice[int] _ints, _starts
    cdef Slice[Long] _longs
    cdef Slice[Real] _reals
    cdef Slice[Byte] _letters
    cdef Long number(self, int row) noexcept
    @cython.locals(number=Long, real=Real)
    cdef int write(self, int row, Array[Byte]& body) except -1
    cdef Long compare(self, int row, Field other, int other_row) noexcept
    cdef Slice[Byte] _text(self, int place) noexcept

cdef int _write_whole(Array[Byte]& body, Long number) except -1
cdef int write_fixed(Array[Byte]& out, Long number, int size) except -1
cdef int write_varint(Array[Byte]& out, Long number) except -1
cdef int varint_end(Slice[Byte] data, int start) noexcept
