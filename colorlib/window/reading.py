"""Read keys through a window, which refreshes first and shows the echo."""

from __future__ import annotations

import codecs

from colorlib.arguments import MISSING, c_int
from colorlib.errors import error
from colorlib.keycodes import ERR, KEY_BACKSPACE, KEY_DOWN, KEY_ENTER, KEY_LEFT, KEY_MIN, KEY_RESIZE
from colorlib.window.canvas import MOVED, WRAPPED, split_position
from colorlib.window.contents import read_limit
from colorlib.window.text import Writing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

_NEWLINE, _RETURN, _BACKSPACE, _SPACE = b"\n\r\b "
_MAX_COOKED_LINE = 134


class Reading(Writing):
    __slots__ = ()

    def keypad(self, flag: bool | int, /) -> None:
        """Whether the sequences of special keys are read as KEY_* codes."""
        self._keypad = bool(c_int(flag))
        self._host.keyboard.set_keypad(self._keypad)

    def nodelay(self, flag: bool | int, /) -> None:
        """Whether reading a key returns at once when there is none."""
        self._delay = 0 if c_int(flag) else -1

    def timeout(self, delay: int, /) -> None:
        """How many milliseconds to wait for a key; negative is for ever."""
        self._delay = c_int(delay)

    def notimeout(self, flag: bool | int, /) -> None:
        """Whether the rest of a key's sequence is awaited without a time limit."""
        self._notimeout = bool(c_int(flag))

    if TYPE_CHECKING:

        @overload
        def getch(self) -> int: ...
        @overload
        def getch(self, y: int, x: int, /) -> int: ...

    def getch(self, *arguments: Any) -> int:
        """getch([y, x]): a byte or a KEY_* code, or -1 if none came in time."""
        if arguments and not self._try_move(*split_position("getch", arguments, 0, 0)):
            return ERR
        return self._read_key()

    if TYPE_CHECKING:

        @overload
        def getkey(self) -> str: ...
        @overload
        def getkey(self, y: int, x: int, /) -> str: ...

    def getkey(self, *arguments: Any) -> str:
        """getkey([y, x]): a character, or the name of a special key."""
        key = self.getch(*arguments)
        if key < 0:
            raise error("no input")
        return chr(key) if key < 256 else self._host.keyboard.name(key).decode("latin-1")

    if TYPE_CHECKING:

        @overload
        def get_wch(self) -> int | str: ...
        @overload
        def get_wch(self, y: int, x: int, /) -> int | str: ...

    def get_wch(self, *arguments: Any) -> int | str:
        """get_wch([y, x]): a whole character, or a KEY_* code."""
        key = self.getch(*arguments)
        if key >= 256:
            return key
        decoder = codecs.getincrementaldecoder(self._host.encoding)()
        while 0 <= key < 256:
            try:
                if char := decoder.decode(bytes((key,))):
                    return char
            except UnicodeDecodeError:
                break
            key = self._read_key()
        if key >= 256:
            self._host.keyboard.push(key)
        raise error("no input")

    if TYPE_CHECKING:

        @overload
        def getstr(self, n: int = ..., /) -> bytes: ...
        @overload
        def getstr(self, y: int, x: int, n: int = ..., /) -> bytes: ...

    def getstr(self, *arguments: Any) -> bytes:
        """getstr([y, x,] [n]): a line of at most `n` bytes, edited with the erase and kill keys."""
        y, x, count = split_position("getstr", arguments, 0)
        limit = read_limit(count)
        if y is not MISSING and not self._try_move(y, x):
            return b""
        line, last_key = self._read_line(limit)
        return b"" if last_key == ERR else line.partition(b"\0")[0]

    def _read_key(self) -> int:
        keyboard = self._host.keyboard
        if keyboard.wants_line:
            line, last_key = self._read_line(_MAX_COOKED_LINE)
            if not line and last_key in (ERR, KEY_RESIZE):
                return last_key
            for byte in reversed(line + b"\n"):
                keyboard.push(byte)
        self._show_changes()
        was_pushed = keyboard.has_pushed
        key = keyboard.read(self._keypad, self._delay, self._notimeout)
        if was_pushed:
            return key
        if keyboard.echo and not self._is_pad and (0 <= key < KEY_MIN or key == KEY_BACKSPACE):
            self._echo(_BACKSPACE if key == KEY_BACKSPACE else key)
        if 0x80 <= key <= 0xFF and not keyboard.keeps_eighth_bit:
            return key & 0x7F
        return _NEWLINE if key == _RETURN and keyboard.newline else key

    def _show_changes(self) -> None:
        if (self._touched or self._flags & MOVED) and not self._is_pad:
            self._refresh()

    def _read_line(self, limit: int) -> tuple[bytes, int]:
        """A line, and the key that ended it."""
        keyboard = self._host.keyboard
        echoes = keyboard.echo
        erase, kill = keyboard.editing_keys
        line = b""
        start = [self._y, self._x]
        with keyboard.editing_line():
            while (key := self._read_key()) not in (ERR, KEY_RESIZE):
                if key in (_NEWLINE, _RETURN, KEY_DOWN, KEY_ENTER):
                    if echoes and self._scrolls and self._y == self._rows - 1:
                        self._echo(_NEWLINE)
                    break
                if key in (erase, kill, KEY_LEFT, KEY_BACKSPACE):
                    kept = b"" if key == kill else line[:-1]
                    if line and echoes:
                        self._redraw_line(start, kept)
                    line = kept
                elif key >= 256 or len(line) >= limit:
                    self._host.beep()
                elif not echoes or self._echo_typed(key, start, line):
                    line += bytes((key,))
            self._y, self._x = min(self._y + 1, self._rows - 1), 0
            self._flags &= ~WRAPPED
            self._refresh()
        return line, key

    def _echo_typed(self, key: int, start: list[int], line: bytes) -> bool:
        """Show a typed byte. The window's last cell cannot take one, so there it is refused."""
        row = self._y
        fits = self._put_byte(key, 0)
        if fits and self._flags & WRAPPED and self._scrolls and row == self._y == self._rows - 1:
            start[0] = max(start[0] - 1, 0)
        self._flags &= ~WRAPPED
        if fits:
            self._refresh()
        else:
            self._put_byte(_SPACE, 0)
            self._redraw_line(start, line)
        return fits

    def _redraw_line(self, start: list[int], line: bytes) -> None:
        old_end = self._y, self._x
        self._try_move(*start)
        self._write_bytes(line)
        end = self._y, self._x
        for _ in range((old_end[0] - end[0]) * self._cols + old_end[1] - end[1]):
            self._put_byte(_SPACE, 0)
        self._try_move(*end)
