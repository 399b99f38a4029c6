"""TMX translation memories."""

from collections.abc import Iterator, Sequence
from itertools import islice
from xml.etree.ElementTree import Element

from t2t.errors import InputError
from t2t.parsers.format import split_words
from t2t.parsers.opener import TextFile
from t2t.parsers.xml_stream import elements

_NATIVE_CODE = {"bpt", "ept", "it", "ph", "ut"}  # the formatting of the original document
_UNITS_SURVEYED = 10_000


def recognises(head: list[str]) -> bool:
    text = "\n".join(head).lstrip()
    return text.startswith("<") and ("<tmx " in text or "<tmx>" in text or "<tmx\n" in text)


def segments(file: TextFile, languages: Sequence[str]) -> Iterator[list[str]]:
    """Each unit's text in the two languages; blank where it lacks one."""
    try:
        chosen = _choose(file, languages)
        for _, unit in elements(file, ["tu"], with_text=True):
            variants = _variants(unit)
            yield [
                next((_text(each) for code, each in variants if _is_of(code, wanted)), "")
                for wanted in chosen
            ]
    except InputError as error:
        raise error.reading({file.name: "TMX"}) from None


def _choose(file: TextFile, languages: Sequence[str]) -> list[str]:
    """Those asked for, or else the file's own two with its source language first."""
    present: dict[str, None] = {}
    first = ""
    for _, element in islice(elements(file, ["header", "tu"]), _UNITS_SURVEYED):
        first = first or _code(element.get("srclang", ""))
        present |= dict.fromkeys(code for code, _ in _variants(element))
    listed = ", ".join(present) or "none"
    if languages:
        # Stanza's zh-hans is a memory's zh-cn.
        chosen = [
            code if any(_is_of(each, code) for each in present) else code.partition("-")[0]
            for code in map(_code, languages)
        ]
        for code in chosen:
            if not any(_is_of(each, code) for each in present):
                cause = f"has no text in {code!r}; its languages are {listed}"
                raise InputError(cause, "Name two of them with --lang", file.name)
        return chosen
    found = list(present if len(present) == 2 else {c.partition("-")[0]: 0 for c in present})
    if len(found) != 2:
        cause = f"does not have two languages, but these: {listed}"
        raise InputError(cause, "Choose two with t2t learn --lang", file.name)
    return sorted(found, key=lambda code: not (_is_of(first, code) or _is_of(code, first)))


def _variants(unit: Element) -> list[tuple[str, Element]]:
    return [
        (_code(each.get("xml:lang") or each.get("lang", "")), each) for each in unit.iter("tuv")
    ]


def _code(language: str) -> str:
    return language.strip().lower().replace("_", "-")


def _is_of(code: str, wanted: str) -> bool:
    return code == wanted or code.startswith(wanted + "-")


def _text(variant: Element) -> str:
    for element in list(variant.iter()):
        if element.tag in _NATIVE_CODE:
            element.text, element[:] = None, []
    segment = variant.find("seg")
    text = "" if segment is None else "".join(segment.itertext())
    return " ".join(split_words(text.replace("\n", " ").replace("\r", " ")))
