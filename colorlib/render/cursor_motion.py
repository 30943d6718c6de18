"""A short way to move the cursor."""

from __future__ import annotations

from collections.abc import Callable

from colorlib.base.memo import Memo
from colorlib.terminfo import Entry

#: Stands for a move that the terminal cannot make; it loses every comparison by length.
_IMPOSSIBLE = "\0" * 2000
#: A way of no more bytes than this is never longer than an ECMA-48 `cup` that names a column.
_SHORT = 6


def repeater(entry: Entry, single: str, counted: str) -> Callable[[int], str]:
    """What does something so many times by the shorter of two capabilities, or gives "" if there is neither."""
    once = entry.text(single)
    with_count = entry.counted(counted)

    def repeat(count: int) -> str:
        at_once = with_count(count)
        limit = len(at_once) or len(_IMPOSSIBLE) - 1
        return once * count if 0 < len(once) * count <= limit else at_once

    return repeat


def _steps(forwards: Callable[[int], str], backwards: Callable[[int], str]) -> Memo[int, str]:
    return Memo(lambda step: "" if not step else (forwards(step) if step > 0 else backwards(-step)) or _IMPOSSIBLE)


class CursorMotion:
    """Chooses among an entry's ways to move the cursor, and remembers each choice."""

    def __init__(self, entry: Entry) -> None:
        self._entry = entry
        self._return = entry.text("cr") or _IMPOSSIBLE
        self._home = entry.text("home")
        # A newline may also return the carriage, if the program has changed the tty's modes.
        self._down_is_newline = entry.text("cud1").startswith("\n")
        self._next_line = "\r\n" if (entry.text("cr"), entry.text("cud1")) == ("\r", "\n") else ""
        self._to_column = entry.counted("hpa")
        self._to_row = entry.counted("vpa")
        self._across = _steps(repeater(entry, "cuf1", "cuf"), repeater(entry, "cub1", "cub"))
        down = repeater(entry, "" if self._down_is_newline else "cud1", "cud")
        self._down = _steps(down, repeater(entry, "cuu1", "cuu"))
        #: (from y, from x, y, x) -> the way there. A negative number is one that is not known.
        self._moves = Memo(self._shortest, 2048)
        self.is_ecma = entry.text("cup", 122, 455) == "\x1b[123;456H"

    def _from_margin(self, down: int, x: int) -> str:
        vertical = self._down[down]
        if self._down_is_newline and 0 < down < len(vertical):
            vertical = "\n" * down
        return vertical + self._across[x]

    def way(self, from_y: int, from_x: int, y: int, x: int) -> str:
        """`from_y` is negative if the cursor's place is not known."""
        if not x and y == from_y + 1 > 0 and self._next_line:
            return self._next_line
        if from_y == y:
            way = self._across[x - from_x] if x else self._return
            if len(way) <= _SHORT:
                return way
        if self.is_ecma:
            # Between rows, a search for a shorter way costs more than its few bytes do.
            return f"\x1b[{y + 1};{x + 1}H" if x else f"\x1b[{y + 1}H"
        return self._moves[from_y, from_x, y, x]

    def _shortest(self, places: tuple[int, int, int, int]) -> str:
        from_y, from_x, y, x = places
        ways = [self._entry.text("cup", y, x) or _IMPOSSIBLE, (self._home or _IMPOSSIBLE) + self._from_margin(y, x)]
        if from_y >= 0:
            vertical = min(self._down[y - from_y], self._to_row(y) or _IMPOSSIBLE, key=len)
            horizontal = min(self._across[x - from_x], self._to_column(x) or _IMPOSSIBLE, key=len)
            ways += self._return + self._from_margin(y - from_y, x), vertical + horizontal
        best = min(ways, key=len)
        return best if len(best) < len(_IMPOSSIBLE) else self._return.strip("\0")
