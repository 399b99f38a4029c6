"""`learn` replaces nothing but its own earlier work on the same corpus."""

import random
import sqlite3
from contextlib import closing

import pytest

import t2t
from tests.support import PROJECT, rule_counts, write

OPTIONS = {"lang": ["fr", "en"], "db": "r.db", "spacy": [None, None], "constraints": "phrases"}


@pytest.fixture(autouse=True)
def inside(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def corpus(folder, topic):
    """Every line names its topic, and ends in a full stop that only a tokeniser splits off."""
    folder.mkdir(exist_ok=True)
    texts = {
        f"train.{code}": "".join(f"{word} {topic} {n}.\n" for n in range(6))
        for code, word in (("fr", "le"), ("en", "the"))
    }
    return write(folder, **texts)


def kept(tmp_path):
    return {path: path.read_bytes() for path in tmp_path.glob("*-corpus/[!.]*")}


@pytest.mark.parametrize("seed", range(3))
def test_no_run_or_kept_file_is_lost(tmp_path, seed):
    rng, made = random.Random(seed), {}
    for _ in range(12):
        topic, name = rng.choice(["news", "law", "tales"]), rng.choice(["a", "b", "c", "d"])
        # Some corpora pass through one scratch folder, as in a script's loop.
        files = corpus(tmp_path / rng.choice([topic, topic, "scratch"]), topic)
        options = {"folder": rng.choice([None, "other-corpus"]), "tokenised": rng.random() < 0.3}
        before = kept(tmp_path)
        try:
            learnt = t2t.learn(*files, **OPTIONS, **options, run=name)
        except t2t.DatabaseError as error:
            assert name in made and "--replace" in str(error)
            assert kept(tmp_path) == before
            continue
        assert made.get(name, [topic])[0] == topic
        own = {path: path.read_bytes() for path in (learnt.source, learnt.target, learnt.links)}
        made[name] = topic, own, rule_counts("r.db", name)
        for run, (its_topic, its_files, rules) in made.items():
            assert {path: path.read_bytes() for path in its_files} == its_files
            assert rule_counts("r.db", run) == rules
            assert any(its_topic in rule[3] for rule in rules)
    assert len(made) > 1


def test_a_run_that_extract_made_from_the_kept_files_stays(tmp_path):
    files = corpus(tmp_path / "news", "news")
    first = t2t.learn(*files, **OPTIONS, run="first")
    t2t.extract(first.source, first.target, first.links, db="r.db", constraints="hiero")
    with pytest.raises(t2t.DatabaseError, match="by another command"):
        t2t.learn(*files, **OPTIONS)


def test_a_corpus_that_is_moved_and_edited_is_still_itself(tmp_path):
    first = t2t.learn(*corpus(tmp_path / "news", "news"), **OPTIONS)
    (tmp_path / "news").rename("moved")
    with (tmp_path / "moved/train.fr").open("r+") as text:
        text.write("un")
    assert t2t.learn("moved/train.fr", "moved/train.en", **OPTIONS).source == first.source
    assert first.source.read_text().startswith("un news 0 .\n")


@pytest.fixture
def released(tmp_path):
    """The texts, database and folder of a `learn` of release 0.2."""
    files = corpus(tmp_path / "news", "news")
    (folder := tmp_path / "r-corpus").mkdir()
    for name, dump in (("r.db", "2.sql"), ("r-corpus/.t2t-record", "2-folder.sql")):
        with closing(sqlite3.connect(name)) as connection:
            connection.executescript((PROJECT / "tests/formats" / dump).read_text("utf-8"))
    for path in files:
        (folder / f"{path.name}.words").write_text(path.read_text().replace(".", " ."))
    (folder / "train.fr-en.links").write_text("0-0 1-1 2-2 3-3\n" * 6)
    return files


def test_a_released_folder_is_taken_up_with_its_corrections(released, tmp_path, caplog):
    caplog.set_level("INFO", "t2t")
    t2t.learn(*released, **OPTIONS)
    assert "is up to date" in caplog.text
    (tmp_path / "r-corpus/train.fr-en.links").write_text("\n" + "0-0 1-1\n" * 5)
    assert t2t.learn(*released, **OPTIONS).skipped == {"no links": 1}


def test_a_released_folder_is_brought_up_to_date_in_place(released):
    with released[0].open("r+") as text:
        text.write("un")
    assert t2t.learn(*released, **OPTIONS).source.name == "train.fr.words"


def test_a_released_folder_is_safe_from_another_corpus(released, tmp_path):
    before, law = kept(tmp_path), corpus(tmp_path / "law", "law")
    with pytest.raises(t2t.DatabaseError, match="--replace"):
        t2t.learn(*law, **OPTIONS)
    assert t2t.learn(*law, **OPTIONS, run="law").source.name == "train.fr.2.words"
    assert before.items() <= kept(tmp_path).items()


def scores():
    t2t.index("r.db")
    sql = "SELECT source_position, target_position, score FROM word_links WHERE pair = 1"
    return {(i, j): score for i, j, score in t2t.query("r.db", sql)}


def test_scores_go_into_the_run_and_outlast_a_correction(tmp_path):
    files = corpus(tmp_path / "news", "news")
    learnt = t2t.learn(*files, **OPTIONS)
    made = t2t.wordalign(learnt.source, learnt.target)
    assert learnt.links.read_text() == "".join(made.lines())
    first = dict(zip(made.links[0], made.scores[0]))
    assert scores() == first
    _, *others = learnt.links.read_text().splitlines(keepends=True)
    learnt.links.write_text("".join(["0-3 2-2\n", *others]))
    t2t.learn(*files, **OPTIONS)
    assert scores() == {(0, 3): None, (2, 2): first[2, 2]}
    [(inputs,)] = t2t.query("r.db", "SELECT inputs FROM runs")
    assert "model trees, threshold 0.55, corrected" in inputs


def test_released_links_give_way_only_when_asked_to(released, caplog):
    caplog.set_level("INFO", "t2t")
    t2t.learn(*released, **OPTIONS)
    assert "For better ones, add --model trees" in caplog.text
    learnt = t2t.learn(*released, **OPTIONS, model="trees", known=["0-3"])
    assert (learnt.links.name, scores()) == ("train.fr-en.links", {(0, 3): 1})
