"""A decoder set up for one run of a database. Each process makes its own."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from math import isfinite
from pathlib import Path
from typing import Any, get_args

from t2t import defaults
from t2t.arrays.vocabulary import Vocabulary
from t2t.constraints.constraint_files import load_constraints
from t2t.constraints.keys import NO_LIMIT, Constraints
from t2t.db.held_runs import HeldRun, choose_run, run_record
from t2t.db.opening import connect_reader, open_database, snapshot
from t2t.errors import ConstraintError, unknown
from t2t.files import StrPath, claim_input
from t2t.grammars.span_labels import SpanLabeller
from t2t.jobs.workers import Workers, without_cycle_collection
from t2t.method.preparation import prepare_tree
from t2t.parsers.reading import Reading
from t2t.syntax.packed_tree import pack
from t2t.syntax.tree import UNLABELLED, Tree
from t2t.translation.decoding.language import LanguageModel
from t2t.translation.decoding.model import FEATURES, Decoder, default_weights
from t2t.translation.decoding.n_best import Candidate, n_best
from t2t.translation.decoding.search import Search
from t2t.translation.decoding.trie import Trie
from t2t.translation.kenlm_models import load_language_model, new_state, require_kenlm
from t2t.translation.rule_table import StoredPhrases, StoredTable, has_scfg_rules, tuned_weights

_MAX_SPAN = 20
_OPTIONS_KEPT = 20
_BATCH = 8


@dataclass(frozen=True)
class Setup:
    """All that decides a translation, in a form that can be sent to a worker."""

    db: Path
    run: HeldRun
    constraints: Constraints
    reading: Reading
    decoder: Decoder
    lm: Path | None
    weights: tuple[float, ...]
    beam: int
    max_span: int
    max_length: int = defaults.LONGEST_CHART

    @classmethod
    def of(
        cls,
        db: StrPath,
        run: str | None,
        *,
        decoder: Decoder = "auto",
        lm: StrPath | None = None,
        weights: Mapping[str, float] | None = None,
        beam: int = defaults.BEAM,
        max_span: int | None = None,
    ) -> "Setup":
        """The defaults, then the run's tuned weights, then `weights`."""
        if decoder not in get_args(Decoder):
            raise ConstraintError(unknown("decoder", decoder, get_args(Decoder)))
        for name, weight in (weights or {}).items():
            if name not in FEATURES:
                raise ConstraintError(unknown("feature", name, FEATURES))
            if not isfinite(weight):
                raise ConstraintError(f"the weight of {name} is {weight}, and must be finite")
        if lm is not None:
            require_kenlm()
            claim_input(lm, lm)
        with open_database(db) as connection:
            run = choose_run(connection, db, run)
            record, held = run_record(connection, run), HeldRun.of(connection, run)
            if decoder == "auto":
                decoder = "chart" if has_scfg_rules(connection, run) else "monotone"
            tuned = tuned_weights(connection, run, decoder, lm is not None)
        chosen = default_weights(lm is not None) | tuned | dict(weights or {})
        constraints = load_constraints(json.loads(record["constraints"]))
        if max_span is None:
            is_bounded = constraints.rules.grammar in ("hiero", "samt", "virtual")
            max_span = constraints.rules.max_span if is_bounded else _MAX_SPAN
        spelling = {key: json.loads(record["reading"])[key] for key in _SPELLING}
        vector = tuple(chosen[name] for name in FEATURES)
        model = None if lm is None else Path(lm)
        beam, max_span = min(beam, NO_LIMIT), min(max_span, NO_LIMIT)
        return cls(
            Path(db), held, constraints, Reading(**spelling), decoder, model, vector, beam, max_span
        )

    def input_reading(self, given: Reading | None) -> Reading:
        """Input is spelt and labelled as the run's corpus was, and a blank line is a line."""
        given = given or Reading()
        own = {key: getattr(self.reading, key) for key in _SPELLING}
        kept = {
            key: value for key, value in own.items() if getattr(given, key) == getattr(Reading, key)
        }
        blank_lines = "failed" if given.blank_lines == "auto" else given.blank_lines
        return replace(given, **kept, blank_lines=blank_lines)


