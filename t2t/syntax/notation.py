"""How a rule is written: `[D,1] [N,2] de [N,3]`, and the word links between its sides."""

import re
from collections.abc import Iterable
from typing import NamedTuple

_VARIABLE = re.compile(r"\[(.*),([0-9]+)\]")
_LIKE_VARIABLE = re.compile(r"\\*" + _VARIABLE.pattern)
_NUMBER_IN_FRAGMENT = re.compile(r"( \[[^ ()]*,)[0-9]+(?=\](?:[ )]))")

# For soft matching, a span pair has a label in each view: of its spans, and the target's edge tags.
LABEL_VIEWS = ("source_label", "target_label", "target_first", "target_last")


class RuleText(NamedTuple):
    """All that tells a rule from the others of its run. A fragment may be empty."""

    source: str
    target: str
    source_label: str
    target_label: str
    source_fragment: str
    target_fragment: str


def escape_word(word: str) -> str:
    """A word that looks like a variable, after any backslashes, gets one more backslash."""
    return "\\" + word if word.endswith("]") and _LIKE_VARIABLE.fullmatch(word) else word


def unescape_word(symbol: str) -> str:
    return symbol[1:] if symbol.startswith("\\") and _LIKE_VARIABLE.fullmatch(symbol) else symbol


def has_letters(word: str) -> bool:
    """Or digits. Any other word is punctuation."""
    return word.isalnum() or any(map(str.isalnum, word))


def parse_variable(symbol: str) -> tuple[str, int] | None:
    """The label and number of a variable, or None for a word."""
    match = _VARIABLE.fullmatch(symbol) if symbol.endswith("]") else None
    return (match[1], int(match[2])) if match else None


def variable_order(side: str) -> str:
    """The numbers of a side's variables, such as `2 1`."""
    variables = filter(None, map(parse_variable, side.split(" ")))
    return " ".join(str(number) for _, number in variables)


def without_numbers(fragment: str) -> str:
    """A left-hand side is the same whatever order the other side puts its variables in."""
    return _NUMBER_IN_FRAGMENT.sub(r"\1", fragment)


def parse_links(links: str) -> list[tuple[int, int]]:
    ends = list(map(int, links.replace("-", " ").split()))
    return list(zip(ends[::2], ends[1::2]))


def written_links(links: Iterable[tuple[int, int]]) -> str:
    return " ".join([f"{source}-{target}" for source, target in links])
