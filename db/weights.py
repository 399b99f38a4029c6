"""A run's rules as EM sees them, and the weights that it stores."""

from collections.abc import Iterator, Sequence

from sqlalchemy import Connection, delete, insert, select

from t2t.db import schema
from t2t.db.connection import driver, insert_flat
from t2t.db.measures import run_id

# Source, target, source label, target label, and the two fragments joined by a tab.
RuleKey = tuple[str, str, str, str, str]

_RULES = """
SELECT source_side.text, target_side.text, source_label, target_label,
    ifnull(source_fragment, '') || char(9) || ifnull(target_fragment, ''), source_id, rank
FROM source_sides AS source_side
    CROSS JOIN stored_rules ON source_id = source_side.id
    CROSS JOIN target_sides AS target_side ON target_side.id = target_id
    LEFT JOIN stored_fragments USING (source_id, rank)
WHERE source_side.run_id = ?"""


def rules_of(connection: Connection, run: str) -> Iterator[tuple[RuleKey, int, int]]:
    """Each rule with the two numbers that identify its row."""
    for row in driver(connection).execute(_RULES, [run_id(connection, run)]):
        yield row[:5], row[5], row[6]


def weight_of(connection: Connection, run: str, rule: RuleKey) -> float:
    """A trained rule's weight; 0 for a rule that the run does not have."""
    found = driver(connection).execute(
        """SELECT em_weight FROM rules WHERE run = ? AND source = ? AND target = ?
        AND source_label = ? AND target_label = ?
        AND ifnull(source_fragment, '') || char(9) || ifnull(target_fragment, '') = ?""",
        [run, *rule],
    )
    return float(next(found, [0.0])[0])


def is_trained(connection: Connection, run: str) -> bool:
    training = schema.stored_training
    own = select(training).where(training.c.run_id == run_id(connection, run))
    return connection.execute(own).first() is not None


def store_weights(
    connection: Connection,
    run: str,
    normalise: str,
    likelihoods: Sequence[float],
    rows: Sequence[float],
) -> None:
    """`rows` is flat: each rule's two numbers, its weight and its expected count."""
    training, own = schema.stored_training, run_id(connection, run)
    schema.delete_rule_rows(connection, schema.stored_weights, own)
    connection.execute(delete(training).where(training.c.run_id == own))
    insert_flat(connection, schema.stored_weights.name, "(?, ?, ?, ?)", rows)
    for iteration, likelihood in enumerate(likelihoods):
        connection.execute(insert(training).values((own, iteration, normalise, likelihood)))
