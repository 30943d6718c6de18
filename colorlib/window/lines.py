"""Borders and straight lines."""

from __future__ import annotations

from itertools import chain

from colorlib.arguments import MISSING, c_int, check_count, chtype
from colorlib.color.attributes import A_ALTCHARSET, A_ATTRIBUTES, A_CHARTEXT, attribute_word
from colorlib.window.canvas import Canvas, split_position
from colorlib.window.draft import is_narrow

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

    from colorlib.window.text import Char

#: The VT100 line-drawing characters, in the order of `border`'s arguments.
_BORDER = "xxqqlkmj"


class Lines(Canvas):
    __slots__ = ()

    def border(
        self,
        ls: Char = 0,
        rs: Char = 0,
        ts: Char = 0,
        bs: Char = 0,
        tl: Char = 0,
        tr: Char = 0,
        bl: Char = 0,
        br: Char = 0,
        /,
    ) -> None:
        """Draw the left, right, top and bottom sides and the corners; 0 stands for a line."""
        words = [chtype(char, self._encoding) for char in (ls, rs, ts, bs, tl, tr, bl, br)]
        left, right, top, bottom, *corners = map(self._line_cell, words, _BORDER)
        last_y, last_x = self._rows - 1, self._cols - 1
        self._fill(0, 0, self._cols, *top)
        self._fill(last_y, 0, self._cols, *bottom)
        self._draw_sides(left, right)
        for (y, x), cell in zip(((0, 0), (0, last_x), (last_y, 0), (last_y, last_x)), corners, strict=True):
            self._fill(y, x, x + 1, *cell)
        self._touch_rows(0, self._rows)
        self._changed()

    if TYPE_CHECKING:

        @overload
        def box(self) -> None: ...
        @overload
        def box(self, vertch: Char, horch: Char, /) -> None: ...

    def box(self, *arguments: Any) -> None:
        """box([vertch, horch]): a border with the default corners."""
        check_count("box", arguments, 0, 2)
        vertical, horizontal = arguments or (0, 0)
        self.border(vertical, vertical, horizontal, horizontal)

    if TYPE_CHECKING:

        @overload
        def hline(self, ch: Char, n: int, attr: int = ..., /) -> None: ...
        @overload
        def hline(self, y: int, x: int, ch: Char, n: int, attr: int = ..., /) -> None: ...

    def hline(self, *arguments: Any) -> None:
        """hline([y, x,] ch, n[, attr]): draw a line to the right, without moving the cursor on."""
        cell, length = self._start_line("hline", arguments, "q")
        end = min(self._x + length, self._cols)
        self._blank_halves(self._y, end, self._x)
        self._fill(self._y, self._x, end, *cell)
        self._changed()

    if TYPE_CHECKING:

        @overload
        def vline(self, ch: Char, n: int, attr: int = ..., /) -> None: ...
        @overload
        def vline(self, y: int, x: int, ch: Char, n: int, attr: int = ..., /) -> None: ...

    def vline(self, *arguments: Any) -> None:
        """vline([y, x,] ch, n[, attr]): draw a line downwards, without moving the cursor on."""
        cell, length = self._start_line("vline", arguments, "x")
        for y in range(self._y, min(self._y + length, self._rows)):
            self._blank_halves(y, self._x + 1, self._x)
            self._fill(y, self._x, self._x + 1, *cell)
        self._changed()

    def _draw_sides(self, left: tuple[str, int], right: tuple[str, int]) -> None:
        last_x, draft = self._cols - 1, self._draft
        if draft and is_narrow(chain.from_iterable(draft)):
            sides = (0, *left), (last_x, *right)
            for strokes in draft:
                strokes += sides
            # Unless a signal handler has ended the draft meanwhile.
            if self._draft:
                return
        start, end = self._left, self._left + last_x
        for y, (chars, attrs) in enumerate(zip(self._chars, self._attrs, strict=True)):
            if last_x and not (chars[end] and chars[start + 1]):
                self._blank_halves(y, 1, last_x)
            chars[start], attrs[start] = left
            chars[end], attrs[end] = right

    def _start_line(self, function: str, arguments: tuple[Any, ...], default: str) -> tuple[tuple[str, int], int]:
        y, x, char, length, attr = split_position(function, arguments, 2)
        length = c_int(length)
        word = (0 if attr is MISSING else attribute_word(attr)) | chtype(char, self._encoding)
        self._go(function, y, x)
        return self._line_cell(word, default), length

    def _line_cell(self, word: int, default: str) -> tuple[str, int]:
        word = word or ord(default) | A_ALTCHARSET
        return self._render(chr(word & A_CHARTEXT), word & A_ATTRIBUTES)

    def _blank_halves(self, y: int, after: int, before: int) -> None:
        """Blank the halves of wide characters that a line will orphan: at `after`, and left of `before`."""
        if (draft := self._draft) and is_narrow(draft[y]):
            return
        chars, attrs, left = self._chars[y], self._attrs[y], self._left
        if before > 0 and not chars[left + before]:
            chars[left + before - 1], attrs[left + before - 1] = " ", 0
        if 0 <= after < self._cols and not chars[left + after]:
            chars[left + after], attrs[left + after] = " ", 0
