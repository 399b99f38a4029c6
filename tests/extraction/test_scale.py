"""The same tables however the work is divided, and smaller ones on request."""

import random
import re
from itertools import product

import pytest

import t2t
from tests.random_pairs import as_inputs, random_corpus
from tests.support import RULE, SAMPLE, contents, failure, records, write

IN_ORDER = f"SELECT {', '.join(RULE)} FROM rules"


@pytest.fixture(scope="module")
def corpus():
    return as_inputs(random_corpus(3, 1500, longest=9))


@pytest.fixture(scope="module")
def reference(corpus, tmp_path_factory):
    db = tmp_path_factory.mktemp("reference") / "rules.db"
    t2t.extract(*corpus, db=db, jobs=1)
    return db


@pytest.fixture(scope="module")
def views(reference):
    return contents(reference)


@pytest.mark.parametrize(("jobs", "memory"), [(1, "86M"), (2, "3G"), (3, "350M"), (7, "1G")])
def test_jobs_and_memory_change_nothing(corpus, reference, views, db, jobs, memory):
    stages = []
    t2t.extract(
        *corpus, db=db, jobs=jobs, memory=memory, progress=lambda *now: stages.append(now[0])
    )
    assert stages.count("extracting") > 2, "the corpus was not divided"
    assert contents(db) == views
    assert list(t2t.query(db, IN_ORDER)) == list(t2t.query(reference, IN_ORDER))


def test_an_error_in_a_worker_keeps_its_place(tmp_path, db):
    tree = "(S (N a))\n"
    files = write(tmp_path, s=tree * 50, t=tree * 50, links="0-0\n" * 41 + "0-7\n" * 9)
    assert "links:42: link 0-7" in failure("extract", *files, "--db", db, "--jobs", 2)
    assert sorted(tmp_path.iterdir()) == sorted(files)


@pytest.mark.parametrize(("memory", "message"), [("lots", "like 800M"), ("100M", "at least 258M")])
def test_bad_memory_settings(db, memory, message):
    assert message in failure("extract", *SAMPLE, "--db", db, "--jobs", 2, "--memory", memory)


def test_scoring_on_disk_changes_nothing(europarl, db, tmp_path):
    """The least memory makes many chunks, and keeps their tables out of memory."""
    seen = set()

    def look(*_):
        seen.update(path.name for path in tmp_path.glob("*.scratch/*/totals/*"))

    t2t.extract(*europarl, db=db, constraints="phrases", jobs=1, memory="86M", progress=look)
    assert "variants" in seen
    t2t.extract(*europarl, db=tmp_path / "roomy.db", constraints="phrases")
    assert contents(db) == contents(tmp_path / "roomy.db")


def applies(source, sentences):
    symbols = [
        "[^ ]+( [^ ]+)*" if re.fullmatch(r"\[.*,\d+\]", s) else re.escape(s)
        for s in source.split(" ")
    ]
    return any(re.search(f" {' '.join(symbols)} ", f" {sentence} ") for sentence in sentences)


def test_matching_against_a_regular_expression(db):
    """Flat trees with any of their words cut out give sides with every pattern of variables."""
    sides = [side for size in range(1, 6) for side in product(["a", "b", "(N c)"], repeat=size)]
    trees = [f"(S {' '.join(side)} )" for side in sides]
    links = [[(at, at) for at in range(len(side))] for side in sides]
    options = {"db": db, "replace": True, "mode": "tree-tree"}
    t2t.extract(trees, trees, links, **options)
    sources, rng = (
        {source for (source,) in t2t.query(db, "SELECT source FROM rules")},
        random.Random(0),
    )
    assert len(sources) > 500
    for _ in range(8):
        text = [" ".join(rng.choices("ab", k=rng.randint(0, 6))) for _ in range(2)]
        t2t.extract(trees, trees, links, matching=text, **options)
        kept = {source for (source,) in t2t.query(db, "SELECT source FROM rules")}
        assert kept == {source for source in sources if applies(source, text)}


def test_pruning_keeps_the_scores_of_the_whole_table(corpus, reference, views, db):
    whole = records(reference, "SELECT * FROM rules")
    text = ["a b c é", "NULL a"]

    def pruned(**options):
        t2t.extract(*corpus, db=db, replace=True, jobs=2, **options)
        [(orphans,)] = t2t.query(
            db,
            "SELECT count(*) FROM target_sides "
            "WHERE id NOT IN (SELECT target_id FROM stored_rules)",
        )
        assert orphans == 0
        assert set(t2t.query(db, "SELECT * FROM phrase_table")) < set(views["phrase_table"])
        return records(db, "SELECT * FROM rules")

    def identities(rules):
        return sorted(rules, key=lambda rule: [rule[name] for name in RULE])

    frequent = pruned(constraints={"rules.min_count": 3})
    assert identities(frequent) == identities(rule for rule in whole if rule["count"] >= 3)
    matching = pruned(matching=text)
    assert identities(matching) == identities(
        rule for rule in whole if applies(rule["source"], text)
    )
    best, counts = {}, {}
    for rule in whole:
        counts.setdefault(rule["source"], []).append(rule["count"])
    known = {tuple(rule.values()) for rule in whole}
    for rule in pruned(constraints={"rules.top_k": 2}):
        assert tuple(rule.values()) in known
        best.setdefault(rule["source"], []).append(rule["count"])
    assert {s: sorted(n) for s, n in best.items()} == {s: sorted(n)[-2:] for s, n in counts.items()}
