"""Bulk loading of one run."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from sqlalchemy import Connection, Table, delete, func, insert, select, update

from t2t.db import schema
from t2t.db.measures import store_table_measures
from t2t.scoring import Row, SourcePass


def delete_run(connection: Connection, name: str) -> None:
    runs, sources, rules = schema.stored_runs, schema.source_sides, schema.stored_rules
    run_id = connection.scalar(select(runs.c.id).where(runs.c.name == name))
    if run_id is None:
        return
    own_sources = select(sources.c.id).where(sources.c.run_id == run_id)
    connection.execute(delete(rules).where(rules.c.source_id.in_(own_sources)))
    for table in schema.metadata.tables.values():
        if "run_id" in table.c:
            connection.execute(delete(table).where(table.c.run_id == run_id))
    connection.execute(delete(runs).where(runs.c.id == run_id))


class RunLoader:
    """Adds a run, in place of any with its name, within the caller's transaction."""

    def __init__(self, connection: Connection, name: str, **description: Any) -> None:
        self._connection = connection
        delete_run(connection, name)
        self._run_id = self._next_id(schema.stored_runs)
        connection.execute(
            insert(schema.stored_runs).values(id=self._run_id, name=name, total=0, **description)
        )
        self._label_totals: Counter[tuple[str, str]] = Counter()

    def add_sentences(self, sentences: Sequence[Row]) -> None:
        self._insert(schema.stored_sentences, [self._run_id], sentences)

    def add_skipped(self, skipped: Sequence[Row]) -> None:
        self._insert(schema.skipped_pairs, [self._run_id], skipped)

    def add_targets(self, targets: Sequence[Row]) -> int:
        """Store target sides numbered from 0, and return the id that the first one got."""
        first = self._next_id(schema.target_sides)
        self._insert(schema.target_sides, [f"? + {first}", self._run_id], targets)
        return first

    def add_rules(self, scored: SourcePass) -> None:
        first = self._next_id(schema.source_sides)
        self._insert(schema.source_sides, [f"? + {first}", self._run_id], scored.sources)
        self._insert(schema.stored_rules, [f"? + {first}"], scored.rules)
        self._label_totals.update(scored.label_totals)

    def finish(self) -> dict[str, float | None]:
        """Complete the run, and return the measures of its table."""
        totals = [(*labels, total) for labels, total in self._label_totals.items()]
        self._insert(schema.label_totals, [self._run_id], totals)
        runs = schema.stored_runs
        self._connection.execute(
            update(runs).where(runs.c.id == self._run_id).values(total=self._label_totals.total())
        )
        return store_table_measures(self._connection, self._run_id)

    def _next_id(self, table: Table) -> int:
        return int(self._connection.scalar(select(func.max(table.c.id))) or 0) + 1

    def _insert(self, table: Table, leading: Iterable[object], rows: Sequence[Row]) -> None:
        """Insert rows; `leading` has SQL for the first columns, and the others are parameters."""
        values = [str(value) for value in leading]
        values += ["?"] * (len(table.c) - len(values))
        if rows:
            statement = f"INSERT INTO {table.name} VALUES ({', '.join(values)})"
            self._connection.exec_driver_sql(statement, list(rows))
