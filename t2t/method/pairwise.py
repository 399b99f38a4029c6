"""The jobs that give one result for each sentence pair: `align` and `restructure`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from t2t.constraints.constraint_files import GivenConstraints
from t2t.constraints.keys import Mode, trees_needed
from t2t.errors import ConstraintError
from t2t.jobs.summary import Progress, Summary, count_pair, finish_summary, no_progress
from t2t.method.aligner import node_partners
from t2t.method.derivation import NO_NODE
from t2t.method.extractor import Extractor
from t2t.method.preparation import prepare, prepare_tree
from t2t.method.requirements import require_trees, resolve
from t2t.parsers.corpus_files import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.parsers.trees import brackets
from t2t.parsers.trees.nltk_trees import to_nltk
from t2t.syntax.pair import SentencePair, Side, SkippedPair
from t2t.syntax.tree import Node, Tree

if TYPE_CHECKING:
    import nltk

Result = TypeVar("Result")


class Results(Iterator[Result]):
    """One result for each input pair, made as it is asked for. `summary` counts along."""

    def __init__(self, results: Iterator[Result], summary: Summary) -> None:
        self._results = results
        self.summary = summary

    def __next__(self) -> Result:
        return next(self._results)


class HoldsTree:
    """A result that gives its tree, if it has one, for NLTK or in brackets."""

    _tree: Tree | None

    @property
    def tree(self) -> "nltk.Tree | None":
        return to_nltk(self._tree) if self._tree else None

    @property
    def brackets(self) -> str:
        """The tree on one line, or `(())` where there is none."""
        return brackets.write(self._tree) if self._tree else brackets.FAILED_PARSE


class NodePair(NamedTuple):
    """A source node and a target node that translate each other."""

    source: Node
    target: Node


@dataclass(frozen=True)
class Alignment:
    """The paired nodes of one sentence pair, from the root down; none if it was `skipped`."""

    pair: int
    nodes: tuple[NodePair, ...] = ()
    source_words: tuple[str, ...] = ()
    target_words: tuple[str, ...] = ()
    skipped: str | None = None


@dataclass(frozen=True)
class Restructured(HoldsTree):
    """One side's restructured tree. A `skipped` pair keeps the tree it had, if it had one."""

    pair: int
    _tree: Tree | None = field(repr=False)
    skipped: str | None = None


def align(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    constraints: GivenConstraints = None,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> Results[Alignment]:
    """Pair the nodes of the two trees of each sentence pair."""
    chosen = resolve(constraints)

    def align_pair(pair: SentencePair | SkippedPair) -> Alignment:
        if isinstance(pair, SkippedPair):
            return Alignment(pair.number, skipped=pair.reason)
        pair = prepare(pair, chosen)
        nodes = [
            NodePair(pair.source.node(partner), pair.target.node(node))
            for node, partner in enumerate(node_partners(pair, chosen))
            if partner != NO_NODE
        ]
        nodes.reverse()  # of two nodes with one span, the upper comes first
        nodes.sort(key=lambda both: (both.source.start, -both.source.end))
        words = tuple(pair.source.words), tuple(pair.target.words)
        return Alignment(pair.number, tuple(nodes), *words)

    inputs = (source, target, links)
    return _each_pair(inputs, reading, ("source", "target"), "aligning", align_pair, progress)


def restructure(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    side: Side = "source",
    mode: Mode | None = None,
    constraints: GivenConstraints = None,
    reading: Reading | None = None,
    progress: Progress = no_progress,
) -> Results[Restructured]:
    """Rebuild one side's trees with nodes projected from the other side."""
    if side not in ("source", "target"):
        raise ConstraintError(f"unknown side {side!r}. Choose from source, target")
    chosen = resolve(constraints, mode)
    if not chosen.rules.has_derivations:
        raise ConstraintError(
            f"the grammar {chosen.rules.grammar} restructures no tree. Choose another"
        )
    if chosen.mode == "symmetric":
        chosen = resolve(chosen, "restructure-source" if side == "source" else "restructure-target")

    def restructure_pair(pair: SentencePair | SkippedPair) -> Restructured:
        if isinstance(pair, SkippedPair):
            tree = pair.source if side == "source" else pair.target
            return Restructured(pair.number, tree and prepare_tree(tree, side, chosen), pair.reason)
        tree = Extractor(prepare(pair, chosen), chosen).restructured_tree(side)
        return Restructured(pair.number, tree)

    inputs, needed = (source, target, links), trees_needed(chosen)
    return _each_pair(inputs, reading, needed, "restructuring", restructure_pair, progress)


def _each_pair(
    inputs: tuple[Input, Input | None, Input | None],
    reading: Reading | None,
    sides: Iterable[Side],
    stage: str,
    work: Callable[[SentencePair | SkippedPair], Result],
    progress: Progress,
) -> Results[Result]:
    summary = Summary()

    def results() -> Iterator[Result]:
        with open_corpus(*inputs, reading) as corpus:
            require_trees(corpus, sides, stage)
            for pair in corpus.pairs(summary.repairs):
                count_pair(summary, pair)
                yield work(pair)
                progress(stage, summary.pairs_read, corpus.size)
            finish_summary(summary, corpus)

    return Results(results(), summary)
