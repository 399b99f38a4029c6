"""A B-tree, built from its leaves up."""

import cython

from t2t.db.pages.page_file import PageFile

if not cython.compiled:
    from t2t.arrays.containers import Array, Byte, Lists, Slice, as_bytes
    from t2t.db.pages.fields import Field, varint_end, write_fixed, write_varint


class Tree:
    """That of a table whose first `keys` fields are its key.

    In a table that `has_rowids`, the first field is the rowid, and is no part of the record.
    """

    def __init__(self, file: PageFile, keys: int, has_rowids: bool) -> None:
        self._file, self._keys, self._has_rowids = file, keys, has_rowids
        self._leaves, self._usable = Level(file, has_rowids, True), file.usable
        self._most = self._usable - 35 if has_rowids else (self._usable - 12) * 64 // 255 - 23
        self._types, self._body = Array[Byte](), Array[Byte]()
        self._cell = Array[Byte]()
        self._earlier: list[Field] = []
        self.size = 0

    def extend(self, fields: list[Field]) -> None:
        """Add a batch of rows. Their keys must rise."""
        first: Field = fields[0]
        for row in range(first.size):
            if self.size and not self._rises(fields, row):
                raise ValueError("the rows are not in the order of their keys")
            self._write_values(fields, row)
            self._write_cell(first.number(row))
            self._leaves.add(self._cell)
            self.size += 1
        self._earlier = fields if first.size else self._earlier

    def finish(self, root: int) -> None:
        self._leaves.finish(0, root)

    def _rises(self, fields: list[Field], row: int) -> bool:
        for at in range(self._keys):
            own, earlier = fields[at], fields[at] if row else self._earlier[at]
            difference = own.compare(row, earlier, (row or earlier.size) - 1)
            if difference:
                return difference > 0
        return False

    def _write_values(self, fields: list[Field], row: int) -> None:
        self._types.clear()
        self._body.clear()
        for at in range(self._has_rowids, len(fields)):
            field = fields[at]
            kind = field.write(row, self._body)
            if kind < 128:
                self._types.append(kind)
            else:
                write_varint(self._types, kind)

    def _write_cell(self, rowid: int) -> None:
        header = self._types.size() + (1 if self._types.size() < 127 else 2)
        size = header + self._body.size()
        self._cell.clear()
        write_varint(self._cell, size)
        if self._has_rowids:
            write_varint(self._cell, rowid)
        write_varint(self._cell, header)
        self._cell.extend(self._types)
        self._cell.extend(self._body)
        if size > self._most:
            self._move_overflow(size)

    def _move_overflow(self, size: int) -> None:
        """The end of a record of this size goes from the cell to pages of its own."""
        least = (self._usable - 12) * 32 // 255 - 23
        kept = least + (size - least) % (self._usable - 4)
        end = self._cell.size() - size + (kept if kept <= self._most else least)
        overflow = self._file.append_overflow(as_bytes(self._cell.part(end, self._cell.size())))
        self._cell.truncate(end)
        write_fixed(self._cell, overflow, 4)


class Level:
    """The pages at one height. Above the leaves, a cell is a page's number and then a key."""

    def __init__(self, file: PageFile, has_rowids: bool, is_leaf: bool) -> None:
        self._file, self._has_rowids, self._is_leaf = file, has_rowids, is_leaf
        self._usable, self._header = file.usable, 8 if is_leaf else 12
        self._cells = Lists[Byte]()
        self._parent: Level | None = None

    def add(self, cell: Slice[Byte]) -> None:
        """A page may hold one cell too many, if that will move up."""
        if self._excess() + (2 + cell.size() if self._is_leaf and self._has_rowids else 0) > 0:
            self._close_page()
        self._cells.append(cell)

    def _excess(self) -> int:
        return self._header + 2 * self._cells.size() + self._cells.items.size() - self._usable

    def finish(self, last_child: int, root: int) -> None:
        if self._excess() > 0:  # that cell begins a last page instead, which must not be empty
            last = Array[Byte]()
            last.extend(self._cells[self._cells.size() - 1])
            self._cells.ends.pop()
            self._cells.items.truncate(self._cells.ends.last())
            self._close_page()
            self._cells.append(last)
        rightmost = Array[Byte]()
        write_fixed(rightmost, last_child, self._header - 8)
        page = self._page(self._cells.size(), rightmost)
        if self._parent is None:
            self._file.replace(root, page)
        else:
            self._parent.finish(self._file.append(page), root)

    def _close_page(self) -> None:
        """Its last cell moves up. Of a row that has a rowid, only that does."""
        count, divider = self._cells.size() - 1, Array[Byte]()
        last = self._cells[count]
        start, end = self._header - 8, last.size()
        if self._is_leaf and self._has_rowids:
            count, start = count + 1, varint_end(last, 0)
            end = varint_end(last, start)
        page = self._page(count, last.part(0, self._header - 8))
        write_fixed(divider, self._file.append(page), 4)
        divider.extend(last.part(start, end))
        if self._parent is None:
            self._parent = Level(self._file, self._has_rowids, False)
        self._parent.add(divider)
        self._cells.clear()

    def _page(self, count: int, rightmost: Slice[Byte]) -> bytes:
        size, page = self._cells.ends[count - 1] if count else 0, Array[Byte]()
        page.append((5 if self._has_rowids else 2) + 8 * self._is_leaf)
        write_fixed(page, 0, 2)  # no free blocks
        write_fixed(page, count, 2)
        write_fixed(page, self._usable - size, 2)
        page.append(0)  # no fragments
        page.extend(rightmost)
        for at in range(count):
            write_fixed(page, self._usable - size + (self._cells.ends[at - 1] if at else 0), 2)
        page.repeat(0, self._usable - size - page.size())
        page.extend(self._cells.items.part(0, size))
        return as_bytes(page)
