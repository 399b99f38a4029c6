import csv
import io
import json
import random
from collections import Counter

import pytest

import t2t
from t2t.grammars.phrases import phrase_pairs
from t2t.parsers.corpus_files import open_corpus
from tests import oracle
from tests.random_pairs import random_pair
from tests.support import SAMPLE, contents, failure, records, run, shared_corpus, write

CORPUS = '[corpus]\nsource = "s"\ntarget = "t"\nlinks = "links"\n'
MODES = '[grid]\nmode = ["tree-tree", "symmetric"]\n'
GOLD_HEADER = (
    "pair\tsource_label\tsource_start\tsource_end\ttarget_label\ttarget_start\ttarget_end\n"
)
PAIR = {
    "s": "(S (VN (CL je) (V suis)) (AP (A très) (A prête)))\n",
    "t": "(S (NP (PRP I)) (VP (VBP am) (ADJP (JJ ready) (RB indeed))))\n",
    "links": "0-0 1-1 2-3 3-2\n",
}


@pytest.fixture
def plan(tmp_path):
    def plan(text, **files):
        return write(tmp_path, sweep=CORPUS + text, **(PAIR | files))[0]

    return plan


def test_a_sweep_equals_its_runs_made_one_by_one(db, tmp_path):
    t2t.get_corpus("sample", tmp_path)
    path = tmp_path / "constraints.toml"
    path.write_text(path.read_text().replace('"left", "right"', '"left"').replace(', "mixed"', ""))
    result = t2t.sweep(path, db=db, jobs=2)
    assert len(result.made) == 9
    assert result.made[1] == "tree-tree,preterminals=apart,binarize=none,labels=x"
    for each in records(db, "SELECT * FROM runs"):
        constraints = json.loads(each["constraints"])
        files = [tmp_path / file.name for file in SAMPLE]
        t2t.extract(
            *files, db=tmp_path / "one.db", run=each["name"], constraints=constraints, measure=True
        )
    assert contents(db) == contents(tmp_path / "one.db")


def test_a_second_call_does_only_what_is_missing(plan, db):
    assert t2t.sweep(plan(MODES), db=db).made == ["tree-tree", "symmetric"]
    before, stages = db.read_bytes(), []
    again = t2t.sweep(plan(MODES), db=db, progress=lambda stage, *_: stages.append(stage))
    assert (again.made, len(again.rows), stages, db.read_bytes()) == ([], 2, [], before)
    more = t2t.sweep(
        plan(MODES + '[runs.mine]\npreset = "ghkm"\nstructure.unary = "lowest"'), db=db
    )
    assert (more.made, more.kept) == (["mine"], ["tree-tree", "symmetric"])


@pytest.mark.parametrize(
    ("text", "files"),
    [
        (MODES, {"links": "0-0\n"}),
        ("lowercase = true\n" + MODES, {}),
        (MODES + "[base]\nrules.yields = 'leaves'", {}),
    ],
)
def test_a_changed_run_is_not_taken_for_done(plan, db, text, files):
    t2t.sweep(plan(MODES), db=db)
    with pytest.raises(t2t.DatabaseError, match="--replace"):
        t2t.sweep(plan(text, **files), db=db)
    assert len(t2t.sweep(plan(text, **files), db=db, replace=True).made) == 2


def test_a_failing_run_loses_no_other(plan, db):
    path = plan('[grid]\nmode = ["symmetric", "target-only"]', s="je suis très prête\n")
    assert "run symmetric failed" in failure("sweep", path, "--db", db)
    assert records(db, "SELECT name FROM runs") == [{"name": "target-only"}]


def test_cells_without_meaning_are_left_out(plan, db):
    result = t2t.sweep(plan(MODES + 'labeling.introduced = ["projected", "x"]'), db=db)
    assert len(result.made) == 3
    assert result.notes[0].startswith("Left out tree-tree,introduced=x: ")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (MODES + '[runs.last]\nstructure.unary = "al"', "Did you mean 'all'?"),
        ('[grid]\nmode = ["symmetric", "symetric"]', "Did you mean 'symmetric'?"),
        ("[gird]", "Did you mean 'grid'?"),
        ('glod = "x"\n' + MODES, "Did you mean 'gold'?"),
        ('gold = "absent"\n' + MODES, "no file 'absent'"),
        ('gold = "links"\n' + MODES, "neither a table of node links"),
        ('max_length = "9"\n' + MODES, "its default is 1000"),
        ("[grid]\nmode = [", "sweep:6: bad TOML"),
        ("", "no runs"),
        (MODES + f"constituency.max_words = {list(range(150))}", "holds 300 runs"),
    ],
)
def test_the_whole_file_is_checked_before_any_work(plan, db, text, message):
    assert message in failure("sweep", plan(text), "--db", db)
    assert not db.exists()


def test_names_stay_text_in_csv(plan, db):
    table = run("sweep", plan('[runs."=1+1"]'), "--db", db, "--format", "csv").stdout
    assert [row["run"] for row in csv.DictReader(io.StringIO(table))] == ["'=1+1"]


