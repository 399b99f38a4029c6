"""Phrases, Hiero and their labelled kin, each a choice of heads and gaps for `gaps.Subtractor`."""

import cython

from t2t.constraints.keys import NO_LIMIT, Constraints, trees_needed
from t2t.errors import TooManyRulesError

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Set, Slice
    from t2t.arrays.records import NONE, X_LABEL, Phrase, Span
    from t2t.arrays.spans import is_somewhere, same_span, width
    from t2t.grammars.gaps import Subtractor
    from t2t.grammars.instances import RuleSet
    from t2t.grammars.phrases import consistent_phrases
    from t2t.grammars.span_labels import SpanLabeller
    from t2t.grammars.tree_views import TreeViews
    from t2t.method.labeller import as_shown
    from t2t.method.projection import project
    from t2t.syntax.pair import SentencePair


def add_phrases(rules: RuleSet, constraints: Constraints) -> None:
    no_variables = Array[Phrase]()
    for head in _labelled_phrases(rules.pair, constraints, constraints.rules.max_phrase):
        rules.add(head, no_variables)


def add_gapped_rules(rules: RuleSet, constraints: Constraints, only_rootless: bool) -> None:
    """The rules of each span pair, with smaller span pairs as their variables.

    A rootless rule has variables, and its source span is no constituent.
    """
    pair, limits, constituents = rules.pair, constraints.rules, Set[Span]()
    for span in pair.source.spans.part(0, pair.source.size() if only_rootless else 0):
        constituents.number(span)
    phrases = _labelled_phrases(pair, constraints, limits.max_span)
    subtractor, none = Subtractor(pair, limits), Array[Phrase]()
    subtractor.offer(_at_least(phrases, limits.min_gap), none)
    choices, made = Lists[Phrase](), 0
    most_symbols, most_rules = _limit(limits.max_symbols), _limit(limits.max_rules)
    for at in range(phrases.size()):
        head = phrases[at]
        if not at or not _same_spans(head, phrases[at - 1]):
            rules.close_group()
            choices = subtractor.gap_sets(head, most_symbols)
        made += choices.size()
        if made > most_rules:
            raise TooManyRulesError
        if not only_rootless or constituents.find(head.source) == NONE:
            for choice in range(choices.size()):
                if not only_rootless or choices[choice].size():
                    rules.add(head, choices[choice])


def add_well_formed_rules(rules: RuleSet, constraints: Constraints) -> None:
    """Hiero's rules, where the trees allow the rule's spans and each variable's."""
    pair, limits, views = rules.pair, constraints.rules, TreeViews(rules.pair, constraints)
    most_symbols, none, heads = _limit(limits.max_symbols), Array[Phrase](), Array[Phrase]()
    for phrase in _labelled_phrases(pair, constraints, limits.max_span):
        if views.is_well_formed(phrase):
            heads.append(phrase)
        elif limits.phrases and width(phrase.source) <= most_symbols:
            rules.add(phrase, none)
    subtractor = Subtractor(pair, limits)
    subtractor.offer(_tight(_at_least(heads, limits.min_gap), pair), none)
    for head in heads:
        choices = subtractor.gap_sets(head, most_symbols)
        for choice in range(choices.size()):
            rules.add(head, choices[choice])


def add_shallow_rules(rules: RuleSet, constraints: Constraints) -> None:
    """Zhao and Al-Onaizan (2008): blocks, Hiero rules with no root node, and one-level rules."""
    add_phrases(rules, constraints)
    add_gapped_rules(rules, constraints, True)
    _add_one_level_rules(rules, constraints)


def _add_one_level_rules(rules: RuleSet, constraints: Constraints) -> None:
    """Each projectable source node, with at least one of its children as a variable."""
    pair, limits = rules.pair, constraints.rules
    nodes = _projected_nodes(pair, constraints)
    phrases = _labelled_phrases(pair, constraints, limits.max_span)
    blocks = _tight(_at_least(phrases, limits.min_gap), pair)
    subtractor, made = Subtractor(pair, limits), 0
    most_symbols, most_rules = _limit(limits.max_symbols), _limit(limits.max_rules)
    for node in range(nodes.size()):
        head, labelled = nodes[node], Array[Phrase]()
        for child in pair.source.children(node):
            if is_somewhere(nodes[child].target):
                labelled.append(nodes[child])
        if not (is_somewhere(head.target) and labelled.size()):
            continue
        subtractor.offer(_back_off(blocks, head, labelled), labelled)
        choices = subtractor.gap_sets(head, max(most_symbols, pair.source.children(node).size()))
        for choice in range(choices.size()):
            if _any_exempt(choices[choice], subtractor):
                rules.add(head, choices[choice])
                made += 1
        if made > most_rules:
            raise TooManyRulesError


def _projected_nodes(pair: SentencePair, constraints: Constraints) -> Array[Phrase]:
    tree, projections = as_shown(pair.source, "source", constraints), project(pair.mirrored())
    nodes = Array[Phrase]()
    for node in range(tree.size()):
        nodes.append(Phrase(tree.spans[node], projections[node], tree.label_ids[node], X_LABEL))
    return nodes


def _back_off(blocks: Slice[Phrase], head: Phrase, labelled: Slice[Phrase]) -> Array[Phrase]:
    """The blocks that start within the head, and whose source span is not that of a child."""
    taken, found = Set[Span](), Array[Phrase]()
    for child in labelled:
        taken.number(child.source)
    for block in blocks:
        is_within = head.source.start <= block.source.start < head.source.end
        if is_within and taken.find(block.source) == NONE:
            found.append(block)
    return found


def _any_exempt(gaps: Slice[Phrase], subtractor: Subtractor) -> bool:
    for gap in gaps:
        if subtractor.is_exempt(gap):
            return True
    return False


def _labelled_phrases(pair: SentencePair, constraints: Constraints, longest: int) -> Array[Phrase]:
    """The consistent span pairs that the constraints admit, once under each pair of labels."""
    phrases = consistent_phrases(pair, _limit(longest), _limit(constraints.rules.max_rules))
    if constraints.constituency.unaligned_edges == "forbid":
        phrases = _tight(phrases, pair)
    is_labelled = constraints.rules.grammar in ("phrases", "hiero", "samt", "virtual")
    sides = trees_needed(constraints) if is_labelled else ()
    if not sides:
        return phrases
    source = SpanLabeller(pair.source if "source" in sides else None, "source", constraints)
    target = SpanLabeller(pair.target if "target" in sides else None, "target", constraints)
    labelled = Array[Phrase]()
    for phrase in phrases:
        for source_label in source.labels(phrase.source):
            for target_label in target.labels(phrase.target):
                labelled.append(Phrase(phrase.source, phrase.target, source_label, target_label))
    return labelled


def _tight(phrases: Slice[Phrase], pair: SentencePair) -> Array[Phrase]:
    found, links, back_links = Array[Phrase](), pair.links, pair.back_links
    for phrase in phrases:
        if links.has_linked_edges(phrase.source) and back_links.has_linked_edges(phrase.target):
            found.append(phrase)
    return found


def _at_least(phrases: Slice[Phrase], source_words: int) -> Array[Phrase]:
    found = Array[Phrase]()
    for phrase in phrases:
        if width(phrase.source) >= source_words:
            found.append(phrase)
    return found


def _same_spans(one: Phrase, other: Phrase) -> bool:
    return same_span(one.source, other.source) and same_span(one.target, other.target)


def _limit(setting: int) -> int:
    return setting or NO_LIMIT
