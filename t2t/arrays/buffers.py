"""Arrays as bytes, in Arrow's layout, in which they leave for other processes and for SQL."""

from array import array
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

import cython

if not cython.compiled:
    from t2t.arrays.containers import (
        Array,
        Byte,
        Lists,
        Long,
        Real,
        Slice,
        as_bytes,
        ints_as_bytes,
        longs_as_bytes,
        reals_as_bytes,
        view,
        view_ints,
    )
    from t2t.arrays.vocabulary import Vocabulary

Kind = Literal["int32", "int64", "float64", "string", "binary", "lists"]


class Column(NamedTuple):
    """Values one after another. For text and lists, `offsets` has their starts and the last end."""

    kind: Kind
    size: int
    values: bytes
    offsets: bytes | None = None


Table = dict[str, Column]


def row_count(table: Table) -> int:
    return next(iter(table.values())).size


def int_column(values: Slice[int]) -> Column:
    return Column("int32", values.size(), ints_as_bytes(values))


def long_column(values: Slice[Long]) -> Column:
    return Column("int64", values.size(), longs_as_bytes(values))


def real_column(values: Slice[Real]) -> Column:
    return Column("float64", values.size(), reals_as_bytes(values))


def text_column(texts: Lists[Byte]) -> Column:
    return Column("string", texts.size(), as_bytes(texts.items), _offsets(texts.ends))


def symbol_column(symbols: Slice[int], vocabulary: Vocabulary) -> Column:
    texts = Lists[Byte]()
    for symbol in symbols:
        texts.append(vocabulary.spellings[symbol])
    return text_column(texts)


def spellings_column(vocabulary: Vocabulary) -> Column:
    return text_column(vocabulary.spellings)


def row_numbers(first: int, size: int) -> Column:
    numbers = Array[int]()
    for number in range(first, first + size):
        numbers.append(number)
    return int_column(numbers)


def shifted(column: Column, offset: int) -> Column:
    """A column of whole numbers, each larger by the offset."""
    numbers, values = Array[int](), column.values
    for number in view_ints(values):
        numbers.append(number + offset)
    return int_column(numbers)


def renumbered(column: Column, new_numbers: list[int]) -> Column:
    table, numbers, values = Array[int](), Array[int](), column.values
    for new in new_numbers:
        table.append(new)
    for number in view_ints(values):
        numbers.append(table[number])
    return int_column(numbers)


def texts_column(texts: list[str]) -> Column:
    spellings = Lists[Byte]()
    for data in map(str.encode, texts):
        spellings.append(view(data))
    return text_column(spellings)


def column_texts(column: Column) -> list[str]:
    return [value.decode() for value in column_bytes(column)]


def bytes_column(values: list[bytes]) -> Column:
    offsets = array("i", accumulate(map(len, values), initial=0))
    return Column("binary", len(values), b"".join(values), offsets.tobytes())


def column_bytes(column: Column) -> list[bytes]:
    assert column.offsets is not None
    offsets = memoryview(column.offsets).cast("i")
    return [column.values[start:end] for start, end in pairwise(offsets)]


def lists_column(lists: Lists[int]) -> Column:
    return Column("lists", lists.size(), ints_as_bytes(lists.items), _offsets(lists.ends))


def column_lists(column: Column) -> Lists[int]:
    """The inverse of `lists_column`."""
    assert column.offsets is not None
    lists, values, offsets = Lists[int](), column.values, column.offsets
    lists.items.extend(view_ints(values))
    lists.ends.extend(view_ints(offsets).part(1, column.size + 1))
    return lists


def _offsets(ends: Slice[int]) -> bytes:
    return bytes(4) + ints_as_bytes(ends)
