"""Labels for spans that are no constituent, after Zollmann and Venugopal."""

from t2t.method.projection import Span
from t2t.syntax.tree import Tree


class SpanNames:
    """Names a tree's spans. Of nodes with one span, the highest gives its label."""

    def __init__(self, tree: Tree, labels: list[str]) -> None:
        self.constituents = dict(zip(zip(tree.starts, tree.ends), labels))
        self._remainders: dict[Span, str] = {}
        for node, children in enumerate(tree.children()):
            start, end = tree.starts[node], tree.ends[node]
            if children:
                first, last = children[0], children[-1]
                if tree.ends[last] == end:
                    self._remainders[start, tree.starts[last]] = f"{labels[node]}/{labels[last]}"
                if tree.starts[first] == start:
                    self._remainders[tree.ends[first], end] = f"{labels[node]}\\{labels[first]}"

    def name(self, start: int, end: int, most_joined: int) -> str | None:
        """`A`; else `A+B` and so on; else `A/B` or `A\\B`, A without its last or first child B."""
        for parts in range(1, most_joined + 1):
            if joined := self._joined(start, end, parts):
                return joined
        return self._remainders.get((start, end))

    def _joined(self, start: int, end: int, parts: int) -> str | None:
        if parts == 1:
            return self.constituents.get((start, end))
        for middle in range(start + 1, end):
            first = self.constituents.get((start, middle))
            if first and (rest := self._joined(middle, end, parts - 1)):
                return f"{first}+{rest}"
        return None
