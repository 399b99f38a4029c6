"""A sentence pair: two trees and the word links between them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from t2t.syntax.tree import Tree
from t2t.syntax.word_links import Links

Side = Literal["source", "target"]


@dataclass(slots=True)
class SentencePair:
    """`links` lead from source words to target words, and `back_links` the other way."""

    number: int
    source: Tree
    target: Tree
    links: Links
    back_links: Links

    @classmethod
    def of(
        cls, number: int, source: Tree, target: Tree, links: Iterable[tuple[int, int]]
    ) -> "SentencePair":
        indexed = Links.of(links, len(source.words))
        return cls(number, source, target, indexed, indexed.mirrored(len(target.words)))

    def mirrored(self) -> "SentencePair":
        return SentencePair(self.number, self.target, self.source, self.back_links, self.links)

    def with_trees(self, source: Tree, target: Tree) -> "SentencePair":
        return SentencePair(self.number, source, target, self.links, self.back_links)


@dataclass(slots=True)
class SkippedPair:
    """A pair that gives no rules, with whichever of its trees could be read."""

    number: int
    reason: str
    detail: str = ""
    source: Tree | None = field(default=None, repr=False)
    target: Tree | None = field(default=None, repr=False)
