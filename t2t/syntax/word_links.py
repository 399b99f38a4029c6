"""Word links, indexed so that any span's links are found in constant time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import cython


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
        words: list[int] = []
        partners: list[int] = []
        previous = None
        for link in sorted(links):
            if link != previous:
                words.append(link[0])
                partners.append(link[1])
                previous = link
        return cls(_counts_before(words, length), partners)

    def __iter__(self) -> Iterator[tuple[int, int]]:
        for word in range(len(self.before) - 1):
            for partner in self.partners[self.before[word] : self.before[word + 1]]:
                yield word, partner

    def is_linked(self, word: int) -> bool:
        return self.before[word] < self.before[word + 1]

    def mirrored(self, length: int) -> "Links":
        """The same links as the other side, of `length` words, sees them."""
        own_before: list[int] = self.before
        own_partners: list[int] = self.partners
        word: cython.int
        link: cython.int
        partner: cython.int
        before: list[int] = _counts_before(own_partners, length)
        free: list[int] = before.copy()
        place: cython.int
        partners = [0] * len(own_partners)
        for word in range(len(own_before) - 1):
            for link in range(own_before[word], own_before[word + 1]):
                partner = own_partners[link]
                place = free[partner]
                partners[place], free[partner] = word, place + 1
        return Links(before, partners)


def _counts_before(words: list[int], length: cython.int) -> list[int]:
    before = [0] * (length + 1)
    word: cython.int
    for word in words:
        before[word + 1] += 1
    for word in range(length):
        before[word + 1] += before[word]
    return before
