"""The other papers' grammars, against Moses, the papers' examples and brute force."""

import re
from collections import Counter
from itertools import combinations, pairwise

import pytest

import t2t
from t2t.constraints.constraint_files import preset_names
from tests import oracle
from tests.method.test_properties import mirror_rule
from tests.random_pairs import as_inputs, mirrored, random_corpus
from tests.support import RULE, SAMPLE, contents, moses_table, records, rule_counts, shared


def extract(db, corpus, preset=None, **settings):
    settings = {key if key == "mode" else f"rules.{key}": value for key, value in settings.items()}
    t2t.extract(
        *corpus, db=db, run="x", replace=True, constraints=t2t.load_constraints(preset, settings)
    )
    return rule_counts(db)


def written(counts):
    return {"{1}:{2} {3} => {4}".format(*rule) for rule in counts}


@pytest.mark.parametrize(
    ("preset", "name", "pairs", "size"),
    [
        ("ghkm", "ghkm-minimal", 1000, 12_045),
        ("ghkm-composed", "ghkm-composed", 1000, 106_762),
        ("hiero", "hiero-first-50", 50, 28_507),
    ],
)
def test_moses_tables(europarl, db, preset, name, pairs, size):
    moses = moses_table(name)
    corpus = [path.read_text("utf-8").split("\n")[:pairs] for path in europarl]
    t2t.extract(*corpus, db=db, constraints=preset)
    weights = "lex_target_given_source, lex_source_given_target"
    sql = f"SELECT target_label, source, target, count, {weights} FROM rules"
    ours = {row[:3]: row[3:] for row in t2t.query(db, sql)}
    assert len(ours) == size
    assert ours.keys() == moses.keys()
    for at, tolerance in enumerate([1e-4, 2e-3, 2e-3]):
        assert [r for r in ours if abs(ours[r][at] / moses[r][at] - 1) > tolerance] == []


def test_europarl_phrases(europarl, db):
    counts = extract(db, europarl, "phrases")
    assert (len(counts), sum(counts.values())) == (87_926, 108_417)
    assert list(t2t.query(db, "SELECT count(*), sum(count) FROM phrase_table")) == [
        (87_926, 108_417)
    ]


@pytest.fixture
def astronauts():
    return [shared(f"cases/astronauts/{name}") for name in ("source.txt", "target.trees", "links")]


def test_table_1_of_galley(astronauts, db):
    t2t.extract(
        *astronauts, db=db, constraints=t2t.load_constraints("ghkm", {"rules.fragments": True})
    )
    assert dict(t2t.query(db, "SELECT target_fragment, source FROM fragments")) == {
        "(S [NP,1] [VP,2] [.,3])": "[X,1] [X,2] [X,3]",
        "(NP [DT,1] (CD 7) (NNS people))": "[X,1] 7人",
        "(DT these)": "这",
        "(VP [VBP,1] [NP,2])": "[X,1] [X,2]",
        "(VBP include)": "中包括",
        "(NP [NP,2] [VP,1])": "[X,1] 的 [X,2]",
        "(NP [NNS,1])": "[X,1]",
        "(NNS astronauts)": "宇航 员",
        "(VP (VBG coming) (PP (IN from) [NP,1]))": "来自 [X,1]",
        "(NP [NNP,1])": "[X,1]",
        "(NNP France)": "法国",
        "(. .)": ".",
    }
    assert len(extract(db.with_name("all.db"), astronauts, "ghkm", attach="all")) == 18


FIGURE_3 = (
    ["a' b' c'"] * 99 + ["b' a' c'"],
    ["(X a (Y b c))"] * 100,
    ["0-0 1-1 2-2"] * 99 + ["0-1 1-0 2-2"],
)


def test_figure_3_of_galley(db):
    def p_rhs_given_lhs(grammar):
        t2t.extract(
            *FIGURE_3,
            db=db,
            replace=True,
            constraints=t2t.load_constraints(
                "ghkm", {"rules": {"fragments": True, "grammar": grammar}}
            ),
        )
        return dict(t2t.query(db, "SELECT source, p_rhs_given_lhs FROM fragments"))

    minimal = {"b' a' c'": 1, "a' [X,1]": 1, "b' c'": 1}
    assert p_rhs_given_lhs("minimal") == minimal
    assert p_rhs_given_lhs("composed") == minimal | {"a' b' c'": 0.99, "b' a' c'": 0.01}
    roots = dict(t2t.query(db, "SELECT source, p_rule_given_root FROM fragments"))
    assert roots == {"a' b' c'": 99 / 199, "b' a' c'": 1 / 199, "a' [X,1]": 99 / 199, "b' c'": 1}


