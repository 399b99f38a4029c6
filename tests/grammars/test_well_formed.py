"""The grammar of the preset `translation`, and its soft labels, against brute force."""

from collections import Counter, defaultdict
from itertools import combinations, product

import pytest

import t2t
from tests import oracle
from tests.random_pairs import as_inputs, random_corpus
from tests.support import RULE, contents, records, rule_counts

SYMBOLS, SPAN = 4, 5
LIMITS = {"rules.max_symbols": SYMBOLS, "rules.max_span": SPAN}


class View:
    def __init__(self, tree, is_used):
        nodes = oracle.nodes(oracle.prepare(tree), [], 0) if is_used else []
        self.is_used, self.runs = is_used, {}
        self.nodes = {(n.start, n.end): n.label for n in sorted(nodes, key=lambda n: -n.depth)}
        self.tags = {n.start: n.label for n in nodes if n.preterminal}
        for node in nodes:
            children = [each for each in node.below if each.depth == node.depth + 1]
            self.runs |= {(a.start, b.end): f"@{node.label}" for a, b in combinations(children, 2)}

    def label(self, span):
        return self.nodes.get(span) or self.runs.get(span, "_")


def instances(pair, mode, with_phrases):
    """Each instance's spans, the head first, with the two views."""
    *trees, links = pair
    views = [
        View(tree, mode != f"{other}-only") for tree, other in zip(trees, ("target", "source"))
    ]
    spans = [
        [(a, b) for a, b in combinations(range(len(oracle.words(tree)) + 1), 2) if b - a <= SPAN]
        for tree in trees
    ]

    def inside(phrase, at):
        return {link for link in links if phrase[at][0] <= link[at] < phrase[at][1]}

    def is_well_formed(phrase):
        both = list(zip(views, phrase))
        return any(s in v.nodes for v, s in both) or all(
            s in v.runs or not v.is_used for v, s in both
        )

    def is_tight(phrase):
        linked = [{link[at] for link in links} for at in (0, 1)]
        return all({start, end - 1} <= own for (start, end), own in zip(phrase, linked))

    phrases = [each for each in product(*spans) if inside(each, 0) == inside(each, 1) != set()]
    formed = list(filter(is_well_formed, phrases))
    for head in phrases if with_phrases else formed:
        gaps = [
            gap
            for gap in filter(is_tight, formed if head in formed else [])
            if gap[0] != head[0] and all(h[0] <= g[0] and g[1] <= h[1] for h, g in zip(head, gap))
        ]
        apart = [both for both in combinations(sorted(gaps), 2) if both[0][0][1] < both[1][0][0]]
        for chosen in [(), *((gap,) for gap in gaps), *apart]:
            symbols = head[0][1] - head[0][0] - sum(gap[0][1] - gap[0][0] - 1 for gap in chosen)
            if symbols <= SYMBOLS and inside(head, 0).difference(*(inside(g, 0) for g in chosen)):
                yield (head, *chosen), views


def expected_labels(corpus, mode, with_phrases):
    found = defaultdict(Counter)
    for pair in corpus:
        for phrases, (source, target) in instances(pair, mode, with_phrases):
            head, *gaps = [(phrase, ("X", "X")) for phrase in phrases]
            rule, _ = oracle.write((head, gaps), list(map(oracle.words, pair[:2])), pair[2])
            labels = [
                label
                for s, t in phrases
                for label in (
                    *(source.label(s), target.label(t)),
                    *(target.tags.get(t[0], "_"), target.tags.get(t[1] - 1, "_")),
                )
            ]
            held = [all(p[at] in v.nodes for p in phrases) for at, v in enumerate((source, target))]
            found[rule][" ".join(labels), *held] += 1
    return found


@pytest.mark.parametrize("with_phrases", [False, True])
@pytest.mark.parametrize("mode", ["symmetric", "target-only", "source-only"])
def test_rules_and_their_labels(db, mode, with_phrases):
    corpus = random_corpus(5, 80)
    settings = LIMITS | {"mode": mode, "rules.phrases": with_phrases}
    t2t.extract(
        *as_inputs(corpus), db=db, constraints=t2t.load_constraints("translation", settings)
    )
    expected = expected_labels(corpus, mode, with_phrases)
    assert rule_counts(db) == {rule: own.total() for rule, own in expected.items()}
    for row in records(db, "SELECT * FROM soft_labels"):
        own, by_labels = expected[tuple(row[name] for name in RULE)], Counter()
        for (labels, _, _), count in own.items():
            by_labels[labels] += count
        ranked = sorted(by_labels.items(), key=lambda each: (-each[1], each[0].encode()))
        assert row["labels"].split("\n") == [f"{count} {labels}" for labels, count in ranked]
        shares = [
            sum(count for key, count in own.items() if all(key[at] for at in needed)) / own.total()
            for needed in ([1], [2], [1, 2])
        ]
        assert [row["in_source"], row["in_target"], row["in_both"]] == pytest.approx(shares)


def test_the_division_of_the_work_changes_nothing(tmp_path):
    inputs = as_inputs(random_corpus(6, 150))
    for jobs in (1, 2):
        t2t.extract(*inputs, db=tmp_path / f"{jobs}.db", constraints="translation", jobs=jobs)
    assert contents(tmp_path / "1.db") == contents(tmp_path / "2.db")


def test_soft_matching_leaves_any_grammar_s_rules_as_they_are_without_labels(db):
    inputs = as_inputs(random_corpus(7))
    t2t.extract(*inputs, db=db, run="soft", constraints={"labeling.matching": "soft"})
    t2t.extract(*inputs, db=db, run="x", constraints={"labeling.labels": "x"})
    assert rule_counts(db, "soft") == rule_counts(db, "x")


def test_a_composed_rule_s_width_is_limited_and_phrases_back_it(db):
    inputs = as_inputs(random_corpus(8, longest=6))
    unlimited = {"grammar": "composed", "max_size": 0, "max_depth": 0, "max_nodes": 0}
    settings = {
        "minimal": {},
        "all": unlimited,
        "narrow": unlimited | {"max_width": 3},
        "phrases": {"grammar": "phrases"},
        "backed": {"phrases": True},
    }
    for name, rules in settings.items():
        t2t.extract(*inputs, db=db, run=name, constraints={"rules": rules})
    found = {name: set(rule_counts(db, name)) for name in settings}
    narrow = {rule for rule in found["all"] if len(rule[3].split(" ")) <= 3}
    assert found["all"] > found["narrow"] == found["minimal"] | narrow
    assert found["backed"] == found["minimal"] | found["phrases"]
