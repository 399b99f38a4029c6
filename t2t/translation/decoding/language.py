"""A language model as a graph of contexts, which remembers the steps that it has been asked for."""

from collections.abc import Callable, Iterable
from math import log
from typing import Any

# No word holds a space, so this is not the word "</s>" of anyone's text.
END = " </s>"
_RESERVED = {"<s>": "<unk>", "</s>": "<unk>", END: "</s>"}
_MOST_STEPS = 400_000


class Context:
    """The words so far, as far as the model tells them apart. Equal contexts are one object."""

    __slots__ = ("state", "steps")

    def __init__(self, state: Any) -> None:
        self.state = state
        self.steps: dict[str, tuple[float, Context]] = {}


class LanguageModel:
    """Natural-log scores from a KenLM model, or without one 0 for everything."""

    def __init__(self, model: Any = None, new_state: Callable[[], Any] = object) -> None:
        self._model, self._new_state = model, new_state
        self.order: int = 1 if model is None else model.order
        self._restart()

    def _restart(self) -> None:
        self._contexts: dict[Any, Context] = {}
        self._steps = 0
        self.empty = self.start = Context(None)
        if self._model is not None:
            empty, start = self._new_state(), self._new_state()
            self._model.NullContextWrite(empty)
            self._model.BeginSentenceWrite(start)
            self.empty, self.start = self._context(empty), self._context(start)

    def trim(self) -> None:
        """Between sentences, forget the steps if they have grown too many."""
        if self._steps > _MOST_STEPS:
            for context in (self.empty, *self._contexts.values()):
                context.steps.clear()  # they form cycles
            self._restart()

    def _context(self, state: Any) -> Context:
        if state not in self._contexts:
            self._contexts[state] = Context(state)
        return self._contexts[state]

    def step(self, context: Context, word: str) -> tuple[float, Context]:
        """The word's score and the next context. Callers in a hurry try `context.steps` first."""
        found = 0.0, context
        if self._model is not None:
            state = self._new_state()
            score = self._model.BaseScore(context.state, _RESERVED.get(word, word), state)
            found = score * log(10), self._context(state)
        self._steps += 1
        context.steps[word] = found
        return found

    def score(self, context: Context, words: Iterable[str]) -> float:
        total = 0.0
        for word in words:
            score, context = context.steps.get(word) or self.step(context, word)
            total += score
        return total
