"""Filling a draft's tables while the caller goes on."""

import itertools
import sqlite3
from contextlib import closing

import pytest

from t2t.arrays.buffers import row_numbers, texts_column
from t2t.db.contents.loading import open_loader
from t2t.db.store import open_store
from t2t.errors import DatabaseError


def sentence(number):
    words = texts_column(["a b"])
    numbers = {"pair": row_numbers(number, 1)}
    return numbers | {"source": words, "target": words}


def load(db, threads, work):
    with (
        open_store(db) as store,
        store.new_run("run") as draft,
        open_loader(draft, db, threads) as loader,
    ):
        work(loader)


@pytest.mark.parametrize("threads", [1, 2])
def test_what_was_begun_is_whole_once_a_later_table_is_filled(threads, tmp_path):
    def work(loader):
        loader.fill_meanwhile("stored_sentences", map(sentence, range(50)))
        loader.fill("stored_rules", iter([]))

    load(tmp_path / "x.db", threads, work)
    with closing(sqlite3.connect(tmp_path / "x.db")) as stored:
        pairs = [pair for (pair,) in stored.execute("SELECT pair FROM stored_sentences")]
    assert pairs == list(range(50))


@pytest.mark.parametrize("threads", [1, 2])
def test_a_failure_in_an_earlier_table_stores_nothing(threads, tmp_path):
    def work(loader):
        loader.fill_meanwhile("stored_sentences", map(sentence, [1, 1]))
        loader.fill("stored_rules", iter([]))

    with pytest.raises(DatabaseError, match="UNIQUE"):
        load(tmp_path / "x.db", threads, work)
    assert not (tmp_path / "x.db").exists()


def test_an_interrupt_does_not_wait_for_the_rest_of_a_table(tmp_path):
    def work(loader):
        loader.fill_meanwhile("stored_sentences", map(sentence, itertools.count()))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        load(tmp_path / "x.db", 2, work)
    assert not (tmp_path / "x.db").exists()
