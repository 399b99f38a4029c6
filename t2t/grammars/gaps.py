"""The engine for grammars whose gaps overlap: a span pair, less some smaller ones inside it."""

import cython

from t2t.constraints.keys import NO_LIMIT, Rules
from t2t.errors import TooManyRulesError

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Set, Slice
    from t2t.arrays.records import NONE, Phrase
    from t2t.arrays.spans import encloses, overlap, same_span, width
    from t2t.grammars.grammar_records import PartialRule
    from t2t.syntax.pair import SentencePair


class Subtractor:
    """Finds the rules of one sentence pair's spans, within Hiero's limits.

    Exempt gaps may be any number, may touch each other, and need no word left beside them.
    """

    def __init__(self, pair: SentencePair, limits: Rules) -> None:
        self._links = pair.links
        self._most_words = limits.max_terminals or NO_LIMIT
        self._most_variables = limits.max_variables or NO_LIMIT
        self._may_touch, self._needs_link = limits.adjacent_variables, limits.aligned_word
        # Dead ends take time too, so they count, though for less than a rule.
        self._steps_left = 20 * (limits.max_rules or NO_LIMIT)
        self._gaps_at, self._exempt = Lists[Phrase](), Set[Phrase]()
        self._chosen, self._pending = Array[Phrase](), Array[PartialRule]()

    def offer(self, gaps: Slice[Phrase], exempt: Slice[Phrase]) -> None:
        """Set the gaps to choose from."""
        offered, self._exempt = Array[Phrase](), Set[Phrase]()
        offered.extend(gaps)
        offered.extend(exempt)
        offered.sort()
        for gap in exempt:
            self._exempt.number(gap)
        self._gaps_at.clear()
        first = last = 0
        for word in range(self._links.length()):
            while last < offered.size() and offered[last].source.start == word:
                last += 1
            self._gaps_at.append(offered.part(first, last))
            first = last

    def is_exempt(self, gap: Phrase) -> bool:
        return self._exempt.size() > 0 and self._exempt.find(gap) != NONE

    def gap_sets(self, head: Phrase, most_symbols: int) -> Lists[Phrase]:
        """Each admissible choice of variables, in source order; none, if the words alone do."""
        found, links = Lists[Phrase](), self._links.count(head.source)
        self._pending.append(
            PartialRule(0, head, head.source.start, 0, 0, width(head.target), links)
        )
        while self._pending.size():
            rule = self._pending.pop()
            self._steps_left -= 1
            if self._steps_left < 0:
                raise TooManyRulesError
            self._chosen.truncate(max(rule.gaps - 1, 0))
            if rule.gaps:
                self._chosen.append(rule.last_gap)
            if self._is_admissible(rule, head, most_symbols):
                found.append(self._chosen)
            if rule.counted < self._most_variables or self._exempt.size():
                self._try_next_gaps(rule, head, most_symbols)
        return found

    def _is_admissible(self, rule: PartialRule, head: Phrase, most_symbols: int) -> bool:
        words = rule.words + head.source.end - rule.at
        return (
            words + rule.gaps <= most_symbols
            and max(words, rule.target_words) <= self._most_words
            and (rule.links > 0 or not self._needs_link or rule.counted < rule.gaps)
        )

    def _try_next_gaps(self, rule: PartialRule, head: Phrase, most_symbols: int) -> None:
        for start in range(rule.at, head.source.end):
            words = rule.words + start - rule.at
            if words + rule.gaps >= most_symbols or words > self._most_words:
                break
            for gap in self._gaps_at[start]:
                if gap.source.end > head.source.end:
                    break
                if self._may_follow(rule, gap, head):
                    counted = rule.counted + (not self.is_exempt(gap))
                    target_words = rule.target_words - width(gap.target)
                    links = rule.links - self._links.count(gap.source)
                    self._pending.append(
                        PartialRule(
                            rule.gaps + 1, gap, gap.source.end, words, counted, target_words, links
                        )
                    )

    def _may_follow(self, rule: PartialRule, gap: Phrase, head: Phrase) -> bool:
        if not encloses(head.target, gap.target) or same_span(gap.source, head.source):
            return False
        if rule.counted == self._most_variables and not self.is_exempt(gap):
            return False
        touches = rule.gaps > 0 and gap.source.start == rule.at and not self._may_touch
        if touches and not (self.is_exempt(gap) and self.is_exempt(rule.last_gap)):
            return False
        for other in self._chosen:
            if overlap(other.target, gap.target):  # both can claim an unaligned target word
                return False
        return True
