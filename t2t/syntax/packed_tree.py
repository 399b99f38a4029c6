"""Constituency trees as arrays of numbers, the form in which the method works on them."""

import cython

from t2t.syntax.tree import Tree

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Slice
    from t2t.arrays.records import X_LABEL, Span
    from t2t.arrays.spans import nesting, post_order
    from t2t.arrays.vocabulary import Vocabulary


class PackedTree:
    """Words, and nodes in post-order as in `Tree`. It is not changed once it is built."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.word_ids = Array[int]()
        self.label_ids = Array[int]()
        self.spans = Array[Span]()
        self._children = Lists[int]()

    @property
    def words(self) -> list[str]:
        return self.vocabulary.texts(self.word_ids)

    @property
    def labels(self) -> list[str]:
        return self.vocabulary.texts(self.label_ids)

    def unpacked(self) -> Tree:
        starts, ends = [span.start for span in self.spans], [span.end for span in self.spans]
        return Tree(self.words, self.labels, starts, ends)

    def length(self) -> int:
        """The number of words."""
        return self.word_ids.size()

    def size(self) -> int:
        """The number of nodes."""
        return self.spans.size()

    def root(self) -> int:
        return self.size() - 1

    def is_text(self) -> bool:
        """Whether this stands in for a side without a tree."""
        return self.size() == 1 and self.label_ids[0] == X_LABEL

    def is_preterminal(self, node: int) -> bool:
        """Whether the node holds exactly one word and no other node."""
        span = self.spans[node]
        return span.end == span.start + 1 and (node == 0 or self.spans[node - 1].end <= span.start)

    def add(self, label: int, span: Span) -> None:
        self.label_ids.append(label)
        self.spans.append(span)

    def without_nodes(self) -> "PackedTree":
        """The start of another tree over the same words."""
        tree = PackedTree(self.vocabulary)
        tree.word_ids = self.word_ids
        return tree

    def with_labels(self, labels: Slice[int]) -> "PackedTree":
        tree = self.without_nodes()
        tree.label_ids.extend(labels)
        tree.spans.extend(self.spans)
        return tree

    def keeping(self, nodes: Slice[int]) -> "PackedTree":
        """The tree with only these nodes, in this order. The children of the others move up."""
        tree = self.without_nodes()
        for node in nodes:
            tree.add(self.label_ids[node], self.spans[node])
        return tree

    def in_post_order(self) -> "PackedTree":
        """The tree of nodes that were added in another order."""
        return self.keeping(post_order(self.spans))

    def children(self, node: int) -> Slice[int]:
        """The nodes directly under one, from left to right."""
        if not self._children.size():
            self._children = nesting(self.spans)
        return self._children[node]


def pack(tree: Tree, vocabulary: Vocabulary) -> PackedTree:
    packed = PackedTree(vocabulary)
    for word in tree.words:
        packed.word_ids.append(vocabulary.symbol(word))
    for label, start, end in zip(tree.labels, tree.starts, tree.ends):
        packed.add(vocabulary.symbol(label), Span(start, end))
    return packed
