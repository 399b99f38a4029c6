"""Labellers for the span engine: each names a span of one side, or refuses it with no label."""

from collections.abc import Callable, Sequence
from functools import cache

from t2t.constraints.keys import Constraints
from t2t.method.labeller import node_labels, shows_labels
from t2t.method.samt import SpanNames
from t2t.syntax.pair import Side
from t2t.syntax.tree import UNLABELLED, Tree

SpanLabeller = Callable[[int, int], Sequence[str]]
FAIL = "FAIL"


def any_span(start: int, end: int) -> Sequence[str]:
    return (UNLABELLED,)


def tree_labeller(tree: Tree, side: Side, constraints: Constraints) -> SpanLabeller:
    """The labeller of a side whose tree the grammar uses."""
    labels, grammar = node_labels(tree, side, constraints), constraints.rules.grammar
    if grammar == "samt":
        labeller = _samt(tree, labels)
    else:
        labeller = _nodes(
            tree, labels, constraints.rules.max_siblings if grammar == "virtual" else 1
        )
    if shows_labels(side, constraints):
        return labeller
    return lambda start, end: any_span(start, end) if labeller(start, end) else ()


def _samt(tree: Tree, labels: list[str]) -> SpanLabeller:
    names = SpanNames(tree, labels)
    return cache(lambda start, end: (names.name(start, end, most_joined=3) or FAIL,))


def _nodes(tree: Tree, labels: list[str], most_siblings: int) -> SpanLabeller:
    """Every node over a span; failing that, a virtual node over adjacent siblings, as `A+B`."""
    named: dict[tuple[int, int], dict[str, None]] = {}
    for label, start, end in zip(labels, tree.starts, tree.ends):
        named.setdefault((start, end), {})[label] = None
    for children in tree.children() if most_siblings != 1 else ():
        for at, first in enumerate(children):
            label, end = labels[first], tree.ends[first]
            for sibling in children[at + 1 : at + most_siblings if most_siblings else None]:
                if tree.starts[sibling] != end:
                    break  # a bare word lies between
                label, end = f"{label}+{labels[sibling]}", tree.ends[sibling]
                named.setdefault((tree.starts[first], end), {label: None})
    return lambda start, end: tuple(named.get((start, end), ()))
