"""The runs of a sweep, numbered so that a plot can name 48 of them, and how they compare."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from t2t.sweeps.report.measure_columns import COLUMNS, SIZE, Column, Row, is_number

Axes = Mapping[str, Mapping[str, str]]


class Run(NamedTuple):
    number: int
    name: str
    row: Row

    def value(self, column: Column) -> float | None:
        keys = ("lexical_rules", "scfg_rules") if column is SIZE else (column.key,)
        terms = [self.row[key] for key in keys if is_number(self.row.get(key))]
        return sum(terms) if terms else None


def available(runs: Sequence[Run], *keys: str) -> list[Column]:
    """Those of these measures that some run has."""
    columns = [SIZE if key == SIZE.key else COLUMNS[key] for key in keys]
    return [column for column in columns if any(run.value(column) is not None for run in runs)]


class Contrast(NamedTuple):
    """The mean change in each measure when one value replaces another."""

    before: str
    after: str
    pairs: int
    changes: list[float | None]


class Effect(NamedTuple):
    """One key of the grid. Each group holds, by value, runs that agree on all the other keys."""

    key: str
    values: list[str]
    groups: list[dict[str, Run]]

    def contrasts(self, columns: Sequence[Column]) -> list[Contrast]:
        """Each value against the first one that it can be compared with: grids have holes."""
        found = []
        for at, after in enumerate(self.values):
            for before in self.values[:at]:
                pairs = [(g[before], g[after]) for g in self.groups if before in g and after in g]
                if pairs:
                    changes = [_mean_change(pairs, column) for column in columns]
                    found.append(Contrast(before, after, len(pairs), changes))
                    break
        return found


def _mean_change(pairs: Sequence[tuple[Run, Run]], column: Column) -> float | None:
    values = [(before.value(column), after.value(column)) for before, after in pairs]
    changes = [new - old for old, new in values if old is not None and new is not None]
    return fmean(changes) if changes else None


def effects(runs: Sequence[Run], axes: Axes) -> list[Effect]:
    """The keys in which some two runs differ, and in nothing else."""
    found = []
    for key, value_of in axes.items():
        by_rest: dict[tuple[str | None, ...], dict[str, Run]] = defaultdict(dict)
        for run in runs:
            if run.name in value_of:
                rest = tuple(axes[other].get(run.name) for other in axes if other != key)
                by_rest[rest][value_of[run.name]] = run
        groups = [group for group in by_rest.values() if len(group) > 1]
        values = [v for v in dict.fromkeys(value_of.values()) if any(v in g for g in groups)]
        if groups:
            found.append(Effect(key, values, groups))
    return found
