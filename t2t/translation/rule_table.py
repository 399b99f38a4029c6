"""A run's rules as the decoders ask for them, each answer by index; and their tuned weights."""

from collections.abc import Mapping, Sequence

from sqlalchemy import Connection, delete, insert, select

from t2t.db import schema
from t2t.db.connection import driver
from t2t.db.measures import run_id
from t2t.syntax.tree import UNLABELLED
from t2t.translation.decoding.model import SCORES, StoredRule

_RULES = f"SELECT source_label, target_label, target, {', '.join(SCORES)} FROM rules"
_PHRASES = "SELECT target, p_target_given_source, p_source_given_target FROM phrase_table"
_OF_SIDE = "WHERE source = ? AND run = ?"
_NEXT_SIDE = """SELECT text FROM source_sides INDEXED BY source_sides_by_text
    WHERE text >= ? AND text < ? AND run_id = ? ORDER BY text LIMIT 1"""


class StoredTable:
    """All the run's rules, with their labels."""

    def __init__(self, connection: Connection, run: str) -> None:
        self._execute, self._run, self._run_id = (
            driver(connection).execute,
            run,
            run_id(connection, run),
        )

    def rules(self, source: str) -> Sequence[StoredRule]:
        rows = self._execute(f"{_RULES} {_OF_SIDE}", (source, self._run))
        return [StoredRule(row[0], row[1], row[2], row[3:]) for row in rows]

    def starts(self, prefix: str) -> bool:
        return self._next_side(prefix, f"{prefix}!") is not None

    def continues(self, prefix: str) -> bool:
        return self._next_side(f"{prefix} ", f"{prefix}!") is not None  # "!" follows the space

    def variables_after(self, prefix: str) -> Sequence[str]:
        """Skips from one bracketed symbol to the next, however many sides each one starts."""
        start = f"{prefix} " if prefix else ""
        symbols, low = [], f"{start}["
        while side := self._next_side(low, f"{start}\\"):  # the backslash follows "["
            symbols.append(side[len(start) :].partition(" ")[0])
            low = f"{start}{symbols[-1]}!"
        return symbols

    def _next_side(self, low: str, high: str) -> str | None:
        row = self._execute(_NEXT_SIDE, (low, high, self._run_id)).fetchone()
        return str(row[0]) if row else None


class StoredPhrases(StoredTable):
    """The phrase table. A phrase pair's other scores are those of its most frequent rule."""

    def rules(self, source: str) -> Sequence[StoredRule]:
        phrases = self._execute(f"{_PHRASES} {_OF_SIDE}", (source, self._run)).fetchall()
        best = {rule.target: rule for rule in reversed(super().rules(source))} if phrases else {}
        return [
            StoredRule(
                UNLABELLED, UNLABELLED, target, (forward, backward, *best[target].scores[2:])
            )
            for target, forward, backward in phrases
        ]


def has_scfg_rules(connection: Connection, run: str) -> bool:
    return bool(
        connection.exec_driver_sql("SELECT scfg_rules FROM measures WHERE run = ?", (run,)).scalar()
    )


def _of(connection: Connection, run: str, decoder: str, has_lm: bool) -> dict[str, object]:
    return {"run_id": run_id(connection, run), "decoder": decoder, "has_lm": int(has_lm)}


def tuned_weights(connection: Connection, run: str, decoder: str, has_lm: bool) -> dict[str, float]:
    tuned = schema.stored_tuning
    own = select(tuned.c.feature, tuned.c.weight).filter_by(**_of(connection, run, decoder, has_lm))
    return dict(connection.execute(own).all())


def store_tuned_weights(
    connection: Connection, run: str, decoder: str, has_lm: bool, weights: Mapping[str, float]
) -> None:
    tuned, own = schema.stored_tuning, _of(connection, run, decoder, has_lm)
    connection.execute(delete(tuned).filter_by(**own))
    connection.execute(
        insert(tuned), [own | {"feature": k, "weight": v} for k, v in weights.items()]
    )
