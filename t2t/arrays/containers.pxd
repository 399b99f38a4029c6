ctypedef unsigned char Byte
ctypedef long long Long
ctypedef unsigned long long Bits
ctypedef double Real

cdef extern from "containers.h" namespace "t2t" nogil:
    cdef cppclass Slice[T]:
        Slice()
        T* items
        int size()
        T* begin()
        T* end()
        T last()
        int compare(Slice[T] other)
        int next(T byte, int start)
        Slice[T] part(int start, int end)
        T& operator[](int at)

    cdef cppclass Array[T](Slice[T]):
        Array()
        void append(T item) except +
        void repeat(T item, int times) except +
        void extend(Slice[T] more) except +
        T pop()
        void truncate(int size)
        void clear()
        void fill(T item, int size) except +
        void sort()

    cdef cppclass Grid[T]:
        Grid()
        void fill(T item, int rows, int columns) except +
        void resize(int rows, int columns) except +
        Slice[T] operator[](int row)

    cdef cppclass Lists[T]:
        Lists()
        Array[T] items
        Array[int] ends
        int size()
        Slice[T] operator[](int at)
        void append(Slice[T] items) except +
        void clear()

    cdef cppclass Set[T](Array[T]):
        Set()
        int find(T item) except +
        int number(T item) except +
        Array[int] numbers(Slice[T] many) except +
        Array[int] find_all(Slice[T] many) except +

    cdef cppclass ListSet[T](Lists[T]):
        ListSet()
        int find(Slice[T] items) except +
        int number(Slice[T] items) except +
        Array[int] numbers(Lists[T]& lists) except +

cdef inline Slice[Byte] view(bytes data) noexcept:
    cdef Slice[Byte] start
    start.items = data
    return start.part(0, len(data))

cdef inline Slice[int] view_ints(bytes data) noexcept:
    cdef Slice[int] start
    start.items = <int*> <char*> data
    return start.part(0, len(data) // sizeof(int))

cdef inline Slice[Long] view_longs(bytes data) noexcept:
    cdef Slice[Long] start
    start.items = <Long*> <char*> data
    return start.part(0, len(data) // sizeof(Long))

cdef inline Slice[Real] view_reals(bytes data) noexcept:
    cdef Slice[Real] start
    start.items = <Real*> <char*> data
    return start.part(0, len(data) // sizeof(Real))

cdef inline bytes as_bytes(Slice[Byte] items):
    return (<char*> items.items)[:items.size()]

cdef inline bytes ints_as_bytes(Slice[int] items):
    return (<char*> items.items)[:items.size() * sizeof(int)]

cdef inline bytes longs_as_bytes(Slice[Long] items):
    return (<char*> items.items)[:items.size() * sizeof(Long)]

cdef inline bytes reals_as_bytes(Slice[Real] items):
    return (<char*> items.items)[:items.size() * sizeof(Real)]
