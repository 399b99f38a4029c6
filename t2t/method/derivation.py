"""A derivation: decomposition points, nested the same way on both sides."""

import cython

from t2t.syntax.tree import Side, other_side

if not cython.compiled:
    from t2t.arrays.containers import Array, Lists
    from t2t.arrays.records import Point, Span
    from t2t.arrays.spans import nesting


class Derivation:
    """Points in the post-order of the tree that is its `guide`. Labels come later."""

    def __init__(self, guide: Side) -> None:
        self.guide = guide
        self.points = Array[Point]()

    def children(self) -> Lists[int]:
        spans, is_target = Array[Span](), self.guide == "target"
        for point in self.points:
            spans.append(point.target if is_target else point.source)
        return nesting(spans)

    def mirrored(self) -> "Derivation":
        mirror = Derivation(other_side(self.guide))
        for point in self.points:
            mirror.points.append(
                Point(point.target, point.source, point.target_node, point.source_node)
            )
        return mirror

    def facing(self, side: Side) -> "Derivation":
        """The derivation with this side as its source."""
        return self if side == "source" else self.mirrored()
