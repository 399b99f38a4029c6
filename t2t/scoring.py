"""Scoring in two passes over sorted lines: one by target side, then one by source side.

Each pass sees all the rules that share a side together, so it can total them, and it needs nothing
else in memory. The database keeps the totals, and its views divide.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from t2t.counting import EXAMPLES
from t2t.lexicon import WordTable, choose_links, lexical_weights
from t2t.rule import reorders

Row = tuple[int | float | str | None, ...]


@dataclass
class TargetPass:
    """Target sides (number, text, reorders, phrase total), and a line for each rule."""

    targets: list[Row] = field(default_factory=list)
    lines: list[str] = field(default_factory=list)


@dataclass
class SourcePass:
    """Source sides (number, text, is lexical, phrase total), and the finished rules."""

    sources: list[Row] = field(default_factory=list)
    rules: list[Row] = field(default_factory=list)
    label_totals: Counter[tuple[str, str]] = field(default_factory=Counter)


def _groups(lines: list[str]) -> Iterator[list[list[str]]]:
    for _, group in groupby((line.split("\t") for line in lines), itemgetter(0)):
        yield list(group)


def score_targets(lines: list[str], part: int, table: WordTable) -> TargetPass:
    """Merge sorted tally lines into rules, weigh their words, and total them by target side."""
    result = TargetPass()
    for group in _groups(lines):
        by_label: Counter[str] = Counter()
        by_labels: Counter[tuple[str, str]] = Counter()
        for fields in group:
            by_label[fields[4]] += int(fields[6])
            by_labels[fields[3], fields[4]] += int(fields[6])
        for numbered, same_target in groupby(group, itemgetter(1)):
            target, number, phrase_total = numbered or group[0][0], len(result.targets), 0
            for (source, source_label, target_label), same_rule in groupby(
                same_target, itemgetter(2, 3, 4)
            ):
                by_links: Counter[str] = Counter()
                phrases = 0
                examples: set[int] = set()
                for fields in same_rule:
                    by_links[fields[5]] += int(fields[6])
                    phrases += int(fields[7])
                    examples.update(map(int, fields[8].split(" ")))
                links, back_links = choose_links(by_links)
                forward, backward = lexical_weights(source, target, links, table)
                if back_links != links:
                    backward = lexical_weights(source, target, back_links, table)[1]
                phrase_total += phrases
                result.lines.append(
                    f"{source}\t{part}\t{number}\t{source_label}\t{target_label}\t{links}"
                    f"\t{by_links.total()}\t{phrases}\t{by_label[target_label]}"
                    f"\t{by_labels[source_label, target_label]}\t{forward}\t{backward}"
                    f"\t{' '.join(map(str, sorted(examples)[:EXAMPLES]))}\t{int(not numbered)}"
                )
            result.targets.append(
                (number, target, bool(numbered) and reorders(target), phrase_total)
            )
    return result


def score_sources(lines: list[str], first_targets: list[int]) -> SourcePass:
    """Total and rank the rules by source side. `first_targets` has each part's first target id."""
    result = SourcePass()
    for group in _groups(lines):
        by_label: Counter[str] = Counter()
        by_labels: Counter[tuple[str, str]] = Counter()
        phrases: Counter[int] = Counter()
        ranked = []
        for fields in group:
            count, target = int(fields[6]), first_targets[int(fields[1])] + int(fields[2])
            by_label[fields[3]] += count
            by_labels[fields[3], fields[4]] += count
            phrases[target] += int(fields[7])
            ranked.append((-count, target, fields))
        number = len(result.sources)
        result.sources.append((number, group[0][0], int(group[0][13]), phrases.total()))
        result.label_totals.update(by_labels)
        for rank, (negated, target, fields) in enumerate(sorted(ranked), 1):
            examples = [*map(int, fields[12].split(" ")), None, None][:EXAMPLES]
            result.rules.append(
                (
                    number,
                    rank,
                    target,
                    fields[3],
                    fields[4],
                    fields[5],
                    -negated,
                    phrases.pop(target, 0),  # the best rule of a phrase pair stands for it
                    by_label[fields[3]],
                    by_labels[fields[3], fields[4]],
                    int(fields[8]),
                    int(fields[9]),
                    float(fields[10]),
                    float(fields[11]),
                    *examples,
                )
            )
    return result
