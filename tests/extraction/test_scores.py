"""Every stored score against a direct computation from the oracle's instances."""

import re
from collections import Counter, defaultdict
from math import prod
from statistics import mean

import pytest

import t2t
from tests import oracle
from tests.random_pairs import as_inputs, random_corpus
from tests.support import RULE, records

VARIABLE = re.compile(r"\[(.*),\d+\]")


def unnumbered(side):
    return tuple((m[1],) if (m := VARIABLE.fullmatch(s)) else s for s in side.split(" "))


CONDITIONS = {
    ("rules", "p_target_given_source"): lambda rule: (rule[1], rule[3]),
    ("rules", "p_source_given_target"): lambda rule: (rule[2], unnumbered(rule[4])),
    ("rules", "p_given_labels"): lambda rule: rule[1:3],
    ("rules", "p_joint"): lambda rule: (),
    ("rule_conditionals", "p_target_given_source_and_labels"): lambda rule: rule[1:4],
    ("rule_conditionals", "p_source_given_target_and_labels"): lambda rule: (
        *rule[1:3],
        unnumbered(rule[4]),
    ),
}


@pytest.fixture(scope="module", params=["symmetric", "target-only"])
def stored(request, tmp_path_factory):
    corpus, db = random_corpus(5, 500, longest=5), tmp_path_factory.mktemp("scores") / "rules.db"
    # One rule with two alignments, of which each direction prefers another.
    tree = ("S", [("N", ["a"]), ("N", ["tie"])])
    corpus += [(tree, tree, [(0, 0), crossing, (1, 1)]) for crossing in ((0, 1), (1, 0))]
    t2t.extract(*as_inputs(corpus), db=db, mode=request.param)
    return db, corpus, oracle.occurrences(corpus, request.param)


def by_rule(db, view="rules"):
    return {tuple(row[name] for name in RULE): row for row in records(db, f"SELECT * FROM {view}")}


@pytest.mark.parametrize(("view", "score"), CONDITIONS)
def test_relative_frequency(stored, view, score):
    db, _, occurrences = stored
    condition = CONDITIONS[view, score]
    counts = Counter(rule for _, rule, _, _ in occurrences)
    totals = Counter(map(condition, counts.elements()))
    found = {rule: row[score] for rule, row in by_rule(db, view).items()}
    assert found == {rule: count / totals[condition(rule)] for rule, count in counts.items()}
    sums = Counter()
    for rule, probability in found.items():
        sums[condition(rule)] += probability
    assert list(sums.values()) == pytest.approx([1] * len(sums))


def test_phrase_table(stored):
    db, _, occurrences = stored
    once = {
        (pair, spans, *rule[3:]) for pair, rule, _, spans in occurrences if rule[0] == "lexical"
    }
    counts = Counter(phrase[2:] for phrase in once)
    sources, targets = (Counter(phrase[at] for phrase in once) for at in (2, 3))
    expected = [(s, t, n, n / sources[s], n / targets[t]) for (s, t), n in counts.items()]
    assert sorted(row[1:] for row in t2t.query(db, "SELECT * FROM phrase_table")) == sorted(
        expected
    )


def test_links_and_lexical_weights(stored):
    db, corpus, occurrences = stored
    together = Counter()
    for *trees, links in corpus:
        source, target = ([*map(oracle.escape, oracle.words(tree))] for tree in trees)
        together.update((source[i], target[j]) for i, j in links)
        together.update((w, None) for i, w in enumerate(source) if all(i != a for a, _ in links))
        together.update((None, w) for j, w in enumerate(target) if all(j != b for _, b in links))
    totals = [Counter(pair[side] for pair in together.elements()) for side in (0, 1)]
    seen = defaultdict(Counter)
    for _, rule, links, _ in occurrences:
        seen[rule][links] += 1

    def weigh(rule, predicted):
        sides, given = [side.split(" ") for side in rule[3:]], 1 - predicted

        def partners(links):
            places = range(len(sides[predicted]))
            return [sorted(link[given] for link in links if link[predicted] == at) for at in places]

        def w(word, other):
            return together[(other, word) if predicted else (word, other)] / totals[given][other]

        links = max(seen[rule], key=lambda links: (seen[rule][links], partners(links)))
        return links, prod(
            mean([w(word, sides[given][at]) for at in linked] or [w(word, None)])
            for word, linked in zip(sides[predicted], partners(links))
            if not VARIABLE.fullmatch(word)
        )

    assert any(weigh(rule, 0)[0] != weigh(rule, 1)[0] for rule in seen), "no tie is tested"
    for rule, row in by_rule(db).items():
        links, forward = weigh(rule, 1)
        assert row["links"] == " ".join(f"{i}-{j}" for i, j in links)
        assert row["lex_target_given_source"] == pytest.approx(forward, rel=1e-12, abs=0)
        assert row["lex_source_given_target"] == pytest.approx(weigh(rule, 0)[1], rel=1e-12, abs=0)


def test_examples_are_the_first_three_pairs(stored):
    db, corpus, occurrences = stored
    expected, found = defaultdict(set), defaultdict(list)
    for pair, rule, _, _ in occurrences:
        expected[rule].add(pair)
    for row in records(db, "SELECT * FROM examples ORDER BY pair"):
        found[tuple(row[name] for name in RULE)].append(row["pair"])
        assert row["target_sentence"] == " ".join(oracle.words(corpus[row["pair"] - 1][1]))
    assert found == {rule: sorted(pairs)[:3] for rule, pairs in expected.items()}


def test_reorders(stored):
    for rule, row in by_rule(stored[0]).items():
        numbers = [s.rsplit(",")[-1] for s in rule[4].split(" ") if VARIABLE.fullmatch(s)]
        assert row["reorders"] == (numbers != sorted(numbers))
