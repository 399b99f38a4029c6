"""What a file says of a sentence and its words beside the tree. These *notes* are CoNLL-U."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

from t2t.parsers.trees.conll_files import cells_of

_SENTENCE_ID = re.compile(r"^#\s*sent_id(?:\s*=\s*|\s+)(.*\S)", re.MULTILINE)
_COMMENT = re.compile("\n(#.*)")
_ABSENT = frozenset(("_", ""))
_LINE_PARTS = re.compile("[\t\n]")


class WordNotes(NamedTuple):
    """`head` is a position from 0. What the file does not say, and a root's head, is None."""

    lemma: str | None = None
    upos: str | None = None
    xpos: str | None = None
    features: str | None = None
    head: int | None = None
    relation: str | None = None
    deps: str | None = None
    misc: str | None = None


def sentence_id(notes: str) -> str | None:
    found = _SENTENCE_ID.search(notes) if "sent_id" in notes else None
    return found[1] if found else None


def comments(notes: str) -> str | None:
    return "\n".join(_COMMENT.findall(f"\n{notes}")) or None


def word_notes(notes: str, length: int) -> list[WordNotes]:
    """For a sentence of this length. Notes on other words than its own are of no use."""
    words = []
    for line in unicodedata.normalize("NFC", notes).split("\n"):
        cells = cells_of(line) if " " in line else line.strip("\t").split("\t")
        if len(cells) >= 8 and cells[0].isdigit():
            own: list[Any] = [None if cell in _ABSENT else cell for cell in cells[2:10]]
            own[4] = int(cells[6]) - 1 if cells[6].isdigit() and int(cells[6]) else None
            words.append(WordNotes(*own))
    return words if len(words) == length else [WordNotes()] * length


def write_notes(identifier: str, words: Iterable[tuple[str, str, str]] = ()) -> str:
    """From another format's id, and each word's lemma, morphology and the label of its edge."""
    lines = [f"# sent_id = {_cell(identifier)}"] if identifier else []
    for number, (lemma, morphology, edge) in enumerate(words, 1):
        misc = "_" if _cell(edge) == "_" else f"Edge={_cell(edge)}"
        lines.append(f"{number}\t_\t{_cell(lemma)}\t_\t_\t{_cell(morphology)}\t_\t_\t_\t{misc}")
    return "\n".join(lines)


def _cell(text: str) -> str:
    return "_" if text.strip(" ") in ("", "--") else _LINE_PARTS.sub(" ", text)
