"""What must always hold, on random tree pairs."""

import re
from collections import defaultdict
from functools import cache
from itertools import product

import nltk
import pytest

import t2t
from t2t.constraints.keys import MODES
from t2t.grammars.rule_extraction import rule_set
from t2t.grammars.rule_index import written_instances
from t2t.method.deriver import Deriver
from t2t.method.preparation import prepare
from t2t.parsers.corpus_files import open_corpus
from tests import oracle
from tests.random_pairs import as_inputs, mirrored, random_corpus
from tests.support import BRACKETS, rule_counts

VARIABLE = re.compile(r"\[(.*),(\d+)\]")
seeds = pytest.mark.parametrize("seed", range(2))


def table(corpus, db, mode, **options):
    t2t.extract(*as_inputs(corpus), db=db, mode=mode, replace=True, **options)
    return rule_counts(db, mode)


def mirror_rule(rule):
    kind, source_label, target_label, source, target = rule
    order = [match[2] for match in map(VARIABLE.fullmatch, target.split(" ")) if match]

    def renumber(side):
        matches = ((symbol, VARIABLE.fullmatch(symbol)) for symbol in side.split(" "))
        return " ".join(f"[{m[1]},{order.index(m[2]) + 1}]" if m else s for s, m in matches)

    return kind, target_label, source_label, renumber(target), renumber(source)


@seeds
@pytest.mark.parametrize("mode", MODES)
def test_rules_equal_the_oracle(seed, mode, db):
    corpus = random_corpus(seed, 150)
    assert table(corpus, db, mode) == oracle.rule_counts(corpus, mode)


@seeds
def test_node_alignment_equals_the_oracle(seed):
    corpus = random_corpus(seed, 150)
    for (*trees, links), found in zip(corpus, t2t.align(*as_inputs(corpus)), strict=True):
        sides = [oracle.nodes(oracle.prepare(tree), links, at) for at, tree in enumerate(trees)]
        expected = [tuple((n.label, n.start, n.end) for n in pair) for pair in oracle.align(*sides)]
        assert sorted(found.nodes) == sorted(expected)


@seeds
def test_swapping_sides_mirrors_the_symmetric_table(seed, db):
    corpus = random_corpus(seed)
    swapped = table(mirrored(corpus), db, "symmetric")
    assert {mirror_rule(rule): n for rule, n in swapped.items()} == table(corpus, db, "symmetric")


@seeds
def test_modes_include_each_other(seed, db):
    tables = {mode: set(table(random_corpus(seed), db, mode)) for mode in MODES}
    lexical = {rule for rule in tables["tree-tree"] if rule[0] == "lexical"}
    assert lexical <= tables["restructure-source"] & tables["restructure-target"]
    assert tables["symmetric"] == tables["restructure-source"] | tables["restructure-target"]


def expansions(pair, constraints):
    """Both sentences, rebuilt from the root of each derivation by substituting rules."""

    # Only the points' own rules, and all of them.
    settings = {"rules.yields": "leaves", "constituency.max_words": 0}
    deriver = Deriver(prepare(pair, constraints), constraints)
    rules = rule_set(deriver, t2t.load_constraints(constraints, settings))
    by_head = defaultdict(list)
    for instance in written_instances(rules):
        by_head[instance.head].append(instance)

    @cache
    def expanded(head, above=frozenset()):
        """Every pair of strings that a phrase gives. A unary chain may repeat a phrase."""
        found = set()
        for rule, _, variables in by_head[head]:
            if above.isdisjoint(variables) and head not in variables:
                chain = above | {head} if len(variables) == 1 else frozenset()
                for parts in product(*(expanded(variable, chain) for variable in variables)):
                    found.add(tuple(substituted(rule[at], at, parts) for at in (0, 1)))
        return found

    for side in ("source", "target"):
        yield from expanded(deriver.labelled_points(side)[-1].nodes)


def substituted(side, at, parts):
    return " ".join(
        parts[int(m[2]) - 1][at] if (m := VARIABLE.fullmatch(s)) else s for s in side.split(" ")
    )


def check_expansions(corpus, constraints):

    with open_corpus(*as_inputs(corpus)) as pairs:
        for (*trees, _), pair in zip(corpus, pairs.pairs(), strict=True):
            sentences = [" ".join(map(oracle.escape, oracle.words(tree))) for tree in trees]
            assert {tuple(each) for each in expansions(pair, constraints)} == {tuple(sentences)}


@pytest.mark.parametrize("mode", MODES)
def test_expanding_a_derivation_gives_both_sentences(mode):
    check_expansions(random_corpus(9, 200), t2t.Constraints(mode=mode))


def spans(tree, start=0):
    yield tree.label(), start, start + len(tree.leaves())
    for child in tree:
        if isinstance(child, nltk.Tree):
            yield from spans(child, start)
        start += len(child.leaves()) if isinstance(child, nltk.Tree) else 1


def check_restructured_trees(corpus, side, **options):
    at, inputs = ["source", "target"].index(side), as_inputs(corpus)
    results = list(t2t.restructure(*inputs, side=side, **options))
    lines = [result.brackets for result in results]
    read_back = t2t.align(lines, lines, ["0-0"] * len(lines))
    alignments = t2t.align(*inputs, **options)
    for pair, result, alignment, again in zip(corpus, results, alignments, read_back, strict=True):
        words = oracle.words(pair[at])
        assert result.tree.leaves() == list(again.source_words) == words
        leaves = nltk.Tree.fromstring(result.brackets).leaves()
        assert [BRACKETS.get(leaf, leaf) for leaf in leaves] == words
        assert {nodes[at] for nodes in alignment.nodes} <= set(spans(result.tree))


@seeds
@pytest.mark.parametrize("side", ["source", "target"])
def test_restructured_trees_keep_words_and_paired_nodes(seed, side):
    check_restructured_trees(random_corpus(seed), side)
