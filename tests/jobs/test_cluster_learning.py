"""Parsing, word alignment and the whole of `learn` on two real Dask workers."""

import gzip
import importlib
import os
import signal
from itertools import islice
from pathlib import Path

import pytest

import t2t
from t2t.annotation.text_parsing.parsed_lines import LineParser
from t2t.annotation.text_parsing.spacy_parser import find_spacy_model
from t2t.jobs.cluster import cluster_workers
from tests.support import SAMPLE, SPACY_MODELS, contents, failure, shared_corpus, write

distributed = pytest.importorskip("distributed", reason="needs the extra cluster")


@pytest.fixture(scope="module")
def client():
    """A worker that is killed comes back, without what it held."""
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with (
        distributed.LocalCluster(n_workers=2, **local) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def replenish(client):
    """Now and then Dask does not restart a worker."""
    try:
        client.wait_for_workers(2, timeout=20)
    except TimeoutError:
        client.cluster.scale(len(client.cluster.workers) + 1)
        client.wait_for_workers(2, timeout=60)


def captions(code, count):
    with gzip.open(*shared_corpus("multi30k-fr-en", f"raw.{code}.gz"), "rt") as lines:
        return list(islice(lines, count))


def killing(client, *stages):
    """A `progress` that kills a worker part of the way through each stage, and those left."""
    left = set(stages)

    def progress(stage, done, total):
        if stage in left and 0 < done < total:
            left.remove(stage)
            replenish(client)
            os.kill(min(client.run(os.getpid).values()), signal.SIGKILL)

    return progress, left


def test_learn_stores_the_same_although_workers_die(client, tmp_path):
    files = write(tmp_path, **{code: "".join(captions(code, 600)) for code in ("fr", "en")})
    options = {"lang": ["fr", "en"], "spacy": [None, SPACY_MODELS["en"]], "jobs": 1}
    progress, left = killing(client, "parsing the target", "extracting")
    there = t2t.learn(*files, db=tmp_path / "a.db", scheduler=client, progress=progress, **options)
    here = t2t.learn(*files, db=tmp_path / "b.db", **options)
    assert not left
    assert there.target.read_bytes() == here.target.read_bytes()
    paths = {"runs": None}  # which names the two folders
    assert contents(tmp_path / "a.db") | paths == contents(tmp_path / "b.db") | paths


def test_links_beyond_the_sample_are_the_same_although_a_worker_dies(client, caplog):
    caplog.set_level("INFO")
    texts, (progress, left) = (
        [captions(c, 12_000) for c in ("fr", "en")],
        killing(client, "linking"),
    )
    there = t2t.wordalign(*texts, memory="100M", scheduler=client, progress=progress)
    here = t2t.wordalign(*texts, memory="100M")
    assert "Training on 2," in caplog.text
    assert not left
    assert (there.links, there.scores) == (here.links, here.scores)
    replenish(client)
    held = client.run(lambda: len(__import__("t2t.jobs.cluster").jobs.cluster._held))
    assert set(held.values()) == {0}


@pytest.fixture
def own_model(client, tmp_path, monkeypatch):
    """A model that only this process and its commands can import."""
    replenish(client)
    installed = Path(importlib.util.find_spec(SPACY_MODELS["en"]).origin).parent
    (tmp_path / "own_model").symlink_to(installed)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    return "own_model"


def test_a_worker_without_the_model_is_named_before_any_line_is_parsed(client, own_model, tmp_path):
    fr, en = write(tmp_path, fr="le conseil lit\n", en="the council reads\n")
    learn = ["learn", fr, en, "--lang", "fr", "en", "--db", tmp_path / "r.db"]
    for command in (
        ["parse", en, "--spacy", own_model],
        [*learn, "--spacy", SPACY_MODELS["fr"], own_model],
    ):
        message = failure(*command, "--scheduler", client.scheduler.address)
        for address in client.nthreads():
            assert f"worker {address} has no spaCy model own_model" in message
        assert "Parsing" not in message


def test_a_worker_that_was_not_asked_names_itself(client, own_model):
    parser = LineParser(find_spacy_model(own_model, "en"), False, t2t.Reading())
    with (
        cluster_workers(client) as cluster,
        pytest.raises(t2t.T2TError, match=r"worker tcp://\S+ has no spaCy model own_model"),
    ):
        list(parser.batches([(1, "a line")], 1, 1, 1, cluster))


def test_eflomal_cannot_use_a_cluster():
    with pytest.raises(t2t.T2TError, match="--scheduler needs the model trees"):
        t2t.wordalign(*SAMPLE[:2], model="eflomal", scheduler="tcp://127.0.0.1:1")
