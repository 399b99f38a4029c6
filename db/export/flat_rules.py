"""A run's rules as decoders see them: two sides of words and variables, and no inner structure."""

import sqlite3
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple


class FlatRule(NamedTuple):
    source_label: str
    target_label: str
    source: str
    target: str
    links: str
    frequency: float
    p_target_given_source: float
    p_source_given_target: float
    lex_target_given_source: float
    lex_source_given_target: float
    em_weight: float | None


_RULES = """
SELECT source_label, target_label, source, target, links, count,
    p_target_given_source, p_source_given_target,
    lex_target_given_source, lex_source_given_target, {em_weight}
FROM rules WHERE run = ?
ORDER BY source, source_label, target, target_label, count DESC, links"""

_PHRASES = """
SELECT 'X', 'X', source, target, rule.links, phrase.count,
    phrase.p_target_given_source, phrase.p_source_given_target,
    rule.lex_target_given_source, rule.lex_source_given_target, NULL
FROM phrase_table AS phrase JOIN rules AS rule USING (run, source, target) WHERE run = ?
ORDER BY source, target, rule.count DESC, rule.links"""


def read_rules(connection: sqlite3.Connection, run: str) -> Iterator[FlatRule]:
    """Rules that differ only in their fragments become one, with the links of the most frequent."""
    columns = [name for _, name, *_ in connection.execute("PRAGMA table_info(rules)")]
    sql = _RULES.format(em_weight="em_weight" if "em_weight" in columns else "NULL")
    for rule, *others in _groups(connection, sql, run):
        if others:
            alike = [rule, *others]
            weights = [each.em_weight for each in alike if each.em_weight is not None]
            rule = rule._replace(
                frequency=sum(each.frequency for each in alike),
                p_target_given_source=sum(each.p_target_given_source for each in alike),
                p_source_given_target=sum(each.p_source_given_target for each in alike),
                # These may be normalised apart, so that their sum would mean nothing.
                em_weight=max(weights, default=None),
            )
        yield rule


def read_phrases(connection: sqlite3.Connection, run: str) -> Iterator[FlatRule]:
    """The phrase table, with the links and lexical weights of each pair's most frequent rule."""
    return (next(group) for group in _groups(connection, _PHRASES, run))


def _groups(connection: sqlite3.Connection, sql: str, run: str) -> Iterator[Iterator[FlatRule]]:
    rules = map(FlatRule._make, connection.execute(sql, [run]))
    return (group for _, group in groupby(rules, lambda rule: rule[:4]))
