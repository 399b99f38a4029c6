"""Reading and writing the bytes of UTF-8 text."""

import cython

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Slice
    from t2t.arrays.records import CERTAIN, NONE, Span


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
    while start <= text.size():
        end = text.next(separator, start)
        found.append(Span(start, end))
        start = end + 1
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
    if value >= 100:
        write_number(text, value // 100)
    if value >= 10:
        text.append(ord("0") + value // 10 % 10)
        value %= 10
    text.append(ord("0") + value)


def read_score(text: Slice[Byte]) -> int:
    """In millionths, for a digit, a point and up to six more. `NONE` for any other text."""
    if not 2 < text.size() <= 8 or text[1] != ord(".") or not is_digit(text[0]):
        return NONE
    value = read_number(text.part(2, text.size()))
    for _ in range(text.size(), 8):
        value *= 10
    return NONE if value < 0 else value + CERTAIN * (text[0] - ord("0"))


def write_score(text: Array[Byte], score: int) -> None:
    """As it follows a link, with no more decimals than it needs."""
    text.append(ord(":"))
    write_number(text, score // CERTAIN)
    text.append(ord("."))
    rest, place = score % CERTAIN, CERTAIN // 10
    while rest or place == CERTAIN // 10:
        text.append(ord("0") + rest // place)
        rest, place = rest % place, place // 10
