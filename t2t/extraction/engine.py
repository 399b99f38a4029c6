"""From a corpus to stored runs: count it chunk by chunk, then score and store each run."""

import json
import logging
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from copy import deepcopy
from dataclasses import asdict, dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from t2t.constraints.keys import Constraints
from t2t.db.loading import RunLoader
from t2t.db.scratch import CHUNKS
from t2t.db.store import Store
from t2t.db.word_table import build_word_table, weigher_of
from t2t.errors import InputError, TooManyRulesError
from t2t.extraction.checkpoints import Checkpoints, fingerprint, load_each
from t2t.extraction.chunks import count_chunk
from t2t.extraction.pruning import Pruning, Text
from t2t.extraction.storing import RunScorer
from t2t.grammars.rule_sets import count_unit
from t2t.jobs.budget import Budget
from t2t.jobs.cluster import cluster_workers
from t2t.jobs.summary import Progress, RunSummary, Summary, finish_summary
from t2t.jobs.workers import Workers, local_workers
from t2t.parsers.columns import RawPair
from t2t.parsers.corpus_files import Corpus
from t2t.parsers.inputs import Input
from t2t.parsers.sentences import open_sentences
from t2t.version import VERSION, code_fingerprint, slowness_notice

_PAIRS_WORTH_A_PROCESS = 1000
_MOST_PAIRS_IN_A_CHUNK = 10_000
_MOST_BYTES_SENT = 4 << 20  # Dask dislikes larger tasks
_log = logging.getLogger("t2t")


