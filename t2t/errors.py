"""Every error that t2t raises on purpose."""

import logging
import shlex
import sys
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from typing import Self

OUT_OF_RANGE = "link out of range"


class T2TError(Exception):
    """A failure whose message tells the user its cause and remedy."""


class ConstraintError(T2TError):
    """A constraint set that is unknown, malformed or has no meaning."""


class DatabaseError(T2TError):
    """A database that cannot be read or written, or SQL that it refuses."""


class TimeLimitError(DatabaseError):
    """Work on a database that has used up the time that it was given."""

    def __str__(self) -> str:
        return "this took too long. Ask for less, or raise --time-limit"


class TooManyRulesError(T2TError):
    """A sentence pair with more rule instances than `rules.max_rules`."""

    reason = "too many rules"

    def __str__(self) -> str:
        return "the pair has too many rules. Raise rules.max_rules, or tighten the other limits"

    @classmethod
    def check(cls, count: int, most: int) -> None:
        if 0 < most < count:
            raise cls


class InputError(T2TError):
    """A fault in the input, with its place as far as that is known."""

    def __init__(
        self, cause: str, remedy: str = "", file: str = "", line: int = 0, column: int = 0
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy
        self.file = file
        self.line = line
        self.column = column
        self._formats: dict[str, str] = {}

    def reading(self, formats: Mapping[str, str]) -> Self:
        """Say what each file was read as, unless the fault is in another file."""
        if not self._formats and (not self.file or self.file in formats):
            self._formats = dict(formats)
        return self

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        message = f"{self.cause}. {self.remedy}" if self.remedy else self.cause
        if self._formats:
            formats = ", ".join(f"{name} as {form}" for name, form in self._formats.items())
            message += f" (read {formats})"
        return f"{place}: {message}" if place else message


class BadPairError(InputError):
    """A fault within one sentence pair, so that the others can still be used.

    Parsers count `line` from 0 at the start of the sentence; the corpus reader makes it absolute.
    """

    def __init__(
        self, cause: str, remedy: str = "", *, reason: str = "", line: int = 0, column: int = 0
    ) -> None:
        super().__init__(cause, remedy, line=line, column=column)
        self.reason = reason or cause


def warn(message: str) -> None:
    """Say it at once, and not only in a summary after the long work."""
    logging.getLogger("t2t").warning("Warning: %s.", message)


def unknown(what: str, given: object, choices: Sequence[str]) -> str:
    """The message for a name that is none of the choices, with the nearest of them."""
    text = str(given)
    same_ending = [choice for choice in choices if choice.split(".")[-1] == text.split(".")[-1]]
    nearest = (same_ending if len(same_ending) == 1 else []) or get_close_matches(
        text, choices, 1, 0.4
    )
    guess = f" Did you mean {nearest[0]!r}?" if nearest else ""
    return f"unknown {what} {given!r}.{guess} Choose from {', '.join(choices)}"


def install_command(extra: str) -> str:
    """By path and for this interpreter, since the name t2t on PyPI is another project's."""
    return f"{shlex.quote(sys.executable)} -m pip install '.[{extra}]'"
