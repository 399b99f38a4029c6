"""The job of drawing one sentence pair."""

from collections import Counter
from itertools import islice

from t2t.constraints import Mode
from t2t.drawing import Drawing
from t2t.drawing.staging import stage
from t2t.errors import InputError
from t2t.extractor import TREES_NEEDED
from t2t.pair import SkippedPair
from t2t.parsers.constraint_files import GivenConstraints
from t2t.parsers.corpus import open_corpus
from t2t.parsers.inputs import Input
from t2t.parsers.reading import Reading
from t2t.pipeline.settings import require_trees, resolve
from t2t.preparation import prepare

__all__ = ["Drawing", "show"]


def show(
    source: Input,
    target: Input | None = None,
    links: Input | None = None,
    *,
    pair: int,
    mode: Mode | None = None,
    constraints: GivenConstraints = None,
    reading: Reading | None = None,
) -> Drawing:
    """Draw one sentence pair, counted from 1, before and after restructuring, with its rules."""
    chosen = resolve(constraints, mode)
    with open_corpus(source, target, links, reading) as corpus:
        if not corpus.size:
            raise InputError("the files hold no sentences", "Check the paths")
        if not isinstance(pair, int) or not 1 <= pair <= corpus.size:
            raise InputError(f"there is no pair {pair!r}", f"Choose from 1 to {corpus.size:,}")
        require_trees(corpus, TREES_NEEDED[chosen.mode], f"mode {chosen.mode}")
        found = corpus.reader.read(next(islice(corpus.raw_pairs(), pair - 1, None)), Counter())
    if isinstance(found, SkippedPair):
        raise InputError(
            f"pair {pair} is skipped, so there is nothing to draw ({found.detail})",
            "Choose another pair; t2t check lists those that are skipped",
        )
    return Drawing(pair, stage(prepare(found, chosen), chosen))
