"""Minimum error rate training: decode, pool the n-best lists, optimise, and again."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from t2t.jobs.summary import Progress
from t2t.jobs.workers import Workers
from t2t.syntax.tree import Tree
from t2t.translation.decoding.model import FEATURES, UNKNOWN
from t2t.translation.translator import Setup, decode


class TestSet(NamedTuple):
    """Source sentences, and for each reference file its lines."""

    sources: list[Tree | None]
    references: list[list[str]]


@dataclass(frozen=True)
class Tuning:
    """The weights whose translations scored best. `bleu` has each round's; the first is untuned."""

    weights: dict[str, float]
    bleu: list[float]


def tune_weights(
    workers: Workers,
    setup: Setup,
    tuning_set: TestSet,
    iterations: int,
    n_best: int,
    seed: int,
    progress: Progress,
) -> Tuning:
    """Each round's weights are judged by really decoding with them, so BLEU never ends lower."""
    # These load NumPy and sacreBLEU, which translating alone does not need.
    import numpy

    from t2t.translation import mert, metrics

    references = list(zip(*tuning_set.references))
    pools: list[dict[tuple[str, tuple[float, ...]], Sequence[int]]] = [{} for _ in references]
    rounds: list[tuple[float, tuple[float, ...]]] = []
    for iteration in range(iterations + 1):
        pooled, best = sum(map(len, pools)), []
        lists = decode(workers, setup, tuning_set.sources, n_best if iteration < iterations else 1)
        for candidates, pool, own in zip(lists, pools, references, strict=True):
            keys = [
                (each.text, tuple(round(v, 6) for v in each.features.values()))
                for each in candidates
            ]
            pool |= {key: metrics.bleu_statistics(key[0], own) for key in keys if key not in pool}
            best.append(pool[keys[0]])
        rounds.append((metrics.bleu_of(list(map(sum, zip(*best)))), setup.weights))
        progress("tuning", iteration, iterations)
        if iteration == iterations or sum(map(len, pools)) == pooled:
            break
        features = [numpy.array([values for _, values in pool]) for pool in pools]
        statistics = [numpy.array(list(pool.values())) for pool in pools]
        found = mert.optimise(
            features, statistics, setup.weights, fixed=[UNKNOWN], seed=seed + iteration
        )
        setup = replace(setup, weights=tuple(found))
    _, weights = max(rounds, key=lambda each: each[0])
    return Tuning(dict(zip(FEATURES, weights)), [bleu for bleu, _ in rounds])
