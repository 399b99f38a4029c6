"""CoNLL-U and CoNLL-X dependencies."""

import re
from collections.abc import Iterator

from t2t.errors import BadPairError
from t2t.parsers.format import Format, Record, Repairs, mostly, paragraphs, split_words
from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading
from t2t.parsers.trees.dependencies import to_tree
from t2t.parsers.words import as_one_symbol
from t2t.syntax.tree import UNLABELLED, Node, Tree

_NOT_A_WORD = re.compile(r"#|[0-9]+[-.][0-9]+[ \t]")  # a comment, a range or an empty node
_HEAD = re.compile(r"-?[0-9]{1,9}|_")
_SENTENCE_COMMENT = re.compile(r"#\s*(sent_id|text)\b")
_ID, _FORM, _UPOS, _XPOS, _HEAD_ID, _RELATION = 0, 1, 3, 4, 6, 7


def _columns(line: str) -> list[str] | None:
    columns = [column.strip(" ") for column in line.strip(" \t").split("\t")]
    if len(columns) <= _RELATION:
        columns = split_words(line)
    is_word = len(columns) > _RELATION and columns[_FORM] and _HEAD.fullmatch(columns[_HEAD_ID])
    return columns if is_word else None


def recognises(head: list[str]) -> bool:
    rows = [_columns(line) for line in head if not _NOT_A_WORD.match(line)]
    if not rows:
        return any(map(_SENTENCE_COMMENT.match, head))
    return mostly([row is not None and row[_ID].isdigit() and len(row) <= 10 for row in rows])


def split(file: TextFile) -> Iterator[Record]:
    """Comments alone are a sentence, a failed one, only if they announce a sentence."""
    for first, lines in paragraphs(file):
        if any(not line.startswith("#") or _SENTENCE_COMMENT.match(line) for line in lines):
            yield first, lines


def parse(lines: list[str], reading: Reading, repairs: Repairs) -> Tree | None:
    places = [at for at, line in enumerate(lines) if not _NOT_A_WORD.match(line)]
    rows = [_word(lines[at], number, at) for number, at in enumerate(places, 1)]
    if not rows:
        return None
    words = [as_one_symbol(row[_FORM]) for row in rows]
    tag_columns = (_UPOS, _XPOS) if reading.dependency_tags == "upos" else (_XPOS, _UPOS)
    tags = [_label(*(row[column] for column in tag_columns)) for row in rows]
    if all(row[_HEAD_ID] == "_" for row in rows):  # a tagger's output
        nodes = [Node(tag, at, at + 1) for at, tag in enumerate(tags)]
        return Tree.from_nodes(words, [*nodes, Node("", 0, len(words))])
    heads = [-1 if row[_HEAD_ID] == "_" else int(row[_HEAD_ID]) for row in rows]
    relations = [_label(row[_RELATION]) for row in rows]
    try:
        return to_tree(words, tags, heads, relations, reading.dependency_labels, repairs)
    except BadPairError as error:
        error.line = places[error.line]
        raise


def _label(*candidates: str) -> str:
    return next(
        (as_one_symbol(label) for label in candidates if label not in ("", "_")), UNLABELLED
    )


def _word(line: str, number: int, at: int) -> list[str]:
    columns = _columns(line)
    if columns is None or columns[_ID] != str(number):
        raise BadPairError(
            f"expected the columns of word {number}, found {line[:60]!r}",
            "Separate columns with tabs, and sentences with a blank line",
            reason="malformed sentence",
            line=at,
        )
    return columns


FORMAT = Format("conll", "trees", recognises, parse, split)
