"""Rows of cells: those that are drawn in, and copies of rows that are only compared."""

from __future__ import annotations

from colorlib.cells.cell import Cells, repeated, to_bytes


class Grid:
    """Rows of cells. `CellTables.new_grid` makes one, whose numbers then keep their meaning while it holds them."""

    __slots__ = ("__weakref__", "lines")

    def __init__(self, rows: int, cols: int, blank: int) -> None:
        self.lines: list[Cells] = list(map(Cells.__copy__, [repeated(blank, cols)] * rows))

    def grow(self, rows: int, cols: int, blank: int) -> None:
        """Make room for this size. Nothing shrinks, so a call that a resize interrupts stays in bounds."""
        for line in self.lines[:rows]:
            if len(line) < cols:
                line += repeated(blank, cols - len(line))
        self.lines += [repeated(blank, cols) for _ in range(rows - len(self.lines))]

    def contents(self) -> list[bytes]:
        return list(map(to_bytes, self.lines))


class FrozenGrid:
    """Rows as the bytes of their cells, which are quick to compare and to look up. A row is replaced, never changed."""

    __slots__ = ("__weakref__", "rows")

    def __init__(self) -> None:
        self.rows: list[bytes] = []

    def contents(self) -> list[bytes]:
        return self.rows[:]
