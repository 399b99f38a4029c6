"""Words in any script: what may be printed, how wide it is, and which way it runs."""

import re
import unicodedata
from collections import Counter
from functools import cache, lru_cache

from t2t.escapes import printable

# What XML forbids, or would turn the text around it. Joiners stay: Persian
# and the Indic scripts are spelt with them.
_UNDRAWABLE = re.compile(r"[\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_RIGHT_TO_LEFT_ISOLATE, _FIRST_STRONG_ISOLATE, _END_ISOLATE = "\u2067", "\u2068", "\u2069"
# In ems, a little over what Helvetica and its stand-ins take.
_WIDTHS = {
    **dict.fromkeys(" fijlrtI.,:;!'|()[]/\\-", 0.32),
    **dict.fromkeys("mwMW%@œæŒÆ—…жшщюмыф", 0.92),
}


def drawable(text: str) -> str:
    r"""The text with control characters spelt out, as in `\x1b`."""
    return _UNDRAWABLE.sub(
        lambda found: found[0].encode("unicode_escape").decode(), printable(text)
    )


def cells(text: str) -> int:
    """The columns that the text takes in a terminal."""
    return len(text) if text.isascii() else sum(map(_cells, text))


@cache
def _cells(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1


def ems(text: str) -> float:
    """An estimate of the text's width, since the font is the reader's."""
    return sum(map(_ems, text))


@cache
def _ems(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if (width := _cells(character)) != 1:
        return width * 0.53
    # Past Arabic come scripts with broad letters, such as Tamil.
    return 0.9 if character >= "\u0900" else 0.73 if character.isupper() else 0.58


def is_right_to_left(text: str) -> bool:
    """Whether most letters are of a script such as Arabic or Hebrew."""
    kinds = Counter(map(unicodedata.bidirectional, text))
    return kinds["R"] + kinds["AL"] > kinds["L"]


@lru_cache(1 << 15)  # a word recurs in the rule of every node above it
def isolated(text: str) -> str:
    """The text, fenced off if it could reorder what stands beside it."""
    if any(unicodedata.bidirectional(character) in ("R", "AL", "AN") for character in text):
        return _FIRST_STRONG_ISOLATE + text + _END_ISOLATE
    return text


def phrase(symbols: list[str], right_to_left: bool) -> str:
    """Symbols in the order of their sentence, each read in its own direction."""
    if not right_to_left:
        return " ".join(map(isolated, symbols))
    fenced = (_FIRST_STRONG_ISOLATE + symbol + _END_ISOLATE for symbol in symbols)
    return _RIGHT_TO_LEFT_ISOLATE + " ".join(fenced) + _END_ISOLATE
