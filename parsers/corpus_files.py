"""A corpus: source, target and links, with any further layers, checked to be in step."""

import hashlib
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

from t2t.errors import OUT_OF_RANGE, BadPairError, InputError
from t2t.files import StrPath
from t2t.parsers.columns import Column, RawPair, bring_in_step, open_columns, raw_pairs
from t2t.parsers.format import Repairs
from t2t.parsers.inputs import Input, as_file
from t2t.parsers.links import treealigner
from t2t.parsers.opener import OnFault, stop
from t2t.parsers.pair_reader import PairReader, Source, contexts
from t2t.parsers.reading import Reading
from t2t.parsers.trees import layers
from t2t.parsers.trees.nltk_trees import is_nltk_tree
from t2t.syntax.pair import SentencePair, SkippedPair
from t2t.syntax.tree import Side

_PAIRS_TRIED = 300


@dataclass(frozen=True)
class Corpus:
    """Files that hold `entries` sentences each, less the pairs numbered in `left_out`."""

    columns: Sequence[Column]
    entries: int
    reader: PairReader
    left_out: frozenset[int] = frozenset()

    @property
    def size(self) -> int:
        return self.entries - len(self.left_out)

    def without(self, numbers: Iterable[int]) -> "Corpus":
        return replace(self, left_out=self.left_out.union(numbers))

    def only(self, numbers: Collection[int]) -> "Corpus":
        return self.without(n for n in range(1, self.entries + 1) if n not in numbers)

    def has_trees(self, side: Side) -> bool:
        return any(column.role == side and column.format.kind == "trees" for column in self.columns)

    def name(self, role: str) -> str:
        return next(column.file.name for column in self.columns if column.role == role)

    def inputs(self) -> list[dict[str, str]]:
        """Each file's role, name, format and checksum."""
        grammars = [
            {"role": f"{side}_chunker", "sha256": hashlib.sha256(grammar.encode()).hexdigest()}
            for side, grammar in self.reader.grammars.items()
        ]
        return grammars + [
            {
                "role": c.role,
                "name": c.file.name,
                "format": c.format.name,
                "sha256": c.file.checksum(),
            }
            for c in self.columns
        ]

    def raw_pairs(self) -> Iterator[RawPair]:
        return (raw for raw in raw_pairs(self.columns, self.entries) if raw[0] not in self.left_out)

    def pairs(self, repairs: Repairs | None = None) -> Iterator[SentencePair | SkippedPair]:
        return map(self.reader.read, self.raw_pairs(), contexts(self.reader.reading, repairs))

    def link_advice(self) -> str | None:
        """The flags under which links that are out of range would fit, if there are any."""
        reading, head = self.reader.reading, list(islice(self.raw_pairs(), _PAIRS_TRIED))

        def misfits(other: Reading) -> int:
            reader = replace(self.reader, reading=other)
            context = reader.context()
            faults = (fault for _, raw in head for fault in reader.parts(raw, context).faults)
            return sum(fault.reason == OUT_OF_RANGE for fault in faults)

        flipped = replace(reading, reverse_links=not reading.reverse_links)
        flip = f"{'leave out' if reading.reverse_links else 'pass'} --reverse-links"
        alternatives = [
            (replace(reading, link_base=1), "1-based: pass --link-base 1"),
            (replace(reading, link_base=0), "0-based: pass --link-base 0"),
            (flipped, f"reversed: {flip}"),
            (replace(flipped, link_base=1), f"1-based and reversed: {flip} with --link-base 1"),
        ]
        now = misfits(reading)
        fitting = (advice for other, advice in alternatives if 10 * misfits(other) < now)
        return next((f"The links look {advice}" for advice in fitting), None)


@contextmanager
def open_corpus(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    reading: Reading | None = None,
    on_fault: OnFault = stop,
    copies: Path | None = None,
) -> Iterator[Corpus]:
    """Open three inputs, or a TreeAligner file given alone. Pipes are copied under `copies`."""
    reading = reading or Reading()
    with TemporaryDirectory(prefix="t2t-", dir=copies) as folder:
        scratch = Path(folder)
        if target is None or links is None:
            source, target, links = _named_by_treealigner(source, scratch, reading)
        elif is_nltk_tree(source) or is_nltk_tree(target):
            source, target, links = [source], [target], [links]
        given: list[tuple[str, Input, str]] = [
            ("source", source, reading.source_format),
            ("target", target, reading.target_format),
            *(("source", layer, "auto") for layer in reading.source_layers),
            *(("target", layer, "auto") for layer in reading.target_layers),
            ("links", links, reading.links_format),
        ]
        columns = open_columns(given, scratch, reading, on_fault)
        if columns[-1].format is treealigner.FORMAT:
            columns = _in_treealigner_order(columns)
        columns, size = bring_in_step(columns, reading, on_fault)
        chunkers = {"source": reading.source_chunker, "target": reading.target_chunker}
        reader = PairReader(
            tuple(Source(column.role, column.file.name, column.format) for column in columns),
            {side: _grammar(path, scratch, reading) for side, path in chunkers.items() if path},
            reading,
        )
        corpus = Corpus(columns, size, reader)
        try:
            yield corpus
        except BadPairError as error:
            if error.reason == OUT_OF_RANGE:
                error.remedy = corpus.link_advice() or error.remedy
            raise


def _named_by_treealigner(given: Input, scratch: Path, reading: Reading) -> tuple[Path, Path, Path]:
    [column] = open_columns([("any", given, "auto")], scratch, reading)
    file = column.file
    if column.format is not treealigner.FORMAT:
        raise InputError(
            "is not a TreeAligner file", "Any other corpus is SOURCE TARGET LINKS", file.name
        )
    source, target = (file.path.parent / name for name in treealigner.treebanks(file).values())
    return source, target, file.path


def _in_treealigner_order(columns: list[Column]) -> list[Column]:
    source, target, *more, links = columns
    pairs = treealigner.aligned_pairs(links.file, source.file, target.file)
    return [
        replace(source, loaded=[pair.sentences[0] for pair in pairs]),
        replace(target, loaded=[pair.sentences[1] for pair in pairs]),
        *more,
        replace(links, loaded=[(pair.line, pair) for pair in pairs]),
    ]


def _grammar(path: StrPath, scratch: Path, reading: Reading) -> str:
    file, _ = as_file(path, "grammar", scratch, reading)
    grammar = "\n".join(file.lines())
    try:
        layers.chunker(grammar)
    except (ValueError, re.error) as error:
        raise InputError(
            f"is not an NLTK chunk grammar: {error}",
            "Write rules such as NP: {<DT>?<JJ>*<NN.*>+}",
            file.name,
        ) from None
    return grammar
