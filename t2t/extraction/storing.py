"""Scoring one run's piles range by range, while this process stores the results."""

import marshal
from functools import partial
from pathlib import Path

from t2t.db.loading import RunLoader
from t2t.db.word_table import weigher_of
from t2t.extraction.checkpoints import load_each
from t2t.extraction.piles import KeyRange, as_pile, key_ranges
from t2t.extraction.pruning import Pruning
from t2t.extraction.scoring import (
    RULE_COLUMNS,
    TARGET_COLUMNS,
    SourcePass,
    Values,
    score_sources,
    score_targets,
)
from t2t.jobs.budget import Budget
from t2t.jobs.summary import Progress
from t2t.jobs.workers import Workers, without_cycle_collection


class RunScorer:
    """The two passes of `t2t.extraction.scoring`, from tally piles into a `RunLoader`."""

    def __init__(
        self,
        loader: RunLoader,
        pruning: Pruning,
        workers: Workers,
        budget: Budget,
        progress: Progress,
    ) -> None:
        self._loader, self._pruning = loader, pruning
        self._workers, self._budget, self._progress = workers, budget, progress
        self._piles: list[Path] = []
        self._first_targets = [loader.first_target]

    def by_target(self, tallies: list[Path], scratch: Path) -> None:
        ranges = self._ranges(tallies)
        self._piles = [scratch / f"{part}.rules" for part in range(len(ranges))]
        tasks = zip(range(len(ranges)), ranges, self._piles)
        for part, targets in enumerate(self._workers.map(_score_targets, tasks)):
            if self._pruning:  # which of them are needed is known only after the second pass
                self._piles[part].with_suffix(".targets").write_bytes(marshal.dumps(targets))
            else:
                self._loader.add_targets(targets, self._first_targets[part])
            self._first_targets.append(self._first_targets[part] + len(targets) // TARGET_COLUMNS)
            self._progress("scoring", part + 1, len(ranges))

    def by_source(self, word_table: Path, unit: int) -> None:
        ranges, first = self._ranges(self._piles), self._first_targets[0]
        is_used = bytearray(self._first_targets[-1] - first if self._pruning else 0)
        work = partial(
            _score_sources,
            self._first_targets,
            word_table,
            self._budget.word_pairs,
            self._pruning,
            unit,
        )
        for done, scored in enumerate(self._workers.map(work, ranges), 1):
            self._loader.add_rules(scored)
            for target in scored.rules[2::RULE_COLUMNS] if self._pruning else ():
                is_used[int(target) - first] = True
            self._progress("storing", done, len(ranges))
        if self._pruning:
            self._add_used_targets(is_used)
        for pile in self._piles:
            pile.unlink()

    def _add_used_targets(self, is_used: bytearray) -> None:
        held = load_each([pile.with_suffix(".targets") for pile in self._piles])
        for first, targets in zip(self._first_targets, held):
            offset = first - self._first_targets[0]
            used = [v for at, v in enumerate(targets) if is_used[offset + at // TARGET_COLUMNS]]
            self._loader.add_targets(used, first)

    def _ranges(self, piles: list[Path]) -> list[KeyRange]:
        return key_ranges(piles, self._budget.range_bytes, 2 * self._workers.count)


@without_cycle_collection()
def _score_targets(task: tuple[int, KeyRange, Path]) -> Values:
    part, keys, pile = task
    scored = score_targets(keys.lines(), part)
    pile.write_bytes(as_pile(scored.lines))
    return scored.targets


@without_cycle_collection()
def _score_sources(
    first_targets: list[int],
    word_table: Path,
    capacity: int,
    pruning: Pruning,
    unit: int,
    keys: KeyRange,
) -> SourcePass:
    return score_sources(
        keys.lines(), first_targets, weigher_of(word_table, capacity), pruning, unit
    )
