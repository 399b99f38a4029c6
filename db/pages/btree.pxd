cimport cython

from t2t.arrays.containers cimport Array, Byte, Lists, Long, Slice, as_bytes
from t2t.db.pages.fields cimport Field, varint_end, write_fixed, write_varint

@cython.final
cdef class Level:
    cdef object _file
    cdef bint _has_rowids, _is_leaf
    cdef int _usable, _header
    cdef Lists[Byte] _cells
    cdef Level _parent
    cdef int add(self, Slice[Byte] cell) except -1
    cdef int _excess(self) noexcept
    cdef finish(self, Long last_child, root)
    cdef _close_page(self)
    cdef bytes _page(self, int count, Slice[Byte] rightmost)

@cython.final
cdef class Tree:
    cdef readonly Long size
    cdef object _file
    cdef int _keys, _usable, _most
    cdef bint _has_rowids
    cdef Level _leaves
    cdef Array[Byte] _types, _body, _cell
    cdef list _earlier
    @cython.locals(first=Field)
    cpdef extend(self, list fields)
    @cython.locals(own=Field, earlier=Field)
    cdef bint _rises(self, list fields, int row) except -1
    @cython.locals(field=Field, at=int)
    cdef int _write_values(self, list fields, int row) except -1
    cdef int _write_cell(self, Long rowid) except -1
    cdef int _move_overflow(self, int size) except -1
