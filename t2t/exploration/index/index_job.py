"""`index`: filling the views on a run's corpus and on the occurrences of its rules."""

from collections.abc import Iterator
from functools import partial

from t2t import defaults
from t2t.allowed import Count
from t2t.arguments import checked
from t2t.constraints.constraint_files import recorded_constraints
from t2t.db.access.opening import open_database, require_writable
from t2t.db.contents import transfers
from t2t.db.contents.corpus_blocks import corpus_of, indexed_runs
from t2t.db.contents.held_runs import choose_run, run_record
from t2t.db.contents.measures import run_id
from t2t.db.store import Store, open_store
from t2t.errors import InputError, warn
from t2t.exploration.index.chunk_rows import index_chunk
from t2t.exploration.index.index_draft import new_index
from t2t.exploration.index.rule_places import RulePlaces
from t2t.files import StrPath
from t2t.grammars.instances import abundance
from t2t.jobs.batching import Chunker
from t2t.jobs.budget import Budget
from t2t.jobs.stored_corpus import open_original, store_corpus, stored_corpus
from t2t.jobs.summary import Progress, no_progress
from t2t.jobs.workers import local_workers
from t2t.node_alignment.corpus_statistics import fit
from t2t.parsers.archive import Archive
from t2t.parsers.corpus_files import Corpus
from t2t.parsers.pair_reader import contexts
from t2t.parsers.text.inputs import Input

Files = tuple[Input | None, Input | None, Input | None]

_PAIRS_WORTH_A_PROCESS = 10_000
_MOST_PAIRS_IN_A_CHUNK = 5000
_CACHE_BYTES = 4 << 20  # rows are only appended, and SQLite sorts faster in short runs
_GROWTH = 4  # the bytes of a chunk's rows, for each character of its pairs


@checked
def index(
    db: StrPath,
    source: Input | None = None,
    target: Input | None = None,
    links: Input | None = None,
    *,
    run: str | None = None,
    jobs: Count | None = None,
    memory: int | str = defaults.MEMORY,
    progress: Progress = no_progress,
) -> list[str]:
    """Index the runs of a database, as `find`, `contrast` and `explain` do when they need to.

    Args:
        db: The database's path.
        source: The source side, needed only for a run that was stored without its corpus.
        target: The target side of that corpus.
        links: The word links of that corpus.
        run: Index only this run. By default all are.
        jobs: How many processes to use. By default, as many as pay for their start.
        memory: The memory for all processes together, in bytes or as a size such as `"800M"`.
        progress: Called now and then with a stage's name, the work done and the total.

    Returns:
        The names of the runs that had no index before.

    Examples:
        >>> t2t.index("rules.db")
        ['symmetric']
        >>> t2t.index("rules.db")
        []
    """
    budget, files = Budget.of(memory, jobs), (source, target, links)
    with open_database(db) as connection:
        runs = indexed_runs(connection)
        asked = list(runs) if run is None and runs else [choose_run(connection, db, run)]
    names = [name for name in asked if not runs[name]]
    if not names:
        return []
    require_writable(db)
    done: list[str] = []
    faults: dict[str, InputError] = {}
    with open_store(db, _CACHE_BYTES) as store:
        for name in names:
            with open_database(db) as connection:
                corpus = corpus_of(connection, choose_run(connection, db, name))
            try:
                if corpus is None:
                    _give_corpus(store, name, files)
            except InputError as fault:
                faults[name] = fault
                continue
            if corpus is None or not corpus.is_run_indexed:
                _index_run(store, name, budget, progress)
                done.append(name)
    for name, error in faults.items():
        if source is None:
            error.remedy = f"Run {name!r} was stored without its corpus, so give its files after DB"
        if not done:
            raise error
        warn(f"run {name!r} is not indexed: {error}")
    return done


def _give_corpus(store: Store, run: str, files: Files) -> None:
    with open_database(store.path) as connection:
        record = run_record(connection, run)
    draft = store.draft()
    with open_original(record, *files) as corpus:
        store_corpus(draft, store.path, corpus, _blocks(corpus))
    with store.taking_in(draft, f"Stored the corpus of run {run!r}") as connection:
        transfers.adopt_corpus(connection, run_id(connection, run))


def _blocks(corpus: Corpus) -> Iterator[bytes]:
    archive = Archive(corpus.reader)
    for raw, context in zip(corpus.raw_pairs(), contexts(corpus.reader.reading)):
        archive.add(raw, corpus.reader.read(raw, context))
        if raw[0] % _MOST_PAIRS_IN_A_CHUNK == 0:
            yield from archive.blocks()
    yield from archive.blocks()


def index_words(db: StrPath, run: str, progress: Progress) -> None:
    """Index the corpus of a run, but not the run's paired nodes and rules."""
    budget = Budget.of(defaults.MEMORY, None)
    with open_store(db, _CACHE_BYTES) as store:
        _index_run(store, run, budget, progress, with_rules=False)


def _index_run(
    store: Store, run: str, budget: Budget, progress: Progress, with_rules: bool = True
) -> None:
    with open_database(store.path) as connection:
        corpus = stored_corpus(connection, store.path, run)
        constraints = recorded_constraints(run_record(connection, run))
    if corpus.record.census and not with_rules:  # another process has just done it
        return
    progress(stage := f"indexing {run}", 0, corpus.size)
    plenty = abundance(constraints.rules) if with_rules else 1
    work = partial(index_chunk, corpus.record, fit(corpus, constraints) if with_rules else None)
    places = RulePlaces(store.path, corpus.run, store.scratch / "places") if with_rules else None
    report = f"Indexed {'' if with_rules else 'the words of '}run {run!r}"
    chunker = Chunker(budget.chunk_bytes / (_GROWTH * plenty), _MOST_PAIRS_IN_A_CHUNK)
    count = budget.workers_for(corpus.size * plenty // _PAIRS_WORTH_A_PROCESS)
    with new_index(store, corpus.record, places, report) as draft, local_workers(count) as workers:
        for rows in workers.map(work, chunker.chunks(corpus.raw_pairs())):
            draft.add(rows)
            progress(stage, rows.last_pair, corpus.size)
