"""Columns as Arrow data, which DuckDB reads and gives with no Python object for a row."""

import io
from pathlib import Path
from typing import Any

import nanoarrow
from nanoarrow.c_array_stream import CArrayStream
from nanoarrow.ipc import InputStream, StreamWriter

from t2t.arrays.buffers import Column, Kind, Table, row_count

_KINDS: dict[str, Kind] = {
    "int32": "int32",
    "int64": "int64",
    "double": "float64",
    "string": "string",
}


def _as_batch(table: Table) -> Any:
    arrays = {name: _array(column) for name, column in table.items()}
    schema = nanoarrow.struct({name: array.schema for name, array in arrays.items()})
    size = row_count(table)
    return nanoarrow.c_array_from_buffers(schema, size, [None], children=arrays.values())


def as_table(batch: Any) -> Table:
    columns = zip(batch.schema.children, batch.view().children)
    return {schema.name: _column(view) for schema, view in columns}


def _column(view: Any) -> Column:
    if view.null_count or view.offset:
        raise ValueError("only whole columns without nulls can be read")
    offsets = bytes(view.buffer(1)) if view.storage_type == "string" else None
    return Column(
        _KINDS[view.storage_type], len(view), bytes(view.buffer(1 + bool(offsets))), offsets
    )


class ArrowParts:
    """A table in memory, put together part by part, that a reader goes through as it likes."""

    def __init__(self) -> None:
        self._batches: list[Any] = []
        self.size = 0

    def append(self, part: Table) -> None:
        batch = _as_batch(part)
        self._schema = batch.schema
        self._keep(batch)
        self.size += len(batch)

    def _keep(self, batch: Any) -> None:
        self._batches.append(batch)

    def __arrow_c_schema__(self) -> Any:
        return self._schema.__arrow_c_schema__()

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any:
        return CArrayStream.from_c_arrays(self._batches, self._schema).__arrow_c_stream__()


class ArrowFile(ArrowParts):
    """The same on disk."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def _keep(self, batch: Any) -> None:
        # nanoarrow would turn an error in writing, or Ctrl-C, into a message of its own.
        message = io.BytesIO()
        with self._path.open("ab") as out:
            writer = StreamWriter.from_writable(message)
            writer.write_array(batch, write_schema=not out.tell())
            writer.release()
            out.write(message.getbuffer())

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any:
        return InputStream.from_path(self._path).__arrow_c_stream__()


def _array(column: Column) -> Any:
    buffers = [column.values] if column.offsets is None else [column.offsets, column.values]
    kind = getattr(nanoarrow, column.kind)()
    return nanoarrow.c_array_from_buffers(
        kind, column.size, [None, *buffers], validation_level="minimal"
    )
