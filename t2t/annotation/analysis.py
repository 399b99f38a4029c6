"""What t2t asks of a parser of text, and what it keeps of the answer."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from t2t.errors import T2TError
from t2t.parsers.words import NO_BREAK_SPACE, as_one_symbol
from t2t.syntax.tree import Tree

Parser = Literal["constituency", "dependency"]
Item = TypeVar("Item")
Result = TypeVar("Result")


class NoParserError(T2TError):
    """A language that has no parser at all, so that nothing is left to install."""


@dataclass(frozen=True)
class Failure:
    """What a parser raised on one sentence."""

    message: str


class Contraction(NamedTuple):
    """A token of the text that stands for the words `[start, end)`, as `au` does for `à le`."""

    form: str
    start: int
    end: int


class Row(NamedTuple):
    """A word's columns in CoNLL-U, after its form. Heads count from 1."""

    lemma: str | None
    upos: str | None
    xpos: str | None
    features: str | None
    head: int | None
    relation: str | None


@dataclass(frozen=True)
class Sentence:
    """Words, and then what the parser made of them. `native` is the tokeniser's own object."""

    words: Sequence[str]
    contractions: Sequence[Contraction] = ()
    rows: Sequence[Row] = ()
    constituents: Tree | None = None
    native: Any = None


class Pipeline(Protocol):
    """Each method gives one result for each item, in order."""

    def tokenise(self, lines: list[str]) -> list[Sentence]: ...

    def parse(self, sentences: list[Sentence]) -> list[Sentence]: ...


class Model(Hashable, Protocol):
    """A model that is on this machine. It is small, and equal only to the same model."""

    @property
    def library(self) -> str: ...

    @property
    def kind(self) -> Parser: ...

    def load(self, *, is_one_of_many: bool) -> Pipeline: ...

    def most_processes(self) -> int | None: ...


def isolating_failures(
    work: Callable[[list[Item]], list[Result]], items: list[Item]
) -> list[Result | Failure]:
    """A parser fails a whole batch for one sentence, or for lack of memory: halve it and retry."""
    try:
        return list(work(items)) if items else []
    except Exception as error:
        if len(items) == 1:
            return [Failure(describe(error))]
    half = len(items) // 2
    return isolating_failures(work, items[:half]) + isolating_failures(work, items[half:])


def describe(error: Exception) -> str:
    first_line = str(error).strip().partition("\n")[0]
    return f"{type(error).__name__}: {first_line[:200]}".removesuffix(": ")


def conllu_rows(sentence: Sentence, text: str) -> Iterator[str]:
    """`text` is the line that the sentence was made from."""
    contractions = {each.start: each for each in sentence.contractions}
    rest, covered = text.lower().replace(NO_BREAK_SPACE, " "), 0
    for at, (word, row) in enumerate(zip(sentence.words, sentence.rows)):
        misc = "_"
        if at >= covered:
            token, _, covered = contractions.get(at, (word, at, at + 1))
            form, rest = token.lower().replace(NO_BREAK_SPACE, " "), rest.lstrip()
            if rest.startswith(form) and (rest := rest[len(form) :])[:1].strip():
                misc = "SpaceAfter=No"
            if at in contractions:
                yield "\t".join([f"{at + 1}-{covered}", token, *"_" * 7, misc])
                misc = "_"
        cells = ("_" if cell in (None, "") else as_one_symbol(str(cell)) for cell in row)
        yield "\t".join([str(at + 1), word, *cells, "_", misc])
