"""Read cells back, and copy them between windows."""

from __future__ import annotations

from colorlib.arguments import MISSING, c_int, check_count
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, A_COLOR, MODES, combine, pair_bits, pair_of
from colorlib.errors import error
from colorlib.window.canvas import Canvas, split_position
from colorlib.window.glyphs import base_of, is_wide

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

    from colorlib.window.window import window

#: The most bytes that `instr` and `getstr` return.
MAX_READ = 1023
_FAILED_INCH = 0xFFFFFFFF


def read_limit(count: int) -> int:
    limit = MAX_READ if count is MISSING else c_int(count)
    if limit < 0:
        raise ValueError("'n' must be nonnegative")
    return min(limit, MAX_READ)


class Contents(Canvas):
    __slots__ = ()

    if TYPE_CHECKING:

        @overload
        def inch(self) -> int: ...
        @overload
        def inch(self, y: int, x: int, /) -> int: ...

    def inch(self, *arguments: Any) -> int:
        """inch([y, x]): a cell's attribute, with the low eight bits of its character."""
        y, x = split_position("inch", arguments, 0, 0)
        if y is not MISSING and not self._try_move(y, x):
            return _FAILED_INCH
        cell, attr = self._chars[self._y][self._left + self._x], self._attrs[self._y][self._left + self._x]
        if attr & A_CHARTEXT:
            attr = attr & MODES | pair_bits(attr & A_CHARTEXT)
        # ncurses numbers the halves of a wide character in the low bits.
        return attr | ord(base_of(cell)) & A_CHARTEXT | (is_wide(cell) if cell else 2)

    if TYPE_CHECKING:

        @overload
        def instr(self, n: int = ..., /) -> bytes: ...
        @overload
        def instr(self, y: int, x: int, n: int = ..., /) -> bytes: ...

    def instr(self, *arguments: Any) -> bytes:
        """instr([y, x,] [n]): the text from the cursor to the edge, at most `n` bytes of it."""
        y, x, count = split_position("instr", arguments, 0)
        limit = read_limit(count)
        if y is not MISSING and not self._try_move(y, x):
            return b""
        data = b""
        for cell in self._chars[self._y][self._left + self._x : self._left + self._cols]:
            encoded = cell.encode(self._host.encoding, "ignore").replace(b"\0", b"")
            if len(data) + len(encoded) > limit:
                break
            data += encoded
        return data

    if TYPE_CHECKING:

        @overload
        def overlay(self, destwin: window, /) -> None: ...
        @overload
        def overlay(
            self,
            destwin: window,
            sminrow: int,
            smincol: int,
            dminrow: int,
            dmincol: int,
            dmaxrow: int,
            dmaxcol: int,
            /,
        ) -> None: ...

    def overlay(self, *arguments: Any) -> None:
        """overlay(destwin[, sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol]): copy all but blanks."""
        self._copy("overlay", arguments)

    if TYPE_CHECKING:

        @overload
        def overwrite(self, destwin: window, /) -> None: ...
        @overload
        def overwrite(
            self,
            destwin: window,
            sminrow: int,
            smincol: int,
            dminrow: int,
            dmincol: int,
            dmaxrow: int,
            dmaxcol: int,
            /,
        ) -> None: ...

    def overwrite(self, *arguments: Any) -> None:
        """overwrite(destwin[, sminrow, smincol, dminrow, dmincol, dmaxrow, dmaxcol]): copy every cell."""
        self._copy("overwrite", arguments)

    def _copy(self, function: str, arguments: tuple[Any, ...]) -> None:
        check_count(function, arguments, 1, 7)
        target = arguments[0]
        if not isinstance(target, Canvas):
            raise TypeError(f"{function}() argument 1 must be a window, not {type(target).__name__}")
        from_y, from_x, top, left, bottom, right = list(map(c_int, arguments[1:])) or self._overlap(target)
        down, across = from_y - top, from_x - left
        rows, columns = range(max(top, 0, -down), bottom + 1), range(max(left, 0, -across), right + 1)
        # ncurses allows a source that is one row or column short.
        fits_source = bottom + down <= self._rows and right + across <= self._cols
        if not (rows and columns and fits_source and bottom < target._rows and right < target._cols):
            raise error(f"{function}() returned ERR: the rectangle is not inside both windows")
        changed = False
        for y in range(rows.start, min(rows.stop, self._rows - down)):
            within = range(columns.start, min(columns.stop, self._cols - across))
            changed |= self._copy_row(target, y + down, y, within, across, function == "overlay")
        if changed and top >= 0:
            target._touch_rows(top, bottom + 1)

    def _overlap(self, target: Canvas) -> list[int]:
        down, across = self._begin_y - target._begin_y, self._begin_x - target._begin_x
        top, left = max(down, 0), max(across, 0)
        bottom, right = min(down + self._rows, target._rows) - 1, min(across + self._cols, target._cols) - 1
        return [top - down, left - across, top, left, bottom, right]

    def _copy_row(self, target: Canvas, from_y: int, y: int, columns: range, across: int, overlay: bool) -> bool:
        from_chars, from_attrs = self._chars[from_y], self._attrs[from_y]
        chars, attrs = target._chars[y], target._attrs[y]
        shift = self._left + across - target._left
        background = target._background_attr
        changed = False
        for at in range(target._left + columns.start, target._left + columns.stop):
            char, attr = from_chars[at + shift], from_attrs[at + shift]
            if (char == chars[at] and attr == attrs[at] and (char or base_of(char) == base_of(chars[at]))) or (
                overlay and char[:1] == " "
            ):
                continue
            if overlay and attr & A_COLOR and background & A_COLOR:
                # ncurses shows the source's pair, yet `inch` reports the background's: the low byte keeps it.
                attr = attr & A_ATTRIBUTES | pair_of(background) & A_CHARTEXT
            chars[at], attrs[at] = char, combine(attr, background) if overlay else attr
            changed = True
        return changed
