"""Rows of cells, and the spans of them that have changed."""

from __future__ import annotations

from colorlib.cells.cell import Cells, repeated

#: Row -> the (start, end) of its columns that count.
Spans = dict[int, tuple[int, int]]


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


def widen(spans: Spans, y: int, start: int, end: int) -> None:
    first, last = spans.get(y, (start, end))
    spans[y] = (start if start < first else first, end if end > last else last)
