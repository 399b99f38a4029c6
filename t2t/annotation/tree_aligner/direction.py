"""One direction of the model for one pair, in which each generated word picks a given word."""

import cython

if not cython.compiled:
    from math import sqrt

    from t2t.annotation.tree_aligner.aligner_records import CHAIN, DEPENDENCIES, Token
    from t2t.annotation.tree_aligner.markov_tree import MarkovTree
    from t2t.annotation.tree_aligner.moves import Moves
    from t2t.annotation.tree_aligner.skeleton import Skeleton
    from t2t.arrays.containers import Array, Grid, Real, Slice

_CHAIN_SHARE = 0.4


class Sentence:
    """One side of the pair, both with its structure and as a plain chain."""

    def __init__(self) -> None:
        self.words, self.tree, self.chain = Slice[Token](), Skeleton(), Skeleton()

    def take(self, words: Slice[Token], structure: int) -> None:
        self.words, self.structure = words, structure

    def describe(self, as_chain_too: bool) -> None:
        self.tree.describe(self.words, self.structure)
        if as_chain_too:
            self.chain.describe(self.words, CHAIN)


class Direction:
    """Its grids have a row for each generated word.

    Dependencies and word order err in different places, so where a side has dependencies the
    posteriors are a mean: of the two trees, and of the two sentences as chains.
    """

    def __init__(self, generated: Sentence, given: Sentence, moves: Moves) -> None:
        self.generated, self.given, self.moves = generated, given, moves
        self._trees = MarkovTree(self.generated.tree, self.given.tree, moves)
        self._chains = MarkovTree(self.generated.chain, self.given.chain, moves)
        self.emissions, self._revised, self.nulls = Grid[Real](), Grid[Real](), Array[Real]()
        self.alone, self.posteriors, self._taken = Grid[Real](), Grid[Real](), Array[Real]()

    def start(self) -> None:
        """The emissions are then to be filled in."""
        self.rows, self.columns = self.generated.words.size(), self.given.words.size()
        self.has_chains = DEPENDENCIES in (self.generated.structure, self.given.structure)
        self.emissions.resize(self.rows, self.columns)
        self.alone.fill(0.0, self.rows, self.columns)
        self.posteriors.fill(0.0, self.rows, self.columns)
        self.nulls.clear()
        for word in range(self.rows):
            self.nulls.append(self.moves.nulls[self.generated.words[word].kind])

    def ignore_positions(self) -> None:
        for word in range(self.rows):
            emissions, total = self.emissions[word], self.nulls[word] * self.columns
            for emission in emissions:
                total += emission
            for at in range(self.columns):
                self.posteriors[word][at] = emissions[at] / total

    def infer_alone(self) -> None:
        self._trees.prepare(self.emissions, self.nulls)
        if self.has_chains:
            self._chains.prepare(self.emissions, self.nulls)
        self._infer(self.emissions, self.alone)

    def infer_with(self, other: "Direction") -> None:
        """Again, towards what the other direction found, and away from words that are taken."""
        self._taken.fill(0.0, self.columns)
        for word in range(self.rows):
            alone = self.alone[word]
            for at in range(self.columns):
                self._taken[at] += alone[at]
        self._revised.resize(self.rows, self.columns)
        self._revise(self._trees, other)
        if self.has_chains:
            self._revise(self._chains, other)
        self._infer(self._revised, self.posteriors)

    def _revise(self, model: MarkovTree, other: "Direction") -> None:
        for word in range(self.rows):
            for at in model.states[word].part(0, model.sizes[word]):
                crowding = 1 + self._taken[at] - self.alone[word][at]
                agreement = 2 * sqrt(other.alone[at][word] + 0.05)
                self._revised[word][at] = (
                    self.emissions[word][at] * agreement / (crowding * crowding)
                )

    def _infer(self, emissions: Grid[Real], posteriors: Grid[Real]) -> None:
        self._trees.infer(emissions, self.nulls, posteriors, 1 - _CHAIN_SHARE * self.has_chains)
        if self.has_chains:
            self._chains.infer(emissions, self.nulls, posteriors, _CHAIN_SHARE)

    def count_moves(self) -> None:
        self._trees.count()
        if self.has_chains:
            self._chains.count()

    def first_run(self) -> list[list[list[float]]]:
        """The last pair's emissions, and the posteriors that they gave, for a look from Python."""
        return [_listed(self.emissions, self.rows), _listed(self.alone, self.rows)]

    def favourite(self, word: int) -> int:
        """The given word that it most likely picks, or -1 if that is none."""
        posteriors, best, unlinked = self.posteriors[word], 0, 1.0
        for at in range(self.columns):
            best = at if posteriors[at] > posteriors[best] else best
            unlinked -= posteriors[at]
        return best if posteriors[best] > unlinked else -1


def _listed(grid: Grid[Real], rows: int) -> list[list[float]]:
    return [[grid[row][at] for at in range(grid[row].size())] for row in range(rows)]
