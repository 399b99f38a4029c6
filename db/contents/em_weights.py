"""A run's rules as EM sees them, and the weights that it stores.

A rule's *key* is one number for its row: the id of its source side, and its rank there.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sqlalchemy import Connection, delete, insert, select

from t2t.db import schema
from t2t.db.access.connection import driver
from t2t.db.access.opening import open_database
from t2t.db.contents.held_runs import HeldRun
from t2t.db.contents.measures import run_id
from t2t.db.contents.transfers import delete_rule_rows
from t2t.files import StrPath
from t2t.syntax.notation import RuleText, parse_variable, without_numbers
from t2t.syntax.tree import Side

NO_KEY = -1
RANKS = 1 << 24

_RULES = """
    source_sides AS source_side
    CROSS JOIN stored_rules ON source_id = source_side.id
    CROSS JOIN target_sides AS target_side ON target_side.id = target_id
    LEFT JOIN stored_fragments USING (source_id, rank)"""
# A source side may have thousands of rules and a target side too, so both indexes are asked.
_KEY_OF_RULE = f"""
SELECT source_id * {RANKS} + rank
FROM source_sides AS source_side CROSS JOIN target_sides AS target_side
    CROSS JOIN stored_rules INDEXED BY stored_rules_by_target
        ON target_id = target_side.id AND source_id = source_side.id
    LEFT JOIN stored_fragments USING (source_id, rank)
WHERE source_side.run_id = ?1 AND target_side.run_id = ?1
    AND source_side.text = ?2 AND target_side.text = ?3 AND source_label = ?4 AND target_label = ?5
    AND ifnull(source_fragment, '') = ?6 AND ifnull(target_fragment, '') = ?7"""


def rule_count(connection: Connection, run: str) -> int:
    sql = "SELECT lexical_rules + scfg_rules FROM measures WHERE run = ?"
    return int(connection.exec_driver_sql(sql, (run,)).scalar_one())


def grouped_rules(connection: Connection, run: str, side: Side | None) -> Iterator[tuple[int, int]]:
    """Each rule's key and the number of its group: its left-hand side on `side`, or its labels."""
    group = "source_label || ' ' || target_label"
    if side:
        group = f"left_hand_side({side}_fragment, {side}_label, {side}_side.text)"
    raw = driver(connection)
    raw.create_function("left_hand_side", 3, _left_hand_side, deterministic=True)
    sql = f"SELECT source_id * {RANKS} + rank, {group} FROM {_RULES} WHERE source_side.run_id = ?"
    number, previous = -1, None
    for key, own in raw.execute(f"{sql} ORDER BY 2", [run_id(connection, run)]):
        number, previous = number + (own != previous), own
        yield key, number


def _left_hand_side(fragment: str | None, label: str, side: str) -> str:
    """The fragment, or else the label and symbols, without the variables' numbers."""
    if fragment:
        return without_numbers(fragment)
    if "]" in side:
        symbols = ((symbol, parse_variable(symbol)) for symbol in side.split(" "))
        side = " ".join(f"[{variable[0]},0]" if variable else word for word, variable in symbols)
    return f"{label} {side}"


def keys_of(connection: Connection, run: str, rules: Iterable[RuleText]) -> list[int]:
    """`NO_KEY` for a rule that the run does not have."""
    own, execute = run_id(connection, run), driver(connection).cursor().execute
    return [next(execute(_KEY_OF_RULE, (own, *rule)), [NO_KEY])[0] for rule in rules]


def spelt_rules(db: StrPath, run: HeldRun) -> Iterator[tuple[tuple[Any, ...], ...]]:
    """In batches: their fields as in `RuleText` with a tab after each, source ids and ranks."""
    tabbed = " || '\t' || ".join
    fields = tabbed(["source_side.text", "target_side.text", "source_label", "target_label"])
    fragments = tabbed(["''", "source_fragment", "target_fragment", "''"])
    text = f"{fields} || ifnull({fragments}, '\t\t\t')"
    sql = f"SELECT CAST({text} AS BLOB), source_id, rank FROM {_RULES} WHERE source_side.run_id = ?"
    with open_database(db) as connection:
        run.require_unchanged(connection, db)
        driver(connection).execute("PRAGMA cache_size = -16000")  # target sides come at random
        rows = driver(connection).execute(sql, [run_id(connection, run.name)])
        while batch := rows.fetchmany(10_000):
            yield tuple(zip(*batch))


def weight_of(connection: Connection, run: str, rule: RuleText) -> float:
    """A trained rule's weight; 0 for a rule that the run does not have."""
    [key] = keys_of(connection, run, [rule])
    sql = "SELECT em_weight FROM stored_weights WHERE source_id = ? AND rank = ?"
    return float(next(driver(connection).execute(sql, divmod(key, RANKS)), [0.0])[0])


def is_trained(connection: Connection, run: str) -> bool:
    training = schema.stored_training
    own = select(training).where(training.c.run_id == run_id(connection, run))
    return connection.execute(own).first() is not None


def has_weights(connection: Connection, run: str) -> bool:
    """Trained or tuned ones."""
    tuning = schema.stored_tuning
    own = select(tuning).where(tuning.c.run_id == run_id(connection, run))
    return is_trained(connection, run) or connection.execute(own).first() is not None


def store_weights(
    connection: Connection,
    run: str,
    normalise: str,
    likelihoods: Sequence[float],
    rows: Iterable[tuple[int, float, float]],
) -> None:
    """`rows` has each rule's key, weight and expected count."""
    training, own = schema.stored_training, run_id(connection, run)
    delete_rule_rows(connection, schema.stored_weights, own)
    connection.execute(delete(training).where(training.c.run_id == own))
    driver(connection).executemany(
        f"INSERT INTO stored_weights VALUES (?1 / {RANKS}, ?1 % {RANKS}, ?2, ?3)", rows
    )
    for iteration, likelihood in enumerate(likelihoods):
        connection.execute(insert(training).values((own, iteration, normalise, likelihood)))
