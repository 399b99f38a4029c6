"""The values that counting keeps in arrays, as in `t2t.arrays.records`."""

from typing import NamedTuple


class Count(NamedTuple):
    """A variant's instances, those that the phrase table counts, and its first three pairs or 0."""

    instances: int
    phrases: int
    first: int
    second: int
    third: int


class WordPair(NamedTuple):
    """The partner of an unaligned word is `NO_TEXT`, so that the word "NULL" stays a word."""

    source: int
    target: int


class Occurrence(NamedTuple):
    word: int
    sentence: int
