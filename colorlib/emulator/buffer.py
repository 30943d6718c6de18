"""The rows of one of the terminal's two screens."""

from __future__ import annotations

from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN
from colorlib.emulator.row import Row


class Buffer:
    """The main screen or the alternate one."""

    def __init__(self, rows: int, cols: int) -> None:
        self.cols = cols
        self.rows = self._blank_rows(rows, PLAIN)

    def _blank_rows(self, count: int, rendition: Rendition) -> list[Row]:
        return [Row(self.cols, rendition) for _ in range(count)]

    def erase(self, top: int, end: int, rendition: Rendition) -> None:
        self.rows[top:end] = self._blank_rows(end - top, rendition)

    def shift(self, top: int, end: int, count: int, rendition: Rendition) -> None:
        """Move these rows up by `count`, or down if it is negative."""
        rows = self.rows
        if count == 1:
            del rows[top]
            rows.insert(end - 1, Row(self.cols, rendition))
            return
        blanks = self._blank_rows(min(abs(count), end - top), rendition)
        if count > 0:
            rows[top:end] = rows[top + len(blanks) : end] + blanks
        else:
            rows[top:end] = blanks + rows[top : end - len(blanks)]

    def resize(self, rows: int, cols: int) -> None:
        self.cols = cols
        del self.rows[rows:]
        for row in self.rows:
            row.resize(cols)
        self.rows += self._blank_rows(rows - len(self.rows), PLAIN)
