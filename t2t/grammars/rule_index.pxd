cimport cython

from t2t.arrays.containers cimport Array, Byte, ListSet, Lists, Set, Slice, as_bytes
from t2t.arrays.records cimport NONE, Phrase, Span
from t2t.arrays.scanning cimport write_number
from t2t.arrays.vocabulary cimport Vocabulary
from t2t.grammars.grammar_records cimport Instance, NumberedRule, Variable
from t2t.grammars.instances cimport RuleSet
from t2t.syntax.packed_tree cimport PackedTree
from t2t.syntax.pair cimport SentencePair, node_pair

@cython.final
cdef class RuleSide:
    cdef Array[int] symbols, _starting
    cdef Array[Span] runs
    cdef Array[int] places, _sentence, _ends
    cdef void turn_to(self, PackedTree tree)
    cdef void cut(self, Span span, int variable) noexcept
    cdef int write(self, Span span) except -1

@cython.final
cdef class RuleIndex:
    cdef Vocabulary vocabulary
    cdef ListSet[int] sources, targets
    cdef Set[NumberedRule] rules
    cdef Set[Variable] _variables
    cdef RuleSide source, target
    cdef Array[Instance] _kept
    cdef Lists[int] _kept_sources, _kept_targets
    cdef void turn_to(self, SentencePair pair)
    cdef int write(self, Instance instance, Slice[Phrase] variables) except -1
    cdef int keep(self, Instance instance) except -1
    cdef Array[NumberedRule] kept_rules(self)
    cdef Array[int] numbers(self, RuleSet rules)
    cdef str _side_text(self, Slice[int] side)
    cdef int spell(self, Slice[int] side, bint with_numbers, Array[Byte]& text) except -1
    cdef Array[int] variable_order(self, Slice[int] side)
    cdef int _symbol(self, int label, int number) except 0

cdef NumberedRule _rule(Instance instance, int source, int target) noexcept
cpdef list written_instances(RuleSet rules)
