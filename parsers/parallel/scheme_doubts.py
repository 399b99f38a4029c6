"""Noticing from their first sentences that two files of dependencies follow different schemes."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice

from t2t.errors import warn
from t2t.parsers.parallel.columns import Column
from t2t.parsers.trees import conll_files
from t2t.parsers.trees.schemes import Relations, scheme_warning

_SENTENCES = 200
_is_said = ContextVar("is_said", default=False)


def relations_in(column: Column) -> Relations:
    """Nothing for a file that is not CoNLL."""
    if column.format is not conll_files.FORMAT:
        return {}
    sentences = (text for _, text in islice(column.records(), _SENTENCES))
    rows = (
        conll_files.cells_of(line)
        for text in sentences
        for line in text.split("\n")
        if line[:1] != "#"
    )
    return Counter(row[7] for row in rows if len(row) > 7 and row[7] not in ("", "_"))


def warn_of_schemes(sides: Sequence[Column]) -> str | None:
    """Gives the warning too, for the summary."""
    if _is_said.get() or any(side.format is not conll_files.FORMAT for side in sides):
        return None
    if message := scheme_warning(*map(relations_in, sides)):
        warn(message)
    return message


@contextmanager
def warned_in_advance(source: Relations, target: Relations) -> Iterator[None]:
    """For a job that knows the relations before its files exist, and opens those within."""
    if message := scheme_warning(source, target):
        warn(message)
    token = _is_said.set(bool(message))
    try:
        yield
    finally:
        _is_said.reset(token)
