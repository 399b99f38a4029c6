"""The engine for grammars whose gaps overlap: a span pair, less some smaller ones inside it."""

from collections.abc import Collection, Iterable
from typing import Any

import cython

from t2t.constraints.keys import NO_LIMIT, Rules
from t2t.errors import TooManyRulesError
from t2t.method.derivation import Point
from t2t.syntax.pair import SentencePair


@cython.final
@cython.cclass
class Subtractor:
    """Finds the rules of one sentence pair's spans, within Hiero's limits."""

    _before: list[int]
    _most_words: cython.int
    _most_variables: cython.int
    _may_touch: cython.bint
    _needs_link: cython.bint
    _steps_left: cython.longlong

    def __init__(self, pair: SentencePair, limits: Rules) -> None:
        self._before = pair.links.before
        self._most_words = limits.max_terminals or NO_LIMIT
        self._most_variables = limits.max_variables or NO_LIMIT
        self._may_touch, self._needs_link = limits.adjacent_variables, limits.aligned_word
        # Dead ends take time too, so they count, though for less than a rule.
        self._steps_left = 20 * (limits.max_rules or NO_LIMIT)

    def gap_sets(
        self,
        head: Point,
        gaps_at: list[list[Point]],
        most_symbols: cython.int,
        exempt: Collection[Point] = (),
    ) -> list[tuple[Point, ...]]:
        """Each admissible choice of variables, in source order; `()` if the words alone will do.

        `exempt` gaps may be any number, may touch each other, and need no word left beside them.
        """
        start: cython.int = head[0]
        end: cython.int = head[1]
        left: cython.int = head[2]
        right: cython.int = head[3]
        at: cython.int
        position: cython.int
        words: cython.int
        target_words: cython.int
        counted: cython.int
        links: cython.int
        gap_end: cython.int
        gap_left: cython.int
        gap_right: cython.int
        is_exempt: cython.bint
        gaps: tuple[Point, ...]
        before: list[int] = self._before
        found: list[tuple[Point, ...]] = []
        # The gaps so far; where they end; the source words before that; how many of the gaps count;
        # and the target words and links that are left.
        pending: list[Any] = [((), start, 0, 0, right - left, before[end] - before[start])]
        while pending:
            gaps, at, words, counted, target_words, links = pending.pop()
            self._steps_left -= 1
            if self._steps_left < 0:
                raise TooManyRulesError
            if (
                words + end - at + len(gaps) <= most_symbols
                and max(words + end - at, target_words) <= self._most_words
                and (links or not self._needs_link or counted < len(gaps))
            ):
                found.append(gaps)
            if counted == self._most_variables and not exempt:
                continue
            for position in range(at, end):
                if words + len(gaps) >= most_symbols or words > self._most_words:
                    break
                for gap in gaps_at[position]:
                    gap_end, gap_left, gap_right = gap[1], gap[2], gap[3]
                    if gap_end > end:
                        break
                    if gap_left < left or gap_right > right or gap_end - position == end - start:
                        continue
                    is_exempt = bool(exempt) and gap in exempt
                    if counted == self._most_variables and not is_exempt:
                        continue
                    touches: cython.bint = position == at and len(gaps) > 0 and not self._may_touch
                    if touches and not (is_exempt and gaps[-1] in exempt):
                        continue
                    if not _overlaps(gaps, gap_left, gap_right):
                        pending.append(
                            (
                                (*gaps, gap),
                                gap_end,
                                words,
                                counted + (not is_exempt),
                                target_words - (gap_right - gap_left),
                                links - (before[gap_end] - before[position]),
                            )
                        )
                words += 1
        return found


@cython.cfunc
def _overlaps(gaps: tuple[Point, ...], left: cython.int, right: cython.int) -> cython.bint:
    """Two gaps can both claim an unaligned target word."""
    for gap in gaps:  # noqa: SIM110
        if gap[2] < right and left < gap[3]:
            return True
    return False


def by_start(gaps: Iterable[Point], length: int) -> list[list[Point]]:
    """For each source word, the gaps that start there, the shortest first."""
    starting: list[list[Point]] = [[] for _ in range(length)]
    for gap in sorted(gaps):
        starting[gap[0]].append(gap)
    return starting
