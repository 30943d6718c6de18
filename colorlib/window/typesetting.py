"""Place characters at the cursor: wrapping, control characters, wide and combining ones, and bytes.

Each method returns False where ncurses returns ERR, leaving drawn what ncurses leaves drawn.
"""

from __future__ import annotations

import codecs

from colorlib.color.attributes import A_ALTCHARSET, combine
from colorlib.window.canvas import WRAPPED
from colorlib.window.editing import Editing
from colorlib.window.glyphs import CELLS, MAX_CELL_LENGTH, decode_byte, spacing_cells, tail_of, unctrl, width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class Typesetting(Editing):
    __slots__ = ()

    def _write(self, text: str) -> bool:
        """Draw text in the window's attribute, a run of cells at a time where that is possible."""
        if self._background_char != " ":
            return all(self._put(char, 0) for char in text)
        if "\n" not in text:
            return self._write_line(text)
        line, *later_lines = text.split("\n")
        if not self._write_line(line):
            return False
        return all(self._newline() and self._write_line(line) for line in later_lines)

    def _write_line(self, text: str) -> bool:
        try:
            whole = text if text.isascii() and text.isprintable() else spacing_cells(text)
        except KeyError:
            pass
        else:
            return self._write_cells(whole)
        run: list[str] = []
        for char in text:
            if cells := CELLS.get(char):
                run += cells
            elif self._write_cells(run) and self._put(char, 0):
                run = []
            else:
                return False
        return self._write_cells(run)

    def _write_cells(self, cells: Sequence[str]) -> bool:
        attr = combine(self._attr, self._background_attr)
        done = 0
        while done < len(cells):
            y, x = self._y, self._x
            count = min(len(cells) - done, self._cols - x)
            splits_wide = done + count < len(cells) and not cells[done + count]
            count -= splits_wide
            if count:
                self._store(y, x, cells[done : done + count], attr)
                done += count
                if not self._advance(x + count):
                    return False
            if splits_wide:
                if not self._place(cells[done], 0):
                    return False
                done += 2
        return True

    def _write_bytes(self, data: bytes) -> bool:
        if not self._partial:
            try:
                text = data.decode(self._host.encoding)
            except UnicodeDecodeError:
                pass
            else:
                return self._write(text)
        return all(self._put_byte(byte, 0) for byte in data)

    def _put_byte(self, byte: int, attr: int) -> bool:
        """`waddch`, where the bytes of a multibyte character come one call at a time."""
        encoding = self._host.encoding
        if not self._partial and (char := chr(byte) if byte < 128 else decode_byte(byte, encoding)):
            return self._put(char, attr)
        self._touch(self._y, self._x, self._x + 1)
        char = self._assemble(byte)
        if char is not None:
            return char in ("", "\0") or self._place(char, attr)
        spelling = unctrl(byte, encoding)
        attr = self._render(chr(byte), attr)[1]
        return all(self._put(char, attr) for char in (spelling if len(spelling) > 1 else " "))

    def _assemble(self, byte: int) -> str | None:
        """The character that this byte completes, "" if more must follow, or None if it is invalid."""
        data, y, x = self._partial or (b"", self._y, self._x)
        data = (data if (y, x) == (self._y, self._x) else b"") + bytes((byte,))
        self._partial = None
        try:
            char = codecs.getincrementaldecoder(self._host.encoding)().decode(data)
        except UnicodeDecodeError:
            return None
        if not char:
            self._partial = (data, self._y, self._x)
        return char[:1]

    def _put(self, char: str, attr: int) -> bool:
        """`wadd_wch`."""
        if " " <= char < "\x7f" or char >= "\xa0" or (attr & A_ALTCHARSET):
            return self._place(char, attr)
        if char == "\n":
            return self._newline()
        if char == "\t":
            return self._tab(attr)
        if char == "\r" or char == "\b":
            if char == "\r" or self._x:
                self._x = 0 if char == "\r" else self._x - 1
                self._flags &= ~WRAPPED
            return True
        if char >= "\x80" and decode_byte(ord(char), self._host.encoding) != char:
            return self._place(char, attr)
        return all(self._place(part, attr) for part in unctrl(ord(char), self._host.encoding))

    def _place(self, char: str, attr: int) -> bool:
        char, attr = self._render(char, attr)
        columns = width(char)
        self._touch(self._y, self._x, self._x + 1)
        if columns == 0:
            self._combine(char)
            return True
        if columns == 2 and self._x + 2 > self._cols:
            if self._cols < 2:
                return False
            # The last cell is blanked. ncurses lets that wrap, and even scroll, before it wraps itself.
            position = self._y, self._x
            self._place(" ", 0)
            self._y, self._x = position
            if not self._advance(self._cols):
                return False
        cells = list(CELLS.get(char) or ((char, tail_of(char)) if columns == 2 else (char,)))
        self._store(self._y, self._x, cells, attr)
        return self._advance(self._x + len(cells))

    def _combine(self, mark: str) -> None:
        y, x = (self._y, self._x - 1) if self._x else (self._y - 1, self._cols - 1)
        if y < 0:
            return
        row = self._chars[y]
        at = self._left + x
        # As on ncurses, a mark after a wide character meets its right half, and is lost.
        if 0 < len(row[at]) < MAX_CELL_LENGTH:
            row[at] += mark

    def _advance(self, x: int) -> bool:
        """Move the cursor on to column `x`, wrapping if that is past the edge."""
        if x < self._cols:
            self._x = x
            return True
        self._flags |= WRAPPED
        self._x = self._cols - 1
        if not self._line_feed():
            return False
        self._x = 0
        return True

    def _line_feed(self) -> bool:
        if self._y != self._region_bottom:
            self._y = min(self._y + 1, self._rows - 1)
        elif self._scrolls:
            self.scroll()
        else:
            return False
        return True

    def _newline(self) -> bool:
        self.clrtoeol()
        if not self._line_feed():
            return False
        self._x = 0
        self._flags &= ~WRAPPED
        return True

    def _tab(self, attr: int) -> bool:
        size = self._host.tabsize
        stop = self._x + size - self._x % size
        if stop < self._cols or (self._y == self._region_bottom and not self._scrolls):
            return all(self._place(" ", attr) for _ in range(stop - self._x))
        self.clrtoeol()
        return self._advance(self._cols)
