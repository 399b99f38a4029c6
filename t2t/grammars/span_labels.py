"""Labels for the span engine: a span of one side is named, or refused with no label."""

import cython

from t2t.constraints.keys import NO_LIMIT, Constraints
from t2t.syntax.tree import Side

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists, Set, Slice
    from t2t.arrays.records import NONE, X_LABEL, Span
    from t2t.arrays.spans import hull
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.grammars.grammar_records import SpanLabel
    from t2t.method.labeller import relabelled, shows_labels
    from t2t.method.samt import SpanNames
    from t2t.syntax.packed_tree import PackedTree


class SpanLabeller:
    """The labels of a side's spans by its tree. Without a tree, every span is `X`."""

    def __init__(self, tree: PackedTree | None, side: Side, constraints: Constraints) -> None:
        self._spans, self._labels = Set[Span](), Lists[int]()
        self._samt: SpanNames | None = None
        self._vocabulary: Vocabulary | None = None
        self._only = Array[int]()
        self._only.append(X_LABEL)
        self._is_shown, self._names_all = shows_labels(side, constraints), True
        if tree is not None:
            self._use(relabelled(tree, side, constraints), constraints)

    def __call__(self, start: int, end: int) -> list[str]:
        assert self._vocabulary is not None
        return self._vocabulary.texts(self.labels(Span(start, end)))

    def labels(self, span: Span) -> Slice[int]:
        """They are valid until the next call."""
        if self._names_all:
            if self._samt is not None and self._is_shown:
                self._only[0] = self._samt.name(span, 3, self._fail)
            return self._only
        at = self._spans.find(span)
        if at == NONE:
            return self._only.part(0, 0)
        if self._is_shown:
            return self._labels[at]
        return self._only

    def _use(self, tree: PackedTree, constraints: Constraints) -> None:
        self._vocabulary, limits = tree.vocabulary, constraints.rules
        if limits.grammar == "samt":
            self._samt, self._fail = SpanNames(tree), tree.vocabulary.symbol("FAIL")
            return
        self._names_all, names = False, Set[SpanLabel]()
        for node in range(tree.size()):
            names.number(SpanLabel(self._spans.number(tree.spans[node]), tree.label_ids[node]))
        if limits.grammar == "virtual":
            for node in range(tree.size()):
                self._add_virtual(tree, tree.children(node), limits.max_siblings or NO_LIMIT, names)
        self._group_by_span(names)

    def _add_virtual(
        self, tree: PackedTree, siblings: Slice[int], most: int, names: Set[SpanLabel]
    ) -> None:
        """Adjacent siblings that have no node over them are a virtual node, as `A+B`."""
        for first in range(siblings.size()):
            label, span = tree.label_ids[siblings[first]], tree.spans[siblings[first]]
            for sibling in siblings.part(first + 1, min(first + most, siblings.size())):
                if tree.spans[sibling].start != span.end:
                    break  # a bare word lies between
                label = tree.vocabulary.joined(label, ord("+"), tree.label_ids[sibling])
                span = hull(span, tree.spans[sibling])
                if self._spans.find(span) == NONE:
                    names.number(SpanLabel(self._spans.number(span), label))

    def _group_by_span(self, names: Slice[SpanLabel]) -> None:
        """The nodes of one span follow each other in a tree, and so do their names."""
        labels = Array[int]()
        for at in range(names.size()):
            labels.append(names[at].label)
            if at + 1 == names.size() or names[at + 1].span != names[at].span:
                self._labels.append(labels)
                labels.clear()
