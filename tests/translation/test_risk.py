"""The optimiser, against sacreBLEU and against differences."""

from math import log

import numpy as np
import pytest
from sacrebleu import BLEU

from t2t.translation.risk import Lists, optimise


def random_lists(seed, sentences, width, hidden=None):
    """Candidates match their reference the better, the higher they score by the hidden weights."""
    random, features, statistics = np.random.default_rng(seed), [], []
    for size in random.integers(1, 20, sentences):
        rows = random.normal(size=(size, width))
        quality = 0.5 if hidden is None else 1 / (1 + np.exp(-(rows @ hidden)[:, None]))
        totals = random.integers(8, 12, (size, 1)) - np.arange(4)
        matches = random.binomial(totals, quality * np.array([0.9, 0.7, 0.5, 0.3]))
        features.append(rows)
        statistics.append(np.column_stack([totals[:, 0], np.full(size, 11), matches, totals]))
    return features, statistics


def bleu_at(features, statistics, weights):
    chosen = (rows[(own @ weights).argmax()] for own, rows in zip(features, statistics))
    length, reference, *counts = sum(chosen).tolist()
    return BLEU.compute_bleu(counts[:4], counts[4:], length, reference).score


def test_with_sharp_weights_the_expected_bleu_is_that_of_the_best_candidates():
    lists, weights = random_lists(0, 50, 4), np.array([1, -2, 0.5, 3]) * 1e6
    expected = log(bleu_at(*lists, weights) / 100)
    assert Lists(*lists).expected_bleu(weights)[0] == pytest.approx(expected, abs=1e-4)


def test_the_gradient():
    lists, weights = Lists(*random_lists(1, 30, 4)), np.array([0.3, -1, 0.5, 0])
    differences = [
        (lists.expected_bleu(weights + step)[0] - lists.expected_bleu(weights - step)[0]) / 2e-6
        for step in 1e-6 * np.eye(4)
    ]
    assert lists.expected_bleu(weights)[1] == pytest.approx(differences, abs=1e-6)


def test_many_weights_are_learnt_from_few_sentences_and_hold_for_others():
    hidden = np.random.default_rng(2).normal(size=30) / 4
    start = np.r_[7.0, np.zeros(29)] / 100
    found = optimise(*random_lists(3, 300, 30, hidden), start, start, fixed=[0])
    others = random_lists(4, 500, 30, hidden)
    assert found[0] == start[0]
    assert bleu_at(*others, np.array(found)) > 0.95 * bleu_at(*others, hidden)
    assert bleu_at(*others, start) < 0.8 * bleu_at(*others, hidden)
