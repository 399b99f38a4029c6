from t2t.arrays.containers cimport Array, Lists, Set, Slice
from t2t.arrays.records cimport NONE, X_LABEL, Phrase, Span
from t2t.arrays.spans cimport is_somewhere, same_span, width
from t2t.grammars.gaps cimport Subtractor
from t2t.grammars.instances cimport RuleSet
from t2t.grammars.phrases cimport consistent_phrases
from t2t.grammars.span_labels cimport SpanLabeller
from t2t.grammars.tree_views cimport TreeViews
from t2t.method.labeller cimport as_shown
from t2t.method.projection cimport project
from t2t.syntax.pair cimport SentencePair

cdef void add_phrases(RuleSet rules, constraints)
cdef void add_gapped_rules(RuleSet rules, constraints, bint only_rootless)
cdef void add_well_formed_rules(RuleSet rules, constraints)
cdef void add_shallow_rules(RuleSet rules, constraints)
cdef void _add_one_level_rules(RuleSet rules, constraints)
cdef Array[Phrase] _projected_nodes(SentencePair pair, constraints)
cdef Array[Phrase] _back_off(Slice[Phrase] blocks, Phrase head, Slice[Phrase] labelled)
cdef bint _any_exempt(Slice[Phrase] gaps, Subtractor subtractor)
cdef Array[Phrase] _labelled_phrases(SentencePair pair, constraints, int longest)
cdef Array[Phrase] _tight(Slice[Phrase] phrases, SentencePair pair)
cdef Array[Phrase] _at_least(Slice[Phrase] phrases, int source_words)
cdef bint _same_spans(Phrase one, Phrase other) noexcept
cdef int _limit(setting) except -1
