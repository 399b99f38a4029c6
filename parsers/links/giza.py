"""GIZA++ `A3.final` files. The words that carry the braces are the source, as GIZA++ has it."""

import re
from collections.abc import Iterator

from t2t.errors import BadPairError
from t2t.parsers.format import Context, Format, Record, one_per_line, split_words
from t2t.parsers.opener import TextFile
from t2t.syntax.word_links import WordLinks

_HEADER = "# Sentence pair"
_WORD = re.compile(r"[ \t]*[^ \t]+[ \t]+\(\{((?:[ \t]+[0-9]{1,9})*)[ \t]*\}\)")


def recognises(head: list[str]) -> bool:
    return bool(head) and head[0].lstrip().startswith(_HEADER)


def split(file: TextFile) -> Iterator[Record]:
    first = 0
    lines: list[str] = []
    for number, line in one_per_line(file):
        if line.lstrip().startswith(_HEADER):
            if first:
                yield first, lines
            first, lines = number, [line]
        elif line and len(lines) <= 3:
            first = first or number
            lines.append(line)
    if first:
        yield first, lines


def parse(lines: list[str], context: Context) -> WordLinks:
    linked, offset = [], 0
    while len(lines) == 3 and (word := _WORD.match(lines[2], offset)):
        linked.append(word[1].split())
        offset = word.end()
    if not linked or lines[2][offset:].strip():
        raise BadPairError(
            "malformed GIZA++ entry",
            "Each is a header, a sentence, and a line such as: NULL ({ }) the ({ 1 })",
            reason="malformed link",
        )
    links = [
        (at, int(partner) - 1) for at, partners in enumerate(linked[1:]) for partner in partners
    ]
    return WordLinks(links, [], (len(linked) - 1, len(split_words(lines[1]))))


FORMAT = Format("giza", "links", recognises, parse, split)
