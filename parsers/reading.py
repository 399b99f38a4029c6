"""How a corpus is to be read."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Literal, get_args

from t2t.errors import InputError
from t2t.files import StrPath

SentenceFormat = Literal[
    "auto", "brackets", "moses-xml", "tiger", "conll", "chunks", "tagged", "text"
]
LinkFormat = Literal["auto", "pharaoh", "naacl", "giza"]
DependencyLabels = Literal["tag", "relation", "x"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """Options for reading a corpus. Each is also a flag of the commands that read one."""

    skip_bad: bool = False
    encoding: str | None = None
    lowercase: bool = False
    unescape: bool = False
    blank_lines: Literal["auto", "separators", "failed"] = "auto"
    source_format: SentenceFormat = "auto"
    target_format: SentenceFormat = "auto"
    source_layers: Sequence[StrPath] = ()
    target_layers: Sequence[StrPath] = ()
    source_chunker: StrPath | None = None
    target_chunker: StrPath | None = None
    dependency_labels: DependencyLabels = "tag"
    dependency_tags: Literal["upos", "xpos"] = "upos"
    links_format: LinkFormat = "auto"
    link_base: int | None = None
    reverse_links: bool = False
    keep_links: Literal["all", "sure"] = "all"
    max_length: int = 1000
    max_line: int = 1 << 20
    max_depth: int = 2000

    def __post_init__(self) -> None:
        for field in fields(self):
            value, choices = getattr(self, field.name), choices_of(field.name)
            if choices and value not in choices:
                raise InputError(
                    f"unknown {field.name} {value!r}", f"Choose from {', '.join(choices)}"
                )
        if self.link_base not in (None, 0, 1):
            raise InputError(f"unknown link_base {self.link_base!r}", "Choose 0 or 1")
        for layers in (self.source_layers, self.target_layers):
            if isinstance(layers, str | os.PathLike):
                raise InputError("layers are given as one path", "Pass a list of paths")
        try:
            b"text".decode(self.encoding or "utf-8", "replace")
        except (LookupError, ValueError):
            raise InputError(
                f"unknown encoding {self.encoding!r}", "Try utf-8, latin-1, cp1252 or utf-16"
            ) from None

    def for_other_text(self) -> "Reading":
        """The options for text beside the corpus, whose words must be spelt as the corpus's are."""
        return Reading(
            encoding=self.encoding,
            lowercase=self.lowercase,
            unescape=self.unescape,
            blank_lines="failed",
        )


def choices_of(name: str) -> tuple[str, ...]:
    """The values of an option that is a choice among words; none for any other option."""
    return tuple(value for value in get_args(Reading.__annotations__[name]) if type(value) is str)
