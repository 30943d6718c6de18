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


class StagedGrid(Grid):
    """Rows that wait to be shown, and which of them are new.

    A resize replaces the rows and their marks together, so no mark can name a row that is not there.
    """

    __slots__ = ("changed", "corrupted")

    def __init__(self, rows: int, cols: int, blank: int) -> None:
        super().__init__(rows, cols, blank)
        #: The rows that may differ from the terminal's.
        self.changed: set[int] = set()
        #: Row -> the (start, end) of the columns that must be sent even if they seem to be shown already.
        self.corrupted: dict[int, tuple[int, int]] = {}

    def corrupt(self, rows: range, start: int, end: int) -> None:
        """Mark a rectangle, as far as it is on the grid."""
        end = min(end, len(self.lines[0]))
        if start < end:
            for y in range(rows.start, min(rows.stop, len(self.lines))):
                first, last = self.corrupted.get(y, (start, end))
                self.corrupted[y] = (start if start < first else first, end if end > last else last)


class FrozenGrid:
    """Rows as the bytes of their cells, which are quick to compare and to look up. A row is replaced, never changed."""

    __slots__ = ("__weakref__", "rows")

    def __init__(self) -> None:
        self.rows: list[bytes] = []

    def contents(self) -> list[bytes]:
        return self.rows[:]
