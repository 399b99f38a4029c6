"""Penn brackets, one tree a line or spread over lines."""

import re
from collections.abc import Iterator
from itertools import islice

from t2t.errors import BadPairError
from t2t.parsers.format import Format, Record, Repairs, mostly
from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading
from t2t.tree import UNLABELLED, Tree

FAILED_PARSE = "(())"
_FAILED = re.compile(r"\s*+\(\s*+(ROOT|TOP)?\s*+(\(\s*+\))?\s*+\)\s*")
_SYMBOL = r"[^() \t\n]"
_TOKEN = re.compile(
    # A preterminal, whose word may be a bare bracket; an opening; anything else.
    rf"\(({_SYMBOL}+)[ \t\n]+({_SYMBOL}+|[()])\)|(\()[ \t\n]*({_SYMBOL}*)|(\)|{_SYMBOL}+)"
)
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
    return sum(bool(token[2]) - (token[4] == ")") for token in _TOKEN.findall(line))


def parse(text: str, reading: Reading, repairs: Repairs) -> Tree | None:
    """The tree, or None for a failed parse."""
    if _FAILED.fullmatch(text):
        return None
    words: list[str] = []
    labels: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    unclosed: list[tuple[str, int]] = []
    for at, (tag, word, opening, label, other) in enumerate(_TOKEN.findall(text)):
        if not unclosed and (at or other):
            raise _unbalanced(text, at, "')' closes nothing" if other == ")" else _OUTSIDE)
        if tag:
            labels.append(tag)
            starts.append(len(words))
            words.append(word)
            ends.append(len(words))
        elif opening:
            unclosed.append((label, len(words)))
        elif other != ")":
            words.append(other)
        else:
            label, start = unclosed.pop()
            if start < len(words):
                labels.append(label if label or start == 0 else UNLABELLED)
                starts.append(start)
                ends.append(len(words))
            elif label:
                raise _unbalanced(text, at, f"the node ({label}) holds no word")
    if unclosed:
        raise _unbalanced(text, None, f"the tree ends with {len(unclosed)} '(' still open")
    return Tree(words, labels, starts, ends) if words else None


def _unbalanced(text: str, token: int | None, cause: str) -> BadPairError:
    offset = len(text) if token is None else list(_TOKEN.finditer(text))[token].start()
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
        opened[start].append(f"({_escape(label)} ")
        closed[end - 1] += 1
    return " ".join(
        # NLTK would take a backslash before ")" for an escape.
        "".join(reversed(labels)) + _escape(word) + " " * word.endswith("\\") + ")" * closings
        for labels, word, closings in zip(opened, tree.words, closed)
    )


def _escape(symbol: str) -> str:
    return symbol.replace("(", "-LRB-").replace(")", "-RRB-")


FORMAT = Format("brackets", "trees", recognises, parse, split)
