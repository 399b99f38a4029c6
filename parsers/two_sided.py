"""Files that hold both sides of a corpus, and perhaps its links, taken apart."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from t2t.errors import InputError
from t2t.parsers import tmx
from t2t.parsers.format import NUMBER, head_of, mostly
from t2t.parsers.links import pharaoh
from t2t.parsers.opener import TextFile
from t2t.parsers.trees import conll, discbracket, negra
from t2t.parsers.trees.numbered import IDENTIFIER

ROLES = ("source", "target", "links")
_DIVIDERS = {"|||": "|||", "tab": "\t"}
_ASIDE = re.compile(rf"{IDENTIFIER}|{NUMBER}(?: {NUMBER})*")


@dataclass(frozen=True)
class _Layout:
    """Each line has `width` cells. `places` are those of the source, target and any links."""

    divider: str
    width: int
    places: tuple[int, ...]

    def rows(self, file: TextFile) -> Iterator[list[str]]:
        for number, line in enumerate(file.lines(), 1):
            cells = _cells(line, self.divider)
            missing = self.width - len(cells)
            # Editors trim the tab before an empty last cell.
            if missing == 1 and self.divider == "tab" and len(self.places) == 3:
                cells.append("")
            if len(cells) == self.width:
                yield [cells[at] for at in self.places]
                continue
            if line.strip(" \t") and not file.reading.skip_bad:
                cause = f"{self.divider} stands {len(cells) - 1} times here, not {self.width - 1}"
                remedy = "Mend the line, or pass --skip-bad to skip such pairs"
                fault = InputError(cause, remedy, file.name, number)
                file.on_fault(fault.reading({file.name: "two-sided text"}))
            yield [""] * len(self.places)


def _cells(line: str, divider: str) -> list[str]:
    return [cell.strip(" \t") for cell in line.split(_DIVIDERS[divider])]


def _layout(head: list[str], is_expected: bool) -> _Layout | None:
    dividers = [name for name, sign in _DIVIDERS.items() if sign in "".join(head)]
    if dividers and any(form.recognises(head) for form in (conll, negra, discbracket)):
        return None
    for divider in dividers:
        every = [_cells(line, divider) for line in head]
        width = sorted(map(len, every))[len(every) // 2] if every else 0
        rows = [row for row in every if len(row) == width]
        columns = [[cell for cell in column if cell] for column in zip(*rows)]
        links = [at for at, cells in enumerate(columns) if at > 1 and pharaoh.recognises(cells)]
        texts = [
            at
            for at, cells in enumerate(columns)
            if cells
            and not pharaoh.recognises(cells)
            and not all(_ASIDE.fullmatch(cell) for cell in cells)
        ]
        # A tab may stand for a space, and ||| may be a word.
        is_telling = len(rows) >= max(2, 0.6 * len(head)) and (
            divider == "|||" or mostly([" " in "".join(row) for row in rows])
        )
        if len(texts) == 2 and (is_expected or is_telling):
            return _Layout(divider, width, (*texts, *links[:1]))
    return None


@dataclass(frozen=True)
class Sides:
    """A file for each role that a two-sided one can fill, and how that one divides them."""

    files: dict[str, TextFile]
    description: str


def take_apart(
    file: TextFile, scratch: Path, *, is_expected: bool = False, languages: Sequence[str] = ()
) -> Sides | None:
    """None if the file has one side. The parts keep its name and, but for TMX, its line numbers."""
    head = head_of(file)
    if tmx.recognises(head):
        rows, count, description = tmx.segments(file, languages), 2, "it is TMX"
    elif layout := _layout(head, is_expected):
        rows, count = layout.rows(file), len(layout.places)
        description = f"every line holds {'a tab' if layout.divider == 'tab' else '|||'}"
    else:
        return None
    paths = {role: scratch / f"{role}-half" for role in ROLES[:count]}
    with ExitStack() as stack:
        outs = [
            stack.enter_context(path.open("w", encoding="utf-8-sig", newline="\n"))
            for path in paths.values()
        ]
        for row in rows:
            for out, cell in zip(outs, row):
                out.write(cell + "\n")
    return Sides({role: replace(file, path=path) for role, path in paths.items()}, description)
