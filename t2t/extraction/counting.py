"""Counting the rule instances of one chunk of a corpus.

Counts leave as *tally lines*, whose fields are separated by tabs:

    target shape, order of its variables, source, source label, target label,
    source fragment, target fragment, links, numbers

The numbers are the count, the count in the phrase table, and three example pairs or zeros. Sorted
as plain strings, the lines of any number of chunks fall into the groups that scoring needs.
"""

import cython

from t2t.method.derivation import Spans
from t2t.syntax.notation import NO_FRAGMENTS, Instance, RuleSet, RuleWriter


@cython.final
@cython.cclass
class _Count:
    instances: cython.longlong
    phrases: cython.longlong
    first: cython.int
    second: cython.int
    third: cython.int

    def __init__(self, pair: cython.int) -> None:
        self.instances = self.phrases = self.second = self.third = 0
        self.first = pair


class Tally:
    """How often each rule was seen with each set of links, and in which pairs first."""

    def __init__(self) -> None:
        self._counts: dict[str, _Count] = {}

    def add(self, pair: cython.int, writer: RuleWriter, rules: RuleSet) -> None:
        """Count one pair's instances. Pairs must come in ascending order."""
        counts: dict[str, _Count] = self._counts
        phrases: set[Spans] = set()
        write_key = writer.key
        count: _Count | None
        instances: list[Instance] = rules.instances
        shares, fragments, no_fragments = rules.shares, rules.fragments, NO_FRAGMENTS
        at: cython.Py_ssize_t
        for at, (head, variables) in enumerate(instances):
            key = write_key(head, variables, fragments[at] if fragments else no_fragments)
            count = counts.get(key)
            if count is None:
                count = counts[key] = _Count(pair)
            elif not count.second and pair != count.first:
                count.second = pair
            elif count.second and not count.third and pair != count.second:
                count.third = pair
            count.instances += shares[at] if shares else 1
            if not variables:
                # The phrase table counts a pair of spans once, under whichever labels come first.
                spans = (head[0], head[1], head[2], head[3])
                count.phrases += spans not in phrases
                phrases.add(spans)

    def lines(self) -> list[str]:
        """The tally lines, in no order. The tally is left empty."""
        counts: dict[str, _Count] = self._counts
        self._counts = {}
        count: _Count
        return [
            f"{key}\t{count.instances} {count.phrases} {count.first} {count.second} {count.third}"
            for key, count in counts.items()
        ]
