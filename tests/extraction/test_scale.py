"""The same tables however the work is divided, and smaller ones on request."""

import random
import re

import pytest

import t2t
from t2t.extraction.piles import as_pile, key_ranges
from t2t.extraction.pruning import Text
from tests.random_pairs import as_inputs, random_corpus
from tests.support import RULE, SAMPLE, contents, failure, records, write


@pytest.fixture(scope="module")
def corpus():
    return as_inputs(random_corpus(3, 1500, longest=9))


@pytest.fixture(scope="module")
def reference(corpus, tmp_path_factory):
    db = tmp_path_factory.mktemp("reference") / "rules.db"
    t2t.extract(*corpus, db=db, jobs=1)
    return db


@pytest.mark.parametrize(("jobs", "memory"), [(1, "86M"), (2, "3G"), (3, "350M"), (7, "1G")])
def test_jobs_and_memory_change_nothing(corpus, reference, db, jobs, memory):
    stages = []
    t2t.extract(
        *corpus, db=db, jobs=jobs, memory=memory, progress=lambda *now: stages.append(now[0])
    )
    assert stages.count("extracting") > 2, "the corpus was not divided"
    assert contents(db) == contents(reference)
    assert records(db, "SELECT * FROM rules") == records(reference, "SELECT * FROM rules")


def test_an_error_in_a_worker_keeps_its_place(tmp_path, db):
    tree = "(S (N a))\n"
    files = write(tmp_path, s=tree * 50, t=tree * 50, links="0-0\n" * 41 + "0-7\n" * 9)
    assert "links:42: link 0-7" in failure("extract", *files, "--db", db, "--jobs", 2)
    assert sorted(tmp_path.iterdir()) == sorted(files)


@pytest.mark.parametrize(("memory", "message"), [("lots", "like 800M"), ("100M", "at least 258M")])
def test_bad_memory_settings(db, memory, message):
    assert message in failure("extract", *SAMPLE, "--db", db, "--jobs", 2, "--memory", memory)


@pytest.mark.parametrize("seed", range(5))
def test_ranges_divide_piles_between_keys(tmp_path, seed):
    rng = random.Random(seed)

    def line():
        key = "".join(rng.choices("a\x01 é中😀", k=rng.randint(1, 4)))
        return f"{key}\t{'x' * rng.choice([0, 9, 9, 9, 6000])}"

    piles = [[line() for _ in range(size)] for size in (0, 1, 300, 500)]
    paths = write(tmp_path, **{str(at): as_pile(pile) for at, pile in enumerate(piles)})
    ranges = [keys.lines() for keys in key_ranges(paths, 50_000, 2)]
    assert len(ranges) > 5
    assert [line for lines in ranges for line in lines] == sorted(
        line for pile in piles for line in pile
    )
    keys = [key for lines in ranges for key in {line.split("\t")[0] for line in lines}]
    assert len(keys) == len(set(keys))


def applies(source, sentences):
    symbols = [
        "[^ ]+( [^ ]+)*" if re.fullmatch(r"\[.*,\d+\]", s) else re.escape(s)
        for s in source.split(" ")
    ]
    return any(re.search(f" {' '.join(symbols)} ", f" {sentence} ") for sentence in sentences)


def test_matching_against_a_regular_expression():
    rng = random.Random(0)
    for _ in range(2000):
        sentences = [rng.choices("ab", k=rng.randint(0, 6)) for _ in range(2)]
        source = " ".join(rng.choices(["a", "b", "[X,1]"], k=rng.randint(1, 5)))
        assert Text(sentences).matches(source) == applies(source, map(" ".join, sentences))


def test_pruning_keeps_the_scores_of_the_whole_table(corpus, reference, db):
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
        assert set(contents(db)["phrase_table"]) < set(contents(reference)["phrase_table"])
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
