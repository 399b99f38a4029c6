"""Taking a two-sided file apart, into a file for each side and perhaps one of links."""

import re
from array import array
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path

from t2t.errors import InputError
from t2t.parsers.bitexts import datasets, delimited, gettext, tmx, xliff, zipped
from t2t.parsers.bitexts.choice import Choice, choose, describe, text_columns
from t2t.parsers.bitexts.table import Table
from t2t.parsers.format import head_of
from t2t.parsers.text.opener import PARQUET, WORKBOOK, ZIP, TextFile
from t2t.parsers.trees import conll_files, discbracket, negra

ROLES = ("source", "target", "links")
_LINE_PARTS = re.compile(r"[ \t]*[\0\n\r][ \t\r\n]*")


@dataclass(frozen=True)
class Sides:
    """A file for each role that a two-sided one can fill, and where in it they were found.

    `is_plain` if that needs no saying: they are its only two columns, in their order.
    """

    files: dict[str, TextFile]
    description: str
    is_plain: bool = False


def take_apart(file: TextFile, scratch: Path, *, is_expected: bool = False) -> Sides | None:
    """None if the file has one side. The parts keep its name and the numbers of its lines."""
    if file.container == ZIP:
        parts = zipped.two_members(file, scratch)
        source, target = (part.name.removeprefix(f"{file.name}/") for part in parts)
        return Sides(
            dict(zip(ROLES, parts)),
            f"as a zip archive, with the source {source} and the target {target}",
        )
    table = _table(file, scratch, is_expected)
    if table is None:
        return None
    is_doubtful = (
        table.kind in ("TSV", "text divided by |||", "JSON", "JSON Lines") and not is_expected
    )
    if is_doubtful and not file.reading.columns and len(text_columns(table)) != 2:
        return None
    try:
        choice = choose(table, file.reading)
        files = _written(table, choice, file, scratch)
    except InputError as error:
        error.file = error.file or file.name
        raise error.reading({file.name: table.kind}) from None
    source, target = (describe(table, places) for places in choice[:2])
    is_plain = choice[:2] == ([0], [1]) and len(table.names) == len(files) and not any(table.names)
    return Sides(
        files, f"as {table.kind}, with the source in {source} and the target in {target}", is_plain
    )


def join_catalogues(source: TextFile, target: TextFile, scratch: Path) -> Sides | None:
    """None unless both are gettext's."""
    if source.container or target.container:
        return None
    if not all(gettext.recognises(head_of(file)) for file in (source, target)):
        return None
    table = gettext.read_two(source, target)
    files = _written(table, Choice([0], [1], None), source, scratch)
    files["target"] = replace(files["target"], name=target.name, line_numbers=())
    return Sides(files, "as gettext PO, with messages paired by their originals")


def _table(file: TextFile, scratch: Path, is_expected: bool) -> Table | None:
    if file.container == WORKBOOK:
        return datasets.read_workbook(file)
    if file.container == PARQUET:
        return datasets.read_parquet(file, scratch)
    head = head_of(file)
    for module in (tmx, xliff, gettext):
        if module.recognises(head):
            table: Table = module.read(file)
            return table
    if datasets.is_json(head):
        return datasets.read_json(file, head)
    has_dividers = is_expected or any("\t" in line or "|||" in line for line in head)
    if has_dividers and not any(
        form.recognises(head) for form in (conll_files, negra, discbracket)
    ):
        return delimited.read(file, head, is_expected)
    return None


def _written(table: Table, choice: Choice, file: TextFile, scratch: Path) -> dict[str, TextFile]:
    columns = [choice.source, choice.target, *([[choice.links]] if choice.links else [])]
    paths = {role: scratch / f"{role}-half" for role in ROLES[: len(columns)]}
    lines = array("q")
    with ExitStack() as stack:
        outs = [
            stack.enter_context(
                path.open("w", encoding="utf-8-sig", errors="replace", newline="\n")
            )
            for path in paths.values()
        ]
        for line, cells in table.rows:
            lines.append(line)
            for out, places in zip(outs, columns):
                text = next((cells[at] for at in places if cells[at]), "")
                out.write(_LINE_PARTS.sub(" ", text) + "\n")
    return {role: replace(file, path=path, line_numbers=lines) for role, path in paths.items()}
