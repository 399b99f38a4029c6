"""From a corpus to stored runs: count chunks into piles, then score the piles range by range."""

import json
import pickle
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from t2t.constraints import Constraints
from t2t.db.loading import RunLoader
from t2t.db.store import Store
from t2t.db.word_table import build_word_table, open_word_table
from t2t.parsers.columns import RawPair
from t2t.parsers.corpus import Corpus
from t2t.pipeline.chunks import ChunkCounts, count_chunk
from t2t.pipeline.piles import KeyRange, as_pile, key_ranges
from t2t.pipeline.summary import Progress, RunSummary, Summary, add_summary, finish_summary
from t2t.pipeline.workers import Workers, cores, local_workers
from t2t.scoring import Row, SourcePass, score_sources, score_targets
from t2t.version import VERSION

_PAIRS_WORTH_A_PROCESS = 1000
_CHUNK_PAIRS = 2000
_RANGE_BYTES = 8 << 20


class Engine:
    """Makes runs of one corpus in one database."""

    def __init__(self, corpus: Corpus, store: Store, workers: Workers, progress: Progress) -> None:
        self.corpus, self.store, self.workers, self.progress = corpus, store, workers, progress
        self.summary = Summary()
        self.inputs = corpus.inputs()
        self.reading = json.dumps(asdict(corpus.reader.reading), default=str)
        self._chunks: list[Path] = []
        self._piles: dict[str, list[Path]] = {}
        self._words = store.scratch / "words.db"

    def chunks(self, runs: int) -> Iterator[list[RawPair]]:
        size = max(
            1, min(_CHUNK_PAIRS * 4 // (runs + 3), self.corpus.size // (2 * self.workers.count))
        )
        raw = self.corpus.raw_pairs()
        while chunk := list(islice(raw, size)):
            yield chunk

    def count(self, runs: Mapping[str, Constraints]) -> None:
        """Read the corpus once, for all these runs."""
        self._piles = {name: [] for name in runs}
        work = partial(count_chunk, self.corpus.reader, runs)
        for number, counts in enumerate(self.workers.map(work, self.chunks(len(runs)))):
            for at, name in enumerate(runs):
                self._piles[name].append(self.store.scratch / f"{number}-{at}.tally")
                self._piles[name][-1].write_bytes(counts.piles[name])
            self._chunks.append(self.store.scratch / f"{number}.chunk")
            self._chunks[-1].write_bytes(pickle.dumps(replace(counts, piles={})))
            add_summary(self.summary, counts.summary)
            self.progress("extracting", self.summary.pairs_read, self.corpus.size)
        finish_summary(self.summary, self.corpus)
        build_word_table(self._words, (counts.words for counts in self._counted()))

    def _counted(self) -> Iterator[ChunkCounts]:
        return (pickle.loads(path.read_bytes()) for path in self._chunks)

    def store_run(self, name: str, constraints: Constraints) -> RunSummary:
        """Score a counted run and store it, in place of any with its name."""
        with self.store.transaction() as connection:
            loader = RunLoader(connection, name, **self._description(constraints))
            for counts in self._counted():
                loader.add_sentences(counts.sentences)
                loader.add_skipped(counts.skipped)

            ranges = self._ranges(self._piles[name])
            piles = [self.store.scratch / f"{part}.rules" for part in range(len(ranges))]
            first_targets = []
            work = partial(_score_targets, self._words)
            for targets in self.workers.map(work, zip(range(len(ranges)), ranges, piles)):
                first_targets.append(loader.add_targets(targets))
                self.progress("scoring", len(first_targets), len(ranges))

            ranges = self._ranges(piles)
            scored = self.workers.map(partial(_score_sources, first_targets), ranges)
            for done, part in enumerate(scored, 1):
                loader.add_rules(part)
                self.progress("storing", done, len(ranges))
            measures = loader.finish()
        return RunSummary(
            **vars(self.summary),
            run=name,
            lexical_rules=int(measures["lexical_rules"] or 0),
            scfg_rules=int(measures["scfg_rules"] or 0),
        )

    def _ranges(self, piles: list[Path]) -> list[KeyRange]:
        return key_ranges(piles, _RANGE_BYTES, 2 * self.workers.count)

    def _description(self, constraints: Constraints) -> dict[str, Any]:
        return {
            "mode": constraints.mode,
            "constraints": constraints.to_json(),
            "reading": self.reading,
            "inputs": json.dumps(self.inputs),
            "version": VERSION,
            "pairs_read": self.summary.pairs_read,
            "pairs_used": self.summary.pairs_used,
            **{
                f"{each['role']}_sha256": each["sha256"]
                for each in reversed(self.inputs)
                if "name" in each
            },
        }


def _score_targets(words: Path, task: tuple[int, KeyRange, Path]) -> list[Row]:
    part, keys, pile = task
    with open_word_table(words) as table:
        scored = score_targets(keys.lines(), part, table)
    pile.write_bytes(as_pile(scored.lines))
    return scored.targets


def _score_sources(first_targets: list[int], keys: KeyRange) -> SourcePass:
    return score_sources(keys.lines(), first_targets)


@contextmanager
def open_engine(
    corpus: Corpus, store: Store, runs: int, jobs: int | None, progress: Progress
) -> Iterator[Engine]:
    count = jobs or max(1, min(cores(), corpus.size * runs // _PAIRS_WORTH_A_PROCESS))
    with local_workers(count) as workers:
        yield Engine(corpus, store, workers, progress)
