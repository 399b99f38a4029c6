"""The values that the grammars keep in arrays, as in `t2t.arrays.records`."""

from typing import NamedTuple

from t2t.arrays.records import Phrase


class Instance(NamedTuple):
    """A phrase, with others cut out of it as variables. Without any it is lexical."""

    head: Phrase
    variables: int  # their number in `RuleSet.variables`
    source_fragment: int
    target_fragment: int


class NumberedRule(NamedTuple):
    source: int  # the sides' numbers in their `RuleIndex`
    target: int
    source_label: int
    target_label: int
    source_fragment: int
    target_fragment: int


class Extent(NamedTuple):
    """A rule's phrasal nodes, the same along its longest path, and all its nodes."""

    size: int
    depth: int
    nodes: int
    width: int  # the words and variables of its source side


class PartialRule(NamedTuple):
    """A rule whose gaps are chosen up to the source word `at`."""

    gaps: int
    last_gap: Phrase
    at: int
    words: int  # the source words before `at`
    counted: int  # the gaps that are not exempt
    target_words: int  # these two are what is left of the whole rule
    links: int


class SpanLabel(NamedTuple):
    span: int  # its number among the named spans
    label: int


class ForestNode(NamedTuple):
    phrase: Phrase
    source_node: int
    target_node: int


class Edge(NamedTuple):
    head: int
    instance: int
    tails: int


class Variable(NamedTuple):
    label: int
    number: int  # from 1, in source order
