"""Phrases, Hiero and their labelled kin, each a choice of heads and gaps for `gaps.Subtractor`."""

from itertools import groupby

import cython

from t2t.constraints.keys import NO_LIMIT, Constraints, trees_needed
from t2t.errors import TooManyRulesError
from t2t.grammars.gaps import Subtractor, by_start
from t2t.grammars.phrases import consistent_spans
from t2t.grammars.span_labels import any_span, tree_labeller
from t2t.method.derivation import Point
from t2t.method.labeller import node_labels, shows_labels
from t2t.method.projection import project
from t2t.syntax.notation import Instance
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import UNLABELLED


def labelled_spans(pair: SentencePair, constraints: Constraints, longest: int) -> list[Point]:
    """The consistent span pairs that the constraints admit, once under each pair of labels."""
    spans = consistent_spans(pair, longest or NO_LIMIT, constraints.rules.max_rules or NO_LIMIT)
    if constraints.constituency.unaligned_edges == "forbid":
        spans = [each for each in spans if _is_tight(pair, each[0], each[1], each[2], each[3])]
    sides = () if constraints.rules.grammar == "shallow" else trees_needed(constraints)
    if not sides:
        return [(a, b, c, d, UNLABELLED, UNLABELLED) for a, b, c, d in spans]
    source = tree_labeller(pair.source, "source", constraints) if "source" in sides else any_span
    target = tree_labeller(pair.target, "target", constraints) if "target" in sides else any_span
    return [
        (a, b, c, d, one, other)
        for a, b, c, d in spans
        for one in source(a, b)
        for other in target(c, d)
    ]


def _is_tight(pair: SentencePair, start: int, end: int, left: int, right: int) -> bool:
    source, target = pair.links.is_linked, pair.back_links.is_linked
    return source(start) and source(end - 1) and target(left) and target(right - 1)


def phrase_rules(pair: SentencePair, constraints: Constraints) -> list[Instance]:
    return [(head, ()) for head in labelled_spans(pair, constraints, constraints.rules.max_phrase)]


def gapped_rules(pair: SentencePair, constraints: Constraints) -> list[list[Instance]]:
    """The rules of each span pair, with smaller span pairs as their variables."""
    limits = constraints.rules
    points = labelled_spans(pair, constraints, limits.max_span)
    wide = [point for point in points if point[1] - point[0] >= limits.min_gap]
    gaps_at, subtractor = by_start(wide, len(pair.source.words)), Subtractor(pair, limits)
    symbols = limits.max_symbols or NO_LIMIT
    groups: list[list[Instance]] = []
    total: cython.int = 0
    for _, heads in groupby(points, lambda point: point[:4]):
        labelled = list(heads)
        choices = subtractor.gap_sets(labelled[0], gaps_at, symbols)
        total += len(labelled) * len(choices)
        TooManyRulesError.check(total, limits.max_rules)
        groups.append([(head, gaps) for head in labelled for gaps in choices])
    return groups


def shallow_rules(pair: SentencePair, constraints: Constraints) -> list[Instance]:
    """Zhao and Al-Onaizan (2008): blocks, Hiero rules with no root node, and one-level rules."""
    constituents = set(zip(pair.source.starts, pair.source.ends))
    rootless = [
        (head, gaps)
        for group in gapped_rules(pair, constraints)
        for head, gaps in group
        if gaps and (head[0], head[1]) not in constituents
    ]
    return phrase_rules(pair, constraints) + rootless + _one_level_rules(pair, constraints)


def _one_level_rules(pair: SentencePair, constraints: Constraints) -> list[Instance]:
    tree, limits = pair.source, constraints.rules
    labels = node_labels(tree, "source", constraints)
    if not shows_labels("source", constraints):
        labels = [UNLABELLED] * len(labels)
    points = {
        node: (tree.starts[node], tree.ends[node], span[0], span[1], labels[node], UNLABELLED)
        for node, span in enumerate(project(pair.mirrored()))
        if span
    }
    blocks = [
        point
        for point in labelled_spans(pair, constraints, limits.max_span)
        if point[1] - point[0] >= limits.min_gap
        and _is_tight(pair, point[0], point[1], point[2], point[3])
    ]
    subtractor, found = Subtractor(pair, limits), []
    for node, children in enumerate(tree.children()):
        labelled = {points[child] for child in children if child in points}
        if node in points and labelled:
            head, taken = points[node], {point[:2] for point in labelled}
            back_off = [b for b in blocks if head[0] <= b[0] < head[1] and b[:2] not in taken]
            gaps_at = by_start([*labelled, *back_off], len(tree.words))
            symbols = max(limits.max_symbols or NO_LIMIT, len(children))
            choices = subtractor.gap_sets(head, gaps_at, symbols, labelled)
            found += [(head, gaps) for gaps in choices if not labelled.isdisjoint(gaps)]
            TooManyRulesError.check(len(found), limits.max_rules)
    return found
