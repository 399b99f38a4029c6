"""Reading and writing the bytes of UTF-8 text."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Slice
    from t2t.arrays.records import NONE, Span


def is_blank(byte: int) -> bool:
    return byte == ord(" ") or byte == ord("\t")


def is_digit(byte: int) -> bool:
    return ord("0") <= byte <= ord("9")


def tokens(text: Slice[Byte]) -> Array[Span]:
    """The places of the runs between spaces and tabs."""
    found, start = Array[Span](), 0
    for at in range(text.size() + 1):
        if at == text.size() or is_blank(text[at]):
            if start < at:
                found.append(Span(start, at))
            start = at + 1
    return found


def pieces(text: Slice[Byte], separator: int) -> Array[Span]:
    """The places of what stands between the separators, empty or not."""
    found, start = Array[Span](), 0
    for at in range(text.size()):
        if text[at] == separator:
            found.append(Span(start, at))
            start = at + 1
    found.append(Span(start, text.size()))
    return found


def digits_end(text: Slice[Byte], at: int) -> int:
    while at < text.size() and is_digit(text[at]):
        at += 1
    return at


def read_number(text: Slice[Byte]) -> int:
    """The value of one to nine digits, or `NONE` for any other text."""
    if not 0 < digits_end(text, 0) == text.size() <= 9:
        return NONE
    value = 0
    for digit in text:
        value = 10 * value + digit - ord("0")
    return value


def write_number(text: Array[Byte], value: int) -> None:
    if value >= 10:
        write_number(text, value // 10)
        value %= 10
    text.append(ord("0") + value)
