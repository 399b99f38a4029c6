"""From the records of one sentence pair to the pair, or to the reason why it is skipped."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, repeat
from typing import Any, NamedTuple

from t2t.arrays.vocabulary import Vocabulary
from t2t.errors import OUT_OF_RANGE, BadPairError
from t2t.parsers.format import Context, Format, Record, Repairs
from t2t.parsers.links.positions import moved, places
from t2t.parsers.parallel.columns import RawPair
from t2t.parsers.reading import Reading
from t2t.parsers.text.words import spelling
from t2t.parsers.trees import moses_xml
from t2t.parsers.trees.layers import chunk, overlay
from t2t.syntax.cleaning import clean, may_name_a_bracket, respell, strip_wrappers
from t2t.syntax.packed_tree import PackedTree, pack
from t2t.syntax.pair import SentencePair, SkippedPair, link_trees
from t2t.syntax.tree import SIDES, Tree
from t2t.syntax.word_links import PackedLinks, WordLinks

_SENTENCES_FOR_A_VOCABULARY = 1000
_NO_TEXT = re.compile(r"^# text = *$", re.MULTILINE)


def contexts(reading: Reading, repairs: Repairs | None = None) -> Iterator[Context]:
    """One for each sentence of a stream. The vocabulary is renewed, so that it stays small."""
    repairs = Repairs() if repairs is None else repairs
    while True:
        yield from repeat(Context(reading, repairs, Vocabulary()), _SENTENCES_FOR_A_VOCABULARY)


def read_tree(
    form: Format[Any], content: Any, context: Context, side: str = "source"
) -> PackedTree | None:
    """A clean tree with its words as they are stored, or None for a failed parse."""
    parsed, reading = form.parse(content, context) if content else None, context.reading
    if parsed is None:
        return None
    tree: PackedTree = pack(parsed, context.vocabulary) if type(parsed) is Tree else parsed
    if tree.size() > reading.max_depth:
        _check_depth(tree.unpacked(), reading.max_depth)
    unescape = reading.unescape and form.name != moses_xml.FORMAT.name
    if unescape or reading.lowercase or may_name_a_bracket(tree):
        dotless_i = reading.has_dotless_i(side)
        respell(tree, spelling(unescape=unescape, lowercase=reading.lowercase, dotless_i=dotless_i))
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


def read_links(form: Format[Any], content: Any, context: Context) -> PackedLinks:
    """The links, source first."""
    parsed = form.parse(content, context) if content else None
    links = parsed if isinstance(parsed, PackedLinks) else PackedLinks(parsed)
    return links.turned() if context.reading.reverse_links else links


def _misfit(what: str, lengths: tuple[int, int]) -> BadPairError:
    return BadPairError(
        f"{what}: the source has {lengths[0]} words and the target {lengths[1]}",
        "Check with t2t check that the files are in step",
        reason=OUT_OF_RANGE,
    )


def check_fit(links: PackedLinks, lengths: tuple[int, int], reading: Reading) -> None:
    if links.lengths and links.lengths != lengths:
        raise _misfit(
            "the links are for sentences of {} and {} words".format(*links.lengths), lengths
        )
    if outside := links.first_outside(*lengths):
        first, second = reversed(outside) if reading.reverse_links else outside
        base = reading.link_base or 0
        raise _misfit(f"link {first + base}-{second + base} is out of range", lengths)


def placed(error: BadPairError, file: str, record: Record) -> BadPairError:
    error.file = error.file or file
    error.line += record[0]
    return error


class Source(NamedTuple):
    """What the reader needs to know of a file."""

    role: str
    name: str
    format: Format[Any]


class Parts(NamedTuple):
    """All that could be read of a pair, and every fault found in it."""

    source: PackedTree | None
    target: PackedTree | None
    links: PackedLinks
    faults: list[BadPairError]


@dataclass(frozen=True)
class PairReader:
    """Opens no file, so it can be sent to any process. The links are the last of `sources`."""

    sources: tuple[Source, ...]
    grammars: Mapping[str, str]
    reading: Reading

    def context(self) -> Context:
        """A new context, for pairs that are to share a vocabulary."""
        return Context(self.reading, Repairs(), Vocabulary())

    def read(self, raw: RawPair, context: Context) -> SentencePair | SkippedPair:
        parts = self.parts(raw[1], context)
        if parts.faults and not self.reading.skip_bad:
            parts.faults[0].remedy += ", or pass --skip-bad to skip such pairs"
            raise parts.faults[0]
        return self.assemble(raw, parts)

    def parts(self, records: tuple[Record, ...], context: Context) -> Parts:
        faults: list[BadPairError] = []
        source = self._side("source", records, context, faults)
        target = self._side("target", records, context, faults)
        links = None
        try:
            links = read_links(self.sources[-1].format, records[-1][1], context)
            if source and target:
                if self.reading.moves_links:
                    links = self._moved(links, records, context)
                check_fit(links, (source.length(), target.length()), self.reading)
        except BadPairError as error:
            faults.append(placed(error, self.sources[-1].name, records[-1]))
        return Parts(source, target, PackedLinks() if links is None else links, faults)

    def _moved(
        self, links: PackedLinks, records: tuple[Record, ...], context: Context
    ) -> PackedLinks:
        source, target = (
            places(self.sources[at].format, records[at][1], context, self.reading.links_count)
            for at in (0, 1)
        )
        given, shift = links.unpacked(), self.reading.shift_links
        sure, possible = (moved(each, shift, source, target) for each in given[:2])
        anew = PackedLinks(WordLinks(sure, possible))
        for i, j, score in links.scores():
            for link in moved([(i, j)], shift, source, target):
                anew.add_score(*link, score)
        return anew

    def assemble(self, raw: RawPair, parts: Parts) -> SentencePair | SkippedPair:
        source, target, links, faults = parts
        if faults:
            return SkippedPair(raw[0], faults[0].reason, str(faults[0]), source, target)
        if source is None or target is None:
            reason = "blank line" if self._is_blank(raw[1]) else "failed parse"
            return self._skipped(raw, parts, reason, "target" if source else "source")
        for role, tree in (("source", source), ("target", target)):
            if tree.length() > self.reading.max_length:
                more = f": {tree.length():,} words, and --max-length is {self.reading.max_length:,}"
                return self._skipped(raw, parts, "too long", role, more)
        pair = link_trees(raw[0], source, target, links, self.reading.keep_links == "all")
        return pair if pair.links.size() else self._skipped(raw, parts, "no links", "links")

    def _is_blank(self, records: tuple[Record, ...]) -> bool:
        """A blank line among trees is a parser's failure, unless the other side has one too."""
        return not (records[0][1] or records[1][1]) or any(
            _NO_TEXT.search(str(content)) if content else source.format.kind == "text"
            for source, (_, content) in zip(self.sources[:2], records)
        )

    def _skipped(
        self, raw: RawPair, parts: Parts, reason: str, role: str, more: str = ""
    ) -> SkippedPair:
        (number, records), at = raw, [each.role for each in self.sources].index(role)
        place = ":".join(map(str, filter(None, (self.sources[at].name, records[at][0]))))
        return SkippedPair(number, reason, f"{place}: {reason}{more}", parts.source, parts.target)

    def _side(
        self, role: str, records: tuple[Record, ...], context: Context, faults: list[BadPairError]
    ) -> PackedTree | None:
        """The side's layers as one tree. A layer that failed to parse leaves it to the others."""
        tree, places = None, self._places[role]
        for at in places:
            try:
                layer = read_tree(self.sources[at].format, records[at][1], context, role)
                if tree and layer:
                    tree = self._overlay(tree, layer.unpacked(), context)
                tree = tree or layer
                if role in self.grammars and tree and at == places[-1]:
                    chunks = chunk(tree.unpacked(), self.grammars[role])
                    tree = self._overlay(tree, chunks, context)
            except BadPairError as error:
                faults.append(placed(error, self.sources[at].name, records[at]))
                return None
        return tree

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        """Those of each side's layers among the sources."""
        roles = list(enumerate(source.role for source in self.sources))
        return {side: [at for at, role in roles if role == side] for side in SIDES}

    def _overlay(self, tree: PackedTree, layer: Tree, context: Context) -> PackedTree:
        if tree.length() > self.reading.max_length:
            return tree
        both = overlay(tree.unpacked(), layer, context.repairs)
        return strip_wrappers(pack(both, context.vocabulary))
