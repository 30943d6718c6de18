"""`curses.textpad`: a box to edit text in, with Emacs's keys."""

import codecs
from collections.abc import Callable

from colorlib.base import keycodes
from colorlib.base.hints import Any
from colorlib.base.versions import PYTHON
from colorlib.cells.widths import is_wide
from colorlib.color.attributes import A_ATTRIBUTES
from colorlib.curses import ascii
from colorlib.curses._session import ACS
from colorlib.window.window import window

#: The stdlib's box lets the bottom right cell be filled from this version on.
_FILLS_LAST_CELL = PYTHON >= (3, 14)
_ERASERS = (ascii.BS, ascii.DEL, keycodes.KEY_BACKSPACE)
#: From this version on it reads whole characters, and draws each as a str.
_READS_TEXT = PYTHON >= (3, 16)


def rectangle(win: window, uly: int, ulx: int, lry: int, lrx: int) -> None:
    """Draw a rectangle from its upper left corner to its lower right one."""
    for x in (ulx, lrx):
        win.vline(uly + 1, x, ACS["ACS_VLINE"], lry - uly - 1)
    for y in (uly, lry):
        win.hline(y, ulx + 1, ACS["ACS_HLINE"], lrx - ulx - 1)
    corners = [ACS[f"ACS_{name}CORNER"] for name in ("UL", "UR", "LR", "LL")]
    for y, x, corner in zip((uly, uly, lry, lry), (ulx, lrx, lrx, ulx), corners, strict=True):
        win.addch(y, x, corner)