@dataclass
class Engine:
    """Makes runs of one corpus in one database.

    `counters` may be on other machines. `workers` read the scratch folder, so they are on this one.
    """

    corpus: Corpus
    store: Store
    budget: Budget
    counters: Workers
    workers: Workers
    progress: Progress

    def __post_init__(self) -> None:
        self.summary = Summary()
        self.inputs = self.corpus.inputs()
        self.reading = json.dumps(asdict(self.corpus.reader.reading), default=str)
        self._fingerprint = fingerprint(
            code_fingerprint(), self.inputs, self.reading, self.corpus.size
        )
        self._matching: Text | None = None

    def keep_only_matching(self, text: Input) -> None:
        """Store only the rules whose source side applies somewhere in this text."""
        with open_sentences(text, reading=self.corpus.reader.reading.for_other_text()) as found:
            sentences = [words for (words,) in found]
        self._matching = Text(sentences)
        self.inputs.append({"role": "matching", "sha256": fingerprint(sentences)})

    def chunks(self, weight: float, after: int = 0) -> Iterator[list[RawPair]]:
        """The pairs after a given one, in chunks that fit for `weight` minimal grammars."""
        count, left = self.counters.count, self.corpus.size - after
        rounds = -(-left // (count * _MOST_PAIRS_IN_A_CHUNK)) or 1
        most_pairs, room = -(-left // (count * rounds)), self.budget.chunk_bytes / weight
        if self.counters is not self.workers:
            room = min(room, _MOST_BYTES_SENT)
        chunk: list[RawPair] = []
        filled = 0.0
        for raw in islice(self.corpus.raw_pairs(), after, None):
            chunk.append(raw)
            filled += _bulk(raw)
            if filled >= room or len(chunk) == most_pairs:
                yield chunk
                chunk, filled = [], 0
        if chunk:
            yield chunk

    def count(self, runs: Mapping[str, Constraints]) -> None:
        """Read the corpus once, for all these runs, from where an earlier attempt stopped."""
        keyed = {_key(constraints): constraints for constraints in runs.values()}
        done = self._counted = Checkpoints(self.store.scratch / CHUNKS, self._fingerprint, keyed)
        self.summary = done.summary
        if done.size:
            _log.info("Resuming after pair %s.", f"{self.summary.pairs_read:,}")
        elif done.found_stale:
            _log.info("Starting afresh: the unfinished run had other input or constraints.")
        self.progress("extracting", self.summary.pairs_read, self.corpus.size)
        work = partial(count_chunk, self.corpus.reader, keyed)
        try:
            for counts in self.counters.map(
                work, self.chunks(sum(map(_weight, keyed.values())), self.summary.pairs_read)
            ):
                done.add(counts)
                del counts
                self.progress("extracting", self.summary.pairs_read, self.corpus.size)
            finish_summary(self.summary, self.corpus)
        except InputError:
            done.discard()  # the remedy is to change the input
            raise
        self._word_table = self.store.scratch / "words.db"
        build = partial(_build_word_table, self._word_table, done.paths("words"))
        self._await_word_table = self.workers.start(build)

    def store_run(self, name: str, constraints: Constraints) -> RunSummary:
        """Score a counted run and store it, in place of any with its name."""
        pruning = Pruning(constraints.rules.min_count, constraints.rules.top_k, self._matching)
        key, unit = _key(constraints), count_unit(constraints.rules)
        capped = [
            pair for own in load_each(self._counted.paths("capped")) for pair in own.get(key, ())
        ]
        summary = RunSummary(**deepcopy(vars(self.summary)), run=name)
        summary.skipped += Counter({TooManyRulesError.reason: len(capped)})
        if not summary.pairs_used:
            raise TooManyRulesError
        with self.store.new_run(name) as connection:
            loader = RunLoader(connection, name, **self._description(constraints, summary))
            detail = f"rules.max_rules is {constraints.rules.max_rules:,}"
            for pair in capped:
                loader.add_skipped([pair, TooManyRulesError.reason, detail])
            for sentences in load_each(self._counted.paths("sentences")):
                loader.add_sentences(sentences)
            for skipped in load_each(self._counted.paths("skipped")):
                loader.add_skipped(skipped)
            scorer = RunScorer(loader, pruning, self.workers, self.budget, self.progress)
            scorer.by_target(self._counted.paths(key), self.store.scratch)
            self._await_word_table()
            scorer.by_source(self._word_table, unit)
            summary.lexical_rules, summary.scfg_rules = loader.finish(unit)
        return summary

    def finish(self) -> None:
        """Drop the counts, once every run that needs them is stored."""
        self._counted.discard()

    def _description(self, constraints: Constraints, summary: Summary) -> dict[str, Any]:
        files = [each for each in reversed(self.inputs) if "name" in each]
        return {
            "mode": constraints.mode,
            "constraints": constraints.to_json(),
            "reading": self.reading,
            "inputs": json.dumps(self.inputs),
            "version": VERSION,
            "pairs_read": summary.pairs_read,
            "pairs_used": summary.pairs_used,
            **{f"{each['role']}_sha256": each["sha256"] for each in files},
        }


def _key(constraints: Constraints) -> str:
    return fingerprint(constraints.to_json())


def _weight(constraints: Constraints) -> float:
    """About how many times a minimal grammar's room the counts of this one take."""
    rules = constraints.rules
    weight = {"minimal": 1, "composed": 6, "phrases": 2}.get(rules.grammar, 20)
    return weight * (10 if rules.attach == "all" else 1) * (3 if rules.fragments else 1)


def _bulk(raw: RawPair) -> float:
    """About a pair's characters; more for a long one, whose rules grow with its square."""
    size = 0
    for _, content in raw[1]:
        size += len(content) if type(content) is str else len(repr(content))
    return size * max(1, size / 3000)


def _build_word_table(path: Path, chunks: list[Path]) -> None:
    build_word_table(path, load_each(chunks))


@contextmanager
def open_engine(
    corpus: Corpus,
    store: Store,
    runs: Collection[Constraints],
    budget: Budget,
    scheduler: Any,
    progress: Progress,
) -> Iterator[Engine]:
    worthwhile = max(1, corpus.size * len(runs) // _PAIRS_WORTH_A_PROCESS)
    if worthwhile > 1 and (notice := slowness_notice()):
        _log.info(notice)
    with ExitStack() as stack:
        stack.callback(weigher_of.cache_clear)
        count = min(budget.jobs, worthwhile) if budget.is_automatic else budget.jobs
        workers = stack.enter_context(local_workers(count))
        counters = workers if scheduler is None else stack.enter_context(cluster_workers(scheduler))
        yield Engine(corpus, store, budget, counters, workers, progress)
