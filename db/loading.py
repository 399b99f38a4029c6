"""Bulk loading of one run."""

from collections import Counter
from typing import Any

from sqlalchemy import Connection, Table, func, insert, select, update

from t2t.db import schema
from t2t.db.connection import insert_flat
from t2t.db.measures import store_measures
from t2t.extraction.scoring import LEXICAL, REORDERING, SourcePass, Values


class RunLoader:
    """Adds a run within the caller's transaction."""

    def __init__(self, connection: Connection, name: str, **description: Any) -> None:
        self._connection = connection
        self._run_id = self._next_id(schema.stored_runs)
        connection.execute(
            insert(schema.stored_runs).values(id=self._run_id, name=name, total=0, **description)
        )
        self.first_target = self._next_id(schema.target_sides)
        self._label_totals: Counter[tuple[str, str]] = Counter()
        self._stored_labels: set[tuple[str, str]] = set()
        self._kinds: Counter[int] = Counter()
        self._singletons = 0

    def add_sentences(self, sentences: Values) -> None:
        self._insert(schema.stored_sentences, [self._run_id], sentences)

    def add_skipped(self, skipped: Values) -> None:
        self._insert(schema.skipped_pairs, [self._run_id], skipped)

    def add_targets(self, targets: Values, first: int) -> None:
        """Store target sides that are numbered from 0, with ids from `first`."""
        self._insert(schema.target_sides, [f"? + {first}", self._run_id], targets)

    def add_rules(self, scored: SourcePass) -> None:
        first = self._next_id(schema.source_sides)
        self._insert(schema.source_sides, [f"? + {first}", self._run_id], scored.sources)
        self._insert(schema.stored_rules, [f"? + {first}"], scored.rules)
        self._insert(schema.stored_fragments, [f"? + {first}"], scored.fragments)
        self._label_totals.update(scored.label_totals)
        self._stored_labels |= scored.stored_labels
        self._kinds.update(dict(enumerate(scored.kinds)))
        self._singletons += scored.singletons

    def finish(self, unit: int) -> tuple[int, int]:
        """Complete the run, and return its numbers of lexical and SCFG rules."""
        totals: Values = [
            value
            for labels in sorted(self._stored_labels)
            for value in (*labels, self._label_totals[labels] / unit)
        ]
        self._insert(schema.label_totals, [self._run_id], totals)
        runs = schema.stored_runs
        self._connection.execute(
            update(runs)
            .where(runs.c.id == self._run_id)
            .values(total=self._label_totals.total() / unit)
        )
        lexical, scfg = self._kinds[LEXICAL], self._kinds.total() - self._kinds[LEXICAL]
        measures = {
            "lexical_rules": lexical,
            "scfg_rules": scfg,
            "singletons": self._singletons,
            "source_labels": len({source for source, _ in self._stored_labels}),
            "target_labels": len({target for _, target in self._stored_labels}),
            "reordering": self._kinds[REORDERING] / scfg if scfg else None,
        }
        store_measures(self._connection, self._run_id, measures)
        return lexical, scfg

    def _next_id(self, table: Table) -> int:
        return int(self._connection.scalar(select(func.max(table.c.id))) or 0) + 1

    def _insert(self, table: Table, leading: list[Any], values: Values) -> None:
        """Insert flat rows. `leading` has SQL for the first columns; the others are parameters."""
        row = ", ".join([*map(str, leading), *"?" * (len(table.c) - len(leading))])
        insert_flat(self._connection, table.name, f"({row})", values)
