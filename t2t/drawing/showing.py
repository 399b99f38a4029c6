"""The job of drawing one sentence pair."""

from itertools import islice

from t2t.constraints.constraint_files import GivenConstraints, resolve
from t2t.constraints.keys import Constraints, Mode
from t2t.db.held_runs import HeldRun, choose_run, run_record
from t2t.db.opening import open_database
from t2t.db.weights import is_trained
from t2t.drawing import Drawing
from t2t.drawing.staging import stage
from t2t.errors import ConstraintError, DatabaseError, InputError
from t2t.files import StrPath
from t2t.grammars.training import best_derivation, derivation_constraints
from t2t.method.fitting import fit
from t2t.method.preparation import prepare
from t2t.method.requirements import require_grammar_trees
from t2t.parsers.corpus_files import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.syntax.pair import SkippedPair

__all__ = ["Drawing", "show"]


def show(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    pair: int,
    mode: Mode | None = None,
    constraints: GivenConstraints = None,
    db: StrPath | None = None,
    run: str | None = None,
    reading: Reading | None = None,
) -> Drawing:
    """Draw one sentence pair, counted from 1, before and after restructuring, with its rules.

    With `db`, the constraints are those of its trained run, and the rules those of the pair's
    Viterbi derivation.
    """
    chosen = resolve(constraints, mode)
    if db is not None:
        if chosen != Constraints():
            raise ConstraintError(
                "the run brings its own constraints. Give those or --db, not both"
            )
        with open_database(db) as connection:
            run = choose_run(connection, db, run)
            held = HeldRun.of(connection, run)
            chosen = derivation_constraints(run_record(connection, run))
            if not is_trained(connection, run):
                raise DatabaseError(f"{db}: run {run!r} has no weights. Run t2t train first")
    with open_corpus(source, target, links, reading) as corpus:
        if not corpus.size:
            raise InputError("the files hold no sentences", "Check the paths")
        if not isinstance(pair, int) or not 1 <= pair <= corpus.size:
            raise InputError(f"there is no pair {pair!r}", f"Choose from 1 to {corpus.size:,}")
        require_grammar_trees(corpus, chosen)
        chosen = fit(corpus, chosen)
        raw = next(islice(corpus.raw_pairs(), pair - 1, None))
        found = corpus.reader.read(raw, corpus.reader.context())
    if isinstance(found, SkippedPair):
        raise InputError(
            f"pair {pair} is skipped, so there is nothing to draw ({found.detail})",
            "Choose another pair; t2t check lists those that are skipped",
        )
    prepared = prepare(found, chosen)
    if db is None or run is None:
        return Drawing(pair, stage(prepared, chosen, found.links.listed()))
    with open_database(db) as connection:
        held.require_unchanged(connection, db)
        score, instances = best_derivation(connection, run, prepared, chosen)
    if not instances:
        raise InputError(f"pair {pair} has no derivation from run {run!r}", "Choose another pair")
    title = f"Viterbi derivation, log weight {score:.4g}"
    return Drawing(pair, stage(prepared, chosen, found.links.listed(), (title, instances)))
