"""The frame that the next update will show: ncurses' `newscr`."""

from __future__ import annotations

from itertools import compress
from operator import is_not, ne

from colorlib.window.draft import Draft, Stroke
from colorlib.window.glyphs import is_wide

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    Cell = TypeVar("Cell", str, int)


class Stage:
    def __init__(self, rows: int, cols: int) -> None:
        self.rows, self.cols = rows, cols
        self.chars = [[" "] * cols for _ in range(rows)]
        self.attrs = [[0] * cols for _ in range(rows)]
        #: Row -> the columns, as (start, end), that may differ from the terminal.
        self.changed: dict[int, tuple[int, int]] = {}
        #: Row -> the columns that must be sent even if they seem to be shown already.
        self.corrupted: dict[int, tuple[int, int]] = {}
        #: For a row borrowed from a window, which is never changed in place: the strokes that made it.
        self.draft: list[list[Stroke] | None] = [None] * rows
        self.draft_attr = 0
        self.cursor = (0, 0)
        self.leave_cursor = False
        self.must_clear = True
        #: The background of the last window staged, which fills the cells that a resize adds.
        self.background = (" ", 0)

    def is_covered_by(self, chars: list[list[str]], cols: int) -> bool:
        """Whether a window's rows are exactly the stage's size."""
        return len(chars) == self.rows and len(chars[0]) == cols == self.cols

    def put_all(self, chars: list[list[str]], attrs: list[list[int]]) -> None:
        """`put` for every row, with the search for those that differ left to `map`."""
        whole_row = (0, self.cols)
        grids: Any = (self.chars, chars), (self.attrs, attrs)
        for staged, drawn in grids:
            differing = list(compress(range(self.rows), map(ne, staged, drawn)))
            for y in differing:
                if self.draft[y] is not None:
                    self._own(y)
                staged[y] = drawn[y][:]
            self.changed.update(dict.fromkeys(differing, whole_row))

    def borrow(self, chars: list[list[str]], attrs: list[list[int]], draft: Draft, blank_attr: int) -> None:
        """`put_all` for rows that were made from a draft, which are taken as they are."""
        differing = compress(range(self.rows), map(is_not, self.chars, chars))
        self.changed.update(dict.fromkeys(differing, (0, self.cols)))
        self.chars, self.attrs = chars[:], attrs[:]
        self.draft, self.draft_attr = list(draft), blank_attr

    def _own(self, y: int) -> None:
        self.chars[y], self.attrs[y], self.draft[y] = self.chars[y][:], self.attrs[y][:], None

    def put_ascii(self, y: int, x: int, char: str, attr: int) -> None:
        """`put` for one cell, as after a keystroke."""
        if self.draft[y] is None and y not in self.changed and " " <= self.chars[y][x] < "\x7f":
            self.chars[y][x], self.attrs[y][x] = char, attr
            self.changed[y] = (x, x + 1)
        else:
            self.put(y, x, [char], [attr])

    def put(self, y: int, start: int, chars: list[str], attrs: list[int]) -> None:
        row_chars, row_attrs = self.chars[y], self.attrs[y]
        end = start + len(chars)
        if (
            chars[0] == row_chars[start]
            and chars == row_chars[start:end]
            and attrs == row_attrs[start:end]
            and chars[0]
        ):
            return
        if self.draft[y] is not None:
            self._own(y)
            row_chars, row_attrs = self.chars[y], self.attrs[y]
        left, right = start, end
        # Covering half of a wide character blanks the other half.
        if start and not row_chars[start] and is_wide(row_chars[start - 1]):
            left -= 1
            row_chars[left], row_attrs[left] = " ", 0
        if end < self.cols and not row_chars[end] and (not row_chars[end - 1] or is_wide(row_chars[end - 1])):
            right += 1
            row_chars[end], row_attrs[end] = " ", 0
        row_chars[start:end] = chars
        row_attrs[start:end] = attrs
        if y in self.changed:
            widen(self.changed, y, left, right)
        else:
            self.changed[y] = (left, right)

    def resize(self, rows: int, cols: int) -> None:
        for y in range(self.rows):
            self._own(y)
        self.draft = [None] * rows
        resize_grid(self.chars, rows, cols, self.background[0])
        resize_grid(self.attrs, rows, cols, self.background[1])
        self.rows, self.cols = rows, cols
        self.cursor = min(self.cursor[0], rows - 1), min(self.cursor[1], cols - 1)
        self.changed, self.corrupted = {}, {}
        self.must_clear = True


def widen(spans: dict[int, tuple[int, int]], y: int, start: int, end: int) -> None:
    if y in spans:
        known_start, known_end = spans[y]
        start, end = min(start, known_start), max(end, known_end)
    spans[y] = (start, end)


def resize_grid(grid: list[list[Cell]], rows: int, cols: int, blank: Cell) -> None:
    del grid[rows:]
    for row in grid:
        del row[cols:]
        row += [blank] * (cols - len(row))
    grid += [[blank] * cols for _ in range(rows - len(grid))]
