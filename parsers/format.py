"""What a file format has to provide."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from t2t.parsers.reading import Reading

# The line on which a sentence starts, and its text, still unparsed. A blank line has the text "".
Record = tuple[int, Any]

Kind = Literal["trees", "text", "links"]
Parsed = TypeVar("Parsed")


def one_per_line(lines: Iterable[str]) -> Iterator[Record]:
    for number, line in enumerate(lines, 1):
        yield number, line if line.strip(" \t") else ""


def split_words(text: str) -> list[str]:
    """Only spaces and tabs end a word, unlike in `str.split`."""
    return [word for word in text.replace("\t", " ").split(" ") if word]


@dataclass(frozen=True)
class Format(Generic[Parsed]):
    """`split` cuts a file into sentences cheaply, and `parse` does the real work on one."""

    name: str
    kind: Kind
    recognises: Callable[[list[str]], bool]
    """Whether a file is in this format, given its first lines that are not blank."""
    parse: Callable[[Any, Reading], Parsed]
    split: Callable[[Iterable[str]], Iterator[Record]] = one_per_line
