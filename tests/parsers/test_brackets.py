import nltk
import pytest

import t2t


def read(tree):
    """A tree as t2t prepares it: against a copy of itself, restructuring changes nothing."""
    [first] = t2t.align([tree], [tree], ["0-0"])
    links = [(at, at) for at in range(len(first.source_words))]
    return next(t2t.restructure([tree], [tree], [links])).brackets


@pytest.mark.parametrize(
    ("given", "prepared"),
    [
        ("( (S (N a) (V b)) )", "(S (N a) (V b))"),
        ("(TOP (ROOT (S (N a))))", "(S (N a))"),
        ("( (S (VB Go)) (. !) )", "(ROOT (S (VB Go)) (. !))"),
        ("(TOP (N a))", "(TOP (N a))"),
        ("(I merci)", "(ROOT (I merci))"),
        ("(S (NP-SBJ-1 (-NONE- *T*)) (VP=2 (V-X go)) (N x))", "(S (VP (V-X go)) (N x))"),
        ("(S (NP (X (Y (N a) (N b)))) (V c))", "(S (Y (N a) (N b)) (V c))"),
        ("(S (NP the dog) barks)", "(S (NP the dog) barks)"),
        ("(S(N a)(V\tb))", "(S (N a) (V b))"),
        ("(S (-LRB- () (N a) (-RRB- )))", "(S (-LRB- -LRB-) (N a) (-RRB- -RRB-))"),
        ("(S (SYM \\) (NN a\\/b))", "(S (SYM \\ ) (NN a\\/b))"),
        ("(S (N -LSB-x-RSB-) (N -LCB--RCB-))", "(S (N [x]) (N {}))"),
    ],
)
def test_preparation(given, prepared):
    assert read(given) == prepared


def test_nltk_trees_go_in_and_come_out():
    source = nltk.Tree("S", [nltk.Tree("N", ["10 000"]), ("f(x)", "SYM")])
    target = nltk.Tree.fromstring("(S (NP (N a)) (V b))")
    [result] = t2t.restructure(source, target, [(0, 0), (1, 1)])
    assert result.tree == nltk.Tree(
        "S", [nltk.Tree("NP", [nltk.Tree("N", ["10\u00a0000"])]), nltk.Tree("SYM", ["f(x)"])]
    )


def test_a_side_without_a_tree_gets_one():
    [result] = t2t.restructure([["b", "a"]], ["(S (NP (N x)) (V y))"], ["0-1 1-0"])
    assert result.brackets == "(X (V b) (NP (N a)))"
