from t2t.arrays.containers cimport Array, Byte, Slice
from t2t.arrays.records cimport CERTAIN, NONE, Span

cdef bint is_blank(Byte byte) noexcept
cdef bint is_digit(Byte byte) noexcept
cdef Array[Span] tokens(Slice[Byte] text)
cdef Array[Span] pieces(Slice[Byte] text, Byte separator)
cdef int digits_end(Slice[Byte] text, int at) noexcept
cdef int read_number(Slice[Byte] text) noexcept
cdef int write_number(Array[Byte]& text, int value) except -1
cdef int read_score(Slice[Byte] text) noexcept
cdef void write_score(Array[Byte]& text, int score)
