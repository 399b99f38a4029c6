"""Tokenised text, for a side without a tree."""

from t2t.parsers.format import Format, Repairs, split_words
from t2t.parsers.reading import Reading
from t2t.syntax.tree import Tree


def recognises(head: list[str]) -> bool:
    return True


def parse(line: str, reading: Reading, repairs: Repairs) -> Tree | None:
    return Tree.flat(split_words(line))


FORMAT = Format("text", "text", recognises, parse)
