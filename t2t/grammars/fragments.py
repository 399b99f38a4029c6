"""The inner structure of rules: xRs rules with one tree, and STSG rules with two."""

import re

from t2t.constraints.keys import Constraints
from t2t.grammars.forest import Forest
from t2t.method.derivation import NO_NODE
from t2t.method.labeller import node_labels, shows_labels
from t2t.syntax.notation import escape_word
from t2t.syntax.pair import SentencePair, Side
from t2t.syntax.tree import UNLABELLED, Node, Tree, escape_brackets

_NUMBER = re.compile(r"( \[[^ ()]*,)[0-9]+(?=\](?:[ )]))")


def without_numbers(fragment: str) -> str:
    """A left-hand side is the same whatever order the other side puts its variables in."""
    return _NUMBER.sub(r"\1", fragment)


def write_fragments(forest: Forest, pair: SentencePair, constraints: Constraints) -> list[str]:
    """For each edge its source fragment, a tab, and its target fragment; "" for a string side."""
    string_side = {"target-only": "source", "source-only": "target"}.get(constraints.mode)
    sides: tuple[Side, Side] = ("source", "target")
    trees = [
        None if side == string_side else _Shape(forest, pair, side, constraints) for side in sides
    ]
    written = []
    for head, tails in zip(forest.heads, forest.tails):
        variables = [forest.origins[tail] for tail in sorted(tails, key=forest.points.__getitem__)]
        written.append(
            "\t".join(tree.write(forest.origins[head], variables) if tree else "" for tree in trees)
        )
    return written


class _Shape:
    """One side's tree as the derivation leaves it, and the node of each point in it."""

    def __init__(
        self, forest: Forest, pair: SentencePair, side: Side, constraints: Constraints
    ) -> None:
        tree: Tree = getattr(pair, side)
        own: list[int] = getattr(forest.derivation, f"{side}_nodes")
        labels = node_labels(tree, side, constraints)
        if not shows_labels(side, constraints):
            labels = [UNLABELLED] * len(labels)
        self._nodes = own
        self._tree = Tree(tree.words, labels, tree.starts, tree.ends)
        if side != forest.guide and constraints.mode != "tree-tree":
            self._restructure(forest, side, set(own) - {NO_NODE})
        self._children = self._tree.children()
        self._words = [escape_brackets(escape_word(word)) for word in tree.words]
        self._labels = [escape_brackets(label) for label in self._tree.labels]

    def _restructure(self, forest: Forest, side: Side, kept: set[int]) -> None:
        """Leave the points, and the preterminals that are none."""
        tree = self._tree
        tags = [tree.node(n) for n in range(tree.root) if tree.is_preterminal(n) and n not in kept]
        nodes = tags + [
            Node(point[4], point[0], point[1])
            if side == "source"
            else Node(point[5], point[2], point[3])
            for point in forest.points
        ]
        order = sorted(range(len(nodes)), key=lambda at: (nodes[at].end, -nodes[at].start))
        places = {at: place for place, at in enumerate(order)}
        self._tree = Tree.from_nodes(tree.words, nodes)
        self._nodes = [places[at] for at in range(len(tags), len(nodes))]

    def write(self, head: int, variables: list[int]) -> str:
        starts, ends = self._tree.starts, self._tree.ends
        numbers = {self._nodes[point]: number for number, point in enumerate(variables, 1)}
        pieces: list[str] = []
        pending: list[int | str] = [self._nodes[head]]
        while pending:
            item = pending.pop()
            if isinstance(item, str):
                pieces.append(item)
            elif item in numbers:
                pieces.append(f" [{self._labels[item]},{numbers[item]}]")
            else:
                pieces.append(f" ({self._labels[item]}")
                pending.append(")")
                end = ends[item]
                for child in reversed(self._children[item]):
                    pending += [
                        "".join(f" {word}" for word in self._words[ends[child] : end]),
                        child,
                    ]
                    end = starts[child]
                pending.append("".join(f" {word}" for word in self._words[starts[item] : end]))
        return "".join(pieces)[1:]