_SPELLING = ("lowercase", "unescape", "dependency_labels", "dependency_tags")


class _Translator:
    def __init__(self, setup: Setup, model: Any, stack: ExitStack) -> None:
        self.setup, self.model = setup, model
        self._language = LanguageModel() if model is None else LanguageModel(model, new_state)
        connection = self._connection = stack.enter_context(connect_reader(setup.db))
        with self._reading():
            self._monotone = self._search(
                StoredPhrases(connection, setup.run.name), is_monotone=True
            )
            self._chart = self._search(StoredTable(connection, setup.run.name), is_monotone=False)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        """Writers get in between sentences, so each time the run must prove to be the same."""
        with snapshot(self._connection, self.setup.db):
            self.setup.run.require_unchanged(self._connection, self.setup.db)
            yield

    def _search(self, table: StoredTable, *, is_monotone: bool) -> Search:
        setup = self.setup
        loose = setup.constraints.rules.grammar == "shallow"
        kept = setup.beam and _OPTIONS_KEPT
        trie = Trie(table, setup.weights, self._language, kept, loose_labels=loose)
        limits = {"beam": setup.beam, "max_span": setup.max_span}
        return Search(trie, self._language, setup.weights, **limits, is_monotone=is_monotone)

    def translate(self, tree: Tree | None, wanted: int) -> list[Candidate]:
        with self._reading():
            return self._candidates(tree, min(wanted, NO_LIMIT))

    def _candidates(self, tree: Tree | None, wanted: int) -> list[Candidate]:
        if tree is None:
            return [Candidate("", features=dict.fromkeys(FEATURES, 0.0))]
        if self.setup.decoder == "monotone" or is_too_long(tree, self.setup):
            return n_best(self._monotone.translate(tree.words), self._language, wanted)
        labels = None
        if tree.labels != [UNLABELLED]:
            constraints = self.setup.constraints
            prepared = prepare_tree(pack(tree, Vocabulary()), "source", constraints)
            labels = SpanLabeller(prepared, "source", constraints)
        return n_best(self._chart.translate(tree.words, labels), self._language, wanted)


def is_too_long(tree: Tree | None, setup: Setup) -> bool:
    return setup.decoder == "chart" and tree is not None and len(tree.words) > setup.max_length


class _Current:
    """This process's translator, kept from one batch to the next for what it has read."""

    def __init__(self) -> None:
        self._stack = ExitStack()
        self._translator: _Translator | None = None

    def get(self, setup: Setup) -> _Translator:
        old = self._translator
        if old is None or old.setup != setup:
            is_same_model = old is not None and old.setup.lm == setup.lm
            self.close()
            model = (
                old.model if old and is_same_model else setup.lm and load_language_model(setup.lm)
            )
            old = self._translator = _Translator(setup, model, self._stack)
        return old

    def close(self) -> None:
        self._stack.close()
        self._translator = None


_current = _Current()


@without_cycle_collection()
def _translate_batch(setup: Setup, wanted: int, batch: list[Tree | None]) -> list[list[Candidate]]:
    translator = _current.get(setup)
    return [translator.translate(tree, wanted) for tree in batch]


def decode(
    workers: Workers, setup: Setup, sentences: Iterable[Tree | None], wanted: int = 1
) -> Iterator[list[Candidate]]:
    """Each sentence's best candidates, in the order of the sentences."""
    remaining = iter(sentences)
    batches = iter(lambda: list(islice(remaining, _BATCH)), [])
    try:
        for done in workers.map(partial(_translate_batch, setup, wanted), batches):
            yield from done
    finally:
        _current.close()
