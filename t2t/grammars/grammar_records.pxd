from t2t.arrays.records cimport Phrase

cdef struct Instance:
    Phrase head
    int variables, source_fragment, target_fragment

cdef struct NumberedRule:
    int source, target, source_label, target_label, source_fragment, target_fragment

cdef struct Extent:
    int size, depth, nodes, width

cdef struct PartialRule:
    int gaps
    Phrase last_gap
    int at, words, counted, target_words, links

cdef struct SpanLabel:
    int span, label

cdef struct ForestNode:
    Phrase phrase
    int source_node, target_node

cdef struct Edge:
    int head, instance, tails

cdef struct Variable:
    int label, number
