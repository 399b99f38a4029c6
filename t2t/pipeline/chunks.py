"""Counting one chunk of a corpus for any number of runs. This is what workers do."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, field

from t2t.constraints import Constraints
from t2t.counting import Tally
from t2t.extractor import Extractor, structural_key
from t2t.lexicon import word_pairs
from t2t.pair import SentencePair, SkippedPair
from t2t.parsers.columns import RawPair
from t2t.parsers.pair_reader import PairReader
from t2t.pipeline.piles import as_pile
from t2t.pipeline.summary import Summary, count_pair
from t2t.preparation import prepare
from t2t.rule import RuleWriter
from t2t.scoring import Row


@dataclass
class ChunkCounts:
    """What all runs share of a chunk, and each run's tally lines."""

    summary: Summary = field(default_factory=Summary)
    sentences: list[Row] = field(default_factory=list)
    skipped: list[Row] = field(default_factory=list)
    words: Counter[tuple[str, str]] = field(default_factory=Counter)
    piles: dict[str, bytes] = field(default_factory=dict)


def extractors_by_run(
    pairs: list[SentencePair], runs: Mapping[str, Constraints]
) -> Iterator[tuple[str, list[Extractor]]]:
    """Each run with an extractor for every pair. Runs that can share theirs do."""
    groups: dict[Hashable, list[str]] = {}
    for name, constraints in runs.items():
        groups.setdefault(structural_key(constraints), []).append(name)
    for names in groups.values():
        constraints = runs[names[0]]
        extractors = [Extractor(prepare(pair, constraints), constraints) for pair in pairs]
        yield from ((name, extractors) for name in names)


def count_chunk(
    reader: PairReader, runs: Mapping[str, Constraints], chunk: list[RawPair]
) -> ChunkCounts:
    counts = ChunkCounts()
    pairs, writers = [], []
    for raw in chunk:
        pair = reader.read(raw, counts.summary.repairs)
        count_pair(counts.summary, pair)
        if isinstance(pair, SkippedPair):
            counts.skipped.append((pair.number, pair.reason, pair.detail))
            continue
        writer = RuleWriter(pair)
        pairs.append(pair)
        writers.append(writer)
        counts.words.update(word_pairs(pair, writer.source_words, writer.target_words))
        counts.sentences.append(
            (pair.number, " ".join(pair.source.words), " ".join(pair.target.words))
        )
    for name, extractors in extractors_by_run(pairs, runs):
        tally = Tally()
        for extractor, writer in zip(extractors, writers):
            tally.add(extractor.pair.number, writer, extractor.instances(runs[name]))
        counts.piles[name] = as_pile(tally.lines())
    return counts
