"""Reading the best derivations, in order, off the hypotheses that the search recombined."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count, islice
from operator import itemgetter
from typing import Any, NamedTuple

from t2t.translation.decoding.cubes import Hypothesis
from t2t.translation.decoding.language import LanguageModel
from t2t.translation.decoding.model import FEATURES, LM, Option

# Many derivations give the same words, so this many are tried for each translation wanted.
_TRIES = 10


class Step(NamedTuple):
    """A rule applied to the source words `[start, end)`."""

    start: int
    end: int
    source_label: str
    target_label: str
    source: str
    target: str


@dataclass(frozen=True)
class Candidate:
    """A translation. Its `score` is the weighted sum of its `features`.

    The `derivation` lists its rules, each before those that fill its variables; glue is left out.
    """

    text: str
    score: float = 0.0
    features: dict[str, float] = field(default_factory=dict, repr=False)
    derivation: tuple[Step, ...] = field(default=(), repr=False)


def n_best(complete: list[Hypothesis], language: LanguageModel, wanted: int) -> list[Candidate]:
    """Up to `wanted` different translations, the best first."""
    found: dict[str, Candidate] = {}
    for score, applied in islice(_derivations(complete), wanted * _TRIES):
        words = _words([rule for _, rule in applied])
        text = " ".join(words[:-1])
        if text not in found:
            totals = [sum(values, 0.0) for values in zip(*(rule.features for _, rule in applied))]
            totals[LM] = language.score(language.start, words)
            steps = [
                Step(at.span[0], at.span[1], *rule.category, rule.source, rule.target)
                for at, rule in applied
                if rule.source
            ]
            found[text] = Candidate(text, score, dict(zip(FEATURES, totals)), tuple(steps))
        if len(found) == wanted:
            break
    return list(found.values())


def _derivations(
    complete: list[Hypothesis],
) -> Iterator[tuple[float, list[tuple[Hypothesis, Option]]]]:
    """Each derivation's score and rules, with variables in target order.

    A derivation follows the best edge everywhere, but for some detours. Finishing one queues the
    next detour at each of its open choices. Lists that share their tails are nested pairs.
    """
    order, ranked = count(), set()
    queue: list[Any] = [(-top.score, next(order), 0, (top, None), None) for top in complete]
    while queue:
        cost, _, choice, pending, done = heappop(queue)
        while pending:
            hypothesis, rest = pending
            edges = hypothesis.edges
            if hypothesis not in ranked:
                ranked.add(hypothesis)
                edges.sort(key=itemgetter(0), reverse=True)
            score, rule, tails = edges[choice]
            if choice + 1 < len(edges):
                heappush(
                    queue,
                    (cost + score - edges[choice + 1][0], next(order), choice + 1, pending, done),
                )
            for symbol in reversed(rule.symbols):
                if isinstance(symbol, int):
                    rest = tails[symbol], rest
            choice, pending, done = 0, rest, ((hypothesis, rule), done)
        applied = []
        while done:
            last, done = done
            applied.append(last)
        yield -cost, applied[::-1]


def _words(rules: list[Option]) -> list[str]:
    """The words of rules listed as `_derivations` lists them, with `END` last."""
    words, remaining = [], iter(rules)
    pending: list[str | int] = [0]
    while pending:
        symbol = pending.pop()
        if isinstance(symbol, str):
            words.append(symbol)
        else:
            pending += reversed(next(remaining).symbols)
    return words
