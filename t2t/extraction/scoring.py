"""Scoring in two passes over sorted lines: one by target side, then one by source side.

Each pass sees all the rules that share a side together, so it can total them, and it needs nothing
else in memory. The database keeps the totals, and its views divide. Rows leave as flat lists of
values, which are the cheapest to pass between processes and to bind.
"""

from dataclasses import dataclass, field
from typing import Any

import cython

from t2t.extraction.lexicon import Weigher, choose_links
from t2t.extraction.pruning import Pruning
from t2t.grammars.fragments import without_numbers
from t2t.syntax.notation import numbered, numbers

Values = list[int | float | str]
TARGET_COLUMNS, RULE_COLUMNS = 4, 17
LEXICAL, MONOTONE, REORDERING = range(3)


@dataclass
class TargetPass:
    """Target sides (number, text, reorders, phrase total), and a line for each rule."""

    targets: Values = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


@dataclass
class SourcePass:
    """Source sides (number, text, is lexical, phrase total), the stored rules, and their census."""

    sources: Values = field(default_factory=list)
    rules: Values = field(default_factory=list)
    fragments: Values = field(default_factory=list)
    label_totals: dict[Any, int] = field(default_factory=dict)
    stored_labels: set[tuple[str, str]] = field(default_factory=set)
    kinds: list[int] = field(default_factory=lambda: [0, 0, 0])
    singletons: int = 0


@cython.final
@cython.cclass
class _Merged:
    """The tally lines of one rule, from any chunk and with any links."""

    fields: list[str]
    count: cython.longlong
    phrases: cython.longlong
    examples: list[int]
    by_links: dict[str, int] | None

    def __init__(self, fields: list[str]) -> None:
        values: list[int] = numbers(fields[8])
        self.fields, self.by_links = fields, None
        self.count, self.phrases, self.examples = values[0], values[1], values[2:]

    @cython.cfunc
    def absorb(self, fields: list[str]) -> cython.bint:
        """Add a line with the same shape, if it is of the same rule."""
        at: cython.int
        for at in range(1, 7):
            if fields[at] != self.fields[at]:
                return False
        values: list[int] = numbers(fields[8])
        if self.by_links is None:
            self.by_links = {self.fields[7]: self.count}
        self.by_links[fields[7]] = self.by_links.get(fields[7], 0) + values[0]
        self.count += values[0]
        self.phrases += values[1]
        examples = sorted({*self.examples, *values[2:]} - {0})
        self.examples = [*examples, 0, 0][:3]
        return True

    @cython.cfunc
    def links(self) -> str:
        """The links for each lexical weight, in two fields; the second empty if it is the same."""
        if self.by_links is None or len(self.by_links) == 1:
            return f"{self.fields[7]}\t"
        forward, backward = choose_links(self.by_links)
        return f"{forward}\t" if forward == backward else f"{forward}\t{backward}"


def score_targets(lines: list[str], part: cython.int) -> TargetPass:
    """Merge sorted tally lines into rules, and total them by target side."""
    result = TargetPass()
    targets, out = result.targets, result.lines
    group: list[_Merged] = []
    last: _Merged | None = None
    for line in lines:
        fields: list[str] = line.split("\t")
        if last is not None and fields[0] != last.fields[0]:
            _finish_shape(group, part, targets, out)
            group.clear()
        elif last is not None and last.absorb(fields):
            continue
        last = _Merged(fields)
        group.append(last)
    _finish_shape(group, part, targets, out)
    return result


@cython.cfunc
def _finish_shape(
    group: list[_Merged], part: cython.int, targets: list[int | float | str], lines: list[str]
) -> None:
    rule: _Merged
    totals: dict[Any, int] = {}
    is_alone: cython.bint = len(group) == 1  # as most are, and then its count is every total
    for rule in () if is_alone else group:
        _add(totals, rule.fields[4], rule.count)
        _add(totals, (rule.fields[3], rule.fields[4]), rule.count)
        if rule.fields[6]:
            _add(totals, (without_numbers(rule.fields[6]),), rule.count)
    order, target = None, ""
    kind: cython.int = LEXICAL
    number: cython.int = 0
    phrases: cython.longlong = 0
    for rule in group:
        shape, own_order, source, source_label, target_label, inner, lhs, _, _ = rule.fields
        if own_order != order:
            order, target, kind = own_order, shape, LEXICAL
            if order:
                target, variables = numbered(shape, order), numbers(order)
                kind = MONOTONE if variables == sorted(variables) else REORDERING
            number, phrases = len(targets) // TARGET_COLUMNS, 0
            targets += (number, target, int(kind == REORDERING), 0)
        phrases += rule.phrases
        targets[-1] = phrases
        by_label: cython.longlong = rule.count if is_alone else totals[target_label]
        by_labels: cython.longlong = rule.count if is_alone else totals[source_label, target_label]
        by_lhs: cython.longlong = totals.get((without_numbers(lhs),), rule.count) if lhs else 0
        first: cython.int = rule.examples[0]
        second: cython.int = rule.examples[1]
        third: cython.int = rule.examples[2]
        lines.append(
            f"{source}\t{target}\t{source_label}\t{target_label}\t{rule.links()}\t{inner}\t{lhs}"
            f"\t{rule.count} {rule.phrases} {part} {number} {kind} {by_label} {by_labels} {by_lhs}"
            f" {first} {second} {third}"
        )


