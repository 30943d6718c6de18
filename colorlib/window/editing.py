"""Erasing, scrolling, and the deletion of characters and lines."""

from __future__ import annotations

from _thread import _count as other_threads

from colorlib.arguments import c_int
from colorlib.errors import error
from colorlib.window.canvas import WRAPPED, Canvas, split_position
from colorlib.window.draft import ends_by
from colorlib.window.glyphs import is_wide
from colorlib.window.interruption import interrupts_a_window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload


class Editing(Canvas):
    __slots__ = ()

    def erase(self) -> None:
        """Fill the window with its background, and move the cursor home."""
        if left := self._left:
            # A subwindow's edge may cut a wide character of its parent.
            for chars, attrs in zip(self._chars, self._attrs, strict=True):
                if not chars[left] and is_wide(chars[left - 1]):
                    chars[left - 1], attrs[left - 1] = self._background_char, self._background_attr
        # Drafts are for one caller at a time, and for rows that no other window holds.
        if self._fast_cols and not (self._is_shared or self._is_pad or other_threads() or interrupts_a_window()):
            if self._draft_attr != self._background_attr:
                self._draft_attr, self._shown_draft = self._background_attr, None
            self._draft = [[] for _ in range(self._rows)]
            self._touch_rows(0, self._rows)
        else:
            self._blank_rows(0, self._rows)
        self._y = self._x = 0
        self._flags &= ~WRAPPED
        self._changed()

    def clear(self) -> None:
        """Erase, and have the next refresh repaint the whole terminal."""
        self.erase()
        self._clears = True

    def clrtoeol(self) -> None:
        """Erase from the cursor to the end of the line."""
        # After a character in the last cell, the cursor still stands on it, and it is kept.
        if self._flags & WRAPPED and self._y == self._rows - 1:
            return
        self._flags &= ~WRAPPED
        self._blank_to_edge()
        self._changed()

    def clrtobot(self) -> None:
        """Erase from the cursor to the end of the window."""
        self._blank_to_edge()
        self._blank_rows(self._y + 1, self._rows)
        self._changed()

    if TYPE_CHECKING:

        @overload
        def delch(self) -> None: ...
        @overload
        def delch(self, y: int, x: int, /) -> None: ...

    def delch(self, *arguments: Any) -> None:
        """delch([y, x]): delete the character at the cursor."""
        self._go("mvwdelch", *split_position("delch", arguments, 0, 0))
        y, at, edge = self._y, self._left + self._x, self._left + self._cols
        chars, attrs = self._chars[y], self._attrs[y]
        chars[at:edge] = [*chars[at + 1 : edge], self._background_char]
        attrs[at:edge] = [*attrs[at + 1 : edge], self._background_attr]
        self._touch(y, self._x, self._cols)
        self._changed()

    def insdelln(self, nlines: int, /) -> None:
        """Insert lines above the cursor's, or for a negative count delete lines from it down."""
        if count := c_int(nlines):
            self._shift_rows(-count, self._y, self._rows - 1)
            self._changed()

    def insertln(self) -> None:
        """Insert a blank line above the cursor's."""
        self.insdelln(1)

    def deleteln(self) -> None:
        """Delete the cursor's line."""
        self.insdelln(-1)

    def scroll(self, lines: int = 1, /) -> None:
        """Scroll the scrolling region up, or down for a negative count."""
        count = c_int(lines)
        if not self._scrolls:
            raise error("scroll() returned ERR: call scrollok(True) first")
        if count:
            self._shift_rows(count, self._region_top, self._region_bottom)
            self._changed()

    def scrollok(self, flag: bool | int, /) -> None:
        """Whether text that passes the bottom of the scrolling region scrolls it."""
        self._scrolls = bool(c_int(flag))

    def setscrreg(self, top: int, bottom: int, /) -> None:
        """Set the first and last line of the scrolling region."""
        top, bottom = c_int(top), c_int(bottom)
        if not 0 <= top < bottom < self._rows:
            raise error(f"wsetscrreg() returned ERR: lines {top} to {bottom} of {self._rows} are no region")
        self._region_top, self._region_bottom = top, bottom

    def _blank_to_edge(self) -> None:
        is_as_erased = self._background_char == " " and self._background_attr == self._draft_attr
        if (draft := self._draft) and is_as_erased and ends_by(draft[self._y], self._x):
            return
        self._fill(self._y, self._x, self._cols, self._background_char, self._background_attr)

    def _blank_rows(self, first: int, end: int) -> None:
        columns = slice(self._left, self._left + self._cols)
        chars, attrs = [self._background_char] * self._cols, [self._background_attr] * self._cols
        for char_row in self._chars[first:end]:
            char_row[columns] = chars
        for attr_row in self._attrs[first:end]:
            attr_row[columns] = attrs
        self._touch_rows(first, end)

    def _shift_rows(self, count: int, top: int, bottom: int) -> None:
        """Move the rows from `top` to `bottom` up by `count`, or down for a negative one."""
        if self._partial:
            # As on ncurses, half a character no longer joins the bytes that follow.
            data, y, x = self._partial
            self._partial = (data, y + count, x) if 0 <= y + count < self._rows else None
        end = bottom + 1
        count = max(top - end, min(count, end - top))
        columns = slice(self._left, self._left + self._cols)
        grids: Any = self._chars, self._attrs
        for grid in grids:
            rows = grid[top:end]
            rotated = rows[count:] + rows[:count]
            if self._is_shared:
                for row, cells in zip(rows, [source[columns] for source in rotated], strict=True):
                    row[columns] = cells
            else:
                grid[top:end] = rotated
        self._blank_rows(*((end - count, end) if count > 0 else (top, top - count)))
        self._touch_rows(top, end)
