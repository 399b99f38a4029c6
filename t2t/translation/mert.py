"""Minimum error rate training (Och, 2003): the weights that pick the best BLEU from n-best lists.

Along a line through weight space every candidate's score is linear in the step, so a sentence's
choice changes only at the corners of its upper envelope. Corpus BLEU is constant between corners,
and each of its values is tried.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from t2t.errors import T2TError

_Floats = NDArray[np.float64]
_Indices = NDArray[np.intp]

_NOISE = 1e-9  # equal sums, added in another order, differ by less
_RANDOM_DIRECTIONS = 5  # in each round, beside the axes
_LEAST_GAIN = 0.01  # in BLEU points, for a round to be followed by another
_OVERSHOOT = 0.1  # how far to step into an interval that has no end


class Candidates:
    """The n-best lists of all sentences, end to end."""

    def __init__(
        self, features: Sequence[NDArray[Any]], statistics: Sequence[NDArray[Any]]
    ) -> None:
        sizes = [len(rows) for rows in features]
        self.features: _Floats = np.asfortranarray(np.concatenate(features), dtype=float)
        self.statistics: _Floats = np.concatenate(statistics, dtype=float)
        self.sentence = np.repeat(np.arange(len(sizes)), sizes)
        self.bounds = np.cumsum([0, *sizes])

    def varying(self) -> NDArray[np.bool_]:
        """The features that can tell two candidates of some sentence apart."""
        firsts = self.features[self.bounds[self.sentence]]
        return np.asarray((np.abs(self.features - firsts) > _NOISE).any(axis=0))

    def scores(self, weights: _Floats) -> _Floats:
        # Not BLAS, which starts threads and may round equal rows differently.
        total = np.zeros(len(self.features))
        for at in np.flatnonzero(weights):
            total += weights[at] * self.features[:, at]
        return total

    def choices(self, scores: _Floats) -> _Indices:
        return np.array([low + scores[low:high].argmax() for low, high in pairwise(self.bounds)])

    def bleu(self, scores: _Floats) -> float:
        return float(_bleu(self.statistics[self.choices(scores)].sum(axis=0, keepdims=True))[0])

    def line_search(self, scores: _Floats, slopes: _Floats) -> tuple[float, float]:
        """The step at which `scores + step * slopes` chooses best, and its BLEU."""
        lines = self._envelopes(scores, slopes)
        follows = np.diff(self.sentence[lines], prepend=-1) == 0
        old, new = lines[np.flatnonzero(follows) - 1], lines[follows]
        corners = (scores[old] - scores[new]) / (slopes[new] - slopes[old])
        order = corners.argsort(kind="stable")
        corners, changes = corners[order], (self.statistics[new] - self.statistics[old])[order]
        leftmost = self.statistics[lines[~follows]].sum(axis=0, keepdims=True)
        bleus = _bleu(np.concatenate([leftmost, changes]).cumsum(axis=0))
        if not len(corners):
            return 0.0, float(bleus[0])
        edges = np.r_[corners[0] - 2 * _OVERSHOOT, corners, corners[-1] + 2 * _OVERSHOOT]
        steps = (edges[:-1] + edges[1:]) / 2
        # Sentences that turn at the same step leave slivers, which no weights can reach.
        bleus[np.diff(edges) < _NOISE] = -1
        best = np.flatnonzero(bleus == bleus.max())
        nearest = best[np.abs(steps[best]).argmin()]
        return float(steps[nearest]), float(bleus[nearest])

    def _envelopes(self, scores: _Floats, slopes: _Floats) -> _Indices:
        """The candidates that win at some step, by sentence and then from left to right."""
        lines = np.concatenate(
            [low + slopes[low:high].argsort() for low, high in pairwise(self.bounds)]
        )
        # Of parallel lines only the highest can win, and of equal ones the first.
        is_new = np.diff(slopes[lines], prepend=0) > _NOISE
        is_new[self.bounds[:-1]] = True
        if not is_new.all():
            starts, heights = np.flatnonzero(is_new), scores[lines]
            is_top = heights == np.maximum.reduceat(heights, starts)[is_new.cumsum() - 1]
            lines = np.minimum.reduceat(np.where(is_top, lines, len(lines)), starts)
        # A line never wins if its steeper neighbour passes it before it passes the flatter one.
        while True:
            rise, drop = np.diff(slopes[lines]), -np.diff(scores[lines])
            sentence = self.sentence[lines]
            hidden = (sentence[:-2] == sentence[2:]) & (
                drop[1:] * rise[:-1] <= drop[:-1] * rise[1:]
            )
            if not hidden.any():
                return lines
            lines = lines[np.flatnonzero(np.concatenate([[True], ~hidden, [True]]))]


def optimise(
    features: Sequence[NDArray[Any]],
    statistics: Sequence[NDArray[Any]],
    start: Sequence[float],
    *,
    fixed: Collection[int],
    seed: int,
    restarts: int = 5,
) -> list[float]:
    """Weights whose choices score no less than those of `start`. Of tied candidates the first wins.

    Each sentence has an array of candidates by features, and one of candidates by
    `bleu_statistics`. Features that are `fixed`, or never vary within a sentence, keep their
    weights. The others keep their L1 norm, unless that would change a choice.
    """
    origin = np.array(start, dtype=float)
    if [len(rows) for rows in features] != [len(rows) for rows in statistics]:
        raise T2TError("features and statistics differ in number. Give both for every candidate")
    if not any(len(rows) for rows in features):
        return [*map(float, origin)]
    lists = Candidates(*([rows for rows in part if len(rows)] for part in (features, statistics)))
    if not (np.isfinite(lists.features).all() and np.isfinite(origin).all()):
        raise T2TError("a feature or weight is not finite. Check the weights and language model")
    is_free = lists.varying()
    is_free[list(fixed)] = False
    if not is_free.any():
        return [*map(float, origin)]

    random, norm = np.random.default_rng(seed), float(np.abs(origin[is_free]).sum())
    best, most = origin, lists.bleu(lists.scores(origin))
    for attempt in range(restarts + 1):
        weights = origin
        if attempt:
            weights = np.where(is_free, (norm or 1) * _direction(is_free, random), origin)
        weights, bleu = _climb(lists, weights, is_free, norm, random)
        if bleu > most:
            best, most = weights, bleu
    return [*map(float, best)]


def _climb(
    lists: Candidates,
    weights: _Floats,
    is_free: NDArray[np.bool_],
    norm: float,
    random: np.random.Generator,
) -> tuple[_Floats, float]:
    scores = lists.scores(weights)
    bleu, before = lists.bleu(scores), -1.0
    while bleu - before >= _LEAST_GAIN:
        before = bleu
        axes = random.permutation(np.eye(len(weights))[is_free])
        others = [_direction(is_free, random) for _ in range(_RANDOM_DIRECTIONS)]
        for direction in (norm or 1) * np.vstack([axes, *others]):
            step, promised = lists.line_search(scores, lists.scores(direction))
            if promised > bleu:
                moved = weights + step * direction
                moved_scores = lists.scores(moved)
                # Rounding can break the promise, so the real choices decide.
                if (reached := lists.bleu(moved_scores)) > bleu:
                    weights, scores, bleu = moved, moved_scores, reached
        # In every round, lest the free weights grow to rival the fixed penalties.
        if norm and (size := np.abs(weights[is_free]).sum()):
            scaled = np.where(is_free, weights * (norm / size), weights)
            scaled_scores = lists.scores(scaled)
            if np.array_equal(lists.choices(scaled_scores), lists.choices(scores)):
                weights, scores = scaled, scaled_scores
    return weights, bleu


def _direction(is_free: NDArray[np.bool_], random: np.random.Generator) -> _Floats:
    direction = random.normal(size=len(is_free)) * is_free
    return np.asarray(direction / np.abs(direction).sum())


def _bleu(sums: _Floats) -> _Floats:
    """sacreBLEU's score, with its default smoothing, for many rows of statistics at once."""
    length, reference, matches, totals = sums[:, 0], sums[:, 1], sums[:, 2:6], sums[:, 6:]
    smoothed = np.where(matches > 0, matches, 0.5 ** (matches == 0).cumsum(axis=1))
    precision = np.log(smoothed / np.maximum(totals, 1)).mean(axis=1)
    brevity = np.minimum(0, 1 - reference / np.maximum(length, 1))
    return np.where(matches.any(axis=1) & totals.all(axis=1), 100 * np.exp(precision + brevity), 0)
