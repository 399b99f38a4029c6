"""What is done to a tree between reading and alignment."""

import re
from functools import lru_cache

import cython

from t2t.constraints.keys import Constraints
from t2t.syntax.pair import SentencePair, Side
from t2t.syntax.tree import UNLABELLED, Node, Tree

ROOT = "ROOT"
WRAPPERS = ("", ROOT, "TOP")
EMPTY_ELEMENT = "-NONE-"
_FUNCTION_TAGS = re.compile(r"(?<=.)[-=].*", re.DOTALL)


def clean(tree: Tree) -> Tree | None:
    """The steps that no constraint changes. None if the tree has no surface word."""
    if EMPTY_ELEMENT in tree.labels:
        tree = drop_empty_elements(tree)
    return strip_wrappers(tree) if tree.words else None


def prepare(pair: SentencePair, constraints: Constraints) -> SentencePair:
    """The pair with both of its clean trees as the aligner should see them."""
    return pair.with_trees(
        prepare_tree(pair.source, "source", constraints),
        prepare_tree(pair.target, "target", constraints),
    )


def prepare_tree(tree: Tree, side: Side, constraints: Constraints) -> Tree:
    if constraints.labeling.function_tags == "strip":
        tree = cut_function_tags(tree)
    if constraints.structure.unary != "all":
        tree = collapse_chains(tree, keep_lowest=constraints.structure.unary == "lowest")
    direction = getattr(constraints.constituency.binarize, side)
    if direction != "none" and tree.labels != [UNLABELLED]:  # text is left without a tree
        tree = binarize(tree, to_left=direction == "left")
    return tree


def drop_empty_elements(tree: Tree) -> Tree:
    """Remove traces, and the nodes that hold nothing else."""
    traces = {
        word
        for label, start, end in tree.nodes()
        if label == EMPTY_ELEMENT
        for word in range(start, end)
    }
    surface_before = [0]
    for word in range(len(tree.words)):
        surface_before.append(surface_before[-1] + (word not in traces))
    shifted = Tree(
        [word for position, word in enumerate(tree.words) if position not in traces],
        tree.labels,
        [surface_before[start] for start in tree.starts],
        [surface_before[end] for end in tree.ends],
    )
    return shifted.keeping(
        [node for node, start in enumerate(shifted.starts) if start < shifted.ends[node]]
    )


def strip_wrappers(tree: Tree) -> Tree:
    """Leave one phrasal, labelled root."""
    root, length = tree.root, len(tree.words)
    while (
        root > 0
        and tree.labels[root] in WRAPPERS
        and tree.ends[root - 1] - tree.starts[root - 1] == length
        and not tree.is_preterminal(root - 1)
    ):
        root -= 1
    size = root + 1
    labels, starts, ends = tree.labels[:size], tree.starts[:size], tree.ends[:size]
    labels[root] = labels[root] or ROOT
    if tree.is_preterminal(root):
        labels.append(ROOT)
        starts.append(0)
        ends.append(1)
    return Tree(tree.words, labels, starts, ends)


def cut_function_tags(tree: Tree) -> Tree:
    """`NP-SBJ-1` becomes `NP`; preterminals keep their whole label."""
    labels: list[str] = tree.labels.copy()
    node: cython.int
    label: str
    for node, label in enumerate(labels):
        if ("-" in label or "=" in label) and not tree.is_preterminal(node):
            labels[node] = _category(label)
    return Tree(tree.words, labels, tree.starts, tree.ends)


@lru_cache(maxsize=4096)
def _category(label: str) -> str:
    return _FUNCTION_TAGS.sub("", label)


def collapse_chains(tree: Tree, *, keep_lowest: bool) -> Tree:
    """Of phrasal nodes over the same span, keep the lowest or the highest."""
    starts: list[int] = tree.starts
    ends: list[int] = tree.ends
    is_tag: list[bool] = tree.preterminals()
    node: cython.int
    kept = [0]
    for node in range(1, len(starts)):
        below = node - 1
        if starts[node] != starts[below] or ends[node] != ends[below] or is_tag[below]:
            kept.append(node)
        elif not keep_lowest:
            kept[-1] = node
    return tree if len(kept) == len(starts) else tree.keeping(kept)


def binarize(tree: Tree, *, to_left: bool) -> Tree:
    """Leave no node more than two children, bare words included. New nodes under NP are `@NP`."""
    nodes = list(tree.nodes())
    for (label, start, end), children in zip(tree.nodes(), tree.children()):
        cuts: list[int] = []
        word = start
        for child in children:
            cuts += range(word, tree.starts[child] + 1)
            word = tree.ends[child]
        cuts += range(word, end)
        if to_left:
            nodes += [Node(f"@{label}", start, cut) for cut in cuts[2:]]
        else:
            nodes += [Node(f"@{label}", cut, end) for cut in cuts[1:-1]]
    return Tree.from_nodes(tree.words, nodes)
