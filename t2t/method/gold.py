"""Scoring a node alignment against gold links between phrases."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from t2t.method.derivation import NO_NODE, Spans
from t2t.syntax.pair import SentencePair
from t2t.syntax.tree import Node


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


def paired_phrases(pair: SentencePair, partners: list[int]) -> list[tuple[Node, Node]]:
    return [
        (pair.source.node(partner), pair.target.node(node))
        for node, partner in enumerate(partners)
        if partner != NO_NODE
        and not (pair.source.is_preterminal(partner) or pair.target.is_preterminal(node))
    ]


def compare(
    found: Iterable[tuple[Node, Node]], gold: Iterable[tuple[Node, Node]], lengths: tuple[int, int]
) -> Counter[tuple[str, str]]:
    """One pair's counts, by field of `NodeScore` and source label.

    The pair of whole sentences is left out, since it is given and not found.
    """

    def labelled(links: Iterable[tuple[Node, Node]]) -> dict[Spans, str]:
        spans: dict[Spans, str] = {}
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
