"""Labels for spans that are no constituent, after Zollmann and Venugopal."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Set
    from t2t.arrays.records import NO_TEXT, NONE, Span
    from t2t.syntax.packed_tree import PackedTree


class SpanNames:
    """Names a tree's spans. Of nodes with one span, the highest gives its label."""

    @cython.annotation_typing(True)
    def __init__(self, tree: PackedTree) -> None:
        self._vocabulary = tree.vocabulary
        self._constituents, self._remainders = _SpanTable(), _SpanTable()
        for node in range(tree.size()):
            self._constituents.put(tree.spans[node], tree.label_ids[node])
            children = tree.children(node)
            if children.size():
                self._add_remainders(tree, node, children[0], children.last())

    def name(self, span: Span, most_joined: int, otherwise: int) -> int:
        """`A`; else `A+B` and so on; else `A/B` or `A\\B`, A without its last or first child B."""
        for parts in range(1, most_joined + 1):
            joined = self._joined(span, parts)
            if joined != NO_TEXT:
                return joined
        remainder = self._remainders.get(span)
        return otherwise if remainder == NO_TEXT else remainder

    def _add_remainders(self, tree: PackedTree, node: int, first: int, last: int) -> None:
        span, label = tree.spans[node], tree.label_ids[node]
        if tree.spans[last].end == span.end:
            name = self._vocabulary.joined(label, ord("/"), tree.label_ids[last])
            self._remainders.put(Span(span.start, tree.spans[last].start), name)
        if tree.spans[first].start == span.start:
            name = self._vocabulary.joined(label, ord("\\"), tree.label_ids[first])
            self._remainders.put(Span(tree.spans[first].end, span.end), name)

    def _joined(self, span: Span, parts: int) -> int:
        if parts == 1:
            return self._constituents.get(span)
        for middle in range(span.start + 1, span.end):
            first = self._constituents.get(Span(span.start, middle))
            if first != NO_TEXT:
                rest = self._joined(Span(middle, span.end), parts - 1)
                if rest != NO_TEXT:
                    return self._vocabulary.joined(first, ord("+"), rest)
        return NO_TEXT


class _SpanTable:
    """The label last given to each span, or `NO_TEXT`."""

    def __init__(self) -> None:
        self._spans, self._labels = Set[Span](), Array[int]()

    def put(self, span: Span, label: int) -> None:
        at = self._spans.number(span)
        self._labels.repeat(NO_TEXT, self._spans.size() - self._labels.size())
        self._labels[at] = label

    def get(self, span: Span) -> int:
        at = self._spans.find(span)
        return NO_TEXT if at == NONE else self._labels[at]
