"""A terminal for output that was made for none in particular."""

from __future__ import annotations

from colorlib.device.sizes import MAX_SIDE
from colorlib.emulator.screen import Emulator

#: A move this far means the right edge, which is then taken to be a usual terminal's.
_FAR_RIGHT = 999
USUAL_WIDTH = 80


class Paper(Emulator):
    """By default it is as wide as any can be. Its rows cost only what they hold."""

    def __init__(self, rows: int, cols: int = MAX_SIDE, joins: bool = False) -> None:
        super().__init__(rows, cols, joins=joins)

    def _is_far(self, column: int | None) -> bool:
        return self.columns == MAX_SIDE and (column or 0) >= _FAR_RIGHT

    def _column(self, column: int | None) -> int | None:
        return max(USUAL_WIDTH, self.shown.rows[self.cursor.y].length) if self._is_far(column) else column

    def cursor_forward(self, count: int | None = None) -> None:
        if self._is_far(count):
            self.cursor_to_column(count)
        else:
            super().cursor_forward(count)

    def cursor_to_column(self, column: int | None = None) -> None:
        super().cursor_to_column(self._column(column))

    def cursor_position(self, line: int | None = None, column: int | None = None) -> None:
        super().cursor_position(line, self._column(column))
