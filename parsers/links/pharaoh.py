"""Pharaoh links: `i-j` is sure, and `i?j`, `ipj` and `i-j-P` are possible."""

import re

from t2t.errors import BadPairError
from t2t.parsers.format import Format, Repairs, WordLinks, mostly, split_words
from t2t.parsers.reading import Reading

_LINK = re.compile(r"([0-9]{1,9})([-?p])([0-9]{1,9})(?:-([SP]))?", re.IGNORECASE)

# A corpus repeats the same few thousand links, so each is read once for each base.
_SEEN: list[dict[str, tuple[tuple[int, int], bool]]] = [{}, {}]
_MOST_SEEN = 20_000


def recognises(head: list[str]) -> bool:
    return mostly([bool(_LINK.fullmatch(token)) for line in head for token in split_words(line)])


def parse(line: str, reading: Reading, repairs: Repairs) -> WordLinks:
    sure: list[tuple[int, int]] = []
    possible: list[tuple[int, int]] = []
    seen: dict[str, tuple[tuple[int, int], bool]] = _SEEN[reading.link_base or 0]
    for token in line.replace("\t", " ").split(" "):
        if token:
            link, is_sure = seen.get(token) or _read_link(token, line, reading.link_base or 0)
            (sure if is_sure else possible).append(link)
    return WordLinks(sure, possible)


def _read_link(token: str, line: str, base: int) -> tuple[tuple[int, int], bool]:
    match = _LINK.fullmatch(token)
    if match is None:
        raise BadPairError(
            f"malformed link {token[:40]!r}",
            "Write a link as i-j, with word positions from 0",
            reason="malformed link",
            column=f" {line} ".replace("\t", " ").index(f" {token} ") + 1,
        )
    source, joiner, target, kind = match.groups()
    link = (int(source) - base, int(target) - base), joiner == "-" and kind not in ("P", "p")
    if len(_SEEN[base]) < _MOST_SEEN:
        _SEEN[base][token] = link
    return link


FORMAT = Format("pharaoh", "links", recognises, parse)
