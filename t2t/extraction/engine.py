"""From a corpus to stored runs: count it chunk by chunk, then score and store each run."""

import json
import logging
from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager
from copy import deepcopy
from dataclasses import asdict, dataclass
from functools import partial
from itertools import chain, islice
from typing import Any

from t2t.arrays.buffers import column_bytes
from t2t.constraints.keys import Constraints
from t2t.db.contents.loading import describe_run, open_loader
from t2t.db.contents.measures import Measures
from t2t.db.sharing.scratch import CHUNKS
from t2t.db.store import Store
from t2t.errors import InputError, TooManyRulesError
from t2t.extraction.checkpoints import Checkpoints, fingerprint
from t2t.extraction.chunks import count_chunk
from t2t.extraction.scoring import RunScorer
from t2t.extraction.totalling import Totaller, open_totaller
from t2t.extraction.word_weights import weigh_words
from t2t.grammars.instances import abundance
from t2t.jobs.batching import Chunker
from t2t.jobs.budget import Budget
from t2t.jobs.cluster import cluster_if_any
from t2t.jobs.stored_corpus import store_corpus
from t2t.jobs.summary import Progress, RunSummary, Summary, finish_summary
from t2t.jobs.workers import Workers, local_workers
from t2t.node_alignment.corpus_statistics import fit_all
from t2t.parsers.corpus_files import Corpus
from t2t.parsers.parallel.columns import RawPair
from t2t.parsers.sentences import open_sentences
from t2t.parsers.text.inputs import Input
from t2t.version import VERSION, code_fingerprint, slowness_notice

_PAIRS_WORTH_A_PROCESS = 3000
_BYTES_WORTH_A_THREAD = 1 << 20
_MOST_PAIRS_IN_A_CHUNK = 20_000
_MOST_BYTES_SENT = 4 << 20  # Dask dislikes larger tasks
_MINIMAL_GROWTH = 8  # the most bytes of a minimal grammar's counts for each character of its corpus
_log = logging.getLogger("t2t")


