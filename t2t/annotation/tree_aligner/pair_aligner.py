"""Both directions together, for one pair after another. Each thread has one of these."""

import cython

if not cython.compiled:
    from math import sqrt

    from t2t.annotation.tree_aligner.aligner_records import Both, Cell, Mass, Units
    from t2t.annotation.tree_aligner.coded_pairs import CodedPairs, CodedSide
    from t2t.annotation.tree_aligner.direction import Direction, Sentence
    from t2t.annotation.tree_aligner.emissions import Emissions, Masses
    from t2t.annotation.tree_aligner.likeness import Likeness
    from t2t.annotation.tree_aligner.link_scores import LinkScores
    from t2t.annotation.tree_aligner.moves import Moves
    from t2t.arrays.containers import Array, Lists, Real, Slice, ints_as_bytes
    from t2t.arrays.records import CERTAIN, Link

_LEAST_MASS = 0.005
_IMPOSSIBLE = 1e-6


class Task:
    """Some pairs, and their `cells` if those are kept from pass to pass."""

    def __init__(self, pairs: CodedPairs, chosen: list[int]) -> None:
        self.pairs, self.chosen, self.cells = pairs, Array[int](), Lists[Cell]()
        for pair in chosen:
            self.chosen.append(pair)

    def forget_cells(self) -> None:
        self.cells = Lists[Cell]()


class PairAligner:
    """`learn` and `link` let other threads run."""

    def __init__(self, emissions: Emissions, contexts: int) -> None:
        self._emissions, self._likeness = emissions, Likeness()
        self._source, self._target = Sentence(), Sentence()
        self.forward = Direction(self._target, self._source, Moves(contexts))
        self.reverse = Direction(self._source, self._target, Moves(contexts))
        self._likenesses = Array[int]()
        self._scores = LinkScores(self.forward, self.reverse)
        self._units, self._weights = Array[Units](), Array[Both]()
        self._looked_up, self._cells, self._linked = Array[Cell](), Slice[Cell](), Array[Real]()

    def keep_cells(self, task: Task) -> None:
        """It saves most of the time of later passes. No other thread may be at work."""
        for pair in task.chosen:
            self._take(task.pairs, pair)
            self._look_up(task.pairs, True, task.cells.items)
            task.cells.ends.append(task.cells.items.size())

    def learn(self, task: Task, uses_positions: bool, counts_moves: bool) -> Masses:
        """The link mass of these pairs: the geometric mean of the two directions."""
        masses = Masses()
        with cython.nogil:
            for at in range(task.chosen.size()):
                self._infer(task, at, uses_positions)
                if counts_moves:
                    self.forward.count_moves()
                    self.reverse.count_moves()
                self._find_mass(task.pairs, task.chosen[at], masses)
        return masses

    def link(self, task: Task, least: float) -> bytes:
        """The numbers that `LinkScores` finds."""
        self._scores.found.clear()
        with cython.nogil:
            for at in range(task.chosen.size()):
                self._infer(task, at, True)
                self._scores.add(task.chosen[at], least)
        return ints_as_bytes(self._scores.found)

    def _take(self, pairs: CodedPairs, pair: int) -> None:
        self._source.take(pairs.source.sentences[pair], pairs.source.structures[pair])
        self._target.take(pairs.target.sentences[pair], pairs.target.structures[pair])

    def _look_up(self, pairs: CodedPairs, adds: bool, cells: Array[Cell]) -> None:
        for source in self._source.words:
            self._likeness.take(pairs.source, source)
            self._likenesses.clear()
            for target in self._target.words:
                self._likenesses.append(self._likeness.evidence(pairs.target, target))
            self._emissions.look_up(source, self._target.words, self._likenesses, adds, cells)
        self._likeness.release()

    def _infer(self, task: Task, at: int, uses_positions: bool) -> None:
        self._take(task.pairs, task.chosen[at])
        if task.cells.size():
            self._cells = task.cells[at]
        else:
            self._looked_up.clear()
            self._look_up(task.pairs, False, self._looked_up)
            self._cells = self._looked_up.part(0, self._looked_up.size())
        self.forward.start()
        self.reverse.start()
        known = task.pairs.known[task.chosen[at]]
        if known.size():
            self._allow_only(known)
        else:
            self._weigh()
        if uses_positions:
            self._source.describe(self.forward.has_chains)
            self._target.describe(self.forward.has_chains)
            self.forward.infer_alone()
            self.reverse.infer_alone()
            self.forward.infer_with(self.reverse)
            self.reverse.infer_with(self.forward)
        else:
            self.forward.ignore_positions()
            self.reverse.ignore_positions()

    def _weigh(self) -> None:
        """Fill in the emissions."""
        sources, targets = self._source.words, self._target.words
        self._units.clear()
        for j in range(targets.size()):
            self._units.append(self._emissions.of_target(targets[j]))
        for i in range(sources.size()):
            cells = self._cells.part(i * targets.size(), (i + 1) * targets.size())
            self._emissions.weigh(sources[i], targets, self._units, cells, self._weights)
            for j in range(targets.size()):
                self.forward.emissions[j][i] = self._weights[j].forward
                self.reverse.emissions[i][j] = self._weights[j].reverse

    def _allow_only(self, links: Slice[Link]) -> None:
        self.forward.emissions.fill(_IMPOSSIBLE, self.forward.rows, self.forward.columns)
        self.reverse.emissions.fill(_IMPOSSIBLE, self.reverse.rows, self.reverse.columns)
        for link in links:
            self.forward.emissions[link.target][link.source] = 1 / _IMPOSSIBLE
            self.reverse.emissions[link.source][link.target] = 1 / _IMPOSSIBLE

    def _find_mass(self, pairs: CodedPairs, pair: int, masses: Masses) -> None:
        sources, targets, known = self._source.words, self._target.words, pairs.known[pair]
        first = Link(_start(pairs.source, pair), _start(pairs.target, pair))
        self._linked.fill(0.0, sources.size() + targets.size())
        for link in known:
            self._add_mass(masses, first, link, 1.0)
        for i in range(0 if known.size() else sources.size()):
            for j in range(targets.size()):
                product = self.reverse.posteriors[i][j] * self.forward.posteriors[j][i]
                if product > _LEAST_MASS * _LEAST_MASS:
                    self._add_mass(masses, first, Link(i, j), sqrt(product))
        for i in range(sources.size()):
            self.reverse.moves.see(sources[i].kind, self._linked[i])
        for j in range(targets.size()):
            self.forward.moves.see(targets[j].kind, self._linked[sources.size() + j])

    def _add_mass(self, masses: Masses, first: Link, link: Link, mass: float) -> None:
        self._linked[link.source] += mass
        self._linked[self.reverse.rows + link.target] += mass
        source, target = first.source + link.source, first.target + link.target
        cell = self._cells[link.source * self.forward.rows + link.target]
        masses.items.append(Mass(source, target, cython.cast(cython.int, mass * CERTAIN), cell))


def _start(side: CodedSide, pair: int) -> int:
    return side.sentences.ends[pair] - side.sentences[pair].size()
