from t2t.arrays.containers cimport Array, Lists, Slice
from t2t.arrays.records cimport Span, SpanPlace

cdef Span nowhere() noexcept
cdef bint is_somewhere(Span span) noexcept
cdef int width(Span span) noexcept
cdef Span hull(Span one, Span other) noexcept
cdef bint same_span(Span one, Span other) noexcept
cdef bint encloses(Span outer, Span inner) noexcept
cdef bint overlap(Span one, Span other) noexcept
cdef Lists[int] nesting(Slice[Span] spans)
cdef Array[int] post_order(Slice[Span] spans)