class Textbox:
    """Edits the text in a window.

    Ctrl with A and E goes to the start and the end of the line, and with B, F, P and N, like the
    arrows, by one step. D deletes a character, H or backspace the one before, and K the rest of the
    line. O inserts a line, and L refreshes. G ends the editing, as does Enter in a window of one row.

    Subclasses of the stdlib's box use its private methods too, so those keep their names.
    """

    def __init__(self, win: window, insert_mode: bool = False) -> None:
        self.win = win
        self.insert_mode = insert_mode
        self.stripspaces: bool | int = 1
        self.lastcmd: Any = None
        self._bytes = b""
        self._update_max_yx()
        win.keypad(1)

    def _update_max_yx(self) -> None:
        rows, cols = self.win.getmaxyx()
        self.maxy = rows - 1
        self.maxx = cols - 1

    def _read(self, y: int, x: int) -> tuple[str, int]:
        """Move to a cell, and give its text and attribute. A stand-in for a window need only have `inch`."""
        word = self.win.inch(y, x)
        text = self.win._canvas.read(y, x)[0] if type(self.win) is window else chr(word & 0x7F)
        return text, word & A_ATTRIBUTES

    def _end_of_line(self, y: int) -> int:
        """The column after the row's text, or its last column."""
        self._update_max_yx()
        for x in range(self.maxx, -1, -1):
            if self._read(y, x)[0] != " ":
                return min(x + 1, self.maxx)
        return 0

    def _go(self, y: int, x: int, step: int = -1) -> None:
        """Move, and `step` off the right half of a wide character."""
        if type(self.win) is window and x and not self._read(y, x)[0]:
            x += step if x < self.maxx else -1
        self.win.move(y, x)

    def _typed(self, ch: str | int) -> str | int | None:
        """A printable character as `addch` takes it, "" for a part of one, or None for any other key."""
        data = getattr(self, "_bytes", b"")
        self._bytes = b""
        if isinstance(ch, str):
            return ch if ch >= "\xa0" or ascii.isprint(ch[0]) else None
        if ascii.isprint(ch):
            return chr(ch) if _READS_TEXT else ch
        if not 128 <= ch <= 255:
            return None
        data += bytes((ch,))
        try:
            char = codecs.getincrementaldecoder(self.win.encoding)().decode(data)
        except UnicodeDecodeError:
            return None
        self._bytes = b"" if char else data
        return char if not char or char >= "\xa0" else None

    def _put(self, char: str | int, *attr: int) -> bool:
        """Draw at the cursor. False if the window is full."""
        y, x = self.win.getyx()
        text = char if isinstance(char, str) else chr(char & 0xFF)
        last_column = x + 1 if is_wide(text) else x
        overhang = last_column - self.maxx
        if y < self.maxy or overhang < 0:
            self.win.addch(char if len(text) == 1 else text[0], *attr)
            for mark in text[1:]:
                self.win.addch(mark)
        elif _FILLS_LAST_CELL and not overhang:
            self.win.insstr(text, *attr)
        return y < self.maxy or overhang < 0

    def _insert_printable_char(self, ch: str | int) -> None:
        self._update_max_yx()
        pushed = self._cells_from_cursor() if self.insert_mode else []
        fits = self._put(ch, 0) if _READS_TEXT else self._put(ch)
        if not (fits and pushed):
            return
        cursor = self.win.getyx()
        for text, attr in pushed:
            if not self._put(text, attr):
                break
        self.win.move(*cursor)

    def _cells_from_cursor(self) -> list[tuple[str, int]]:
        y, x = self.win.getyx()
        cols = self.maxx + 1
        cells = [self._read(*divmod(place, cols)) for place in range(y * cols + x, (self.maxy + 1) * cols)]
        self.win.move(y, x)
        return [(text, attr) for text, attr in cells if text]

    def _delete(self) -> None:
        is_two_cells = type(self.win) is window and is_wide(self._read(*self.win.getyx())[0])
        self.win.delch()
        if is_two_cells:
            self.win.delch()

    def do_command(self, ch: str | int) -> int:
        """Act on one key. Returns 0 if it ends the editing, else 1."""
        self._update_max_yx()
        y, x = self.win.getyx()
        self.lastcmd = ch
        if _READS_TEXT and isinstance(ch, str) and len(ch) == 1 and ascii.iscntrl(ch):
            ch = ord(ch)
        if char := self._typed(ch):
            self._insert_printable_char(char)
        elif ch == ascii.BEL or (ch == ascii.NL and not self.maxy):
            return 0
        else:
            self._move_for(ch, y, x)
            self._edit_for(ch, y, x)
        return 1

    def _move_for(self, ch: str | int, y: int, x: int) -> None:
        if ch in (ascii.STX, keycodes.KEY_LEFT, *_ERASERS):
            if x:
                self._go(y, x - 1)
            elif y:
                self._go(y - 1, self._last_place(y - 1))
        elif ch in (ascii.ACK, keycodes.KEY_RIGHT) and x < self.maxx:
            self._go(y, x + 1, 1)
        elif ch in (ascii.ACK, keycodes.KEY_RIGHT, ascii.NL) and y < self.maxy:
            self.win.move(y + 1, 0)
        elif ch in (ascii.SO, keycodes.KEY_DOWN) and y < self.maxy:
            self._change_row(y + 1, x)
        elif ch in (ascii.DLE, keycodes.KEY_UP) and y:
            self._change_row(y - 1, x)
        elif ch in (ascii.SOH, ascii.ENQ):
            self._go(y, self._last_place(y) if ch == ascii.ENQ else 0)

    def _edit_for(self, ch: str | int, y: int, x: int) -> None:
        if ch == ascii.VT:
            is_empty = not x and not self._end_of_line(y)
            self.win.move(y, x)
            if is_empty:
                self.win.deleteln()
            else:
                self.win.clrtoeol()
        elif ch in (ascii.EOT, *_ERASERS):
            self._delete()
        elif ch == ascii.SI:
            self.win.insertln()
        elif ch == ascii.FF:
            self.win.refresh()

    def _change_row(self, y: int, x: int) -> None:
        """As in the stdlib, the cursor goes to the row's last character, or just past it if it came from further."""
        end = self._end_of_line(y)
        self._go(y, end if x > end else self.win.getyx()[1])

    def _last_place(self, y: int) -> int:
        return self._end_of_line(y) if self.stripspaces else self.maxx

    def gather(self) -> str:
        """The window's text. With `stripspaces`, empty rows are left out, and a row keeps one trailing space."""
        self._update_max_yx()
        rows = [
            "".join(self._read(y, x)[0] for x in range(last + 1))
            for y in range(self.maxy + 1)
            if (last := self._last_place(y)) or not self.stripspaces
        ]
        ending = "\n" if self.maxy > 0 else ""
        return "".join(row + ending for row in rows)

    def edit(self, validate: Callable[[Any], Any] | None = None) -> str:
        """Take keys until one ends the editing, and return the text. `validate` may replace or drop each key."""
        while True:
            key = self._read_key()
            if validate:
                key = validate(key)
            if key:
                if not self.do_command(key):
                    return self.gather()
                self.win.refresh()

    def _read_key(self) -> int | str:
        """A key's code. From Python 3.16, a character beyond ASCII is a str rather than its bytes one by one."""
        if not _READS_TEXT:
            return self.win.getch()
        key = self.win.get_wch()
        return ord(key) if isinstance(key, str) and key.isascii() else key
