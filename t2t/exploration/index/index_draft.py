"""Collecting the chunks' rows in a draft, and adding that to the database."""

import json
import pickle
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import REAL, Connection, Table, select, update

from t2t.arrays.buffers import Column
from t2t.arrays.records import CERTAIN, NONE, X_LABEL
from t2t.db import migrations, schema
from t2t.db.access.connection import sorting_in
from t2t.db.contents import transfers
from t2t.db.contents.corpus_blocks import RunCorpus
from t2t.db.pages.tables import Tables, open_tables, owned_fields
from t2t.db.store import Store
from t2t.exploration.index.chunk_rows import ChunkRows
from t2t.exploration.index.rule_places import RulePlaces
from t2t.syntax.tree import SIDES

Rows = NDArray[np.int32]

_CENSUS = {"words": "form", "tags": "tag", "lemmas": "lemma", "features": "features"}
_CENSUS |= {"relations": "head"}


class IndexDraft:
    """Without `places`, it has no rows of the run.

    The target side's rows sort after all of the source's, so they wait in a file.
    """

    def __init__(
        self, tables: Tables, waiting: BinaryIO, corpus: RunCorpus, places: RulePlaces | None
    ) -> None:
        self._tables, self._waiting, self._corpus, self._places = tables, waiting, corpus, places
        self._chunks_waiting = 0
        self.census = {side: Counter[str]() for side in SIDES}

    def add(self, chunk: ChunkRows) -> None:
        later = {}
        for name, numbers in chunk.numbers.items():
            table = schema.metadata.tables[name]
            rows = np.frombuffer(numbers, np.int32).reshape(-1, len(table.c) - 1)
            if table is schema.indexed_words:
                self._count(rows)
            elif table is schema.indexed_occurrences and self._places:
                rows = np.hstack([rows[:, :-2], self._places.of(chunk.rules)[rows[:, -2]]])
                rows = rows[rows[:, -1] > 0]
            if "side" in table.c:
                rows, later[name] = np.split(rows, [np.searchsorted(rows[:, 0], 1)])
            self._write(table, rows, chunk.texts)
        if any(map(len, later.values())):
            pickle.dump((later, chunk.texts), self._waiting, pickle.HIGHEST_PROTOCOL)
            self._chunks_waiting += 1

    def finish(self) -> None:
        self._waiting.seek(0)
        for _ in range(self._chunks_waiting):
            later, texts = pickle.load(self._waiting)
            for name, rows in later.items():
                self._write(schema.metadata.tables[name], rows, texts)

    def _count(self, words: Rows) -> None:
        columns = dict(zip(schema.indexed_words.c.keys()[1:], words.T))
        for what, name in _CENSUS.items():
            has_it = (columns[name] != NONE) & ((columns[name] != X_LABEL) | (name != "tag"))
            for side, count in zip(SIDES, np.bincount(columns["side"][has_it], minlength=2)):
                self.census[side][what] += int(count)

    def _write(self, table: Table, rows: Rows, texts: Column) -> None:
        owner = self._corpus.id if "corpus_id" in table.c else self._corpus.run_id
        columns = [
            _shares(numbers)
            if isinstance(column.type, REAL)
            else Column("int32", len(rows), numbers.tobytes())
            for column, numbers in zip(table.c[1:], rows.T)
        ]
        if len(rows):
            self._tables.extend(table, owned_fields(table, owner, columns, texts))


def _shares(millionths: Rows) -> Column:
    shares = np.where(millionths == NONE, np.nan, millionths / CERTAIN)
    return Column("float64", len(shares), shares.tobytes())


@contextmanager
def new_index(
    store: Store, corpus: RunCorpus, places: RulePlaces | None, report: str
) -> Iterator[IndexDraft]:
    """A draft that goes into the database once its chunks have been added."""
    path = store.draft()
    with open_tables(path, store.path) as tables, TemporaryFile(dir=store.scratch) as waiting:
        yield (draft := IndexDraft(tables, waiting, corpus, places))
        draft.finish()
    with sorting_in(path.parent), store.taking_in(path, report) as connection:
        for table in sorted(tables.trees, key=str):
            _take_in(connection, table)
        migrations.create_statistics(connection)  # which go when an index is dropped
        own = update(schema.run_corpora).filter_by(run_id=corpus.run_id)
        connection.execute(own.values(is_indexed=places is not None))
        if not corpus.census:
            described = update(schema.stored_corpora).filter_by(id=corpus.id)
            connection.execute(described.values(census=json.dumps(draft.census)))


def _take_in(connection: Connection, table: Table) -> None:
    """An empty table is quicker to fill first, and to index afterwards."""
    is_empty = connection.execute(select(table).limit(1)).first() is None
    indexes = table.indexes if is_empty else ()
    for index in indexes:
        index.drop(connection, checkfirst=True)
    transfers.copy_rows(connection, table, {})
    for index in indexes:
        index.create(connection)
