cdef struct Count:
    long long instances
    int phrases, first, second, third

cdef struct WordPair:
    int source, target

cdef struct Occurrence:
    int word, sentence
