"""What a file format has to provide, and the pieces that formats share."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading

# The line on which a sentence starts, and its content, still unparsed. A blank line has "".
Record = tuple[int, Any]

# What had to be changed to make a sentence usable, and how often.
Repairs = Counter[str]

Kind = Literal["trees", "text", "links"]
Parsed = TypeVar("Parsed")


class WordLinks(NamedTuple):
    """One pair's links, counted from 0, and its two sentence lengths if the file states them."""

    sure: list[tuple[int, int]]
    possible: list[tuple[int, int]]
    lengths: tuple[int, int] | None = None


def one_per_line(file: TextFile) -> Iterator[Record]:
    for number, line in enumerate(file.lines(), 1):
        yield number, line if line.strip(" \t") else ""


def paragraphs(file: TextFile) -> Iterator[tuple[int, list[str]]]:
    """Runs of lines between blank lines, each with the number of its first."""
    lines: list[str] = []
    first = size = 0
    for number, line in one_per_line(file):
        if line:
            first, size = (first, size + len(line)) if lines else (number, len(line))
            file.check_sentence_size(size, first)
            lines.append(line)
        elif lines:
            yield first, lines
            lines = []
    if lines:
        yield first, lines


def split_words(text: str) -> list[str]:
    """Only spaces and tabs end a word, unlike in `str.split`."""
    return [word for word in text.replace("\t", " ").split(" ") if word]


def mostly(votes: list[bool]) -> bool:
    """Formats are recognised by majority, so that one broken line is reported as just that."""
    return any(votes) and 2 * sum(votes) >= len(votes)


@dataclass(frozen=True)
class Format(Generic[Parsed]):
    """`recognises` sees a file's first lines that are not blank.

    `split` cuts the file into sentences cheaply, and `parse` does the real work on one. A sentence
    parses to a tree, or to None if the parser that wrote the file had failed on it.
    """

    name: str
    kind: Kind
    recognises: Callable[[list[str]], bool]
    parse: Callable[[Any, Reading, Repairs], Parsed]
    split: Callable[[TextFile], Iterator[Record]] = one_per_line
