"""Word links, indexed so that any span's links are found in constant time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass


@dataclass(slots=True)
class Links:
    """The links of a sentence pair as one side sees them.

    `before[w]` counts the links of the words before `w`, so the words `[start, end)` link to
    `partners[before[start] : before[end]]`. Each word's partners are in ascending order.
    """

    before: list[int]
    partners: list[int]

    @classmethod
    def of(cls, links: Iterable[tuple[int, int]], length: int) -> "Links":
        """Index links, in any order and perhaps repeated, for a sentence of `length` words."""
        ordered = sorted(set(links))
        before = _counts_before([word for word, _ in ordered], length)
        return cls(before, [partner for _, partner in ordered])

    def __iter__(self) -> Iterator[tuple[int, int]]:
        for word in range(len(self.before) - 1):
            for partner in self.partners[self.before[word] : self.before[word + 1]]:
                yield word, partner

    def is_linked(self, word: int) -> bool:
        return self.before[word] < self.before[word + 1]

    def mirrored(self, length: int) -> "Links":
        """The same links as the other side, of `length` words, sees them."""
        own_before, own_partners = self.before, self.partners
        before = _counts_before(own_partners, length)
        free = before.copy()
        partners = [0] * len(own_partners)
        for word in range(len(own_before) - 1):
            for link in range(own_before[word], own_before[word + 1]):
                partner = own_partners[link]
                partners[free[partner]] = word
                free[partner] += 1
        return Links(before, partners)


def _counts_before(words: list[int], length: int) -> list[int]:
    before = [0] * (length + 1)
    for word in words:
        before[word + 1] += 1
    for word in range(length):
        before[word + 1] += before[word]
    return before
