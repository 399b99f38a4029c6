"""Where the words and nodes of a tree go in a picture."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from t2t.drawing.lettering import ems
from t2t.drawing.scene import Mark, MarkedTree
from t2t.syntax.tree import Tree

WORD_SIZE, LABEL_SIZE, NUMBER_SIZE = 15, 12, 10
_GAP = 6


@dataclass(frozen=True)
class Layout:
    """The centres of words and nodes. A node's level counts up from the words, at 0."""

    words: list[float]
    nodes: list[float]
    levels: list[int]
    children: list[list[int]]
    bare_words: list[list[int]]


def node_width(label: str, mark: Mark) -> float:
    number = 3 + NUMBER_SIZE * ems(str(mark.number)) if mark.number else 0
    return LABEL_SIZE * ems(label) + number + (24 if mark.role == "introduced" else 10)


def word_width(word: str) -> float:
    return WORD_SIZE * ems(word) + 6


def columns(marked: MarkedTree) -> list[float]:
    """A width for each word, such that every node fits over its own words."""
    tree = marked.tree
    widths = [word_width(word) + _GAP for word in tree.words]
    for (label, start, end), mark in zip(tree.nodes(), marked.marks):
        lack = node_width(label, mark) + _GAP - sum(widths[start:end])
        if lack > 0:
            widths[start:end] = [width + lack / (end - start) for width in widths[start:end]]
    return widths


def lay_out(marked: MarkedTree, width: float) -> Layout:
    """Spread the tree over `width`, which is at least that of its columns.

    A node stays over its own words, and nodes of one level share none, so nothing overlaps.
    """
    tree, widths = marked.tree, columns(marked)
    spare = (width - sum(widths)) / len(widths)
    edges = list(accumulate((each + spare for each in widths), initial=0.0))
    words = [(left + right) / 2 for left, right in pairwise(edges)]
    children = tree.children()
    bare = bare_words(tree)
    nodes: list[float] = []
    levels: list[int] = []
    for node, (label, start, end) in enumerate(tree.nodes()):
        below = [nodes[child] for child in children[node]] + [words[word] for word in bare[node]]
        half = (node_width(label, marked.marks[node]) + _GAP) / 2
        middle = (min(below) + max(below)) / 2
        # A branch that just misses its node looks like a slip, so the node moves onto it.
        near = [x for x in sorted(below)[1:-1] if abs(x - middle) < half + _GAP]
        middle = near[0] if near else middle
        nodes.append(min(max(middle, edges[start] + half), edges[end] - half))
        levels.append(1 + max((levels[child] for child in children[node]), default=0))
    if marked.right_to_left:
        words, nodes = [width - x for x in words], [width - x for x in nodes]
    return Layout(words, nodes, levels, children, bare)


def bare_words(tree: Tree) -> list[list[int]]:
    """For each node, the words directly under it."""
    found = []
    for start, end, children in zip(tree.starts, tree.ends, tree.children()):
        gap_starts = [start, *(tree.ends[child] for child in children)]
        gap_ends = [*(tree.starts[child] for child in children), end]
        found.append([word for gap in map(range, gap_starts, gap_ends) for word in gap])
    return found