def test_measures_worked_out_on_one_pair(plan, db):
    gold = GOLD_HEADER + "1\tAP\t2\t4\tADJP\t2\t4\n1\tVN\t0\t2\tVP\t1\t4\n1\tS\t0\t4\tS\t0\t4\n"
    path = plan('gold = "gold"\nheld_out = "new"\n' + MODES, gold=gold, new="je suis là\n\n")
    plain, symmetric = t2t.sweep(path, db=db).rows
    # Four words, AP and the roots pair; NP and VP enter the source, and VN the target.
    assert symmetric == {
        "run": "symmetric",
        "lexical_rules": 9,
        "scfg_rules": 6,
        "singletons": 15,
        "source_labels": 8,
        "target_labels": 9,
        "source_paired": 6 / 7,
        "target_paired": 6 / 8,
        "introduced": 3,
        "dropped": 3,
        "reordering": 1 / 6,
        "phrase_coverage": 1,
        "coverage_1": 2 / 3,
        "coverage_2": 1 / 2,
        "coverage_3": 0,
        "coverage_4": None,
        "gold_precision": 1,
        "gold_recall": 1 / 2,
        "gold_f": 2 / 3,
        "gold_trimmed_f": 2 / 3,
    } | {key: symmetric[key] for key in symmetric if symmetric[key] is None}
    assert (plain["phrase_coverage"], plain["introduced"], plain["coverage_2"]) == (6 / 8, 0, 0)
    curve = t2t.query(db, "SELECT size, trees, nodes FROM coverage_curves WHERE run = 'tree-tree'")
    assert list(curve) == [(1, 0, 1 / 2), (2, 0, 1 / 2), (3, 1, 1)]
    roots = "SELECT rules, share FROM rules_by_root WHERE run = 'symmetric' AND label = 'S'"
    assert list(t2t.query(db, roots)) == [(2, 2 / 6)] * 2


def test_consistent_spans_against_their_definition():
    rng = random.Random(0)
    for _ in range(150):
        *trees, links = random_pair(rng)
        source, target = ([f"w{at}" for at in range(len(oracle.words(tree)))] for tree in trees)
        spans = [
            [(a, b) for a in range(len(t)) for b in range(a + 1, min(a + 4, len(t)) + 1)]
            for t in (source, target)
        ]
        expected = [
            (" ".join(source[a:b]), " ".join(target[c:d]))
            for a, b in spans[0]
            for c, d in spans[1]
            if {(i, j) for i, j in links if a <= i < b}
            == {(i, j) for i, j in links if c <= j < d}
            != set()
        ]
        with open_corpus([source], [target], [links]) as corpus:
            assert sorted(phrase_pairs(next(corpus.pairs()), 4)) == sorted(expected)


def test_compare(plan, db):
    t2t.sweep(plan(MODES), db=db)
    found = t2t.compare(db, "tree-tree", "symmetric")
    assert (found.only_first, found.only_second, found.shared) == (1, 8, 7)
    assert [row[3] for row in found.rules("first")] == ["[CL,1] [V,2] [AP,3]"]
    lines = run("compare", db, "tree-tree", "symmetric", "--phrases", "--format", "tsv").stdout
    assert Counter(line.split("\t")[0] for line in lines.splitlines()) == {
        "in": 1,
        "second": 2,
        "both": 6,
    }


def test_gold_links_of_squoia():
    *files, gold = shared_corpus(
        "squoia-de-es", "de.trees", "es.trees", "de-es.links", "gold-nodes.tsv"
    )
    score = t2t.score_nodes(*files, gold=gold)
    assert (score.found, score.gold, score.found_in_gold) == (12_496, 12_022, 9_859)
    assert round(score.f, 3) == 0.804


def test_gold_links_by_label(plan, tmp_path):
    plan("", gold=GOLD_HEADER + "1\tADJ\t2\t4\tADJP\t2\t4\n")
    result = run("align", "s", "t", "links", "--gold", "gold", "--format", "tsv", cwd=tmp_path)
    assert [
        line.split("\t")[:3] + line.split("\t")[4:6] for line in result.stdout.splitlines()[1:]
    ] == [
        ["(all)", "1", "1", "1.0", "1.0"],
        ["ADJ", "0", "1", "0.0", "1.0"],
        ["AP", "1", "0", "1.0", "0.0"],
    ]


def test_gold_links_from_treealigner():
    [path] = shared_corpus("squoia-de-es", "tiger/LAI_alignments_squoia_de_es.xml")
    score = t2t.score_nodes(path, gold=path)
    # The file has 1,405 links between phrases; some share their spans, or span whole sentences.
    assert 1_405 - 2 * 165 < score.gold < 1_405
    assert score.f > 0.7


@pytest.mark.parametrize(("keep", "share"), [("sure", 0.174), ("all", 0.118)])
def test_hansards_trees_covered_by_one_expansion(db, keep, share):
    files = shared_corpus("hansards-fr-en", "fr.txt", "en.trees", "fr-en.links")
    t2t.extract(
        *files, db=db, constraints="ghkm", measure=True, reading=t2t.Reading(keep_links=keep)
    )
    [(trees,)] = t2t.query(db, "SELECT trees FROM coverage_curves WHERE size = 1")
    assert round(trees, 3) == share
