"""The empty tables of a draft, as trees to be filled."""

from array import array
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Column as SqlColumn, Index, MetaData, Table, Text

from t2t.arrays.buffers import Column, row_numbers
from t2t.db.access.connection import DISK_REMEDY, driver, filling
from t2t.db.pages.btree import Tree
from t2t.db.pages.fields import Field
from t2t.db.pages.page_file import PageFile, open_pages
from t2t.errors import DatabaseError


def index_as_table(index: Index) -> Table:
    """One with the same pages: its key is the index's columns, and then the row's own key."""
    assert index.table is not None
    columns = [*index.columns, *index.table.primary_key]
    keys = (SqlColumn(column.name, column.type, primary_key=True) for column in columns)
    return Table(str(index.name), MetaData(), *keys, sqlite_with_rowid=False)


def owned_fields(
    table: Table, owner: int, columns: Sequence[Column], texts: Column | None
) -> list[Field]:
    """`columns` lack the id of the run or corpus. Given `texts`, a text is its place there."""
    given = iter(columns)
    return [
        _constant(owner, columns[0].size)
        if column.name in ("run_id", "corpus_id")
        else Field(next(given), texts if isinstance(column.type, Text) else None)
        for column in table.c
    ]


def _constant(value: int | None, size: int) -> Field:
    number = array("i", [-1 if value is None else value])
    return Field(Column("int32", size, number.tobytes() * size))


class Tables:
    """A table's key must be its first columns. An index that exists must be filled too."""

    def __init__(self, file: PageFile) -> None:
        self._file = file
        self.trees: dict[Table, Tree] = {}

    def extend(self, table: Table, fields: Sequence[Field]) -> None:
        """Add rows that follow the earlier ones in the order of the table's key."""
        if len(fields) != len(table.c) or any(own.size != fields[0].size for own in fields):
            raise ValueError(f"these are not rows of {table.name}")
        has_rowids, size = _has_rowids(table), fields[0].size
        if table not in self.trees:
            keys = 1 if has_rowids else len(table.primary_key)
            self.trees[table] = Tree(self._file, keys, has_rowids)
        if _has_key_apart(table):
            fields = [Field(row_numbers(self.trees[table].size + 1, size)), *fields]
        elif has_rowids:
            fields = [fields[0], _constant(None, size), *fields[1:]]
        self.trees[table].extend(list(fields))


@contextmanager
def open_tables(draft: Path, name: Path) -> Iterator[Tables]:
    """Nothing else may use the draft meanwhile. Errors speak of the database `name`."""
    with filling(draft, name) as connection:
        roots = dict(driver(connection).execute("SELECT name, rootpage FROM sqlite_master"))
    try:
        with open_pages(draft) as file:
            yield (tables := Tables(file))
            for table, tree in tables.trees.items():
                tree.finish(roots[table.name])
    except OSError as error:
        raise DatabaseError(f"{name}: {error.strerror}. {DISK_REMEDY}") from None
    for table in filter(_has_key_apart, tables.trees):
        with filling(draft, name) as connection:
            connection.exec_driver_sql(f"REINDEX {table.name}")


def _has_rowids(table: Table) -> bool:
    return bool(table.dialect_options["sqlite"]["with_rowid"])


def _has_key_apart(table: Table) -> bool:
    """Whether SQLite keeps its key in an index, and numbers the rows as they come."""
    return _has_rowids(table) and len(table.primary_key) > 1
