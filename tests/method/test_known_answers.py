"""Tables that were worked out elsewhere."""

import pytest

import t2t
from t2t.constraints.keys import MODES
from tests.support import expected_counts, moses_table, records, rule_counts, shared, shared_corpus

CASES = ["copula", "negation", "verb-final", "unaligned-edge", "fine-points"]
# Lexical rules, their counts, SCFG rules, their counts, phrase pairs.
EUROPARL = {
    "tree-tree": (12_347, 26_452, 3_658, 6_876, 11_674),
    "target-only": (22_139, 38_680, 4_303, 16_883, 20_303),
    "source-only": (18_452, 34_142, 3_991, 12_748, 16_504),
    "restructure-source": (22_385, 38_680, 5_763, 16_883, 20_395),
    "restructure-target": (18_631, 34_142, 5_199, 12_748, 16_552),
    "symmetric": (28_646, 46_370, 10_439, 26_673, 24_894),
}


def sizes(db):
    by_kind = t2t.query(db, "SELECT count(*), sum(count) FROM rules GROUP BY kind ORDER BY kind")
    return (
        *next(by_kind),
        *next(by_kind),
        *next(t2t.query(db, "SELECT count(*) FROM phrase_table")),
    )


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("case", CASES)
def test_small_case(case, mode, db):
    folder = shared(f"cases/{case}")
    t2t.extract(
        folder / "source.trees", folder / "target.trees", folder / "links", db=db, mode=mode
    )
    assert rule_counts(db) == expected_counts(folder / "rules.tsv", mode)


def test_first_twenty_europarl_pairs(europarl, db):
    t2t.extract(*(path.read_text("utf-8").split("\n")[:20] for path in europarl), db=db)
    assert rule_counts(db) == expected_counts(shared("cases/europarl-first-20.symmetric.tsv"))


@pytest.mark.parametrize("mode", MODES)
def test_europarl(europarl, mode, db):
    summary = t2t.extract(*europarl, db=db, mode=mode)
    assert sizes(db) == EUROPARL[mode]
    assert (summary.lexical_rules, summary.scfg_rules) == EUROPARL[mode][0:3:2]


def test_squoia(db):
    t2t.extract(*shared_corpus("squoia-de-es", "de.trees", "es.trees", "de-es.links"), db=db)
    assert sizes(db)[:4] == (26_455, 39_670, 12_983, 26_586)


def test_lexical_weights_agree_with_moses(europarl, db):
    moses = moses_table("ghkm-minimal")
    t2t.extract(*europarl, db=db, mode="target-only")
    compared = 0
    for rule in records(db, "SELECT * FROM lexical_rules WHERE count = 1"):
        if theirs := moses.get((rule["target_label"], rule["source"], rule["target"])):
            ours = rule["lex_target_given_source"], rule["lex_source_given_target"]
            assert ours == pytest.approx(theirs[1:], rel=1e-3, abs=0), rule
            compared += 1
    assert compared > 4000
