"""The optimiser, against scans that score every choice with sacreBLEU."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from sacrebleu import BLEU

from t2t.errors import T2TError
from t2t.translation.mert import Candidates, optimise

GOOD, BAD = [6, 6, 6, 5, 4, 3, 6, 5, 4, 3], [6, 6, 2, 1, 0, 0, 6, 5, 4, 3]


def random_lists(seed, sentences=6, most=8, width=4, whole=False):
    """Whole numbers make parallel lines, equal lines and shared corners."""
    random, features, statistics = np.random.default_rng(seed), [], []
    for size in random.integers(1, most + 1, sentences):
        rows = random.normal(size=(size, width))
        features.append(rows.round() if whole else rows)
        totals = np.maximum(random.integers(0, 12, (size, 1)) - np.arange(4), 0)
        matches = random.binomial(totals, [0.7, 0.4, 0.2, 0.05])
        statistics.append(np.column_stack([totals[:, 0], np.full(size, 6), matches, totals]))
    return features, statistics


def bleu_at(features, statistics, weights):
    chosen = (rows[(own * weights).sum(axis=1).argmax()] for own, rows in zip(features, statistics))
    length, reference, *counts = sum(chosen).tolist()
    return BLEU.compute_bleu(counts[:4], counts[4:], length, reference, "exp").score


@pytest.mark.parametrize("whole", [False, True])
def test_the_line_search_finds_what_a_scan_finds(whole):
    for seed in range(30):
        features, statistics = random_lists(seed, whole=whole)
        start, direction = np.array([1, -2, 0.5, 1]), np.array([1, 0, seed % 3, -(seed % 2)])
        crossings = {
            round((a - b) @ start / ((b - a) @ direction), 9)
            for rows in features
            for a, b in combinations(rows, 2)
            if (b - a) @ direction
        }
        steps = [(a + b) / 2 for a, b in pairwise(sorted({-1e7, *crossings, 1e7}))]
        best = max(bleu_at(features, statistics, start + step * direction) for step in steps)
        lists = Candidates(features, statistics)
        step, bleu = lists.line_search(lists.scores(start), lists.scores(direction))
        assert bleu == pytest.approx(best)
        assert bleu_at(features, statistics, start + step * direction) == pytest.approx(best)


@pytest.mark.parametrize("seed", range(8))
def test_never_worse_and_seeded(seed):
    lists, start = random_lists(seed, whole=seed % 2), [1, -2, 0.5, 0]
    found = optimise(*lists, start, fixed=(), seed=seed, restarts=1)
    assert bleu_at(*lists, found) >= bleu_at(*lists, start)
    assert np.abs(found).sum() == pytest.approx(3.5)
    assert found == optimise(*lists, start, fixed=(), seed=seed, restarts=1)


@pytest.mark.parametrize("start", [[1, 1, 1], [0, 0, 0]])
def test_hidden_weights_are_found(start):
    features = list(np.random.default_rng(0).normal(size=(12, 8, 3)))
    scores = [rows @ [2, -1, 0.5] for rows in features]
    statistics = [np.where((own == own.max())[:, None], GOOD, BAD) for own in scores]
    found = optimise(features, statistics, start, fixed=(), seed=1)
    assert bleu_at(features, statistics, found) == pytest.approx(100)


def test_fixed_and_constant_features_keep_their_weights():
    features, statistics = random_lists(3, sentences=20)
    for at, rows in enumerate(features):
        rows[:, 0] = np.arange(len(rows)) == 2
        rows[:, 1] = at + 1e-13 * rows[:, 1]
    start = [-100, 7, 0.3, -0.2]
    found = optimise(features, statistics, start, fixed={0}, seed=1)
    assert found[:2] == [-100, 7]
    assert bleu_at(features, statistics, found) > bleu_at(features, statistics, start)


def test_weights_are_not_scaled_if_a_choice_would_change():
    lists = [np.array([[0, 0], [1, 1]])], [np.array([BAD, GOOD])]
    penalty, reward = optimise(*lists, [-100, 1], fixed={0}, seed=1)
    assert penalty == -100
    assert reward > 100


def test_nothing_to_tune():
    one = [np.ones((1, 2)), np.ones((0, 2))], [np.array([GOOD]), np.ones((0, 10))]
    assert optimise(*one, [1, 2], fixed=(), seed=1) == [1, 2]
    assert optimise([], [], [1, 2], fixed=(), seed=1) == [1, 2]


def test_an_infinite_feature_is_refused():
    with pytest.raises(T2TError, match="not finite"):
        optimise([np.array([[0], [-np.inf]])], [np.array([BAD, GOOD])], [1], fixed=(), seed=1)
