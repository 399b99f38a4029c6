"""Counting one chunk of a corpus for any number of runs. This is what workers do."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from t2t.constraints.keys import Constraints
from t2t.errors import TooManyRulesError
from t2t.extraction.counting import Tally
from t2t.extraction.lexicon import WordPair, word_pairs
from t2t.extraction.piles import as_pile
from t2t.extraction.scoring import Values
from t2t.grammars.rule_sets import rule_set
from t2t.jobs.summary import Summary, count_pair
from t2t.jobs.workers import without_cycle_collection
from t2t.method.extractor import Extractor, structural_key
from t2t.method.preparation import prepare
from t2t.parsers.columns import RawPair
from t2t.parsers.pair_reader import PairReader
from t2t.syntax.notation import RuleWriter
from t2t.syntax.pair import SkippedPair


@dataclass
class ChunkCounts:
    """What all runs share of a chunk, and for each run its capped pairs and its tally lines."""

    summary: Summary = field(default_factory=Summary)
    sentences: Values = field(default_factory=list)
    skipped: Values = field(default_factory=list)
    words: Counter[WordPair] = field(default_factory=Counter)
    capped: dict[str, list[int]] = field(default_factory=dict)
    piles: dict[str, bytes] = field(default_factory=dict)


def sharing_groups(runs: Mapping[str, Constraints]) -> list[list[str]]:
    """The names of runs, grouped so that each group can share its extractors."""
    groups: dict[Hashable, list[str]] = {}
    for name, constraints in runs.items():
        groups.setdefault(structural_key(constraints), []).append(name)
    return list(groups.values())


@without_cycle_collection()
def count_chunk(
    reader: PairReader, runs: Mapping[str, Constraints], chunk: list[RawPair]
) -> ChunkCounts:
    counts = ChunkCounts()
    tallies = {name: Tally() for name in runs}
    groups = sharing_groups(runs)
    for raw in chunk:
        pair = reader.read(raw, counts.summary.repairs)
        count_pair(counts.summary, pair)
        if isinstance(pair, SkippedPair):
            counts.skipped += (pair.number, pair.reason, _storable(pair.detail))
            continue
        writer = RuleWriter(pair)
        counts.words.update(word_pairs(pair, writer))
        counts.sentences += (pair.number, " ".join(pair.source.words), " ".join(pair.target.words))
        for names in groups:
            extractor = Extractor(prepare(pair, runs[names[0]]), runs[names[0]])
            for name in names:
                try:
                    tallies[name].add(pair.number, writer, rule_set(extractor, runs[name]))
                except TooManyRulesError:
                    counts.capped.setdefault(name, []).append(pair.number)
    counts.piles = {name: as_pile(tally.lines()) for name, tally in tallies.items()}
    return counts


def _storable(detail: str) -> str:
    """A file's name need not be UTF-8."""
    return detail.encode(errors="backslashreplace").decode()
