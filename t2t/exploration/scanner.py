"""Reading what users type to describe words and rules, with a caret under a mistake."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from t2t.db.connection import not_text
from t2t.errors import InputError
from t2t.escapes import printable

_SIGNS = re.compile(r"[\\*|\[\]{} ]")
_GLOB_SIGNS = re.compile(r"[*?\[]")


class Place(NamedTuple):
    """A position in the text that was given as the argument `name`."""

    name: str
    text: str
    at: int

    def mistake(self, cause: str, hint: str) -> InputError:
        from rich.cells import cell_len

        indent = " " * cell_len(printable(self.text[: self.at]))
        return InputError(cause, f"{hint}\n  {printable(self.text)}\n  {indent}^", self.name)


@dataclass(frozen=True)
class Choice:
    """Alternatives, such as `NOUN*|PRON`. Each is the literal parts between its stars."""

    alternatives: tuple[tuple[str, ...], ...]

    @property
    def literal(self) -> str | None:
        [first, *others] = self.alternatives
        return first[0] if len(first) == 1 and not others else None

    def respelt(self, spell: Callable[[str], str]) -> "Choice":
        return Choice(tuple(tuple(map(spell, parts)) for parts in self.alternatives))

    def globs(self) -> list[str]:
        """For SQLite."""
        return ["*".join(map(literal_glob, parts)) for parts in self.alternatives]

    def regex(self) -> str:
        return f"(?:{'|'.join(map(_regex, self.alternatives))})"


def _regex(parts: tuple[str, ...]) -> str:
    """Each inner part is taken where it first fits, so that no number of stars is slow."""
    first, *rest = map(re.escape, parts)
    inner = "".join(f"(?>[^ ]*?{part})" for part in rest[:-1])
    return f"{first}{inner}[^ ]*{rest[-1]}" if rest else first


def literal_glob(text: str) -> str:
    return _GLOB_SIGNS.sub(r"[\g<0>]", text)


def quoted(text: str) -> str:
    """The text as a `Choice` of itself alone."""
    return _SIGNS.sub(r"\\\g<0>", text)


class Scanner:
    def __init__(self, name: str, text: str) -> None:
        self.name, self.text, self.at = name, unicodedata.normalize("NFC", text), 0
        if re.search("[\ud800-\udfff]", text):
            raise not_text(text)

    @property
    def place(self) -> Place:
        return Place(self.name, self.text, self.at)

    def take(self, pattern: str) -> re.Match[str] | None:
        found = re.compile(pattern).match(self.text, self.at)
        self.at = found.end() if found else self.at
        return found

    def sees(self, pattern: str) -> bool:
        return bool(re.compile(pattern).match(self.text, self.at))

    def has_more(self) -> bool:
        self.take(r"[ \t\n]*")
        return self.at < len(self.text)

    def choice(self, what: str, end: str = "(?!)") -> Choice:
        """Up to a space, or to where the regular expression `end` matches."""
        alternatives = [[""]]
        while not self.sees(rf"[ \t\n]|\Z|{end}"):
            if self.take(r"\*"):
                alternatives[-1].append("")
            elif self.sees(r"\|") and alternatives[-1] == [""]:
                break
            elif self.take(r"\|"):
                alternatives.append([""])
            elif sign := self.take(r"(?s)\\(.)|([^\\])"):
                alternatives[-1][-1] += sign[1] or sign[2]
            else:
                raise self.place.mistake("nothing follows the backslash", "Write one as \\\\")
        if alternatives[-1] == [""]:
            hint = "Write one, * for any, or several as a|b. A backslash makes a sign literal"
            raise self.place.mistake(f"a {what} is missing", hint)
        return Choice(tuple(map(tuple, alternatives)))
