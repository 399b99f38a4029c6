"""The containers of the compiled modules, as they are when those run as plain Python.

Compiled, they are the templates in `containers.h`. These differ in two ways, on neither of which
code may depend: assigning one copies it, and a `Slice` is valid only until its owner next grows.
"""

from array import array
from typing import Generic, TypeAlias, TypeVar, cast

Item = TypeVar("Item")
Byte: TypeAlias = int
Long: TypeAlias = int
Bits: TypeAlias = int  # 64 of them
Real: TypeAlias = float


class Slice(list[Item]):
    """Items that some other container owns."""

    def size(self) -> int:
        return len(self)

    def last(self) -> Item:
        return self[-1]

    def compare(self, other: "Slice[Item]") -> int:
        """Of texts: above 0 if this sorts after the other, and below 0 if before."""
        return (self > other) - (self < other)

    def next(self, byte: Item, start: int) -> int:
        """In text, the byte's first place from `start` on, or else the size."""
        try:
            return self.index(byte, start)
        except ValueError:
            return len(self)

    def part(self, start: int, end: int) -> "Slice[Item]":
        return Slice(self[start:end])


class Array(Slice[Item]):
    def repeat(self, item: Item, times: int) -> None:
        self.extend([item] * times)

    def truncate(self, size: int) -> None:
        del self[size:]

    def fill(self, item: Item, size: int) -> None:
        self[:] = [item] * size


class Grid(Generic[Item]):
    """Rows of one width. Unlike other slices, a row can be written to."""

    def __init__(self) -> None:
        self._rows: list[Slice[Item]] = []

    def __getitem__(self, row: int) -> Slice[Item]:
        return self._rows[row]

    def fill(self, item: Item, rows: int, columns: int) -> None:
        self._rows = [Slice([item] * columns) for _ in range(rows)]

    def resize(self, rows: int, columns: int) -> None:
        """Quicker than `fill`. A cell must be written before it is read."""
        self.fill(cast(Item, None), rows, columns)


class Lists(Generic[Item]):
    """Lists that lie one after another in `items`."""

    def __init__(self) -> None:
        self.items: Array[Item] = Array()
        self.ends: Array[int] = Array()

    def __getitem__(self, at: int) -> Slice[Item]:
        return self.items.part(self.ends[at - 1] if at else 0, self.ends[at])

    def size(self) -> int:
        return len(self.ends)

    def append(self, items: Slice[Item]) -> None:
        self.items.extend(items)
        self.ends.append(len(self.items))

    def clear(self) -> None:
        self.items.clear()
        self.ends.clear()


class Set(Array[Item]):
    """Distinct items, numbered from 0 as they first came. It grows only through `number`."""

    def __init__(self) -> None:
        self._numbers: dict[Item, int] = {}

    def find(self, item: Item) -> int:
        """The item's number, or -1."""
        return self._numbers.get(item, -1)

    def number(self, item: Item) -> int:
        """The item's number. A new item is added."""
        found = self._numbers.setdefault(item, len(self))
        if found == len(self):
            self.append(item)
        return found

    def numbers(self, many: Slice[Item]) -> Array[int]:
        """`number` for many at once, which is quicker in a set too large for the cache."""
        return Array(map(self.number, many))

    def find_all(self, many: Slice[Item]) -> Array[int]:
        return Array(map(self.find, many))


class ListSet(Lists[Item]):
    """A `Set` of lists."""

    def __init__(self) -> None:
        super().__init__()
        self._numbers: dict[tuple[Item, ...], int] = {}

    def find(self, items: Slice[Item]) -> int:
        return self._numbers.get(tuple(items), -1)

    def number(self, items: Slice[Item]) -> int:
        found = self._numbers.setdefault(tuple(items), self.size())
        if found == self.size():
            self.append(items)
        return found

    def numbers(self, lists: Lists[Item]) -> Array[int]:
        return Array(self.number(lists[at]) for at in range(lists.size()))


def view(data: bytes) -> Slice[Byte]:
    return Slice(data)


def view_ints(data: bytes) -> Slice[int]:
    return Slice(array("i", data))


def view_longs(data: bytes) -> Slice[Long]:
    return Slice(array("q", data))


def view_reals(data: bytes) -> Slice[Real]:
    return Slice(array("d", data))


def as_bytes(items: Slice[Byte]) -> bytes:
    return bytes(items)


def ints_as_bytes(items: Slice[int]) -> bytes:
    return array("i", items).tobytes()


def longs_as_bytes(items: Slice[Long]) -> bytes:
    return array("q", items).tobytes()


def reals_as_bytes(items: Slice[Real]) -> bytes:
    return array("d", items).tobytes()
