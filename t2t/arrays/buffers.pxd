from t2t.arrays.containers cimport (
    Array, Byte, Lists, Long, Real, Slice, as_bytes, ints_as_bytes, longs_as_bytes, reals_as_bytes, view, view_ints
)
from t2t.arrays.vocabulary cimport Vocabulary

cdef object int_column(Slice[int] values)
cdef object long_column(Slice[Long] values)
cdef object real_column(Slice[Real] values)
cdef object text_column(Lists[Byte]& texts)
cdef object symbol_column(Slice[int] symbols, Vocabulary vocabulary)
cpdef spellings_column(Vocabulary vocabulary)
cpdef row_numbers(int first, int size)
cpdef shifted(column, int offset)
cdef object lists_column(Lists[int]& lists)
cdef Lists[int] column_lists(column)
cdef bytes _offsets(Slice[int] ends)
