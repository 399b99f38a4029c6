cimport cython

from t2t.arrays.buffers cimport int_column, long_column, symbol_column, text_column
from t2t.arrays.containers cimport Array, Byte, ListSet, Lists, Long, Set, Slice
from t2t.arrays.records cimport X_LABEL, Phrase
from t2t.arrays.scanning cimport write_number
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.extraction.count_records cimport Count
from t2t.extraction.label_counting cimport LabelTally
from t2t.extraction.lexicon cimport Lexicon, WordRuns
from t2t.extraction.text_filter cimport Matcher
from t2t.grammars.grammar_records cimport Instance, NumberedRule
from t2t.grammars.instances cimport RuleSet
from t2t.grammars.rule_index cimport RuleIndex
from t2t.grammars.tree_views cimport TreeViews
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair
from t2t.syntax.word_links cimport Links

@cython.final
cdef class Tally:
    cdef object _constraints
    cdef readonly LabelTally soft
    cdef RuleIndex _index
    cdef Lexicon _lexicon
    cdef ListSet[int] _variants
    cdef Lists[int] _keys
    cdef Array[NumberedRule] _rules
    cdef Set[int] _labels
    cdef Array[Count] _counts
    cdef ListSet[int] _link_sets
    cdef Array[int] _link_numbers
    cdef WordRuns _source_words, _target_words
    cpdef add(self, RuleSet rules)
    cdef int _add_key(self, Instance instance, Links links) except -1
    cdef int _add_variants(self, RuleSet rules, Slice[int] variants) except -1
    cdef _phrase_counts(self, int sides, bint by_source)
    cpdef dict sources(self, Matcher matcher)

cdef Array[int] _new_phrases(RuleSet rules)
cdef Count _seen(Count count, int share, int phrases, int pair) noexcept
cdef dict _count_columns(Slice[Count] counts)
cdef bint _is_reordered(Slice[int] order) noexcept
cdef Array[Byte] _spelt_order(Slice[int] order)
cdef Slice[int] _link_set(Slice[int] key) noexcept
cdef void _append_links(Lists[Byte]& texts, Slice[int] link_set)

@cython.final
cdef class Sentences:
    cdef Array[int] _numbers
    cdef Lists[Byte] _sources, _targets
    cpdef add(self, SentencePair pair)

cdef Array[Byte] _sentence(PackedTree tree)
