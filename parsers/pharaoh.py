"""Pharaoh links: `i-j` joins source word i and target word j."""

import re

from t2t.errors import BadPairError
from t2t.parsers.format import Format, split_words
from t2t.parsers.reading import Reading

_LINK = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")


def recognises(head: list[str]) -> bool:
    tokens = [token for line in head for token in split_words(line)]
    return 2 * sum(bool(_LINK.fullmatch(token)) for token in tokens) > len(tokens)


def parse(line: str, reading: Reading) -> list[tuple[int, int]]:
    links = []
    for token in split_words(line):
        match = _LINK.fullmatch(token)
        if match is None:
            raise BadPairError(
                f"malformed link {token[:40]!r}",
                "Write a link as i-j, with word positions from 0",
                reason="malformed link",
            )
        links.append((int(match[1]), int(match[2])))
    return links


FORMAT = Format("pharaoh", "links", recognises, parse)
