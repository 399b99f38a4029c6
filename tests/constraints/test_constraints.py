"""Every value of every key, each on a pair worked out from its definition."""

import json
import random

import pytest

import t2t
from t2t.constraints.keys import MODES, MeaninglessError
from tests import oracle
from tests.method.test_properties import (
    check_expansions,
    check_restructured_trees,
    mirror_rule,
    table,
)
from tests.random_pairs import as_inputs, mirrored, random_corpus
from tests.support import SAMPLE, failure, moses_table, records, rule_counts, run, write

CHAIN = ["(S (A (B (N a))) (V b))"], ["(T (C (D (M x))) (W y))"], ["0-0 1-1"]
UNALIGNED = ["(S (A u (B (N a))) (V b))"], ["(T (C (M x)) (W y))"], ["1-0 2-1"]
ONE_TO_TWO = ["(S (N a) (V b))"], ["(T (C (M x) (M z)) (W y))"], ["0-0 0-1 1-2"]
EDGE = ["(S (A u (N a)) (V b))"], ["(T (C (M x)) (W y))"], ["1-0 2-1"]
FLAT = ["(S-1 (N a) (V b) (O c))"], ["(T (M x) (W y) (P z))"], ["0-0 1-1 2-2"]
GROUPED = ["(S (N a) (V b) (O c))"], ["(T (M x) (VP (W y) (P z)))"], ["0-0 1-1 2-2"]
WIDE = ["(S (N a) (V b) (O c) (Q d))"], ["(T (L (M x) (W y) (P z)) (R w))"], ["0-0 1-1 2-2 3-3"]
WIDE_RIGHT = WIDE[0], ["(T (M x) (L (W y) (P z) (R w)))"], WIDE[2]
TREE_TREE = {"mode": "tree-tree"}


def lexical(db, pair, settings):
    t2t.extract(*pair, db=db, constraints=settings, replace=True, run="x")
    return {"{1}:{2} {3}".format(*rule) for rule in rule_counts(db) if rule[0] == "lexical"}


@pytest.mark.parametrize(
    ("key", "value", "pair", "base", "lost", "gained"),
    [
        ("structure.unary", "highest", CHAIN, {}, "B:D a", "A:C a"),
        ("structure.unary", "all", CHAIN, {}, "", "A:C a"),
        ("structure.pairing", "highest", UNALIGNED, TREE_TREE, "B:C a", "A:C u a"),
        ("structure.preterminals", "mixed", ONE_TO_TWO, TREE_TREE, "", "N:C a"),
        ("constituency.unaligned_edges", "forbid", EDGE, {}, "A:C u a", "C:C a"),
        ("constituency.binarize", "left", FLAT, {}, "", "@S:@T a b"),
        ("constituency.binarize", "right", FLAT, {}, "", "@S:@T b c"),
        ("constituency.binarize.source", "left", FLAT, {}, "", "@S:@S a b"),
        ("constituency.binarize.target", "right", FLAT, {}, "", "@T:@T b c"),
        ("constituency.max_words", 2, GROUPED, {}, "S:T a b c", ""),
        ("labeling.labels", "source", ONE_TO_TWO, TREE_TREE, "S:T a b,V:W b", "S:X a b,V:X b"),
        ("labeling.labels", "target", ONE_TO_TWO, TREE_TREE, "S:T a b,V:W b", "X:T a b,X:W b"),
        ("labeling.labels", "x", ONE_TO_TWO, TREE_TREE, "S:T a b,V:W b", "X:X a b,X:X b"),
        ("labeling.labels", "pos", GROUPED, {}, "S:T a b c,VP:VP b c", "X:X a b c,X:X b c"),
        ("labeling.introduced", "x", GROUPED, {}, "VP:VP b c", "X:VP b c"),
        ("labeling.introduced", "samt", GROUPED, {}, "VP:VP b c", "V+O:VP b c"),
        ("labeling.introduced", "samt", WIDE, {}, "L:L a b c", "S/Q:L a b c"),
        ("labeling.introduced", "samt", WIDE_RIGHT, {}, "L:L b c d", "S\\N:L b c d"),
        ("labeling.function_tags", "keep", FLAT, {}, "S:T a b c", "S-1:T a b c"),
        ("labeling.map", {"N": "K", "M": "K"}, FLAT, {}, "N:M a", "K:K a"),
        ("labeling.map.target", {"N": "K", "VP": "K"}, GROUPED, {}, "VP:VP b c", "K:K b c"),
        ("rules.yields", "leaves", GROUPED, {}, "S:T a b c,VP:VP b c", ""),
    ],
)
def test_a_value_against_the_default(db, key, value, pair, base, lost, gained):
    default, changed = lexical(db, pair, base), lexical(db, pair, base | {key: value})
    assert (",".join(sorted(default - changed)), ",".join(sorted(changed - default))) == (
        lost,
        gained,
    )


def test_binarizing_counts_bare_words():
    tree = ["(S a (N b) c d)"]
    constraints = {"constituency.binarize": "left"}
    [result] = t2t.restructure(tree, tree, ["0-0 1-1 2-2 3-3"], constraints=constraints)
    assert result.brackets == "(S (@S (@S a (N b)) c) d)"


