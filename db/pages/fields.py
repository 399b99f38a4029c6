"""A table's values, as SQLite's records spell them."""

import cython

from t2t.arrays.buffers import Column

if not cython.compiled:
    from t2t.arrays.containers import (
        Array,
        Byte,
        Long,
        Slice,
        view,
        view_ints,
        view_longs,
        view_reals,
    )

_KINDS = ("int32", "int64", "float64", "string")


class Field:
    """One column of a batch of rows. A whole number below 0 is NULL, and so is NaN.

    With `texts`, the column's numbers are places among those.
    """

    def __init__(self, column: Column, texts: Column | None = None) -> None:
        self.size, self._kind = column.size, _KINDS.index(column.kind)
        own = column if texts is None else texts
        self._is_text = own.kind == "string"
        values, letters, offsets = self._buffers = column.values, own.values, own.offsets or b""
        self._ints = view_ints(values if self._kind == 0 else b"")
        self._longs = view_longs(values if 1 <= self._kind <= 2 else b"")
        self._reals = view_reals(values if self._kind == 2 else b"")
        self._letters, self._starts = view(letters if self._is_text else b""), view_ints(offsets)

    def number(self, row: int) -> Long:
        if self._kind == 0:
            return self._ints[row]
        return row if self._is_text else self._longs[row]

    def write(self, row: int, body: Array[Byte]) -> int:
        """Adds the value's bytes, and gives its serial type."""
        number = self.number(row)
        if self._kind == 2:
            real = self._reals[row]
            if real != real:
                return 0
            if not (0 <= real < 9e18 and real == int(real)):  # SQLite too stores it whole
                write_fixed(body, number, 8)
                return 7
            number = int(real)
        if number < 0:
            return 0
        if not self._is_text:
            return _write_whole(body, number)
        text = self._text(number)
        body.extend(text)
        return 13 + 2 * text.size()

    def compare(self, row: int, other: "Field", other_row: int) -> Long:
        """Above 0 if this value of a key sorts after the other."""
        if not self._is_text:
            return self.number(row) - other.number(other_row)
        text, other_text = self._text(self.number(row)), other._text(other.number(other_row))
        return text.compare(other_text)

    def _text(self, place: int) -> Slice[Byte]:
        return self._letters.part(self._starts[place], self._starts[place + 1])


def _write_whole(body: Array[Byte], number: Long) -> int:
    if number < 2:
        return 8 + number
    if number < 128:
        body.append(number)
        return 1
    for size in range(2, 5):
        if not number >> (8 * size - 1):
            write_fixed(body, number, size)
            return size
    write_fixed(body, number, 8 if number >> 47 else 6)
    return 6 if number >> 47 else 5


def write_fixed(out: Array[Byte], number: Long, size: int) -> None:
    for at in range(size):
        out.append(number >> 8 * (size - 1 - at) & 255)


def write_varint(out: Array[Byte], number: Long) -> None:
    """Of up to 56 bits."""
    shift = 0
    while number >> (shift + 7):
        shift += 7
    while shift:
        out.append(128 | number >> shift & 127)
        shift -= 7
    out.append(number & 127)


def varint_end(data: Slice[Byte], start: int) -> int:
    while data[start] > 127:
        start += 1
    return start + 1