def test_stsg_fragments_follow_the_restructured_tree(db):
    pair = (
        ["(S (VN (CL je) (V suis)) (A là) (X eh))"],
        ["(T (N I) (VP (W am) (R here)))"],
        ["0-0 1-1 2-2"],
    )
    t2t.extract(*pair, db=db, mode="restructure-source", constraints={"rules.fragments": True})
    found = dict(
        t2t.query(db, "SELECT source_fragment, target_fragment FROM rules WHERE source_label = 'S'")
    )
    assert found == {
        "(S [CL,1] [VP,2] (X eh))": "(T [N,1] [VP,2])",
        "(S (CL je) (VP (V suis) (A là)) (X eh))": "(T (N I) (VP (W am) (R here)))",
    }


@pytest.mark.parametrize("preset", ["ghkm", "ghkm-composed", "c3"])
def test_the_tree_may_be_on_either_side(db, preset):
    corpus, options = random_corpus(2), {"max_scope": 0, "fragments": False}
    swapped = extract(db, as_inputs(mirrored(corpus)), preset, mode="source-only", **options)
    plain = extract(db, as_inputs(corpus), preset, **options)
    assert {mirror_rule(rule): count for rule, count in swapped.items()} == plain


def cuts(point, points):
    """Every way to stop expanding at or below each child of a point."""
    found = [()]
    for child in oracle.children(point, points):
        found = [done + more for done in found for more in [(child.key(),), *cuts(child, points)]]
    return found


@pytest.mark.parametrize("mode", ["symmetric", "tree-tree", "target-only"])
def test_unlimited_composition_gives_every_cut(db, mode):
    corpus, expected = random_corpus(4, longest=6), Counter()
    for source, target, links in corpus:
        instances = {
            (point.key(), tuple(sorted(cut)))
            for points in oracle.derivations(source, target, links, mode)
            for point in points
            for cut in cuts(point, points)
        }
        sentences = oracle.words(source), oracle.words(target)
        expected.update(oracle.write(each, sentences, links)[0] for each in instances)
    limits = {"max_size": 0, "max_depth": 0, "max_nodes": 0}
    assert extract(db, as_inputs(corpus), mode=mode, grammar="composed", **limits) == expected


def hiero_by_definition(corpus, span, symbols, words, gap, may_touch):
    expected = Counter()
    for source, target, links in corpus:
        sentences = oracle.words(source), oracle.words(target)
        sides = [
            [(a, b) for a in range(len(s)) for b in range(a + 1, min(a + span, len(s)) + 1)]
            for s in sentences
        ]

        def inside(box, links=links):
            return [{link for link in links if a <= link[at] < b} for at, (a, b) in enumerate(box)]

        phrases = [
            (s, t)
            for s in sides[0]
            for t in sides[1]
            if inside((s, t))[0] == inside((s, t))[1] != set()
        ]
        for head in phrases:
            within = [
                p
                for p in phrases
                if all(a <= c and d <= b for (a, b), (c, d) in zip(head, p))
                and p[0][1] - p[0][0] >= gap
            ]
            rules = []
            for gaps in (each for size in range(3) for each in combinations(within, size)):
                left = [
                    head[at][1] - head[at][0] - sum(g[at][1] - g[at][0] for g in gaps)
                    for at in (0, 1)
                ]
                if (
                    all(
                        a[1] <= b[0]
                        for at in (0, 1)
                        for a, b in pairwise(sorted(g[at] for g in gaps))
                    )
                    and (may_touch or all(a[0][1] != b[0][0] for a, b in pairwise(gaps)))
                    and inside(head)[0] - {link for g in gaps for link in inside(g)[0]}
                    and left[0] + len(gaps) <= symbols
                    and max(left) <= words
                ):
                    rules.append(((head, "XX"), tuple((g, "XX") for g in gaps)))
            for rule in rules:
                expected[oracle.write(rule, sentences, links)[0]] += 1 / len(rules)
    return expected