@cython.cfunc
def _add(totals: dict[Any, int], key: object, count: cython.longlong) -> None:
    totals[key] = totals.get(key, 0) + count


def score_sources(
    lines: list[str], first_targets: list[int], weigher: Weigher, pruning: Pruning, unit: int
) -> SourcePass:
    """Total, rank and weigh the rules by source side. `first_targets` has each part's first id.

    The lines count in fractions of `unit`; rule rows have true counts.
    """
    scorer = _SourceScorer(first_targets, weigher, pruning, unit)
    group: list[list[str]] = []
    for line in lines:
        fields: list[str] = line.split("\t")
        if group and fields[0] != group[0][0]:
            scorer.finish_source(group)
            group.clear()
        group.append(fields)
    if group:
        scorer.finish_source(group)
    return scorer.result()


@cython.final
@cython.cclass
class _SourceScorer:
    first_targets: list[int]
    weigher: Weigher
    pruning: Pruning
    prunes: cython.bint
    unit: cython.longlong
    fragments: list[int | float | str]
    sources: list[int | float | str]
    rules: list[int | float | str]
    label_totals: dict[Any, int]
    stored_labels: set[tuple[str, str]]
    kinds: list[int]
    singletons: cython.int

    def __init__(
        self, first_targets: list[int], weigher: Weigher, pruning: Pruning, unit: int
    ) -> None:
        self.first_targets, self.weigher = first_targets, weigher
        self.pruning, self.prunes = pruning, bool(pruning)
        self.sources, self.rules, self.label_totals, self.stored_labels = [], [], {}, set()
        self.fragments, self.kinds, self.singletons, self.unit = [], [0, 0, 0], 0, unit

    def result(self) -> SourcePass:
        return SourcePass(
            self.sources,
            self.rules,
            self.fragments,
            self.label_totals,
            self.stored_labels,
            self.kinds,
            self.singletons,
        )

    @cython.cfunc
    def finish_source(self, group: list[list[str]]) -> None:
        # By source label, by both labels, and by target id for the phrase table.
        totals: dict[Any, int] = {}
        ranked = []
        phrase_total: cython.longlong = 0
        fields: list[str]
        values: list[int]
        for fields in group:
            values = numbers(fields[8])
            labels = (fields[2], fields[3])
            target = self.first_targets[values[2]] + values[3]
            _add(totals, fields[2], values[0])
            _add(totals, labels, values[0])
            _add(totals, target, values[1])
            _add(self.label_totals, labels, values[0])
            if fields[6] and not fields[7]:  # only then is the source the left-hand side
                _add(totals, (without_numbers(fields[6]),), values[0])
            phrase_total += values[1]
            ranked.append((-values[0], target, labels, fields, values))
        ranked.sort()
        if self.prunes:
            del ranked[self._kept(group[0][0], [-entry[0] for entry in ranked]) :]

        number: cython.int = len(self.sources) // 4
        rank: cython.int = 0
        for _, target, labels, fields, values in ranked:
            source, text, source_label, target_label, links, back_links, inner, lhs, _ = fields
            count, _, _, _, kind, by_label, by_labels, by_lhs, first, second, third = values
            forward, backward = self.weigher.weigh(source, text, links)
            if back_links:
                backward = self.weigher.weigh(source, text, back_links)[1]
            rank += 1
            if rank == 1:
                self.sources += (number, source, int(kind == LEXICAL), phrase_total)
            phrases = totals.pop(target, 0)  # the best rule of a phrase pair stands for it
            counts: tuple[Any, ...] = (
                count,
                totals[source_label],
                totals[labels],
                by_label,
                by_labels,
            )
            self.rules += (number, rank, target, source_label, target_label, links, phrases)
            self.rules += counts if self.unit == 1 else [_true(each, self.unit) for each in counts]
            self.rules += (forward, backward, first, second, third)
            if inner or lhs:
                by_lhs = by_lhs or totals[(without_numbers(inner),)]
                self.fragments += (number, rank, inner, lhs, by_lhs)
            self.stored_labels.add(labels)
            self.kinds[kind] += 1
            self.singletons += count <= self.unit

    @cython.cfunc
    def _kept(self, source: str, counts: list[int]) -> cython.int:
        """How many of a source side's rules, the most frequent first, survive pruning."""
        pruning = self.pruning
        least = (pruning.min_count - 1e-6) * self.unit  # shares are rounded
        kept = len([count for count in counts[: pruning.top_k or None] if count >= least])
        return kept if kept and (not pruning.matching or pruning.matching.matches(source)) else 0


@cython.cfunc
def _true(count: cython.longlong, unit: cython.double) -> cython.double:
    return count / unit
