"""The inner structure of rules: xRs rules with one tree, and STSG rules with two."""

import cython

from t2t.constraints.keys import Constraints
from t2t.syntax.notation import escape_word
from t2t.syntax.tree import Side, escape_brackets, other_side

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte
    from t2t.arrays.records import NO_TEXT, NONE
    from t2t.arrays.scanning import write_number
    from t2t.arrays.spans import post_order
    from t2t.grammars.forest import Forest
    from t2t.method.labeller import as_shown, side_labels
    from t2t.method.restructurer import restructured_nodes
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair


class Fragments:
    """The bracketed fragments of a forest's edges, as symbols. A string side has `NO_TEXT`."""

    def __init__(self, forest: Forest, pair: SentencePair, constraints: Constraints) -> None:
        self._source = _shape(forest, pair, "source", constraints)
        self._target = _shape(forest, pair, "target", constraints)

    def source(self, edge: int) -> int:
        return NO_TEXT if self._source is None else self._source.fragment(edge)

    def target(self, edge: int) -> int:
        return NO_TEXT if self._target is None else self._target.fragment(edge)


def _shape(
    forest: Forest, pair: SentencePair, side: Side, constraints: Constraints
) -> "_Shape | None":
    """One side's tree as the derivation leaves it, and the node of each point in it."""
    if constraints.mode == f"{other_side(side)}-only":
        return None
    own, nodes = forest.derivation.facing(side), Array[int]()
    tree = as_shown(pair.facing(side).source, side, constraints)
    if side == forest.derivation.guide or constraints.mode == "tree-tree":
        for point in own.points:
            nodes.append(point.source_node)
    else:
        labels = side_labels(pair, forest.derivation, side, constraints)
        tree = restructured_nodes(tree, own.points, labels)
        order, first_point = post_order(tree.spans), tree.size() - labels.size()
        nodes.repeat(NONE, labels.size())
        for place in range(order.size()):
            if order[place] >= first_point:
                nodes[order[place] - first_point] = place
        tree = tree.keeping(order)
    shape = _Shape(forest, tree)
    shape.nodes = nodes
    return shape


def _as_leaf(word: str) -> str:
    return escape_brackets(escape_word(word))


class _Shape:
    @cython.annotation_typing(True)
    def __init__(self, forest: Forest, tree: PackedTree) -> None:
        self._forest, self._tree = forest, tree
        self._words = tree.vocabulary.renamed(tree.word_ids, _as_leaf)
        self._labels = tree.vocabulary.renamed(tree.label_ids, escape_brackets)
        self._numbers = Array[int]()  # of the nodes that are variables of the present edge
        self._numbers.repeat(0, tree.size())
        self._text, self._word = Array[Byte](), 0
        self.nodes = Array[int]()

    def fragment(self, edge: int) -> int:
        tails, head = self._forest.tails[edge], self._node(self._forest.heads[edge])
        for at in range(tails.size()):
            self._numbers[self._node(tails[at])] = at + 1
        self._text.clear()
        self._word = self._tree.spans[head].start
        pending = Array[int]()  # nodes to open, and the complements of those to close
        pending.append(head)
        while pending.size():
            node = pending.pop()
            if node < 0:
                self._write_words_to(self._tree.spans[~node].end)
                self._text.append(ord(")"))
            elif self._numbers[node]:
                self._write_variable(node)
            else:
                self._open(node, ord("("))
                pending.append(~node)
                children = self._tree.children(node)
                for at in range(children.size() - 1, -1, -1):
                    pending.append(children[at])
        return self._tree.vocabulary.spellings.number(self._text.part(1, self._text.size()))

    def _node(self, forest_node: int) -> int:
        return self.nodes[self._forest.origins[forest_node]]

    def _open(self, node: int, bracket: int) -> None:
        self._write_words_to(self._tree.spans[node].start)
        self._text.append(ord(" "))
        self._text.append(bracket)
        self._text.extend(self._tree.vocabulary.spellings[self._labels[node]])

    def _write_variable(self, node: int) -> None:
        self._open(node, ord("["))
        self._text.append(ord(","))
        write_number(self._text, self._numbers[node])
        self._text.append(ord("]"))
        self._numbers[node], self._word = 0, self._tree.spans[node].end

    def _write_words_to(self, end: int) -> None:
        for word in range(self._word, end):
            self._text.append(ord(" "))
            self._text.extend(self._tree.vocabulary.spellings[self._words[word]])
        self._word = end
