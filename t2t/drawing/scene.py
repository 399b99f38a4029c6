"""What a drawing shows, whatever its format."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from t2t.syntax.tree import Tree

Spans = tuple[int, int, int, int]  # the source's start and end, then the target's
Role = Literal["paired", "introduced", "dropped", "unpaired"]


class Mark(NamedTuple):
    """A node's role in one view, and the number of its decomposition point if it has one.

    A node without a partner here may still be a point in another view.
    """

    role: Role
    point: int = 0

    @property
    def number(self) -> int:
        """The number to print, which the node's partner shares; 0 for none."""
        return self.point if self.role in ("paired", "introduced") else 0


@dataclass(frozen=True)
class MarkedTree:
    """A tree whose words and labels are safe to print, with a mark for each node."""

    tree: Tree
    marks: list[Mark]
    right_to_left: bool


class View(NamedTuple):
    """Two trees that face each other."""

    title: str
    source: MarkedTree
    target: MarkedTree


class DrawnRule(NamedTuple):
    """A rule instance. It has no `points` if its spans are not those of nodes."""

    labels: tuple[str, str]
    source: list[str]
    target: list[str]
    spans: Spans
    variable_spans: list[Spans]
    points: list[int]
    variable_points: list[int]


@dataclass(frozen=True)
class Scene:
    """The views of one pair, the trees as parsed first. All have the same words and links."""

    title: str
    views: list[View]
    links: list[tuple[int, int]]
    dropped_links: list[tuple[int, int]]
    rules: list[DrawnRule]

    @property
    def right_to_left(self) -> tuple[bool, bool]:
        return self.views[0].source.right_to_left, self.views[0].target.right_to_left

    def rule_groups(self) -> list[tuple[str, list[DrawnRule]]]:
        """The rules of each kind that occurs, under a heading."""
        scfg = [rule for rule in self.rules if rule.variable_spans]
        lexical = [rule for rule in self.rules if not rule.variable_spans]
        groups = ("SCFG rules", scfg), ("Lexical rules", lexical)
        return [(f"{kind} ({len(rules):,})", rules) for kind, rules in groups if rules]
