"""The rules of one sentence pair under any grammar, from one of the two engines."""

from functools import partial

from t2t.constraints.keys import Constraints, Rules
from t2t.errors import TooManyRulesError
from t2t.grammars import span_grammars
from t2t.grammars.composition import compose
from t2t.grammars.forest import Forest, attach_everywhere, keeping, with_yields, without_unary_rules
from t2t.grammars.fragments import write_fragments
from t2t.method.extractor import Extractor
from t2t.method.labeller import label_points
from t2t.syntax.notation import Instance, RuleSet
from t2t.syntax.pair import SentencePair

# A count of 1 where counts are shared. Whole numbers add up alike in any order, and this one
# divides evenly by 1 to 16.
SHARED_UNIT = 720_720 * 2_000


def count_unit(rules: Rules) -> int:
    """Where a span pair shares one count among its rules, as in Moses' `extract-rules`."""
    return SHARED_UNIT if rules.grammar in ("hiero", "samt") else 1


def rule_set(extractor: Extractor, constraints: Constraints) -> RuleSet:
    """Every rule instance once. Raises `TooManyRulesError` past `rules.max_rules`.

    Constraints with the extractor's `structural_key` share its work.
    """
    if not constraints.rules.has_derivations:
        return _span_rules(extractor.pair, constraints)
    rules = _derivation_rules(extractor, constraints)
    TooManyRulesError.check(len(rules.instances), constraints.rules.max_rules)
    return rules


def _derivation_rules(extractor: Extractor, constraints: Constraints) -> RuleSet:
    if constraints.rules.fragments:
        both = {
            each: None
            for forest in forests(extractor, constraints)
            for each in zip(
                forest.instances(), write_fragments(forest, extractor.pair, constraints)
            )
        }
        return RuleSet([instance for instance, _ in both], fragments=[text for _, text in both])
    instances: list[Instance] = []
    for forest in forests(extractor, constraints):
        instances += forest.instances()
    return RuleSet(list(dict.fromkeys(instances)))


def forests(extractor: Extractor, constraints: Constraints) -> list[Forest]:
    """A forest for each of the mode's derivations, with an edge for each of the grammar's rules."""
    pair, rules, found = extractor.pair, constraints.rules, []
    for derivation, guide in zip(extractor.derivations(), extractor.guides()):
        if not rules.unary_rules:
            derivation = without_unary_rules(derivation, guide)
        forest = Forest.of(derivation, guide, label_points(pair, derivation, constraints))
        if rules.attach == "all":
            links = pair.links if guide == "target" else pair.back_links
            forest = attach_everywhere(forest, links, rules.max_rules)
        if rules.grammar == "composed":
            forest = compose(forest, pair, rules)
        if rules.yields == "all":
            forest = with_yields(forest)
        if constraints.constituency.max_words or rules.max_scope:
            forest = keeping(forest, partial(_is_admitted, constraints))
        found.append(forest)
    return found


def _span_rules(pair: SentencePair, constraints: Constraints) -> RuleSet:
    rules = constraints.rules
    if rules.grammar == "phrases":
        groups = [span_grammars.phrase_rules(pair, constraints)]
    elif rules.grammar == "shallow":
        groups = [list(dict.fromkeys(span_grammars.shallow_rules(pair, constraints)))]
    else:
        groups = span_grammars.gapped_rules(pair, constraints)
    if constraints.constituency.max_words or rules.max_scope:
        groups = [[each for each in group if _is_admitted(constraints, each)] for group in groups]
    instances = [instance for group in groups for instance in group]
    TooManyRulesError.check(len(instances), rules.max_rules)
    if count_unit(rules) == 1:
        return RuleSet(instances)
    shares: list[int] = []
    for group in filter(None, groups):
        shares += [round(SHARED_UNIT / len(group))] * len(group)
    return RuleSet(instances, shares)


def _is_admitted(constraints: Constraints, instance: Instance) -> bool:
    """By `max_words`, or by scope: the source's variables at an edge or next to each other."""
    head, variables = instance
    if not variables:
        longest = constraints.constituency.max_words
        return not longest or max(head[1] - head[0], head[3] - head[2]) <= longest
    scope, previous_end = int(variables[-1][1] == head[1]), head[0]
    for variable in variables:
        scope += variable[0] == previous_end
        previous_end = variable[1]
    return not 0 < constraints.rules.max_scope < scope