CHOICES = {
    "structure.unary": ["lowest", "highest", "all"],
    "structure.pairing": ["lowest", "highest"],
    "structure.preterminals": ["apart", "mixed"],
    "constituency.unaligned_edges": ["allow", "forbid"],
    "constituency.binarize": ["none", "left", "right"],
    "constituency.max_words": [0, 2],
    "labeling.labels": ["both", "x", "pos"],
    "labeling.introduced": ["projected", "x", "samt"],
    "labeling.function_tags": ["strip", "keep"],
    "rules.yields": ["all", "leaves"],
}


@pytest.mark.parametrize("seed", range(5))
def test_what_must_always_hold(seed, db):
    rng, corpus = random.Random(seed), random_corpus(seed, 40)
    settings = {key: rng.choice(values) for key, values in CHOICES.items()}
    if settings["labeling.introduced"] == "samt":
        settings["labeling.labels"] = "both"
    tables = {}
    for mode in MODES:
        restructures = mode.startswith(("sym", "res"))
        own = settings if restructures else settings | {"labeling.introduced": "projected"}
        tables[mode] = table(corpus, db, mode, constraints=own)
        check_expansions(corpus, t2t.load_constraints(own, {"mode": mode}))
    swapped = table(mirrored(corpus), db, "symmetric", constraints=settings)
    assert {mirror_rule(rule): count for rule, count in swapped.items()} == tables["symmetric"]
    assert (
        tables["symmetric"].keys()
        == tables["restructure-source"].keys() | tables["restructure-target"]
    )
    if settings["rules.yields"] == "all":
        paired = {rule for rule in tables["tree-tree"] if rule[0] == "lexical"}
        assert paired <= tables["restructure-source"].keys() & tables["restructure-target"]
    sums = "SELECT sum(p_target_given_source) FROM rules GROUP BY run, source_label, source"
    assert {round(total, 9) for (total,) in t2t.query(db, sums)} == {1}
    if settings["labeling.labels"] == "both":
        check_restructured_trees(corpus, rng.choice(["source", "target"]), constraints=settings)


def test_forbidding_unaligned_edges_only_removes_such_points(db):
    corpus = random_corpus(1, 200)
    found = table(corpus, db, "target-only", constraints={"constituency.unaligned_edges": "forbid"})
    expected = set()
    for number, rule, _, (_, target) in oracle.occurrences(corpus, "target-only"):
        linked = {j for _, j in corpus[number - 1][2]}
        if rule[0] == "lexical" and {target[0], target[1] - 1} <= linked:
            expected.add(rule)
    roots = {" ".join(map(oracle.escape, oracle.words(target))) for _, target, _ in corpus}
    assert {r for r in found if r[0] == "lexical" and r[4] not in roots} == {
        rule for rule in expected if rule[4] not in roots
    }


def test_minimal_ghkm_equals_moses(europarl, db):
    t2t.extract(*europarl, db=db, constraints="ghkm")
    counts = {rule[2:]: count for rule, count in rule_counts(db).items()}
    assert (len(counts), sum(counts.values())) == (12_045, 39_375)
    assert counts == {rule: values[0] for rule, values in moses_table("ghkm-minimal").items()}


def test_file_then_set_then_mode(tmp_path, db):
    text = 'mode = "tree-tree"\n[constituency]\nbinarize.source = "left"\n[labeling]\nmap = "map"\n'
    write(tmp_path, mine=text, map="NP\tN\n\nNNS\tNN\n")
    options = ["--constraints", tmp_path / "mine", "--set", "constituency.max_words=3"]
    assert run("extract", *SAMPLE, "--db", db, *options, "--mode", "symmetric").returncode == 0
    stored = json.loads(records(db, "SELECT constraints FROM runs")[0]["constraints"])
    assert stored["mode"] == "symmetric"
    assert stored["constituency"] == {
        "unaligned_edges": "allow",
        "binarize": {"source": "left", "target": "none"},
        "max_words": 3,
    }
    assert stored["labeling"]["map"]["target"] == {"NP": "N", "NNS": "NN"}
    assert json.loads(t2t.load_constraints(stored).to_json()) == stored
    both = t2t.load_constraints(tmp_path / "mine", {"constituency.binarize": "right"})
    assert both.constituency.binarize == ("right", "right")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--set", "structure.unery=all"], "Did you mean 'structure.unary'?"),
        (["--set", "unary=all"], "Did you mean 'structure.unary'?"),
        (["--set", "structure.unary=hihgest"], "'highest'? Choose from lowest, highest, all"),
        (["--set", "constituency.max_words=-1"], "whole number"),
        (["--constraints", "gkhm"], "Did you mean 'ghkm'?"),
        (["--constraints", "broken"], "broken:2:9: bad TOML"),
        (["--constraints", "wrong"], "wrong: unknown key 'labelling.labels'"),
        (["--set", "labeling.map=wrong"], "wrong:1: cannot use"),
        (["--mode", "target-only", "--set", "labeling.labels=source"], "has no meaning"),
    ],
)
def test_bad_constraints(tmp_path, db, options, message):
    write(tmp_path, broken="[structure]\nunary = all\n", wrong='[labelling]\nlabels = "x"\n')
    assert message in failure("extract", *SAMPLE, "--db", db, *options, cwd=tmp_path)


def test_a_mode_argument_is_checked_with_the_rest(db):
    with pytest.raises(MeaninglessError):
        t2t.extract(
            *as_inputs(random_corpus(0, 1)),
            db=db,
            mode="tree-tree",
            constraints={"labeling.introduced": "x"},
        )
