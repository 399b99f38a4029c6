"""Where each generated word goes, by one pass up its tree and one down.

A word's *state* is the given word that it picks. One that picks none keeps its head's state, and a
root always takes a state of its own. With more than `EXACT` given words, a word keeps at most
`BEAM` states, those that are likely from its head's side. So time grows with the product of
the two lengths.
"""

import cython

if not cython.compiled:
    from t2t.annotation.tree_aligner.aligner_records import OFFSETS, PATHS
    from t2t.annotation.tree_aligner.moves import Moves
    from t2t.annotation.tree_aligner.skeleton import Skeleton, bucket
    from t2t.arrays.containers import Array, Grid, Real, Slice
    from t2t.arrays.records import NONE

BEAM, EXACT = 12, 6
_FLOOR = 0.001  # of the likeliest state
_NEARLY = 0.99
_WORTH_COUNTING = 0.02


class MarkovTree:
    """States are known by their places in a word's beam. A root has one state above it."""

    def __init__(self, generated: Skeleton, given: Skeleton, moves: Moves) -> None:
        self._generated, self._given, self._moves = generated, given, moves
        self.states, self.sizes, self._stays = Grid[int](), Array[int](), Grid[int]()
        self._steps, self._rows, self._reach = Grid[Real](), Grid[Real](), Array[Real]()
        self._below, self._picks, self._totals = Grid[Real](), Grid[Real](), Grid[Real]()
        self._shares, self._offsets, self._buckets = Grid[Real](), Array[Real](), Array[int]()
        self._tally, self._passing = Array[Real](), Array[int]()
        self._scales = Array[Real]()
        self._scales.fill(0.0, BEAM)

    def prepare(self, emissions: Grid[Real], nulls: Slice[Real]) -> None:
        """Choose each word's states, and find the probability of each step between them."""
        words, width = self._generated.size, self._given.size
        self.sizes.fill(0, words)
        self.states.resize(words, BEAM)
        self._stays.resize(words, BEAM)
        self._shares.resize(words, BEAM)
        self._steps.resize(words * BEAM, BEAM)
        self._rows.resize(BEAM, width)
        self._offsets.fill(0.0, 2 * width)
        self._passing.fill(0, width)
        self._buckets.clear()
        for offset in range(-width, width):
            self._buckets.append(bucket(offset))
        for word in self._generated.order:
            self._find_reach(word, emissions[word], nulls[word])
            self._choose_states(word)
            self._keep_steps(word)

    def _above(self, word: int) -> int:
        head = self._generated.heads[word]
        return 1 if head == NONE else self.sizes[head]

    def _find_reach(self, word: int, emissions: Slice[Real], null: float) -> None:
        """How likely each state is, given only the words above."""
        head, width = self._generated.heads[word], self._given.size
        self._reach.fill(0.0, width)
        self._lay_offsets(word)
        for above in range(self._above(word)):
            self._scales[above] = self._fill_row(word, above)
            share = self._scales[above] * (1.0 if head == NONE else self._shares[head][above])
            row = self._rows[above]
            for at in range(width):
                self._reach[at] += share * row[at]
        for at in range(width):
            self._reach[at] *= emissions[at] + null * (head == NONE)
        if head != NONE:
            for above in range(self.sizes[head]):
                self._reach[self.states[head][above]] += null * self._shares[head][above]

    def _lay_offsets(self, word: int) -> None:
        first = self._moves.offsets_at(self._generated, self._given, word)
        weights = self._moves.weights.part(first, first + OFFSETS)
        for at in range(self._offsets.size()):
            self._offsets[at] = weights[self._buckets[at]]

    def _fill_row(self, word: int, above: int) -> float:
        """The weights of the moves from one state of the head. Gives one over their sum."""
        head, width = self._generated.heads[word], self._given.size
        first = self._moves.paths_at(self._generated, self._given, word)
        weights, row, total = self._moves.weights.part(first, first + PATHS), self._rows[above], 0.0
        if head == NONE:
            for at in range(width):
                row[at] = weights[min(self._given.depths[at], 3)]
                total += row[at]
        else:
            start = self.states[head][above]
            paths, offsets = self._given.paths[start], self._offsets.part(width - start, 2 * width)
            for at in range(width):
                weight = weights[paths[at]] * offsets[at]
                row[at] = weight
                total += weight
        return 1 / total

    def _choose_states(self, word: int) -> None:
        """The bar is raised until few enough states pass it. That is quicker than sorting."""
        size, best = self._given.size, 0.0
        for state in range(size):
            self._passing[state] = state
            best = max(best, self._reach[state])
        bar, most = _FLOOR * best, EXACT
        while size > most and bar < best:
            before, size, most = size, 0, BEAM
            for at in range(before):
                self._passing[size] = self._passing[at]
                size += self._reach[self._passing[at]] >= bar
            bar = min(2 * bar, _NEARLY * best) if bar < _NEARLY * best else best
        self.sizes[word] = min(size, BEAM)
        for at in range(self.sizes[word]):
            self.states[word][at] = self._passing[at]
            self._shares[word][at] = self._reach[self._passing[at]]
        _scale_to_one(self._shares[word], self.sizes[word])

    def _keep_steps(self, word: int) -> None:
        head, states = self._generated.heads[word], self.states[word]
        for above in range(self._above(word)):
            steps, row, stay = self._steps[word * BEAM + above], self._rows[above], NONE
            start = NONE if head == NONE else self.states[head][above]
            for at in range(self.sizes[word]):
                steps[at] = row[states[at]] * self._scales[above]
                stay = at if states[at] == start else stay
            self._stays[word][above] = stay

    def infer(
        self, emissions: Grid[Real], nulls: Slice[Real], posteriors: Grid[Real], weight: float
    ) -> None:
        """Add each link's probability, times the weight, to `posteriors`."""
        words = self._generated.size
        self._below.fill(1.0, words, BEAM)
        self._picks.resize(words, BEAM)
        self._totals.resize(words, BEAM)
        for place in range(words - 1, -1, -1):
            word = self._generated.order[place]
            self._pass_up(word, emissions[word], nulls[word])
        for word in self._generated.order:
            self._pass_down(word, nulls[word], posteriors[word], weight)

    def _pass_up(self, word: int, emissions: Slice[Real], null: float) -> None:
        """`below` is the likelihood of the words under this one, and `totals` with this one too."""
        head, size = self._generated.heads[word], self.sizes[word]
        below, picks = self._below[word], self._picks[word]
        _scale_to_one(below, size)
        for at in range(size):
            picks[at] = emissions[self.states[word][at]] * below[at]
        for above in range(self._above(word)):
            steps, stay = self._steps[word * BEAM + above], self._stays[word][above]
            total = 0.0 if stay == NONE else null * below[stay]
            for at in range(size):
                total += steps[at] * picks[at]
            self._totals[word][above] = total
            if head == NONE:
                for at in range(size):
                    self._totals[word][above] += steps[at] * null * below[at]
            else:
                self._below[head][above] *= total
        if head != NONE and not 1e-100 < self._below[head][0] < 1e100:
            _scale_to_one(self._below[head], self.sizes[head])

    def _pass_down(self, word: int, null: float, posteriors: Slice[Real], weight: float) -> None:
        """`shares` become the probabilities of the states, given all the words."""
        head, size = self._generated.heads[word], self.sizes[word]
        shares, below = self._shares[word], self._below[word]
        for at in range(size):
            shares[at] = 0.0
        for above in range(self._above(word)):
            steps, inflow = self._steps[word * BEAM + above], self._inflow(word, above)
            for at in range(size):
                shares[at] += inflow * steps[at]
        for at in range(size):
            linked = shares[at] * self._picks[word][at]
            posteriors[self.states[word][at]] += weight * linked
            shares[at] = linked + (shares[at] * null * below[at] if head == NONE else 0.0)
        for above in range(self._above(word)):
            stay = self._stays[word][above]
            if stay != NONE:
                shares[stay] += self._inflow(word, above) * null * below[stay]

    def _inflow(self, word: int, above: int) -> float:
        head = self._generated.heads[word]
        return (1.0 if head == NONE else self._shares[head][above]) / self._totals[word][above]

    def count(self) -> None:
        """The moves of the last inference, and those that the weights alone would have made."""
        for word in range(self._generated.size):
            self._tally.fill(0.0, PATHS + OFFSETS)
            self._lay_offsets(word)
            paths = self._moves.paths_at(self._generated, self._given, word)
            offsets = self._moves.offsets_at(self._generated, self._given, word)
            for above in range(self._above(word)):
                if self._inflow(word, above) * self._totals[word][above] > _WORTH_COUNTING:
                    self._count_from(word, above, paths, offsets)
            self._moves.expect(paths, self._tally.part(0, PATHS))
            self._moves.expect(offsets, self._tally.part(PATHS, PATHS + OFFSETS))

    def _count_from(self, word: int, above: int, paths_at: int, offsets_at: int) -> None:
        head, width, moved = self._generated.heads[word], self._given.size, 0.0
        steps, inflow = self._steps[word * BEAM + above], self._inflow(word, above)
        start = 0 if head == NONE else self.states[head][above]
        paths, buckets = self._given.paths[start], self._buckets.part(width - start, 2 * width)
        for at in range(self.sizes[word]):
            state, share = self.states[word][at], inflow * steps[at] * self._picks[word][at]
            moved += share
            if head == NONE:
                self._moves.observe(paths_at + min(self._given.depths[state], 3), share)
            else:
                self._moves.observe(paths_at + paths[state], share)
                self._moves.observe(offsets_at + buckets[state], share)
        moved *= self._fill_row(word, above)
        row = self._rows[above]
        for state in range(width):
            if head == NONE:
                self._tally[min(self._given.depths[state], 3)] += moved * row[state]
            else:
                self._tally[paths[state]] += moved * row[state]
                self._tally[PATHS + buckets[state]] += moved * row[state]


def _scale_to_one(values: Slice[Real], size: int) -> None:
    total = 0.0
    for at in range(size):
        total += values[at]
    scale = 1 / total
    for at in range(size):
        values[at] *= scale
