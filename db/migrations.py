"""Making a database's tables, views and indexes, and migrating those of an earlier format."""

from functools import cache

from sqlalchemy import Connection, Dialect
from sqlalchemy.schema import CreateTable

from t2t.db.schema import FORMAT_VERSION, MARK_BITS, metadata
from t2t.db.views import ADDED_IN_FORMAT_2, VIEWS
from t2t.errors import warn
from t2t.files import APPLICATION_ID

# Fixed statistics of a typical database, so that query plans do not depend on what a file holds.
_STATISTICS = [
    ("stored_runs", "sqlite_autoindex_stored_runs_1", "4 1"),
    ("source_sides", "source_sides", "4000000 1000000 1"),
    ("source_marks", "source_marks", "125000 1 1"),
    ("target_sides", "target_sides_by_text", "4000000 3 1"),
    ("stored_rules", "stored_rules", "6000000 2 1"),
    ("stored_rules", "stored_rules_by_target", "6000000 2"),
    ("stored_fragments", "stored_fragments", "6000000 2 1"),
    ("stored_weights", "stored_weights", "6000000 2 1"),
    ("label_totals", "label_totals", "4000 1000 20 1"),
    ("stored_sentences", "sqlite_autoindex_stored_sentences_1", "400000 100000 1"),
    ("indexed_sentences", "sqlite_autoindex_indexed_sentences_1", "100000 100000 1"),
    ("indexed_words", "indexed_words", "4000000 4000000 2000000 20 1"),
    ("indexed_links", "indexed_links", "2000000 2000000 20 1 1"),
    ("indexed_nodes", "indexed_nodes", "6000000 6000000 3000000 30 1"),
    ("indexed_node_pairs", "indexed_node_pairs", "8000000 2000000 20 1"),
    ("indexed_occurrences", "indexed_occurrences", "20000000 5000000 50 1"),
    ("indexed_occurrences", "indexed_occurrences_by_rule", "20000000 5 3"),
]

# From the tables of formats 1 and 2, which have been renamed to `old_...`.
_REPLACED = ("source_sides", "stored_rules", "stored_syntax")
_LABELLING = "in_source, in_target, in_both, labels"
_SIDES_AND_RULES = "old_source_sides AS side CROSS JOIN old_stored_rules AS rule ON source_id = id"
_COMPACT_RULES = f"""
INSERT INTO source_sides
SELECT run_id, text, id, is_lexical, phrase_total FROM old_source_sides ORDER BY 1, 2;
INSERT INTO source_marks
SELECT id >> {MARK_BITS}, run_id, min(text), max(text) FROM old_source_sides GROUP BY 1, 2;
INSERT INTO stored_links (run_id, text) SELECT DISTINCT run_id, links FROM {_SIDES_AND_RULES};
INSERT INTO stored_labellings (run_id, {_LABELLING})
SELECT DISTINCT run_id, {_LABELLING} FROM old_stored_syntax JOIN old_source_sides ON id = source_id;
CREATE INDEX old_links ON stored_links (run_id, text);
CREATE INDEX old_labellings ON stored_labellings (run_id, {_LABELLING});
INSERT INTO stored_rules
SELECT source_id, rank, target_id, source_label, target_label,
    (SELECT id FROM stored_links WHERE run_id = side.run_id AND text = links),
    (SELECT id FROM old_stored_syntax AS own CROSS JOIN stored_labellings USING ({_LABELLING})
        WHERE run_id = side.run_id AND own.source_id = side.id AND own.rank = rule.rank),
    phrase_count, count, source_total, source_and_labels_total, target_total,
    target_and_labels_total, lex_target_given_source, lex_source_given_target,
    example_1, example_2, example_3
FROM {_SIDES_AND_RULES} ORDER BY side.id, rank;
DROP INDEX old_links;
DROP INDEX old_labellings"""
_OLD_SYNTAX = f"CREATE TABLE stored_syntax (source_id, rank, {_LABELLING})"
_OF_OUR_VIEWS = ("stored_rules AS rule", "JOIN indexed_links USING (corpus_id)")


def create_tables(connection: Connection) -> None:
    """With the views. The indexes are left to whoever fills the tables."""
    connection.exec_driver_sql(f"PRAGMA application_id = {APPLICATION_ID}")
    connection.exec_driver_sql(f"PRAGMA user_version = {FORMAT_VERSION}")
    for statement in _table_definitions(connection.dialect):
        connection.exec_driver_sql(statement)
    for name, query in VIEWS.items():
        connection.exec_driver_sql(f"CREATE VIEW {name} AS {query}")


@cache
def _table_definitions(dialect: Dialect) -> list[str]:
    return [str(CreateTable(table).compile(dialect=dialect)) for table in metadata.sorted_tables]


def migrate(connection: Connection) -> None:
    """Bring an earlier format up to date, in the caller's transaction."""
    execute = connection.exec_driver_sql
    version = execute("PRAGMA user_version").scalar()
    if version == FORMAT_VERSION:
        return
    if version == 1:
        execute(_OLD_SYNTAX)
    else:
        execute("ALTER TABLE indexed_links ADD COLUMN score REAL")
        execute("DROP TABLE indexed_cells")
    execute("PRAGMA legacy_alter_table = ON")  # so that views are left as they are
    for name in _REPLACED:
        execute(f"ALTER TABLE {name} RENAME TO old_{name}")
    present = set(execute("SELECT lower(name) FROM sqlite_master").scalars())
    new = [table for table in metadata.sorted_tables if table.name not in present]
    for table in new:
        connection.execute(CreateTable(table))
    for statement in [*_COMPACT_RULES.split(";"), *(f"DROP TABLE old_{n}" for n in _REPLACED)]:
        execute(statement)
    for table in new:
        create_indexes(connection, table.name)
    _renew_views(connection, is_first_format=version == 1)
    create_statistics(connection)
    execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def _renew_views(connection: Connection, is_first_format: bool) -> None:
    """A user's own table or view keeps its name."""
    execute = connection.exec_driver_sql
    rows = execute("SELECT lower(name), type, sql FROM sqlite_master WHERE sql NOTNULL")
    taken = {name: (kind, sql) for name, kind, sql in rows}
    for name, query in VIEWS.items():
        kind, sql = taken.get(name, (None, ""))
        if kind == "view" and any(sign in sql for sign in _OF_OUR_VIEWS):
            execute(f"DROP VIEW {name}")
        elif kind:
            if is_first_format and name in ADDED_IN_FORMAT_2:
                warn(f"the database's own {kind} {name} hides t2t's view of that name")
            continue
        execute(f"CREATE VIEW {name} AS {query}")


def create_indexes(connection: Connection, table: str) -> None:
    for index in sorted(metadata.tables[table].indexes, key=lambda index: str(index.name)):
        index.create(connection)


def create_statistics(connection: Connection) -> None:
    connection.exec_driver_sql("ANALYZE sqlite_master")
    tables = [(table,) for table in metadata.tables]
    connection.exec_driver_sql("DELETE FROM sqlite_stat1 WHERE tbl = ?", tables)
    connection.exec_driver_sql("INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", _STATISTICS)
    connection.exec_driver_sql("ANALYZE sqlite_master")
