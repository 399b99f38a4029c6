"""Minimum risk training: the weights under which n-best lists have the best expected BLEU.

Each list is a distribution, by the candidates' scores. BLEU of the expected counts is then smooth
in the weights, so its gradient serves for any number of features.
"""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Floats = NDArray[np.float64]

_STEPS, _STEP_SIZE = 120, 0.02
_SHARPNESS = 3.0  # by which scores are multiplied, so that the best candidates weigh most
_PULL = 4.0


class Lists:
    """The n-best lists of all sentences, end to end."""

    def __init__(
        self, features: Sequence[NDArray[Any]], statistics: Sequence[NDArray[Any]]
    ) -> None:
        # Only the differences within a list matter.
        self.features = np.concatenate([rows - rows.mean(axis=0) for rows in features])
        self.statistics = np.concatenate(statistics, dtype=float)
        self.sizes = np.array([len(rows) for rows in features])
        self.starts = np.cumsum(self.sizes) - self.sizes

    def _for_each(self, reduce: np.ufunc, values: _Floats) -> _Floats:
        return np.repeat(reduce.reduceat(values, self.starts), self.sizes)

    def expected_bleu(self, weights: _Floats) -> tuple[float, _Floats]:
        """Its logarithm, and the gradient of that."""
        scores = np.einsum("cf,f->c", self.features, weights)  # BLAS would start threads
        chances = np.exp(scores - self._for_each(np.maximum, scores))
        chances /= self._for_each(np.add, chances)
        sums = np.einsum("c,cs->s", chances, self.statistics) + 1e-3
        length, reference, matches, totals = sums[0], sums[1], sums[2:6], sums[6:]
        # The brevity penalty, with its corner rounded.
        excess = (reference / length - 1) * 200
        slope = 0.5 + 0.5 * np.tanh(excess / 2)
        value = np.log(matches / totals).mean() - np.logaddexp(0, excess) / 200
        by_sum = np.r_[
            slope * reference / length**2, -slope / length, 0.25 / matches, -0.25 / totals
        ]
        gains = np.einsum("cs,s->c", self.statistics, by_sum)
        gains -= self._for_each(np.add, chances * gains)
        return float(value), np.einsum("c,cf->f", chances * gains, self.features)


def optimise(
    features: Sequence[NDArray[Any]],
    statistics: Sequence[NDArray[Any]],
    start: Sequence[float],
    prior: Sequence[float],
    *,
    fixed: Collection[int],
) -> list[float]:
    """Each sentence has an array of candidates by features, and one by `bleu_statistics`.

    The weights are pulled towards the `prior`, the less the more sentences there are.
    """
    lists, weights = Lists(features, statistics), np.array(start, dtype=float)
    spread = lists.features.std(axis=0)
    is_free = spread > 1e-6
    is_free[list(fixed)] = False
    scale = np.where(is_free, 1 / np.maximum(spread, 0.5), 0)
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    for step in range(1, _STEPS + 1):  # Adam
        gradient = _SHARPNESS * lists.expected_bleu(_SHARPNESS * weights)[1]
        gradient -= _PULL / len(lists.sizes) * (weights - prior) * np.maximum(spread, 0.5) ** 2
        mean, square = 0.8 * mean + 0.2 * gradient, 0.99 * square + 0.01 * gradient**2
        direction = mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-9)
        weights += _STEP_SIZE * (1 - step / _STEPS) * scale * direction
    return [*map(float, weights)]
