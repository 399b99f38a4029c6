"""How likely each link of a pair is to be right.

Each direction gives a word one partner at most, so they agree on few links from one word to
several. A logistic model therefore also asks whether a word is still *free*, while its neighbour
or its head has this partner. Its weights are fixed: see docs/wordalign.md.
"""

import cython

if not cython.compiled:
    from math import exp, log, sqrt

    from t2t.annotation.tree_aligner.aligner_records import DEPENDENCIES, FORWARD, REVERSE, Support
    from t2t.annotation.tree_aligner.direction import Direction
    from t2t.arrays.containers import Array, Grid, Real
    from t2t.arrays.records import CERTAIN, NONE

_LEAST_AGREEMENT, _LEAST_SUPPORT = 0.02, 0.2


class _View:
    """The agreement of the two directions, with a row for each word that one of them generates."""

    def __init__(self, own: Direction, other: Direction) -> None:
        self._own, self._other = own, other
        self.agreement, self._totals, self.favourites = Grid[Real](), Array[Real](), Array[int]()

    def update(self) -> None:
        self.agreement.fill(0.0, self._own.rows, self._own.columns)
        self._totals.fill(0.0, self._own.rows)
        self.favourites.clear()
        for word in range(self._own.rows):
            self.favourites.append(self._own.favourite(word))
            for at in range(self._own.columns):
                if self._own.posteriors[word][at]:
                    both = sqrt(self._own.posteriors[word][at] * self._other.posteriors[at][word])
                    self.agreement[word][at] = both
                    self._totals[word] += both

    def support(self, word: int, partner: int) -> Support:
        token, beside, above = self._own.generated.words[word], 0.0, 0.0
        taken = min(1.0, self._totals[word] - self.agreement[word][partner])
        if word:
            beside = self.agreement[word - 1][partner]
        if word + 1 < self._own.rows:
            beside = max(beside, self.agreement[word + 1][partner])
        if token.head != NONE and self._own.generated.structure == DEPENDENCIES:
            above = self.agreement[token.head][partner]
        free = (1 - taken) * token.has_letters
        return Support(free * beside, free * above, taken)

    def log_odds(self, word: int, partner: int, support: Support) -> float:
        alone, is_bound = (
            sqrt(self._own.alone[word][partner]),
            self._own.generated.words[word].is_bound,
        )
        return (
            support.beside * (1.45 + 0.95 * alone)
            + support.above * (1.15 + 0.65 * alone + 1.8 * is_bound)
            - 1.15 * support.taken
        )


class LinkScores:
    """`found` has five numbers for each link: its pair, its two words, its score and its ways."""

    def __init__(self, forward: Direction, reverse: Direction) -> None:
        self._targets, self._sources = _View(forward, reverse), _View(reverse, forward)
        self.found = Array[int]()

    def add(self, pair: int, least: float) -> None:
        """The pair's links that score at least this. Every word's favourite has some score."""
        self._sources.update()
        self._targets.update()
        for i in range(self._sources.favourites.size()):
            for j in range(self._targets.favourites.size()):
                ways = FORWARD * (self._targets.favourites[j] == i)
                ways += REVERSE * (self._sources.favourites[i] == j)
                score = self._score(i, j, ways > 0)
                if score and score >= least * CERTAIN:
                    self.found.append(pair)
                    self.found.append(i)
                    self.found.append(j)
                    self.found.append(score)
                    self.found.append(ways)

    def _score(self, i: int, j: int, is_favourite: bool) -> int:
        """In millionths, to three places. It is 0 if nothing speaks for the link."""
        agreement = self._sources.agreement[i][j]
        source, target = self._sources.support(i, j), self._targets.support(j, i)
        is_supported = (
            max(source.beside + target.beside, source.above + target.above) > _LEAST_SUPPORT
        )
        if not (is_favourite or is_supported or agreement > _LEAST_AGREEMENT):
            return 0
        log_odds = 0.4 + agreement + 0.35 * log((agreement + 0.003) / (1.003 - agreement))
        log_odds += self._sources.log_odds(i, j, source) + self._targets.log_odds(j, i, target)
        return 1000 * cython.cast(cython.int, 0.5 + 999 / (1 + exp(-log_odds)))
