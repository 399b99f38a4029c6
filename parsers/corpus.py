"""Parallel files, kept in step."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from t2t.errors import BadPairError, InputError
from t2t.pair import SentencePair, Side, SkippedPair
from t2t.parsers import brackets, pharaoh, text
from t2t.parsers.format import Format, Record
from t2t.parsers.inputs import Input, as_file
from t2t.parsers.nltk_trees import is_nltk_tree
from t2t.parsers.opener import TextFile
from t2t.parsers.reading import Reading
from t2t.preparation import clean
from t2t.tree import Tree

ROLES = ("source", "target", "links")
FORMATS: tuple[Format[Any], ...] = (brackets.FORMAT, pharaoh.FORMAT, text.FORMAT)

# A pair's number and its record from each file.
RawPair = tuple[int, tuple[Record, ...]]


@dataclass(frozen=True)
class Corpus:
    """Files known to hold `size` sentences each. `read` opens no file, so it can run anywhere."""

    files: tuple[TextFile, ...]
    formats: tuple[Format[Any], ...]
    size: int
    reading: Reading

    def has_trees(self, side: Side) -> bool:
        return self.formats[ROLES.index(side)].kind == "trees"

    def name(self, side: Side) -> str:
        return self.files[ROLES.index(side)].name

    def checksums(self) -> dict[str, str]:
        return {role: file.checksum() for role, file in zip(ROLES, self.files)}

    def raw_pairs(self) -> Iterator[RawPair]:
        records = [form.split(file.lines()) for file, form in zip(self.files, self.formats)]
        return islice(zip(count(1), zip(*records)), self.size)

    def __iter__(self) -> Iterator[SentencePair | SkippedPair]:
        return map(self.read, self.raw_pairs())

    def read(self, raw: RawPair) -> SentencePair | SkippedPair:
        number, records = raw
        source = target = None
        try:
            source, target = self._tree(0, records[0]), self._tree(1, records[1])
            if source is None or target is None:
                at = 0 if source is None else 1
                place = f"{self.files[at].name}:{records[at][0]}"
                return SkippedPair(number, "failed parse", place, source, target)
            with self._placing(2, records[2]):
                links = self.formats[2].parse(records[2][1], self.reading)
                _check_range(links, len(source.words), len(target.words))
        except BadPairError as error:
            if self.reading.skip_bad:
                return SkippedPair(number, error.reason, str(error), source, target)
            error.remedy += ", or pass --skip-bad to skip such pairs"
            raise
        if not links:
            place = f"{self.files[2].name}:{records[2][0]}"
            return SkippedPair(number, "no links", place, source, target)
        return SentencePair.of(number, source, target, links)

    def _tree(self, at: int, record: Record) -> Tree | None:
        with self._placing(at, record):
            tree: Tree | None = (
                self.formats[at].parse(record[1], self.reading) if record[1] else None
            )
        return clean(tree) if tree and self.formats[at].kind == "trees" else tree

    @contextmanager
    def _placing(self, at: int, record: Record) -> Iterator[None]:
        try:
            yield
        except BadPairError as error:
            error.file = self.files[at].name
            error.line += record[0]
            raise


def _check_range(links: list[tuple[int, int]], source_length: int, target_length: int) -> None:
    for source, target in links:
        if source >= source_length or target >= target_length:
            raise BadPairError(
                f"link {source}-{target} is out of range: the source has {source_length} words "
                f"and the target {target_length}",
                "Links count words from 0, source first. Check that the files are in step",
                reason="link out of range",
            )


@contextmanager
def open_corpus(
    source: Input, target: Input, links: Input, reading: Reading | None = None
) -> Iterator[Corpus]:
    """Recognise the files and check that they hold the same number of sentences."""
    if is_nltk_tree(source) or is_nltk_tree(target):
        source, target, links = [source], [target], [links]
    with TemporaryDirectory(prefix="t2t-") as scratch:
        # Pipes are drained together, since one program may be writing to all of them.
        with ThreadPoolExecutor(len(ROLES)) as threads:
            opened = list(threads.map(as_file, (source, target, links), ROLES, [Path(scratch)] * 3))
        files = tuple(file for file, _ in opened)
        formats = (*(known or _recognise(file) for file, known in opened[:2]), pharaoh.FORMAT)
        yield Corpus(files, formats, _common_size(files, formats), reading or Reading())


def _recognise(file: TextFile) -> Format[Any]:
    head = list(islice((line for line in file.lines() if line.strip()), 50))
    found = next(form for form in FORMATS if form.recognises(head))
    if found.kind == "links":
        raise InputError(
            "holds links, not sentences", "Give the files as SOURCE TARGET LINKS", file.name
        )
    return found


def _common_size(files: tuple[TextFile, ...], formats: tuple[Format[Any], ...]) -> int:
    filled, most = [], []
    for file, form in zip(files, formats):
        last = total = 0
        for total, (_, content) in enumerate(form.split(file.lines()), 1):
            last = total if content else last
        filled.append(last)
        most.append(total)
    if max(filled) > min(most):
        counts = ", ".join(f"{file.name} has {size:,}" for file, size in zip(files, filled))
        raise InputError(
            f"the files hold different numbers of sentences: {counts}",
            "Each needs one entry for every pair, in the same order",
        )
    return max(filled)
