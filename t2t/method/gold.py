"""Scoring a node alignment against gold links between phrases."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from t2t.constraints.constraint_files import GivenConstraints, resolve
from t2t.constraints.keys import Constraints
from t2t.errors import InputError
from t2t.files import StrPath
from t2t.jobs.summary import Progress, no_progress
from t2t.method.extractor import paired_nodes
from t2t.method.preparation import prepare
from t2t.method.requirements import require_trees
from t2t.parsers.corpus_files import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.links.gold_nodes import Gold, read_gold
from t2t.parsers.reading import Reading
from t2t.syntax.pair import SentencePair, SkippedPair
from t2t.syntax.tree import SIDES, Node


@dataclass(frozen=True)
class NodeScore:
    """Counts of distinct pairs of spans: those `found`, those in the `gold`, and their overlap.

    Under one label the overlap is counted twice, since the two may name a span differently.
    """

    found: int
    gold: int
    found_in_gold: int
    gold_found: int
    by_label: dict[str, "NodeScore"] = field(default_factory=dict, repr=False)

    @property
    def precision(self) -> float:
        return self.found_in_gold / (self.found or 1)

    @property
    def recall(self) -> float:
        return self.gold_found / (self.gold or 1)

    @property
    def f(self) -> float:
        return 2 * self.precision * self.recall / (self.precision + self.recall or 1)


def score_nodes(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    gold: StrPath,
    constraints: GivenConstraints = None,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> NodeScore:
    """Score the node alignment against gold links, from a table or a TreeAligner file."""
    chosen = resolve(constraints)
    counts: Counter[tuple[str, str]] = Counter()
    with open_corpus(source, target, links, reading) as corpus:
        require_trees(corpus, SIDES, "aligning")
        known = read_gold(gold, corpus.size, corpus.reader.reading)
        for pair in corpus.pairs():
            counts.update(against_gold(pair, known, chosen))
            progress("aligning", pair.number, corpus.size)
    return node_score(counts)


def against_gold(
    pair: SentencePair | SkippedPair, gold: Gold, constraints: Constraints
) -> Counter[tuple[str, str]]:
    """The gold links of a skipped pair count as missed."""
    links, found, lengths = gold.get(pair.number, []), [], (0, 0)
    if pair.source and pair.target:
        lengths = pair.source.length(), pair.target.length()
        if any(source.end > lengths[0] or target.end > lengths[1] for source, target in links):
            raise InputError(
                f"a gold link of pair {pair.number} reaches past the end of its sentence",
                "Give the gold links of this corpus, with the source first",
            )
    if isinstance(pair, SentencePair):
        found = _paired_phrases(prepare(pair, constraints), constraints)
    return _compare(found, links, lengths)


def _paired_phrases(pair: SentencePair, constraints: Constraints) -> list[tuple[Node, Node]]:
    source, target = pair.source.unpacked(), pair.target.unpacked()
    return [
        (source.node(one), target.node(other))
        for one, other in paired_nodes(pair, constraints)
        if not (source.is_preterminal(one) or target.is_preterminal(other))
    ]


def _compare(
    found: Iterable[tuple[Node, Node]], gold: Iterable[tuple[Node, Node]], lengths: tuple[int, int]
) -> Counter[tuple[str, str]]:
    """One pair's counts, by field of `NodeScore` and source label.

    The pair of whole sentences is left out, since it is given and not found.
    """

    def labelled(links: Iterable[tuple[Node, Node]]) -> dict[tuple[int, ...], str]:
        spans: dict[tuple[int, ...], str] = {}
        for source, target in links:
            spans.setdefault((source.start, source.end, target.start, target.end), source.label)
        spans.pop((0, lengths[0], 0, lengths[1]), None)
        return spans

    ours, theirs = labelled(found), labelled(gold)
    counts: Counter[tuple[str, str]] = Counter()
    for total, overlap, own, other in (
        ("found", "found_in_gold", ours, theirs),
        ("gold", "gold_found", theirs, ours),
    ):
        counts.update((total, label) for label in own.values())
        counts.update((overlap, label) for spans, label in own.items() if spans in other)
    return counts


def node_score(counts: Counter[tuple[str, str]]) -> NodeScore:
    """The overall score, with one for each label, the commonest in the gold first."""
    names = ("found", "gold", "found_in_gold", "gold_found")
    labels = sorted(
        {label for _, label in counts}, key=lambda label: (-counts["gold", label], label)
    )
    rows = {label: [counts[name, label] for name in names] for label in labels}
    by_label = {label: NodeScore(a, b, c, d) for label, (a, b, c, d) in rows.items()}
    found, gold, correct = (sum(row[at] for row in rows.values()) for at in range(3))
    return NodeScore(found, gold, correct, correct, by_label)
