"""What the two trees say of a span pair, for rules that carry no label."""

import cython

from t2t.constraints.keys import Constraints
from t2t.syntax.tree import Side, other_side

if not cython.compiled:
    from t2t.arrays.containers import Array, Set
    from t2t.arrays.records import NO_TEXT, NONE, Phrase, Span
    from t2t.arrays.spans import hull, width
    from t2t.method.labeller import is_consulted, relabelled
    from t2t.syntax.packed_tree import PackedTree
    from t2t.syntax.pair import SentencePair

NO_LABEL = "_"


class TreeView:
    """One side's nodes, and the runs of two or more siblings, which are named `@NP` under `NP`.

    A tree that the mode ignores has no node, and takes every span for a run.
    """

    @cython.annotation_typing(True)
    def __init__(self, tree: PackedTree, side: Side, constraints: Constraints) -> None:
        self._nothing, self._nodes = tree.vocabulary.symbol(NO_LABEL), 0
        self._spans, self._labels, self.tags = Set[Span](), Array[int](), Array[int]()
        self.tags.repeat(self._nothing, tree.length())
        self._is_ignored = tree.is_text() or constraints.mode == f"{other_side(side)}-only"
        self._is_labelled = is_consulted(side, constraints)
        if not self._is_ignored:
            tree = relabelled(tree, side, constraints)
            self._add_nodes(tree)
            for node in range(tree.size()):
                self._add_runs(tree, node, constraints.rules.max_span or tree.length())

    def _add_nodes(self, tree: PackedTree) -> None:
        """Of a chain over one span, the highest gives the label."""
        for node in range(tree.size()):
            at = self._spans.number(tree.spans[node])
            self._labels.repeat(NONE, at == self._labels.size())
            self._labels[at] = tree.label_ids[node]
            if self._is_labelled and tree.is_preterminal(node):
                self.tags[tree.spans[node].start] = tree.label_ids[node]
        self._nodes = self._spans.size()

    def _add_runs(self, tree: PackedTree, node: int, longest: int) -> None:
        siblings = tree.children(node)
        if siblings.size() < 2:
            return
        label = tree.vocabulary.joined(NO_TEXT, ord("@"), tree.label_ids[node])
        for first in range(siblings.size()):
            for last in range(first + 1, siblings.size()):
                span = hull(tree.spans[siblings[first]], tree.spans[siblings[last]])
                if width(span) > longest:
                    break
                self._labels.repeat(label, self._spans.number(span) == self._labels.size())

    def has_node(self, span: Span) -> bool:
        return 0 <= self._spans.find(span) < self._nodes

    def has_run(self, span: Span) -> bool:
        """Of a span without a node."""
        return self._is_ignored or self._spans.find(span) != NONE

    def label(self, span: Span) -> int:
        at = self._spans.find(span) if self._is_labelled else NONE
        return self._nothing if at == NONE else self._labels[at]


class TreeViews:
    @cython.annotation_typing(True)
    def __init__(self, pair: SentencePair, constraints: Constraints) -> None:
        self._source = TreeView(pair.source, "source", constraints)
        self._target = TreeView(pair.target, "target", constraints)

    def describe(self, phrase: Phrase, labels: Array[int]) -> None:
        """Add the span pair's label in each of `notation.LABEL_VIEWS`."""
        labels.append(self._source.label(phrase.source))
        labels.append(self._target.label(phrase.target))
        labels.append(self._target.tags[phrase.target.start])
        labels.append(self._target.tags[phrase.target.end - 1])

    def trees_with(self, phrase: Phrase) -> int:
        """1 if the source tree has a node there, 2 if the target tree has, and 3 for both."""
        return self._source.has_node(phrase.source) + 2 * self._target.has_node(phrase.target)

    def is_well_formed(self, phrase: Phrase) -> bool:
        """A node of either tree, as in restructuring, or a run of siblings in both."""
        return self.trees_with(phrase) > 0 or (
            self._source.has_run(phrase.source) and self._target.has_run(phrase.target)
        )
