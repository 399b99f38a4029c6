"""The `.psd` brackets of the Penn historical corpora, whose empty elements have no -NONE- tag."""

import re
from collections.abc import Iterator

from t2t.parsers.format import Context, Format, Record
from t2t.parsers.text.opener import TextFile
from t2t.parsers.trees import bracket_files, brackets
from t2t.parsers.trees.notes import write_notes
from t2t.syntax.packed_tree import PackedTree
from t2t.syntax.tree import EMPTY_ELEMENT

_NAMED_EMPTY = r"\*(?:pro|con|exp|arb|T|ICH)\*"
_SIGNS = re.compile(
    rf"\(ID\s+[^\s()]*[,.0-9][^\s()]*\)\s*\)|\(CODE\s+[<{{]|\([A-Z][^\s()]*\s+{_NAMED_EMPTY}"
)
_NO_WORDS = re.compile(
    r"""(?<=\()(?:
        (?:ID|CODE|METADATA|VERSION)(?=\s)
        | [A-Z][^\s()]*+(?=\s+\*[A-Za-z]+\*(?:-[0-9]+)?\s*\))
        | (?!NUM|CD|SYM|PUNC)[A-Z][^\s()]*+(?=\s+(?:0|\*(?:-[0-9]+)?)\s*\))
    )""",
    re.VERBOSE,
)
_ID = re.compile(r"\(ID\s+([^\s()]+)")
_ONLY_CODE = re.compile(r"[\s(]*(?:(?:VERSION\b.*)|(?:(?:CODE|ID)\s+[^\s()]+[\s()]*)+)", re.DOTALL)


def recognises(head: list[str]) -> bool:
    return bool(_SIGNS.search("\n".join(head))) and bracket_files.recognises(head)


def split(file: TextFile) -> Iterator[Record]:
    """A page number or comment that stands alone counts as a blank line does."""
    for line, text in bracket_files.split(file):
        yield line, "" if _ONLY_CODE.fullmatch(text) else text


def parse(text: str, context: Context) -> PackedTree | None:
    return brackets.parse_brackets(_NO_WORDS.sub(EMPTY_ELEMENT, text), context)


def notes(text: str) -> str:
    found = _ID.search(text)
    return write_notes(found[1] if found else "")


FORMAT = Format("psd", "trees", recognises, parse, split, notes)
