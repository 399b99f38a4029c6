"""Parallel files: opening each in its format, and keeping them in step."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from dataclasses import dataclass, replace
from itertools import chain, count, islice, repeat
from pathlib import Path
from typing import Any, NamedTuple

from t2t.errors import InputError, warn
from t2t.parsers import two_sided
from t2t.parsers.format import Format, Record
from t2t.parsers.inputs import Input, as_file
from t2t.parsers.links import giza, naacl
from t2t.parsers.opener import OnFault, TextFile, stop
from t2t.parsers.reading import Reading
from t2t.parsers.recognition import FORMATS, notice, recognise

_MOST_CHARACTERS_HELD = 16 << 20
_SPREAD_OVER_LINES = ("brackets", "psd", "discbracket")

# A pair's number, and its record from each file.
RawPair = tuple[int, tuple[Record, ...]]


@dataclass(frozen=True)
class Column:
    """One of the parallel files. `loaded` has its records if they do not come in file order.

    `notice` is what the user should know of how it is read.
    """

    role: str
    file: TextFile
    format: Format[Any]
    notice: str | None = None
    blanks_separate: bool = False
    loaded: Sequence[Record] | None = None
    passed_over: int = 0

    def records(self) -> Iterator[Record]:
        records = self.format.split(self.file) if self.loaded is None else iter(self.loaded)
        if self.blanks_separate:
            records = (record for record in records if record[1])
        return islice(records, self.passed_over, None) if self.passed_over else records


def open_columns(
    given: Sequence[tuple[str, Input, str]],
    scratch: Path,
    reading: Reading,
    on_fault: OnFault = stop,
) -> list[Column]:
    """A column for each role, input and format name."""

    def open_column(at: int) -> Column:
        role, content, name = given[at]
        folder = scratch / str(at)
        folder.mkdir(exist_ok=True)
        file, known = as_file(content, role, folder, reading, on_fault)
        form = known or FORMATS.get(name)
        return Column(role, file, form) if form else _recognised(role, file, folder)

    # Pipes are drained together, since one program may be writing to all of them.
    with ThreadPoolExecutor(len(given)) as threads:
        opened = [threads.submit(copy_context().run, open_column, at) for at in range(len(given))]
        columns = [each.result() for each in opened]
    for message in notices(columns):
        warn(message)
    return columns


def _recognised(role: str, file: TextFile, scratch: Path) -> Column:
    sides = two_sided.take_apart(file, scratch) if role in two_sided.ROLES else None
    if sides is None or role not in sides.files:
        form = recognise(file, role)
        return Column(role, file, form, notice(file, form, role))
    message = (
        f"{file.name} is read as a two-sided file, since {sides.description}: the source comes "
        "from its first part, and the target from its second"
    )
    return Column(role, sides.files[role], recognise(sides.files[role], role), message)


def notices(columns: Sequence[Column]) -> list[str]:
    return list(dict.fromkeys(column.notice for column in columns if column.notice))


def formats_of(columns: Sequence[Column]) -> dict[str, str]:
    names: dict[str, list[str]] = {}
    for column in columns:
        names.setdefault(column.file.name, []).append(column.format.name)
    return {file: " and ".join(dict.fromkeys(formats)) for file, formats in names.items()}


@contextmanager
def naming_formats(columns: Sequence[Column]) -> Iterator[None]:
    """An error within says what each of these files was read as."""
    try:
        yield
    except InputError as error:
        error.reading(formats_of(columns))
        raise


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
    is_spread, may_spread = False, column.format.name in _SPREAD_OVER_LINES
    for total, (_, content) in enumerate(column.records(), 1):
        if content:
            filled, last = filled + 1, total
            is_spread = is_spread or (may_spread and "\n" in content)
    if column.format is naacl.FORMAT:  # which has no entry for a pair without links
        return _Census(None, range(last, 1 << 62))
    if column.format is giza.FORMAT:  # whose numbers may skip pairs that no file has
        return _Census(filled, range(last, total + 1))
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
    if any(reading.skip_entries):
        return _in_step_after_skipping(columns, censuses, reading, on_fault)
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
        on_fault(_different_sizes(columns, censuses))
    size = sizes[-1] if sizes else min(census.likeliest for census in censuses)
    return [
        replace(column, blanks_separate=size == census.without_blanks or not census.with_blanks)
        for column, census in zip(columns, censuses)
    ], size


def _in_step_after_skipping(
    columns: Sequence[Column], censuses: Sequence[_Census], reading: Reading, on_fault: OnFault
) -> tuple[list[Column], int]:
    """The files that start earlier may have as many entries to spare at their ends."""
    skipped = dict(zip(two_sided.ROLES, reading.skip_entries))
    moved = [
        replace(column, blanks_separate=not census.with_blanks, passed_over=skipped[column.role])
        for column, census in zip(columns, censuses)
    ]
    sizes = [max(0, census.likeliest - each.passed_over) for each, census in zip(moved, censuses)]
    if max(sizes) - min(sizes) > max(reading.skip_entries):
        on_fault(_different_sizes(columns, censuses))
    return moved, min(sizes)


def _different_sizes(columns: Sequence[Column], censuses: Sequence[_Census]) -> InputError:
    counts = ", ".join(map(_describe, columns, censuses))
    return InputError(
        f"the files hold different numbers of sentences: {counts}",
        "Each needs one entry for every pair; t2t check finds where they part",
    )


def _describe(column: Column, census: _Census) -> str:
    blanks = census.likeliest - (census.without_blanks or census.likeliest)
    return f"{column.file.name} has {census.likeliest:,}" + (
        f" ({blanks:,} blank)" if blanks else ""
    )


def raw_pairs(columns: Sequence[Column], size: int) -> Iterator[RawPair]:
    records = [chain(column.records(), repeat((0, ""))) for column in columns]
    return islice(zip(count(1), zip(*records)), size)
