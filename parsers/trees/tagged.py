"""Tagged text: `word/TAG`, cut at the last slash."""

import re

from t2t.errors import BadPairError
from t2t.parsers.format import Context, Format, split_words
from t2t.syntax.tree import ROOT, Node, Tree

_TAGGED = re.compile(r"(.+)/([^/]+)")


def recognises(head: list[str]) -> bool:
    tokens = [token for line in head for token in split_words(line)]
    tags = [match[2] for match in map(_TAGGED.fullmatch, tokens) if match]
    return 3 * sum(not tag.isdigit() for tag in tags) >= 2 * len(tokens) > 0


def parse(line: str, context: Context) -> Tree | None:
    words, nodes = [], []
    for at, token in enumerate(split_words(line)):
        match = _TAGGED.fullmatch(token)
        if match is None:
            raise BadPairError(
                f"word {at + 1}, {token[:40]!r}, has no tag",
                "Write every word as word/TAG",
                reason="malformed sentence",
            )
        words.append(match[1])
        nodes.append(Node(match[2], at, at + 1))
    return Tree.from_nodes(words, [*nodes, Node(ROOT, 0, len(words))])


FORMAT = Format("tagged", "trees", recognises, parse)
