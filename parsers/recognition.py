"""Telling a file's format from its first lines."""

from typing import Any

from t2t.errors import InputError, warn
from t2t.parsers.format import Format, head_of, mostly, split_words
from t2t.parsers.links import giza, naacl, pharaoh, treealigner
from t2t.parsers.text.opener import TextFile
from t2t.parsers.text.xml_stream import refuse_entities
from t2t.parsers.trees import (
    bracket_files,
    chunked,
    conll_files,
    discbracket,
    moses_xml,
    negra,
    numbered,
    psd,
    tagged,
    tiger,
    tokenised,
)
from t2t.parsers.unreadable_files import looks_like, oddity_of_text

# In the order in which they are tried.
FORMATS: dict[str, Format[Any]] = {
    module.FORMAT.name: module.FORMAT
    for module in (
        *(treealigner, moses_xml, giza, negra, discbracket, psd, bracket_files, tiger),
        *(conll_files, chunked, naacl, pharaoh, numbered, tagged, tokenised),
    )
}


def fitting_format(head: list[str]) -> Format[Any] | None:
    return next((form for form in FORMATS.values() if form.recognises(head)), None)


def recognise(file: TextFile, role: str) -> Format[Any]:
    """The format of a file that is given in this role, or a refusal."""
    refuse_entities(file)
    head = head_of(file)
    found = fitting_format(head)
    if role == "links" and (found is None or found.kind == "text") and _may_be_links(head):
        return pharaoh.FORMAT  # whose parser says which link is malformed
    if found is None:
        forcing = "" if role == "links" else f", or pass --{role}-format text if it is text"
        raise InputError(
            f"looks like {looks_like(head)}",
            f"Convert it to a format that t2t reads{forcing}",
            file.name,
        )
    if (role == "links") != (found.kind == "links"):
        raise InputError(
            f"holds {found.kind}, but is given as the {role}",
            f"Give the files in the order SOURCE TARGET LINKS, or set --{role}-format",
            file.name,
        ).reading({file.name: found.name})
    return found


def recognise_raw_text(file: TextFile) -> Format[Any]:
    """For a file that is to be parsed."""
    head = head_of(file)
    found = fitting_format(head)
    if found is None or found.kind != "text":
        shape = looks_like(head) if found is None else f"{found.kind} ({found.name})"
        remedy = "Give one sentence a line, or pass --source-format text if it is text"
        raise InputError(f"looks like {shape}", remedy, file.name)
    if message := notice(file, found, "source"):
        warn(message)
    return found


def notice(file: TextFile, form: Format[Any], role: str) -> str | None:
    """What a user should know of a text whose format was recognised and not given."""
    head = head_of(file) if form.kind == "text" else []
    if form is numbered.FORMAT and not numbered.is_wrapped(head):
        return (
            f"{file.name}: every line starts with its own number and a tab, which are passed "
            f"over. If the number is a word, pass --{role}-format text"
        )
    oddity = oddity_of_text(head)
    return oddity and f"{file.name}: {oddity}. If that is meant, pass --{role}-format text"


def _may_be_links(head: list[str]) -> bool:
    tokens = [token for line in head for token in split_words(line)]
    is_markup = bool(head) and head[0].lstrip().startswith(("<", "{"))
    return not is_markup and (len(tokens) < 2 or not mostly([each.isalpha() for each in tokens]))