@pytest.mark.parametrize(
    ("preset", "limits"),
    [("hiero", (10, 5, 99, 2, False)), ("hiero-lecture", (15, 99, 5, 1, True))],
)
def test_hiero_against_its_definition(db, preset, limits):
    corpus = random_corpus(6, 25)
    assert extract(db, as_inputs(corpus), preset) == pytest.approx(
        hiero_by_definition(corpus, *limits), rel=1e-6
    )
    sums = "SELECT sum(p_target_given_source) FROM rules GROUP BY source"
    sums += " UNION SELECT sum(p_joint) FROM rules"
    assert {round(total, 9) for (total,) in t2t.query(db, sums)} == {1}


FLAT = ["a b c d"], ["(S (A w) (B x) (C y) (D z))"], ["0-0 1-1 2-2 3-3"]


def labels_of(counts):
    return {rule[4]: rule[2] for rule in counts if rule[0] == "lexical"}


def test_syntactic_rules_cover_constituents(db):
    pair = ["(S (N a) (VP (V b) (O c)))"], ["(T (L (M x) (W y)) (P z))"], ["0-0 1-1 2-2"]
    found = written(extract(db, pair, "syntactic"))
    assert {"S:T [N,1] b [O,2] => [M,1] y [P,2]", "S:T a [V,1] c => x [W,1] z"} <= found
    assert len(found) == 3 + 1 + 3 + 3  # the words; the sentence with none, one and two gaps


def test_samt_labels(db):
    wide = ["a b c d e f"], ["(S (A u) (B v) (C w) (D x) (E y) (F z))"], ["0-0 1-1 2-2 3-3 4-4 5-5"]
    labels = labels_of(extract(db, wide, "samt"))
    expected = {
        "u": "A",
        "u v": "A+B",
        "v w x": "B+C+D",
        "v w x y": "FAIL",
        "u v w x y": "S/F",
        "v w x y z": "S\\A",
    }
    assert {words: labels[words] for words in expected} == expected
    assert "X:S [X,1] c d e f => [A+B,1] w x y z" in written(rule_counts(db))


def test_virtual_nodes_join_only_siblings(db):
    pair = ["a b c d"], ["(S (A w) (B x) (P (C y) (D z)))"], ["0-0 1-1 2-2 3-3"]
    counts = extract(db, pair, "virtual", mode="target-only")
    assert labels_of(counts) == {
        "w": "A",
        "x": "B",
        "y": "C",
        "z": "D",
        "y z": "P",
        "w x": "A+B",
        "x y z": "B+P",
        "w x y z": "S",
    }
    assert "X:S [X,1] [X,2] => [A+B,1] [P,2]" in written(counts)
    assert "w x y" not in labels_of(
        extract(db, FLAT, "virtual", mode="target-only", max_siblings=2)
    )


@pytest.mark.parametrize(
    ("source", "target", "links", "rule"),
    [
        (
            "(IP (NP (N ta)) (VP (V hao)))",
            "he is fine",
            "0-0 1-2",
            "IP:X [NP,1] [VP,2] => [X,1] is [X,2]",
        ),
        (
            "(NP (V shi) (A da) (N guo) (M zhiyi))",
            "is one of the big nations",
            "0-0 1-4 2-5 3-1 3-2 3-3",
            "X:X [X,1] zhiyi => one of the [X,1]",
        ),
        (
            "(VP (PP (P zai) (N jia)) (VP (V chi) (N fan)))",
            "eat rice at home",
            "0-2 1-3 2-0 3-1",
            "VP:X [PP,1] [VP,2] => [X,2] [X,1]",
        ),
        (
            "(NP (NN a) (NN b) (NN c))",
            "z x y",
            "0-1 1-2 2-0",
            "NP:X [NN,1] [NN,2] [NN,3] => [X,3] [X,1] [X,2]",
        ),
        (
            "(VP (PP (P zai) (N da) (N hui) (L qian)) (VP (V zou)))",
            "leave before the big meeting",
            "0-1 3-1 1-3 2-4 4-0",
            "VP:X zai [X,1] qian [VP,2] => [X,2] before the [X,1]",
        ),
    ],
    ids=["equation 2", "equation 3", "table 4", "tags", "back-off"],
)
def test_rule_forms_of_zhao(db, source, target, links, rule):
    assert rule in written(extract(db, ([source], [target], [links]), "shallow"))


