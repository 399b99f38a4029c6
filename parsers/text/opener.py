"""The one place where files are opened, decompressed and decoded."""

import codecs
import hashlib
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from xopen import xopen

from t2t.errors import InputError, warn
from t2t.files import claim_input
from t2t.parsers.reading import Reading
from t2t.parsers.text import encodings
from t2t.syntax.tree import SIDES

_BLOCK, _BLOCKS_KEPT = 1 << 18, 12
_COMPRESSED = re.compile(
    rb"(?P<gz>\x1f\x8b)|(?P<bz2>BZh[1-9][1\x17])|(?P<xz>\xfd7zXZ)|(?P<zst>\x28\xb5\x2f\xfd)"
)
_UNREADABLE = re.compile("[\0\ufffd]")
ZIP, WORKBOOK, PARQUET = "a zip archive", "a workbook", "a Parquet table"
_CONTAINERS = {b"PK\3\4": ZIP, b"\xd0\xcf\x11\xe0": WORKBOOK, b"PAR1\x15": PARQUET}
_OF_WORKBOOKS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}

OnFault = Callable[[InputError], None]


def stop(fault: InputError) -> None:
    raise fault from None


@dataclass(frozen=True)
class TextFile:
    """A file that can be read any number of times, and the name that messages call it by.

    If `on_fault` returns, reading goes on past bad bytes and over-long lines. A part of a two-sided
    file has the `line_numbers` of that file. `origin` is recorded with a run.
    """

    path: Path
    name: str
    reading: Reading
    on_fault: OnFault = stop
    role: str = ""
    line_numbers: Sequence[int] = field(default=(), repr=False, compare=False)
    origin: str = ""

    def __post_init__(self) -> None:
        claim_input(self.path, self.name)

    def checksum(self) -> str:
        with self.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    @cached_property
    def container(self) -> str | None:
        """What the file is, if that is not text."""
        with self.path.open("rb") as stream:
            start = stream.read(8)
        kind = next((kind for mark, kind in _CONTAINERS.items() if start.startswith(mark)), None)
        if kind == ZIP:
            with suppress(BadZipFile), ZipFile(self.path) as archive:
                return WORKBOOK if _OF_WORKBOOKS.intersection(archive.namelist()) else ZIP
        return kind

    def lines(self) -> Iterator[str]:
        """Lines in NFC, without their ends. U+2028 and the like end no line."""
        for block in self.blocks():
            yield from block.split("\n")[:-1]

    def blocks(self) -> Iterator[str]:
        """The same, many lines at a time and each with its end."""
        rest, limit = "", self.reading.max_line
        is_too_long = False
        for line, text in self._numbered_text():
            block, end, rest = (rest + text).rpartition("\n")
            if end:
                if is_too_long:  # this is where that line ends
                    block = "".join(block.partition("\n")[1:])
                if len(block) > limit:
                    block = self._without_long_lines(block, line)
                yield _clean(block) + end
                is_too_long = False
            if len(rest) > limit:
                self.on_fault(self._too_long("line", line + text.count("\n")))
                rest, is_too_long = "", True
        if rest or is_too_long:
            yield "\n" if is_too_long else _clean(rest) + "\n"

    def _without_long_lines(self, block: str, first_line: int) -> str:
        lines = block.split("\n")
        for at, line in enumerate(lines):
            if len(line) > self.reading.max_line:
                self.on_fault(self._too_long("line", first_line + at))
                lines[at] = ""
        return "\n".join(lines)

    def check_sentence_size(self, characters: int, line: int) -> None:
        """Bound a sentence that runs over many lines as one line is bounded."""
        if characters > self.reading.max_line:
            raise self._too_long("sentence", line)

    def _too_long(self, what: str, line: int) -> InputError:
        return InputError(
            f"the {what} is longer than {self.reading.max_line:,} characters",
            "Check the file's format and line ends, or raise --max-line",
            self.name,
            line,
        )

    def text(self) -> Iterator[str]:
        """The decoded text in blocks, with LF for a line end. Among LFs, a lone CR is a space."""
        return (text for _, text in self._numbered_text())

    def _numbered_text(self) -> Iterator[tuple[int, str]]:
        """Each block with the number of the line in which it starts."""
        if self.container:
            remedy = "Only a corpus with both its sides can be given so. Here, give plain text"
            raise InputError(f"is {self.container}", remedy, self.name)
        blocks = self._bytes()
        first = next(blocks, b"")
        decoder = codecs.getincrementaldecoder(self.encoding)()
        line, held, for_cr = 1, "", ""
        for block in chain([first], blocks, [b""]):
            state, is_valid = decoder.getstate(), True
            try:
                text = held + decoder.decode(block, final=not block)
            except UnicodeError:
                decoder.setstate(state)
                text, is_valid = held + _decode_anyhow(decoder, block), False
            held = ""
            if "\r" in text:
                # The LF of a CRLF may be in the next block.
                if block and text.endswith("\r"):
                    text, held = text[:-1], "\r"
                text = text.replace("\r\r\n", "\n").replace("\r\n", "\n")
            if not for_cr and ("\r" in text or "\n" in text):
                for_cr = "\n" if _ends_lines_in_cr(text) else " "
            text = text.replace("\r", for_cr)
            if not is_valid or "\0" in text:
                self._report_unreadable(text, line)
            yield line, text.removeprefix("\ufeff") if block is first else text
            line += text.count("\n")

    def _report_unreadable(self, text: str, first_line: int) -> None:
        for number, line in enumerate(text.split("\n"), first_line):
            if found := _UNREADABLE.search(line):
                cause = (
                    "a NUL byte, so this is not text in" if found[0] == "\0" else "bytes invalid in"
                )
                remedy = self._encoding_advice()
                self.on_fault(InputError(f"{cause} {self.encoding}", remedy, self.name, number))

    def _encoding_advice(self) -> str:
        if self.role == "settings":
            return "Save the file as UTF-8"
        alone = f", or --{self.role}-encoding for one side" if self.role in SIDES else ""
        return f"Name the file's encoding, such as latin-1 or utf-16-le, with --encoding{alone}"

    @cached_property
    def encoding(self) -> str:
        """What the file says or shows of itself comes before what is said of all files."""
        start = next(self._bytes(), b"")
        if marked := encodings.marked(start):
            return marked
        own: str | None = getattr(self.reading, f"{self.role}_encoding", None)
        named, declared = own or self.reading.encoding, encodings.declared(start)
        if named is None:
            return declared or "utf-8"
        if encodings.is_utf8(named):
            return "utf-8"
        survey = encodings.Survey.of(self._bytes())
        if survey.rules_out(named):
            return "utf-8"
        chosen = own or declared or named
        if survey.is_mixed and chosen.lower().replace("_", "-")[:4] != "utf-":
            warn(
                f"{self.name} mixes encodings: {survey.utf8:,} of its lines are UTF-8, and are "
                f"garbled when read as {chosen}. Convert the other {survey.other:,} to UTF-8"
            )
        return chosen

    def _bytes(self) -> Iterator[bytes]:
        yield from self._start
        if len(self._start) == _BLOCKS_KEPT:
            yield from islice(self._read(), _BLOCKS_KEPT, None)

    @cached_property
    def _start(self) -> list[bytes]:
        """Every file is begun several times, and a small one is then decompressed only once."""
        return list(islice(self._read(), _BLOCKS_KEPT))

    def _read(self) -> Iterator[bytes]:
        try:
            with self.path.open("rb") as raw:
                found = _COMPRESSED.match(raw.peek(8))
                form = found.lastgroup if found else None
                with xopen(raw, "rb", threads=0, format=form) if form else raw as stream:
                    while block := stream.read(_BLOCK):
                        yield block
        except Exception as error:  # each decompressor has error types of its own
            cause = getattr(error, "strerror", None) or error
            raise InputError(
                f"cannot be read: {cause}", "Check that the file is whole", self.name
            ) from None


def settings_file(path: Path) -> TextFile:
    """A file that no flag describes, since flags may be read from it."""
    return TextFile(path, str(path), Reading(), role="settings")


def _ends_lines_in_cr(start: str) -> bool:
    """An editor may have added one LF at the very end."""
    feeds = start.removesuffix("\n").count("\n")
    return start.count("\r") > 10 * feeds and (start.count("\r") > 1 or "\n" not in start)


def _decode_anyhow(decoder: codecs.IncrementalDecoder, block: bytes) -> str:
    decoder.errors = "replace"
    try:
        return decoder.decode(block, final=not block)
    except UnicodeError:  # UTF-16 without its byte-order mark
        return "\ufffd"
    finally:
        decoder.errors = "strict"


def _clean(lines: str) -> str:
    if lines.isascii():
        return lines
    # Files joined with cat bring their byte-order marks along.
    return unicodedata.normalize("NFC", lines.removeprefix("\ufeff").replace("\n\ufeff", "\n"))
