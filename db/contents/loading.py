"""Filling a new database with its one run."""

from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing, contextmanager
from itertools import chain, islice, takewhile
from pathlib import Path
from typing import Any, NamedTuple

from sqlalchemy import insert

from t2t.arrays.buffers import Column, Table
from t2t.db import migrations, schema
from t2t.db.access.connection import filling, insert_flat, sorting_in
from t2t.db.contents.measures import Measures, store_measures
from t2t.db.pages.tables import index_as_table, open_tables, owned_fields
from t2t.files import DRAFT_RUN_ID

_INDEXES = [index for table in schema.metadata.tables.values() for index in table.indexes]
_TABLES = {**schema.metadata.tables, **{own.name: own for own in map(index_as_table, _INDEXES)}}


class LabelCensus(NamedTuple):
    """Under one pair of labels, the count of all rules, and how many of each kind are stored."""

    source_label: str
    target_label: str
    total: float
    rules: int
    lexical: int
    reordering: int
    singletons: int


class Loader:
    """Fills tables and their indexes from batches of columns, with no Python object for a row.

    The batches lack the run's id, and come in the order of the table's key. With a thread to spare,
    that writes while the caller goes on.
    """

    def __init__(self, draft: Path, name: Path, threads: int) -> None:
        self._draft, self._name, self._threads = draft, name, threads
        self._writer = ThreadPoolExecutor(1)
        self._begun: list[Future[None]] = []
        self._is_closed = False

    def fill(self, table: str, batches: Iterator[Table], texts: Column | None = None) -> None:
        """Returns when this table and all before it are done. `texts` are as in `owned_fields`."""
        first = list(islice(batches, 1))  # which may take a sort, so it need not wait
        for begun in self._begun:
            begun.result()
        self._write(table, chain(first, batches), texts)

    def fill_meanwhile(self, table: str, batches: Iterator[Table]) -> None:
        if self._threads == 1:
            self._write(table, batches)
        else:
            self._begun.append(self._writer.submit(self._write, table, batches))

    def close(self) -> None:
        """Give up whatever is unfinished."""
        self._is_closed = True
        self._writer.shutdown(cancel_futures=True)

    def _write(self, table: str, batches: Iterator[Table], texts: Column | None = None) -> None:
        own = _TABLES[table]
        with open_tables(self._draft, self._name) as tables:
            for batch in takewhile(lambda _: not self._is_closed, batches):
                tables.extend(own, owned_fields(own, DRAFT_RUN_ID, list(batch.values()), texts))


@contextmanager
def open_loader(draft: Path, name: Path, threads: int) -> Iterator[Loader]:
    with filling(draft, name) as connection:
        for table in schema.metadata.tables:
            migrations.create_indexes(connection, table)
    with sorting_in(draft.parent), closing(Loader(draft, name, threads)) as loader:
        yield loader


def describe_run(
    draft: Path,
    name: Path,
    description: Mapping[str, Any],
    census: Sequence[LabelCensus],
    skipped: Sequence[tuple[int, str, str]],
    measures: Measures,
) -> None:
    """Complete the run whose rules have been loaded."""
    with filling(draft, name) as connection:
        migrations.create_statistics(connection)
        connection.execute(insert(schema.stored_runs).values(id=DRAFT_RUN_ID, **description))
        totals = [(each.source_label, each.target_label, each.total) for each in census]
        for table, rows in ((schema.label_totals, totals), (schema.skipped_pairs, sorted(skipped))):
            flat = [value for row in rows for value in row]
            insert_flat(connection, table.name, f"({DRAFT_RUN_ID}, ?, ?, ?)", flat)
        store_measures(connection, DRAFT_RUN_ID, {**_measures(census), **measures})


def _measures(census: Sequence[LabelCensus]) -> dict[str, float | None]:
    scfg = sum(each.rules - each.lexical for each in census)
    return {
        "lexical_rules": sum(each.lexical for each in census),
        "scfg_rules": scfg,
        "singletons": sum(each.singletons for each in census),
        "source_labels": len({each.source_label for each in census}),
        "target_labels": len({each.target_label for each in census}),
        "reordering": sum(each.reordering for each in census) / scfg if scfg else None,
    }
