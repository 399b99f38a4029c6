"""Words and labels as numbers."""

from collections.abc import Callable

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, ListSet, Slice, as_bytes, view
    from t2t.arrays.records import NONE

_FIRST_SYMBOLS = ("", "X", "ROOT", "TOP", "-NONE-")  # as `records` numbers them


class Renaming:
    """A function on text, with its result for each symbol that it has met."""

    def __init__(self, rename: Callable[[str], str]) -> None:
        self.rename = rename
        self.known = Array[int]()


class Vocabulary:
    """Each distinct word or label once, in UTF-8. A batch of sentence pairs shares one."""

    def __init__(self) -> None:
        self.spellings = ListSet[Byte]()
        self._renamings: dict[Callable[[str], str], Renaming] = {}
        for text in _FIRST_SYMBOLS:
            self.symbol(text)

    def symbol(self, text: str) -> int:
        spelling = text.encode()
        return self.spellings.number(view(spelling))

    def text(self, symbol: int) -> str:
        return as_bytes(self.spellings[symbol]).decode()

    def texts(self, symbols: Slice[int]) -> list[str]:
        return [self.text(symbol) for symbol in symbols]

    def joined(self, one: int, sign: int, other: int) -> int:
        """The symbol spelt as two others with a sign between them."""
        spelling = Array[Byte]()
        spelling.extend(self.spellings[one])
        spelling.append(sign)
        spelling.extend(self.spellings[other])
        return self.spellings.number(spelling)

    def renamed(self, symbols: Slice[int], rename: Callable[[str], str]) -> Array[int]:
        """The function sees each distinct symbol once, however often it is passed here."""
        if rename not in self._renamings:
            self._renamings[rename] = Renaming(rename)
        renaming, found = self._renamings[rename], Array[int]()
        for symbol in symbols:
            found.append(self._rename(symbol, renaming))
        return found

    def any_holds(self, symbols: Slice[int], sign: int) -> bool:
        """Whether one of them has this byte. It costs far less than renaming them all."""
        for symbol in symbols:
            for byte in self.spellings[symbol]:
                if byte == sign:
                    return True
        return False

    def _rename(self, symbol: int, renaming: Renaming) -> int:
        if symbol >= renaming.known.size():
            renaming.known.repeat(NONE, self.spellings.size() - renaming.known.size())
        if renaming.known[symbol] == NONE:
            old = self.text(symbol)
            new = renaming.rename(old)
            renaming.known[symbol] = symbol if new == old else self.symbol(new)
        return renaming.known[symbol]
