"""The sentences of a CoNLL file, with their columns brought into the order of CoNLL-U."""

import re
from collections.abc import Iterator
from itertools import pairwise

from t2t.errors import InputError
from t2t.parsers.format import Format, Record, head_of, mostly, paragraphs, split_words
from t2t.parsers.text.opener import TextFile
from t2t.parsers.trees.conll import parse_conll

CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_CONLL_2009 = (
    *("ID", "FORM", "LEMMA", "PLEMMA", "POS", "PPOS", "FEAT", "PFEAT"),
    *("HEAD", "PHEAD", "DEPREL", "PDEPREL"),
)
# The columns that stand in for one that is absent or empty: predictions, and other names.
_STAND_INS = {
    "LEMMA": ("PLEMMA",),
    "UPOS": ("UPOSTAG", "CPOSTAG", "POS", "PPOS"),
    "XPOS": ("XPOSTAG", "POSTAG"),
    "FEATS": ("FEAT", "PFEAT"),
    "HEAD": ("PHEAD",),
    "DEPREL": ("PDEPREL",),
}
_DECLARATION = re.compile(r"^#\s*global\.columns\s*=(.*)", re.MULTILINE)
_SENTENCE_COMMENT = re.compile(r"#\s*(sent_id|text)\b")
_OF_A_SENTENCE = re.compile(rf"^(?:[^#]|{_SENTENCE_COMMENT.pattern})", re.MULTILINE)
_NO_WORD = re.compile(r"#|[0-9]+[-.][0-9]+\s")
_HEAD = re.compile(r"_|-?[0-9]{1,9}")

Layout = tuple[str, ...]


def recognises(head: list[str]) -> bool:
    if any(map(_DECLARATION.match, head)):
        return True
    lines = [line for line in head if not _NO_WORD.match(line)]
    if not lines:
        return any(map(_SENTENCE_COMMENT.match, head))
    rows = list(map(cells_of, lines))
    if not (mostly([_has_head(row, 6) for row in rows]) or _is_conll_2009(rows)):
        return False
    if mostly([line.count("\t") > 6 for line in lines]):
        return True
    # A sentence may open with a number and have another as its seventh word.
    numbers = [int(row[0][:9]) if row[0].isascii() and row[0].isdigit() else 0 for row in rows]
    is_counting = mostly([later in (1, number + 1) for number, later in pairwise([0, *numbers])])
    return is_counting and any({"0", "_"} & {*row[6:10]} for row in rows)


def cells_of(line: str) -> list[str]:
    cells = [cell.strip(" ") for cell in line.strip("\t").split("\t")]
    return cells if len(cells) >= 8 or " " not in line else split_words(line)


def _has_head(row: list[str], at: int) -> bool:
    return len(row) > at + 1 and row[0].isdigit() and bool(_HEAD.fullmatch(row[at]))


def _is_conll_2009(rows: list[list[str]]) -> bool:
    fits = mostly([_has_head(row, 8) and _has_head(row, 9) and len(row) > 11 for row in rows])
    return fits and not any(row[6].isdigit() for row in rows if len(row) > 6)


def split(file: TextFile) -> Iterator[Record]:
    """Comments alone are a sentence, a failed one, only if they announce a sentence."""
    layout = _undeclared_layout(file)
    for line, text in paragraphs(file):
        if "global.columns" in text and (declared := _DECLARATION.search(text)):
            layout = tuple(declared[1].upper().split())
            if "FORM" not in layout:
                raise InputError("the declared columns have no FORM", "Add it", file.name, line)
        if _OF_A_SENTENCE.search(text):
            yield line, text if layout[:8] == CONLLU[:8] else _rearranged(text, layout)


def _undeclared_layout(file: TextFile) -> Layout:
    head = head_of(file)
    rows = [cells_of(line) for line in head if not _NO_WORD.match(line)]
    if _is_conll_2009(rows):
        return _CONLL_2009
    columns = list(zip(*rows))
    if len(columns) > 6 and {*columns[6]} == {"_"} and not any(map(_DECLARATION.match, head)):
        for at, column in enumerate(columns[2:], 3):
            if "0" in column and all(map(str.isdigit, column)):
                raise InputError(
                    f"the heads seem to be in column {at}, and CoNLL-U has them in column 7",
                    "Name them in a first line such as: # global.columns = ID FORM UPOS HEAD",
                    file.name,
                )
    return CONLLU


def _rearranged(sentence: str, layout: Layout) -> str:
    lines, count = [], 0
    for line in sentence.split("\n"):
        cells = line.strip("\t").split("\t") if "\t" in line else split_words(line)
        if line.startswith("#") and (layout[0] == "ID" or len(cells) != len(layout)):
            lines.append(line)
        elif len(cells) < len(layout) and not _NO_WORD.match(line):
            lines.append("|".join(cells).replace(" ", "|"))  # for the parser to refuse
        else:
            count += 1
            named = {"ID": str(count)} | dict(zip(layout, cells))
            lines.append("\t".join(_cell(named, name) for name in CONLLU))
    return "\n".join(lines)


def _cell(row: dict[str, str], name: str) -> str:
    given = (row.get(each) for each in (name, *_STAND_INS.get(name, ())))
    return next((cell for cell in given if cell and cell != "_"), "_")


FORMAT = Format("conll", "trees", recognises, parse_conll, split, notes=str)
