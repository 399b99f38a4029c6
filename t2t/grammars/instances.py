"""The rule instances of one sentence pair."""

import cython

from t2t.constraints.keys import NO_LIMIT, SHARING_GRAMMARS, Constraints, Rules
from t2t.errors import TooManyRulesError

if not cython.compiled:
    from t2t.arrays.containers import Array, ListSet, Set, Slice
    from t2t.arrays.records import NO_TEXT, NONE, Phrase
    from t2t.arrays.spans import width
    from t2t.grammars.grammar_records import Instance
    from t2t.syntax.pair import SentencePair


# A count of 1 where counts are shared. Whole numbers add up alike in any order, and this one
# divides evenly by 1 to 16.
SHARED_UNIT = 720_720 * 2_000


def count_unit(rules: Rules) -> int:
    return SHARED_UNIT if rules.grammar in SHARING_GRAMMARS else 1


def abundance(rules: Rules) -> int:
    """About how many times a minimal grammar's room the rules of this one take."""
    plain = {"minimal": 1, "composed": 12, "phrases": 3}.get(rules.grammar, 20)
    plain += 3 * (rules.phrases and rules.has_derivations)
    return plain * (10 if rules.attach == "all" else 1) * (3 if rules.fragments else 1)


class RuleSet:
    """Each instance that the constraints admit, once, and the `shares` that they count for."""

    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self.pair = pair
        self.instances, self.variables = Set[Instance](), ListSet[Phrase]()
        self.variables.number(Array[Phrase]())  # the commonest list comes first
        self.shares = Array[int]()
        self._most_words = constraints.constituency.max_words or NO_LIMIT
        self._most_scope = constraints.rules.max_scope or NO_LIMIT
        self._most_rules = constraints.rules.max_rules or NO_LIMIT
        self._unit = count_unit(constraints.rules)

    def size(self) -> int:
        return self.instances.size()

    def add(self, head: Phrase, variables: Slice[Phrase]) -> int:
        """The instance's number, or `NONE` if it is not admitted. Variables are in source order."""
        return self.add_with_fragments(head, variables, NO_TEXT, NO_TEXT)

    def add_with_fragments(
        self, head: Phrase, variables: Slice[Phrase], source: int, target: int
    ) -> int:
        if not self._admits(head, variables):
            return NONE
        listed = self.variables.number(variables) if variables.size() else 0
        number = self.instances.number(Instance(head, listed, source, target))
        if number >= self._most_rules:
            raise TooManyRulesError
        return number

    def close_group(self) -> None:
        """Count the instances added since the last call: 1 each, or 1 in all if that is shared."""
        members = self.size() - self.shares.size()
        if members:
            self.shares.repeat(1 if self._unit == 1 else round(SHARED_UNIT / members), members)

    def _admits(self, head: Phrase, variables: Slice[Phrase]) -> bool:
        """By `max_words`, or by scope: the source's variables at an edge or next to each other."""
        if not variables.size():
            return max(width(head.source), width(head.target)) <= self._most_words
        scope, free = 0, head.source.start
        for variable in variables:
            if variable.source.start == free:
                scope += 1
            free = variable.source.end
        return scope + (free == head.source.end) <= self._most_scope