@dataclass
class Engine:
    """Makes runs of one corpus in one database. `counters` may be on other machines."""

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
        self._matching: list[list[str]] | None = None

    def keep_only_matching(self, text: Input) -> None:
        """Store only the rules whose source side applies somewhere in this text."""
        with open_sentences(text, reading=self.corpus.reader.reading.for_other_text()) as found:
            self._matching = [words for (words,) in found]
        self.inputs.append({"role": "matching", "sha256": fingerprint(self._matching)})

    def chunker(self, growth: float, done: int = 0) -> Chunker:
        """For the pairs after `done`, if each character of them gives `growth` bytes of results."""
        count, left = self.counters.count, self.corpus.size - done
        rounds = -(-left // (count * _MOST_PAIRS_IN_A_CHUNK)) or 1
        return Chunker(self._room(growth), -(-left // (count * rounds)))

    def _room(self, growth: float) -> float:
        room = self.budget.chunk_bytes / growth
        return room if self.counters is self.workers else min(room, _MOST_BYTES_SENT)

    def count(self, runs: Mapping[str, Constraints]) -> None:
        """Read the corpus once, for all these runs, from where an earlier attempt stopped."""
        keyed = {_key(constraints): constraints for constraints in runs.values()}
        corpus = fingerprint(code_fingerprint(), self.inputs, self.reading, self.corpus.size)
        done = self._counted = Checkpoints(self.store.scratch / CHUNKS, corpus, keyed)
        self.summary = done.summary
        if done.size:
            _log.info("Resuming after pair %s.", f"{self.summary.pairs_read:,}")
        elif done.found_stale:
            _log.info("Starting afresh: the unfinished run had other input or constraints.")
        try:
            self._count_the_rest(keyed)
            finish_summary(self.summary, self.corpus)
        except InputError:
            done.discard()  # the remedy is to change the input
            raise
        self._unlinked_share: float | None = None

    def _count_the_rest(self, runs: Mapping[str, Constraints]) -> None:
        """Only a minimal grammar's size can be guessed well, so each chunk sizes the next."""
        done, bulks = self.summary.pairs_read, deque[float]()
        guess = sum(abundance(each.rules) for each in runs.values())
        chunker = self.chunker(_MINIMAL_GROWTH * guess, done)
        if any(abundance(each.rules) > 1 for each in runs.values()):
            chunker.room /= 4

        def chunks() -> Iterator[list[RawPair]]:
            for chunk in chunker.chunks(islice(self.corpus.raw_pairs(), done, None)):
                bulks.append(chunker.filled or 1)
                yield chunk

        self.progress("extracting", done, self.corpus.size)
        work = partial(count_chunk, self.corpus.reader, fit_all(self.corpus, runs), self._matching)
        for counts in self.counters.map(work, chunks()):
            self._counted.add(counts, counts.outcome.summary.pairs_read == self.corpus.size)
            chunker.room = self._room(counts.bytes / bulks.popleft())
            del counts
            self.progress("extracting", self.summary.pairs_read, self.corpus.size)

    def store_run(self, name: str, constraints: Constraints) -> RunSummary:
        """Score a counted run and store it, in place of any with its name."""
        chunks, key, limits = self._counted, _key(constraints), constraints.rules
        capped = [pair for outcome in chunks.outcomes for pair in outcome.capped.get(key, ())]
        summary = RunSummary(**deepcopy(vars(self.summary)), run=name)
        summary.skipped += Counter({TooManyRulesError.reason: len(capped)})
        if not summary.pairs_used:
            raise TooManyRulesError
        detail = f"rules.max_rules is {limits.max_rules:,}"
        skipped = [(pair, TooManyRulesError.reason, detail) for pair in capped]
        skipped += [each for outcome in chunks.outcomes for each in outcome.skipped]

        with self.store.new_run(name) as draft:
            with (
                self._open_totaller(key) as totaller,
                open_loader(draft, self.store.path, self.budget.jobs) as loader,
            ):
                sentences = (chunks.read(at, "sentences") for at in range(chunks.size))
                loader.fill_meanwhile("stored_sentences", sentences)
                if self._unlinked_share is None:
                    self._unlinked_share = weigh_words(totaller, chunks)
                scorer = RunScorer(totaller, constraints, self._matching is not None)
                scorer.gather(chunks, key)
                scorer.total(loader, self.progress)
                measures: Measures = {
                    **scorer.measures(),
                    **self.corpus.conventions(),
                    "unlinked_share": self._unlinked_share,
                }
                total, census = scorer.prune()
                summary.lexical_rules = sum(each.lexical for each in census)
                summary.scfg_rules = sum(each.rules - each.lexical for each in census)
                rules = summary.lexical_rules + summary.scfg_rules
                scorer.store(loader, lambda stored: self.progress("storing", stored, rules))
            if not self.store.is_temporary:
                blocks = (
                    column_bytes(chunks.read(at, "archive")["block"]) for at in range(chunks.size)
                )
                store_corpus(draft, self.store.path, self.corpus, chain.from_iterable(blocks))
            description = self._description(constraints, summary) | {"name": name, "total": total}
            describe_run(draft, self.store.path, description, census, skipped, measures)
        return summary

    def finish(self) -> None:
        """Drop the counts, once every run that needs them is stored."""
        self._counted.discard()

    def _open_totaller(self, run: str) -> AbstractContextManager[Totaller]:
        self.workers.rest()  # so that their memory is free
        size = self._counted.bytes(run)
        threads = self.budget.workers_for(size // _BYTES_WORTH_A_THREAD)
        return open_totaller(self.store.scratch, self.budget.scoring_bytes, threads, size)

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


@contextmanager
def open_engine(
    corpus: Corpus,
    store: Store,
    runs: Collection[Constraints],
    budget: Budget,
    scheduler: Any,
    progress: Progress,
) -> Iterator[Engine]:
    work = corpus.size * sum(abundance(constraints.rules) for constraints in runs)
    if work >= 1000 and (notice := slowness_notice()):
        _log.info(notice)
    with ExitStack() as stack:
        workers = stack.enter_context(
            local_workers(budget.workers_for(work // _PAIRS_WORTH_A_PROCESS))
        )
        counters = stack.enter_context(cluster_if_any(scheduler)) or workers
        yield Engine(corpus, store, budget, counters, workers, progress)
