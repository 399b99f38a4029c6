"""From the records of one sentence pair to the pair, or to the reason why it is skipped."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

import cython

from t2t.errors import OUT_OF_RANGE, BadPairError
from t2t.method.preparation import clean, strip_wrappers
from t2t.parsers.columns import RawPair
from t2t.parsers.format import Format, Record, Repairs, WordLinks
from t2t.parsers.reading import Reading
from t2t.parsers.trees import moses_xml
from t2t.parsers.trees.layers import chunk, overlay
from t2t.parsers.words import normalise
from t2t.syntax.pair import SentencePair, SkippedPair
from t2t.syntax.tree import Tree


def read_tree(form: Format[Any], content: Any, reading: Reading, repairs: Repairs) -> Tree | None:
    """A clean tree with its words as they are stored, or None for a failed parse."""
    tree: Tree | None = form.parse(content, reading, repairs) if content else None
    if tree is None:
        return None
    if len(tree.labels) > reading.max_depth:
        _check_depth(tree, reading.max_depth)
    unescape = reading.unescape and form.name != moses_xml.FORMAT.name
    tree.words = normalise(tree.words, unescape=unescape, lowercase=reading.lowercase)
    return clean(tree) if form.kind == "trees" else tree


def _check_depth(tree: Tree, limit: int) -> None:
    changes = [0] * (len(tree.words) + 1)
    for start, end in zip(tree.starts, tree.ends):
        changes[start] += 1
        changes[end] -= 1
    if (depth := max(accumulate(changes))) > limit:
        raise BadPairError(
            f"the tree is nested {depth:,} deep, and the limit is {limit:,}",
            "Raise --max-depth",
            reason="nested too deep",
        )


def read_links(form: Format[Any], content: Any, reading: Reading) -> WordLinks:
    """The links, source first."""
    links: WordLinks = form.parse(content, reading, Repairs()) if content else WordLinks([], [])
    if not reading.reverse_links:
        return links
    sure, possible = ([(j, i) for i, j in part] for part in links[:2])
    return WordLinks(sure, possible, links.lengths and links.lengths[::-1])


def check_fit(links: WordLinks, lengths: tuple[int, int], reading: Reading) -> None:
    def misfit(what: str) -> BadPairError:
        return BadPairError(
            f"{what}: the source has {lengths[0]} words and the target {lengths[1]}",
            "Check with t2t check that the files are in step",
            reason=OUT_OF_RANGE,
        )

    if links.lengths and links.lengths != lengths:
        raise misfit("the links are for sentences of {} and {} words".format(*links.lengths))
    source_length: cython.int = lengths[0]
    target_length: cython.int = lengths[1]
    source: cython.int
    target: cython.int
    for source, target in links.sure + links.possible:
        if not (0 <= source < source_length and 0 <= target < target_length):
            written = (target, source) if reading.reverse_links else (source, target)
            base = reading.link_base or 0
            raise misfit(f"link {written[0] + base}-{written[1] + base} is out of range")


def placed(error: BadPairError, file: str, record: Record) -> BadPairError:
    error.file = file
    error.line += record[0]
    return error


class Source(NamedTuple):
    """What the reader needs to know of a file."""

    role: str
    name: str
    format: Format[Any]


class Parts(NamedTuple):
    """All that could be read of a pair, and every fault found in it."""

    source: Tree | None
    target: Tree | None
    links: WordLinks
    faults: list[BadPairError]


@dataclass(frozen=True)
class PairReader:
    """Opens no file, so it can be sent to any process. The links are the last of `sources`."""

    sources: tuple[Source, ...]
    grammars: Mapping[str, str]
    reading: Reading

    def read(self, raw: RawPair, repairs: Repairs) -> SentencePair | SkippedPair:
        parts = self.parts(raw[1], repairs)
        if parts.faults and not self.reading.skip_bad:
            parts.faults[0].remedy += ", or pass --skip-bad to skip such pairs"
            raise parts.faults[0]
        return self.assemble(raw, parts)

    def parts(self, records: tuple[Record, ...], repairs: Repairs) -> Parts:
        faults: list[BadPairError] = []
        source = self._side("source", records, repairs, faults)
        target = self._side("target", records, repairs, faults)
        links = WordLinks([], [])
        try:
            links = read_links(self.sources[-1].format, records[-1][1], self.reading)
            if source and target:
                check_fit(links, (len(source.words), len(target.words)), self.reading)
        except BadPairError as error:
            faults.append(placed(error, self.sources[-1].name, records[-1]))
        return Parts(source, target, links, faults)

    def assemble(self, raw: RawPair, parts: Parts) -> SentencePair | SkippedPair:
        (number, records), (source, target, links, faults) = raw, parts

        def skipped(reason: str, role: str, more: str = "") -> SkippedPair:
            at = [each.role for each in self.sources].index(role)
            place = ":".join(map(str, filter(None, (self.sources[at].name, records[at][0]))))
            return SkippedPair(number, reason, f"{place}: {reason}{more}", source, target)

        if faults:
            return SkippedPair(number, faults[0].reason, str(faults[0]), source, target)
        if source is None or target is None:
            return skipped("failed parse", "target" if source else "source")
        for role, tree in (("source", source), ("target", target)):
            if len(tree.words) > self.reading.max_length:
                limit = f"--max-length is {self.reading.max_length:,}"
                return skipped("too long", role, f": {len(tree.words):,} words, and {limit}")
        kept = links.sure + links.possible if self.reading.keep_links == "all" else links.sure
        return (
            SentencePair.of(number, source, target, kept) if kept else skipped("no links", "links")
        )

    def _side(
        self, role: str, records: tuple[Record, ...], repairs: Repairs, faults: list[BadPairError]
    ) -> Tree | None:
        """The side's layers as one tree. A layer that failed to parse leaves it to the others."""
        tree = None
        for source, record in zip(self.sources, records):
            if source.role == role:
                try:
                    layer = read_tree(source.format, record[1], self.reading, repairs)
                    tree = self._overlay(tree, layer, repairs)
                    if tree and role in self.grammars and source is self._last(role):
                        tree = self._overlay(tree, chunk(tree, self.grammars[role]), repairs)
                except BadPairError as error:
                    faults.append(placed(error, source.name, record))
                    return None
        return tree

    def _last(self, role: str) -> Source:
        return [source for source in self.sources if source.role == role][-1]

    def _overlay(self, tree: Tree | None, layer: Tree | None, repairs: Repairs) -> Tree | None:
        if tree is None or layer is None or len(tree.words) > self.reading.max_length:
            return tree or layer
        return strip_wrappers(overlay(tree, layer, repairs))
