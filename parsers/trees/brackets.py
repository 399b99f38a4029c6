"""Penn brackets, one tree a line or spread over lines."""

import re

import cython

from t2t.errors import BadPairError
from t2t.parsers.format import Context
from t2t.syntax.tree import Tree, escape_brackets

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Lists, Slice, view
    from t2t.arrays.records import NO_TEXT, X_LABEL, Span
    from t2t.arrays.vocabulary import Vocabulary
    from t2t.parsers.trees.reader_records import OpenNode
    from t2t.syntax.packed_tree import PackedTree


_FAILED = re.compile(r"\s*+\(\s*+(ROOT|TOP)?\s*+(\(\s*+\))?\s*+\)\s*")
_OUTSIDE = "text stands outside the tree"


def parse_brackets(text: str, context: Context) -> PackedTree | None:
    """The tree, or None for a failed parse."""
    if _FAILED.fullmatch(text):
        return None
    data, tree, unclosed = text.encode(), PackedTree(context.vocabulary), Array[OpenNode]()
    line, words = view(data), Lists[Byte]()
    at = _skip_spaces(line, 0)
    while at < line.size():
        if not unclosed.size() and (tree.size() or line[at] != ord("(")):
            raise _unbalanced(data, at, "')' closes nothing" if line[at] == ord(")") else _OUTSIDE)
        if line[at] == ord("("):
            at = _open(line, at, tree.vocabulary, unclosed, words)
        elif line[at] == ord(")"):
            node = unclosed.pop()
            if node.start < words.size():
                label = X_LABEL if node.label == NO_TEXT and node.start else node.label
                tree.add(label, Span(node.start, words.size()))
            elif node.label != NO_TEXT:
                cause = f"the node ({tree.vocabulary.text(node.label)}) holds no word"
                raise _unbalanced(data, at, cause)
            at += 1
        else:
            at = _add_word(line, at, _symbol_end(line, at), words)
        at = _skip_spaces(line, at)
    if unclosed.size():
        raise _unbalanced(data, at, f"the tree ends with {unclosed.size()} '(' still open")
    tree.word_ids = tree.vocabulary.spellings.numbers(words)
    return tree if tree.length() else None


def _open(
    line: Slice[Byte],
    at: int,
    vocabulary: Vocabulary,
    unclosed: Array[OpenNode],
    words: Lists[Byte],
) -> int:
    """Read a bracket and its label, and the word too in `(-LRB- ()` and `(-RRB- ))`."""
    start = _skip_spaces(line, at + 1)
    end = _symbol_end(line, start)
    if end == start + 1 and line[start] == ord("$") and end + 1 < line.size():
        end += line[end] == ord("(") and line[end + 1] in b" \t"  # the German tag `$(`
    unclosed.append(OpenNode(vocabulary.spellings.number(line.part(start, end)), words.size()))
    word = _skip_spaces(line, end)
    has_room = start == at + 1 and end < word < line.size() - 1
    if has_room and line[word] in b"()" and line[word + 1] == ord(")"):
        return _add_word(line, word, word + 1, words)
    return end


def _add_word(line: Slice[Byte], start: int, end: int, words: Lists[Byte]) -> int:
    words.append(line.part(start, end))
    return end


def _skip_spaces(line: Slice[Byte], at: int) -> int:
    while at < line.size() and line[at] in b" \t\n":
        at += 1
    return at


def _symbol_end(line: Slice[Byte], at: int) -> int:
    while at < line.size() and line[at] not in b"() \t\n":
        at += 1
    return at


def _unbalanced(data: bytes, offset: int, cause: str) -> BadPairError:
    before = data[:offset].decode()
    return BadPairError(
        f"unbalanced brackets: {cause}",
        "Inside a word, write brackets as -LRB- and -RRB-",
        reason="unbalanced brackets",
        line=before.count("\n"),
        column=len(before) - before.rfind("\n"),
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
