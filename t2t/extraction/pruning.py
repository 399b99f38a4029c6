"""Which rules are stored. Scores are taken before any are left out."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from t2t.syntax.notation import escape_word, parse_variable


class Text:
    """Sentences that a rule's source side may have to match."""

    def __init__(self, sentences: Iterable[list[str]]) -> None:
        self._sentences = [[escape_word(word) for word in words] for words in sentences]
        self._holding: dict[str, list[int]] = defaultdict(list)
        for number, words in enumerate(self._sentences):
            for word in set(words):
                self._holding[word].append(number)

    def matches(self, source: str) -> bool:
        """Whether some sentence has the side's words in order, and at least one for a variable."""
        runs: list[list[str]] = [[]]  # the words before, between and after the variables
        candidates: Iterable[int] = range(len(self._sentences))
        fewest = len(self._sentences)
        for symbol in source.split(" "):
            if parse_variable(symbol):
                runs.append([])
            elif symbol not in self._holding:
                return False
            else:
                runs[-1].append(symbol)
                if len(self._holding[symbol]) < fewest:
                    candidates, fewest = self._holding[symbol], len(self._holding[symbol])
        return any(_fits(runs, self._sentences[number]) for number in candidates)


def _fits(runs: list[list[str]], words: list[str]) -> bool:
    """Placing each run as early as it can go leaves the most room for the rest."""
    at = 0
    for run in runs:
        while at <= len(words) and words[at : at + len(run)] != run:
            at += 1
        if at > len(words):
            return False
        at += len(run) + 1
    return True


@dataclass(frozen=True)
class Pruning:
    """0 and None keep everything."""

    min_count: int = 0
    top_k: int = 0
    matching: Text | None = None

    def __bool__(self) -> bool:
        return bool(self.min_count or self.top_k or self.matching)
