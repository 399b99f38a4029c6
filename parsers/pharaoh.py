"""Pharaoh links: `i-j` is sure, and `i?j`, `ipj` and `i-j-P` are possible."""

import re

from t2t.errors import BadPairError
from t2t.parsers.format import Format, Repairs, WordLinks, mostly, split_words
from t2t.parsers.reading import Reading

_LINK = re.compile(r"([0-9]{1,9})([-?p])([0-9]{1,9})(?:-([SP]))?", re.IGNORECASE)


def recognises(head: list[str]) -> bool:
    return mostly([bool(_LINK.fullmatch(token)) for line in head for token in split_words(line)])


def parse(line: str, reading: Reading, repairs: Repairs) -> WordLinks:
    links, base = WordLinks([], []), reading.link_base or 0
    for token in split_words(line):
        match = _LINK.fullmatch(token)
        if match is None:
            raise BadPairError(
                f"malformed link {token[:40]!r}",
                "Write a link as i-j, with word positions from 0",
                reason="malformed link",
                column=f" {line} ".replace("\t", " ").index(f" {token} ") + 1,
            )
        source, joiner, target, kind = match.groups()
        is_sure = joiner == "-" and kind not in ("P", "p")
        (links.sure if is_sure else links.possible).append((int(source) - base, int(target) - base))
    return links


FORMAT = Format("pharaoh", "links", recognises, parse)
