"""Counting one chunk of a corpus for any number of runs. This is what workers do."""

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from t2t.arrays.buffers import Table, bytes_column
from t2t.constraints.keys import Constraints
from t2t.errors import TooManyRulesError
from t2t.extraction.counting import Sentences, Tally
from t2t.extraction.lexicon import Lexicon
from t2t.extraction.text_filter import Matcher
from t2t.grammars.rule_extraction import rule_set
from t2t.jobs.summary import Summary, count_pair
from t2t.method.deriver import Deriver, structural_key
from t2t.method.preparation import prepare
from t2t.parsers.archive import Archive
from t2t.parsers.pair_reader import PairReader
from t2t.parsers.parallel.columns import RawPair
from t2t.syntax.pair import SkippedPair

_SHARED_TABLES = ("archive", "sentences", "word_pairs", "bundles")
_RUN_TABLES = ("labels", "link_sets", "variants", "sources", "targets")
_WORD_TABLES = ("source_words", "target_words")
_SOFT_TABLES = ("labellings", "labelled")


class Outcome(NamedTuple):
    """What became of a chunk's pairs. `capped` has, for each run, those with too many rules."""

    summary: Summary
    skipped: list[tuple[int, str, str]]
    capped: dict[str, list[int]]


class ChunkCounts(NamedTuple):
    outcome: Outcome
    tables: dict[str, Table]

    @property
    def bytes(self) -> int:
        return 1 + sum(len(own.values) for table in self.tables.values() for own in table.values())


def table_names(runs: Mapping[str, Constraints]) -> list[str]:
    return [*_SHARED_TABLES, *(name for run in runs for name in _table_names(run, runs[run]))]


def _table_names(run: str, constraints: Constraints) -> list[str]:
    soft = _SOFT_TABLES if constraints.labeling.matching == "soft" else ()
    return [f"{run}-{table}" for table in (*_RUN_TABLES, *_WORD_TABLES, *soft)]


def sharing_groups(runs: Mapping[str, Constraints]) -> list[list[str]]:
    """The names of runs, grouped so that each group can share its extractors."""
    groups: dict[Hashable, list[str]] = {}
    for name, constraints in runs.items():
        groups.setdefault(structural_key(constraints), []).append(name)
    return list(groups.values())


def count_chunk(
    reader: PairReader,
    runs: Mapping[str, Constraints],
    matching: list[list[str]] | None,
    chunk: list[RawPair],
) -> ChunkCounts:
    context, groups = reader.context(), sharing_groups(runs)
    outcome = Outcome(Summary(repairs=context.repairs), [], {})
    sentences, lexicon = Sentences(), Lexicon(context.vocabulary)
    tallies = {name: Tally(context.vocabulary, lexicon, runs[name]) for name in runs}
    archive = Archive(reader)
    for raw in chunk:
        pair = reader.read(raw, context)
        archive.add(raw, pair)
        count_pair(outcome.summary, pair)
        if isinstance(pair, SkippedPair):
            detail = pair.detail.encode(errors="backslashreplace").decode()  # a file's name is any
            outcome.skipped.append((pair.number, pair.reason, detail))
            continue
        sentences.add(pair)
        lexicon.add(pair)
        for names in groups:
            deriver = Deriver(prepare(pair, runs[names[0]]), runs[names[0]])
            for name in names:
                try:
                    tallies[name].add(rule_set(deriver, runs[name]))
                except TooManyRulesError:
                    outcome.capped.setdefault(name, []).append(pair.number)
    matcher = None if matching is None else Matcher(matching, context.vocabulary)
    tables = {
        "archive": {"block": bytes_column(archive.blocks())},
        "sentences": sentences.columns(),
        "word_pairs": lexicon.word_pairs(),
        "bundles": {"word_pairs": lexicon.bundles()},
    }
    for name, constraints in runs.items():
        own = _run_tables(tallies.pop(name), constraints, matcher)
        tables |= dict(zip(_table_names(name, constraints), own, strict=True))
    return ChunkCounts(outcome, tables)


def _run_tables(tally: Tally, constraints: Constraints, matcher: Matcher | None) -> list[Table]:
    variants = tally.variants() | (tally.fragments() if constraints.rules.fragments else {})
    sides = tally.sources(matcher), tally.targets()
    words = tally.source_words(), tally.target_words()
    soft = [] if tally.soft is None else [tally.soft.labellings(), tally.soft.labelled()]
    return [tally.labels(), tally.link_sets(), variants, *sides, *words, *soft]
