"""Parallel files: recognising each one's format, and keeping them in step."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from dataclasses import dataclass, replace
from itertools import chain, count, islice, repeat
from pathlib import Path
from typing import Any, NamedTuple

from t2t.errors import InputError
from t2t.parsers.format import Format, Record, mostly, split_words
from t2t.parsers.inputs import Input, as_file
from t2t.parsers.links import giza, naacl, pharaoh, treealigner
from t2t.parsers.opener import OnFault, TextFile, stop
from t2t.parsers.reading import Reading
from t2t.parsers.trees import brackets, chunked, conll, moses_xml, tagged, tiger, tokenised
from t2t.parsers.xml_stream import declares_entities

# In the order in which they are tried.
FORMATS: dict[str, Format[Any]] = {
    module.FORMAT.name: module.FORMAT
    for module in (
        treealigner,
        tiger,
        moses_xml,
        giza,
        brackets,
        conll,
        chunked,
        naacl,
        pharaoh,
        tagged,
        tokenised,
    )
}

_MOST_CHARACTERS_HELD = 16 << 20

# A pair's number, and its record from each file.
RawPair = tuple[int, tuple[Record, ...]]


@dataclass(frozen=True)
class Column:
    """One of the parallel files. `loaded` has its records if they do not come in file order."""

    role: str
    file: TextFile
    format: Format[Any]
    blanks_separate: bool = False
    loaded: Sequence[Record] | None = None

    def records(self) -> Iterator[Record]:
        records = self.format.split(self.file) if self.loaded is None else iter(self.loaded)
        return (record for record in records if record[1]) if self.blanks_separate else records


def open_columns(
    given: Sequence[tuple[str, Input, str]],
    scratch: Path,
    reading: Reading,
    on_fault: OnFault = stop,
) -> list[Column]:
    """A column for each role, input and format name."""

    def open_column(at: int) -> Column:
        role, content, name = given[at]
        (scratch / str(at)).mkdir(exist_ok=True)
        file, known = as_file(content, role, scratch / str(at), reading, on_fault)
        return Column(role, file, known or FORMATS.get(name) or _recognise(file, role))

    # Pipes are drained together, since one program may be writing to all of them.
    with ThreadPoolExecutor(len(given)) as threads:
        opened = [threads.submit(copy_context().run, open_column, at) for at in range(len(given))]
        return [each.result() for each in opened]


def _recognise(file: TextFile, role: str) -> Format[Any]:
    lines = next(file.text(), "")[:100_000].split("\n")
    head = [line for line in lines if line.strip(" \t")][:60]
    if head and head[0].lstrip().startswith(("<?xml", "<!")):
        for number, line in enumerate(lines, 1):
            if "<!ENTITY" in line:
                raise declares_entities(file, number)
    found = next(form for form in FORMATS.values() if form.recognises(head))
    if role == "any":
        return found
    if role == "links" and found.kind == "text":
        tokens = [token for line in head for token in split_words(line)]
        if len(tokens) < 2 or not mostly([token.isalpha() for token in tokens]):
            return pharaoh.FORMAT  # whose parser says which link is malformed
    if (role == "links") != (found.kind == "links"):
        raise InputError(
            f"holds {found.kind}, but is given as the {role}",
            f"Give the files in the order SOURCE TARGET LINKS, or set --{role}-format",
            file.name,
        )
    if found.kind == "text" and head and head[0].lstrip().startswith(("<?xml", "<!DOCTYPE")):
        raise InputError(
            "holds XML of a kind that t2t does not read",
            f"Convert it to TIGER-XML or brackets, or set --{role}-format",
            file.name,
        )
    return found


class _Census(NamedTuple):
    """The numbers of sentences that a file could be read as holding."""

    without_blanks: int | None  # if its blank lines only separate sentences
    with_blanks: range  # if each is a sentence, except perhaps those at the end

    @property
    def likeliest(self) -> int:
        return self.with_blanks.start if self.with_blanks else self.without_blanks or 0


def _held_if_small(column: Column) -> Column:
    """The file is gone through at least twice, so a small one is kept from the first time."""
    records, room = [], _MOST_CHARACTERS_HELD
    if column.loaded is not None or column.file.path.stat().st_size > room:
        return column
    for record in column.records():
        room -= 100 + len(record[1]) if type(record[1]) is str else _MOST_CHARACTERS_HELD + 1
        if room < 0:
            return column
        records.append(record)
    return replace(column, loaded=records)


def _census(column: Column, reading: Reading) -> _Census:
    filled = last = total = 0
    is_spread = False
    for total, (_, content) in enumerate(column.records(), 1):
        if content:
            filled, last = filled + 1, total
            is_spread = is_spread or (column.format is brackets.FORMAT and "\n" in content)
    if column.format is naacl.FORMAT:  # which has no entry for a pair without links
        return _Census(None, range(last, 1 << 62))
    if column.format.kind != "links" and (is_spread or reading.blank_lines == "separators"):
        return _Census(filled, range(0))
    may_separate = column.format.kind == "trees" and reading.blank_lines == "auto"
    return _Census(filled if may_separate else None, range(last, total + 1))


def bring_in_step(
    columns: Sequence[Column], reading: Reading, on_fault: OnFault = stop
) -> tuple[list[Column], int]:
    """The columns, with blank lines read in the one way that fits, and their common size."""
    columns = list(map(_held_if_small, columns))
    censuses = [_census(column, reading) for column in columns]
    candidates = {n for c in censuses for n in (c.without_blanks, c.likeliest) if n is not None}
    sizes = sorted(
        size
        for size in candidates
        if all(size == census.without_blanks or size in census.with_blanks for census in censuses)
    )
    if len(sizes) > 1:
        on_fault(
            InputError(
                f"blank lines may separate {sizes[0]:,} trees, or be failed parses "
                f"among {sizes[-1]:,}",
                "Say which with --blank-lines separators or --blank-lines failed",
                next(c.file.name for c, n in zip(columns, censuses) if n.likeliest != sizes[0]),
            )
        )
    if not sizes:
        counts = ", ".join(map(_describe, columns, censuses))
        on_fault(
            InputError(
                f"the files hold different numbers of sentences: {counts}",
                "Each needs one entry for every pair; t2t check finds where they part",
            )
        )
    size = sizes[-1] if sizes else min(census.likeliest for census in censuses)
    return [
        replace(column, blanks_separate=size == census.without_blanks or not census.with_blanks)
        for column, census in zip(columns, censuses)
    ], size


def _describe(column: Column, census: _Census) -> str:
    blanks = census.likeliest - (census.without_blanks or census.likeliest)
    return f"{column.file.name} has {census.likeliest:,}" + (
        f" ({blanks:,} blank)" if blanks else ""
    )


def raw_pairs(columns: Sequence[Column], size: int) -> Iterator[RawPair]:
    records = [chain(column.records(), repeat((0, ""))) for column in columns]
    return islice(zip(count(1), zip(*records)), size)
