"""Penn brackets, one tree a line or spread over lines."""

import re
from collections.abc import Iterator
from itertools import islice

import cython

from t2t.errors import BadPairError
from t2t.parsers.format import Format, Record, Repairs, mostly
from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading
from t2t.syntax.tree import UNLABELLED, Tree, escape_brackets

FAILED_PARSE = "(())"
_FAILED = re.compile(r"\s*+\(\s*+(ROOT|TOP)?\s*+(\(\s*+\))?\s*+\)\s*")
_SYMBOL = r"[^() \t\n]"
_BRACKET_AS_WORD = re.compile(rf"\({_SYMBOL}+[ \t\n]+[()]\)")
# Tokenised text may open a bracket too, but with a space after it.
_OPENS_TREE = re.compile(rf"[ \t]*\(([^ \t]|[ \t]*$|[ \t]+({_SYMBOL}+[ \t]*)?\()")
_OUTSIDE = "text stands outside the tree"


def recognises(head: list[str]) -> bool:
    outermost = [line for line in head if not line.startswith((" ", "\t", ")"))] or head
    return mostly([bool(_OPENS_TREE.match(line)) for line in outermost])


def split(file: TextFile) -> Iterator[Record]:
    """An unclosed tree goes on only over lines indented under it, so it swallows no other tree."""
    is_flush_left = _is_spread_flush_left([line for line in islice(file.lines(), 50) if line])
    tree: list[str] = []
    first = indent = depth = size = 0
    for number, line in enumerate(file.lines(), 1):
        text = line.lstrip(" \t")
        if tree and text and (len(line) - len(text) > indent or text[0] == ")" or is_flush_left):
            depth += _depth_change(tree[-1])
            if depth > 0 or text[0] == ")":
                size += len(line)
                file.check_sentence_size(size, first)
                tree.append(line)
                continue
        if tree:
            yield first, "\n".join(tree)
        tree = [line] if text else []
        first, indent, depth, size = number, len(line) - len(text), 0, len(line)
        if not text:
            yield number, ""
    if tree:
        yield first, "\n".join(tree)


def _is_spread_flush_left(head: list[str]) -> bool:
    """Whether trees run over lines without indentation: many lines open or close another's node."""
    if len(head) < 3 or any(line.startswith((" ", "\t")) for line in head):
        return False
    changes = [_depth_change(line) for line in head]
    return changes[0] > 0 > min(changes) and 3 * sum(map(bool, changes)) > len(head) + 3


def _depth_change(line: str) -> int:
    structure = _BRACKET_AS_WORD.sub("", line)
    return int(structure.count("(") - structure.count(")"))


def parse(text: str, reading: Reading, repairs: Repairs) -> Tree | None:
    """The tree, or None for a failed parse."""
    if _FAILED.fullmatch(text):
        return None
    words: list[str] = []
    labels: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    open_labels: list[str] = []
    open_starts: list[int] = []
    at: cython.int = _skip_spaces(text, 0)
    end: cython.int
    start: cython.int
    while at < len(text):
        character: cython.Py_UCS4 = text[at]
        if not open_labels and (labels or character != "("):
            raise _unbalanced(text, at, "')' closes nothing" if text[at] == ")" else _OUTSIDE)
        if character == "(":
            start = _skip_spaces(text, at + 1)
            end = _symbol_end(text, start)
            open_labels.append(text[start:end])
            open_starts.append(len(words))
            if start == at + 1 and _holds_bare_bracket(text, end):
                end = _skip_spaces(text, end) + 1
                words.append(text[end - 1])
        elif character == ")":
            label, start, end = open_labels.pop(), open_starts.pop(), at + 1
            if start < len(words):
                labels.append(label if label or start == 0 else UNLABELLED)
                starts.append(start)
                ends.append(len(words))
            elif label:
                raise _unbalanced(text, at, f"the node ({label}) holds no word")
        else:
            end = _symbol_end(text, at)
            words.append(text[at:end])
        at = _skip_spaces(text, end)
    if open_labels:
        raise _unbalanced(text, at, f"the tree ends with {len(open_labels)} '(' still open")
    return Tree(words, labels, starts, ends) if words else None


@cython.cfunc
def _skip_spaces(text: str, at: cython.int) -> cython.int:
    while at < len(text) and text[at] in " \t\n":
        at += 1
    return at


@cython.cfunc
def _symbol_end(text: str, at: cython.int) -> cython.int:
    while at < len(text) and text[at] not in "() \t\n":
        at += 1
    return at


@cython.cfunc
def _holds_bare_bracket(text: str, label_end: cython.int) -> cython.bint:
    """Whether the node is like `(-LRB- ()` or `(-RRB- ))`."""
    at: cython.int = _skip_spaces(text, label_end)
    return label_end < at < len(text) - 1 and text[at] in "()" and text[at + 1] == ")"


def _unbalanced(text: str, offset: int, cause: str) -> BadPairError:
    return BadPairError(
        f"unbalanced brackets: {cause}",
        "Inside a word, write brackets as -LRB- and -RRB-",
        reason="unbalanced brackets",
        line=text.count("\n", 0, offset),
        column=offset - text.rfind("\n", 0, offset),
    )


def write(tree: Tree) -> str:
    """The tree on one line, as both t2t and NLTK read it."""
    opened: list[list[str]] = [[] for _ in tree.words]
    closed = [0] * len(tree.words)
    for label, start, end in tree.nodes():
        opened[start].append(f"({escape_brackets(label)} ")
        closed[end - 1] += 1
    return " ".join(
        # NLTK would take a backslash before ")" for an escape.
        "".join(reversed(labels))
        + escape_brackets(word)
        + " " * word.endswith("\\")
        + ")" * closings
        for labels, word, closings in zip(opened, tree.words, closed)
    )


FORMAT = Format("brackets", "trees", recognises, parse, split)
