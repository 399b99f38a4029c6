"""Cube pruning: the best combinations of rules and hypotheses, recombined by their state."""

from heapq import heapify, heappop, heappush
from operator import attrgetter
from typing import Any

import cython

from t2t.syntax.tree import UNLABELLED
from t2t.translation.decoding.language import LanguageModel
from t2t.translation.decoding.model import Category, Option


@cython.final
@cython.cclass
class Hypothesis:
    """All translations of a span that nothing later can tell apart.

    `left` holds the first words, whose scores still lack some context and add up to `guess`.
    `right` is the context after the last word. An edge is a score, a rule and its fillers.
    """

    score = cython.declare(cython.double, visibility="readonly")
    category = cython.declare(object, visibility="readonly")
    span = cython.declare(object, visibility="readonly")
    edges = cython.declare(list, visibility="readonly")
    left: tuple[str, ...]
    right: object
    guess: cython.double

    def __init__(
        self,
        category: Category,
        span: tuple[int, int],
        left: tuple[str, ...],
        right: object,
        guess: float,
    ) -> None:
        self.category, self.span, self.left, self.right, self.guess = (
            category,
            span,
            left,
            right,
            guess,
        )
        self.score, self.edges = 0.0, []


# Rules, and a list of fillers for each of their variables; every list has the best first.
Cube = tuple[list[Option], tuple[list[Hypothesis], ...]]


@cython.final
@cython.cclass
class Combiner:
    """Applies rules under a language model with the given weight."""

    _language: LanguageModel
    _weight: cython.double
    _history: cython.int
    _loose_labels: cython.bint

    def __init__(self, language: LanguageModel, weight: float, loose_labels: bool) -> None:
        self._language, self._weight, self._loose_labels = language, weight, loose_labels
        self._history = language.order - 1

    def best(
        self, cubes: list[Cube], span: tuple[int, int], beam: cython.int, from_start: bool = False
    ) -> list[Hypothesis]:
        """The hypotheses from the `beam` most promising corners of the cubes, or all for 0.

        Corners are ranked before the language model sees their joins, so each is scored only once.
        With `from_start`, translations begin the sentence, and only their ends tell them apart.
        """
        promise: cython.double
        at: cython.int
        moved: cython.int
        filler: Hypothesis
        options: list[Option]
        fillers: tuple[list[Hypothesis], ...]
        corner: tuple[int, ...]
        heap: list[Any] = []
        for at, (options, fillers) in enumerate(cubes):
            promise = options[0].estimate
            for own in fillers:
                filler = own[0]
                promise += filler.score
            heap.append((-promise, at, (0,) * (len(fillers) + 1), 0))
        heapify(heap)
        found: dict[Any, Hypothesis] = {}
        taken: cython.int = 0
        while heap and (taken < beam or not beam):
            promise, cube, corner, moved = heappop(heap)
            options, fillers = cubes[cube]
            tails = tuple([fillers[at][corner[at + 1]] for at in range(len(fillers))])
            self._apply(options[corner[0]], tails, span, from_start, found)
            taken += 1
            # Only the last axis moved and those after it, so that no corner is reached twice.
            for at in range(moved, len(corner)):
                axis: list[Any] = fillers[at - 1] if at else options
                place: cython.int = corner[at]
                if place + 1 < len(axis):
                    loss: cython.double = _worth(axis[place], at) - _worth(axis[place + 1], at)
                    following = (*corner[:at], place + 1, *corner[at + 1 :])
                    heappush(heap, (promise + loss, cube, following, at))
        return sorted(found.values(), key=attrgetter("score"), reverse=True)

    @cython.cfunc
    def _apply(
        self,
        rule: Option,
        tails: tuple[Hypothesis, ...],
        span: tuple[int, int],
        from_start: cython.bint,
        found: dict[Any, Hypothesis],
    ) -> None:
        score: cython.double = rule.score
        lm_score: cython.double = 0.0
        guess: cython.double = 0.0
        step: cython.double
        tail: Hypothesis | None
        word: Any
        left: list[str] = []
        wanted: cython.int = 0 if from_start else self._history
        context: Any = self._language.start if from_start else self._language.empty
        for symbol in rule.symbols:
            tail = tails[symbol] if isinstance(symbol, int) else None
            for word in (symbol,) if tail is None else tail.left:
                step, context = context.steps.get(word) or self._language.step(context, word)
                lm_score += step
                if len(left) < wanted:
                    left.append(word)
                    guess += step
            if tail is not None:
                score += tail.score
                lm_score -= tail.guess
                # A short translation is all in `left`; one from the start has nothing there.
                if len(tail.left) in (0, self._history):
                    context = tail.right
        score += self._weight * lm_score
        category = (UNLABELLED, rule.category[1]) if self._loose_labels else rule.category
        first_words = tuple(left)
        state = (category, first_words, context)
        hypothesis: Hypothesis | None = found.get(state)
        if hypothesis is None:
            hypothesis = found[state] = Hypothesis(category, span, first_words, context, guess)
        if not hypothesis.edges or score > hypothesis.score:
            hypothesis.score = score
        hypothesis.edges.append((score, rule, tails))


@cython.cfunc
def _worth(item: Any, axis: cython.int) -> cython.double:
    if axis:
        filler: Hypothesis = item
        return float(filler.score)
    return float(item.estimate)
