"""Links that count something other than the words of the trees, moved onto those words."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from t2t.parsers.format import Context, Format, Repairs
from t2t.parsers.reading import Counted
from t2t.syntax.tree import EMPTY_ELEMENT, Tree

Link = tuple[int, int]
# For each position that links count, the words that it stands for. None if they count the words.
Places = Sequence[range] | None

_ROW = re.compile(r"^([0-9]{1,9})(?:([-.])([0-9]{1,9}))?[ \t]", re.MULTILINE)
_RANGE_OR_EMPTY_NODE = re.compile(r"\n[0-9]+[-.][0-9]")


def places(form: Format[Any], content: Any, context: Context, counted: Counted) -> Places:
    """`content` is a sentence that can be parsed."""
    if counted == "words" or form.kind != "trees" or not content:
        return None
    if form.name == "conll":
        return _of_rows(content, counted) if _RANGE_OR_EMPTY_NODE.search("\n" + content) else None
    if counted == "tokens" or (form.name == "brackets" and EMPTY_ELEMENT not in content):
        return None
    parsed = form.parse(content, context._replace(repairs=Repairs()))
    if parsed is None:
        return None
    return _of_leaves(parsed if isinstance(parsed, Tree) else parsed.unpacked())


def _of_rows(sentence: str, counted: Counted) -> list[range]:
    found, covered = [], 0
    for first, sign, last in _ROW.findall(sentence):
        if sign == "-" and counted == "tokens":
            covered = min(int(last), len(sentence))
            found.append(range(int(first) - 1, covered))
        elif sign == "." and counted == "empty-elements":
            found.append(range(0))
        elif not sign and int(first) > covered:
            found.append(range(int(first) - 1, int(first)))
    return found


def _of_leaves(tree: Tree) -> Places:
    nodes = (node for node in tree.nodes() if node.label == EMPTY_ELEMENT)
    empty = {leaf for node in nodes for leaf in range(node.start, node.end)}
    found, words = [], 0
    for leaf in range(len(tree.words)):
        found.append(range(words, words + (leaf not in empty)))
        words = found[-1].stop
    return found if empty else None


def moved(
    links: Iterable[Link], shift: Sequence[int], source: Places, target: Places
) -> list[Link]:
    """A link that is shifted off the start, or that joins an empty element, is dropped."""
    across, down = shift
    shifted = [
        (i + across, j + down) for i, j in links if not (i >= 0 > i + across or j >= 0 > j + down)
    ]
    if source is None and target is None:
        return shifted
    return [(i, j) for one, other in shifted for i in _at(source, one) for j in _at(target, other)]


def _at(places: Places, position: int) -> range:
    if places is None or position < 0:
        return range(position, position + 1)
    if position < len(places):
        return places[position]
    beyond = position + sum(map(len, places)) - len(places)
    return range(beyond, beyond + 1)