def test_shallow_rules_have_one_level_and_no_null_root_over_a_constituent(db):
    pair = ["(S (NP (D a) (N b)) (V c))"], ["x y z"], ["0-0 1-1 2-2"]
    rules = {rule[1] + " " + rule[3] for rule in extract(db, pair, "shallow") if rule[0] == "scfg"}
    assert rules == {
        "NP [D,1] b",
        "NP a [N,1]",
        "NP [D,1] [N,2]",
        "S [NP,1] c",
        "S a b [V,1]",
        "S [NP,1] [V,2]",
    }


@pytest.mark.parametrize("preset", ["c4", "hiero", "phrases", "shallow", "virtual"])
def test_a_pair_that_would_explode_is_counted_and_left_out(db, preset):
    tree = "(S " + " ".join(f"(N w{at})" for at in range(300)) + ")"
    links = " ".join(
        f"{at}-{at}" for at in range(0, 300, 1 if preset in ("shallow", "virtual") else 3)
    )
    constraints = t2t.load_constraints(preset, {"rules.max_rules": 2000})
    small = "(S (N a) (V b))"
    summary = t2t.extract(
        [tree, small], [tree, small], [links, "0-0"], db=db, constraints=constraints
    )
    assert (summary.pairs_used, summary.skipped) == (1, {"too many rules": 1})
    assert records(db, "SELECT pair, reason FROM skipped") == [
        {"pair": 1, "reason": "too many rules"}
    ]


def test_every_preset_in_one_sweep_whatever_the_jobs(tmp_path):
    corpus = "".join(
        f'{role} = "{path}"\n' for role, path in zip(("source", "target", "links"), SAMPLE)
    )
    (tmp_path / "all.toml").write_text(
        f"[corpus]\n{corpus}max_length = 7\n[grid]\npreset = {preset_names()}"
    )
    for jobs in (1, 2):
        result = t2t.sweep(tmp_path / "all.toml", db=tmp_path / f"{jobs}.db", jobs=jobs)
        assert result.made == preset_names()
    assert contents(tmp_path / "1.db") == contents(tmp_path / "2.db")
    for preset in preset_names():
        assert "Pair 2" in t2t.show(*SAMPLE, pair=2, constraints=preset).text


@pytest.mark.parametrize(
    "settings",
    [
        {"rules.attach": "all"},
        {"rules.grammar": "hiero", "rules.fragments": True},
        {"rules.grammar": "samt", "mode": "restructure-source"},
    ],
)
def test_combinations_without_meaning(settings):
    with pytest.raises(t2t.ConstraintError, match=r"needs|no meaning"):
        t2t.load_constraints(settings)


@pytest.mark.parametrize("grammar", ["minimal", "composed"])
def test_max_rules_caps_the_instances_of_a_pair(db, grammar):
    corpus, sizes = random_corpus(5, 7), []
    for pair in corpus:
        sizes.append(sum(extract(db, as_inputs([pair]), grammar=grammar, max_rules=0).values()))
    most = sorted(sizes)[3]
    extract(db, as_inputs(corpus), grammar=grammar, max_rules=most)
    over = [(number,) for number, size in enumerate(sizes, 1) if size > most]
    assert list(t2t.query(db, "SELECT pair FROM skipped ORDER BY pair")) == over != []


@pytest.mark.parametrize("preset", preset_names())
def test_labels_x_leaves_no_label(db, preset):
    constraints = t2t.load_constraints(preset, {"labeling": {"labels": "x", "matching": "exact"}})
    t2t.extract(*SAMPLE, db=db, constraints=constraints, reading=t2t.Reading(max_length=7))
    for _, *labels, source, target in t2t.query(db, f"SELECT {', '.join(RULE)} FROM rules"):
        assert {*labels, *re.findall(r"\[(\S*),\d+\]", f"{source} {target}")} == {"X"}
