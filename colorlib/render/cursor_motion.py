"""The shortest way to move the cursor."""

from __future__ import annotations

from colorlib.base.memo import Memo
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

#: Stands for a move that the terminal cannot make; it loses every comparison by length.
_IMPOSSIBLE = "\0" * 2000
_NEAR_MARGIN = 10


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
        self.across = _steps(repeater(entry, "cuf1", "cuf"), repeater(entry, "cub1", "cub"))
        down = repeater(entry, "" if self._down_is_newline else "cud1", "cud")
        self._down = _steps(down, repeater(entry, "cuu1", "cuu"))
        #: (from y, from x, y, x) -> the way there. A negative number is one that is not known.
        self.moves = Memo(self._move, 2048)
        self.is_ecma = entry.text("cup", 122, 455) == "\x1b[123;456H"

    def _to_place(self, y: int, x: int) -> str:
        if not (y or x) and self._home:
            return self._home
        if self.is_ecma:
            return f"\x1b[{y + 1};{x + 1}H" if x else f"\x1b[{y + 1}H"
        return self._entry.text("cup", y, x) or (self._home or _IMPOSSIBLE) + self._from_margin(y, x)

    def _from_margin(self, down: int, x: int) -> str:
        vertical = self._down[down]
        if self._down_is_newline and 0 < down < len(vertical):
            vertical = "\n" * down
        return vertical + self.across[x]

    def _move(self, places: tuple[int, int, int, int]) -> str:
        from_y, from_x, y, x = places
        if not x and y == from_y + 1 > 0 and self._next_line:
            return self._next_line
        if from_y == y:
            way = self.across[x - from_x]
            if len(way) <= 1 or (len(way) <= 4 and x > from_x):
                return way
        best = self._to_place(y, x)
        if from_y >= 0:
            # Farther from the margin, `\r` and a step to the right lose to `hpa` or to `cup`.
            if x < _NEAR_MARGIN or y == from_y + 1 or not self.is_ecma:
                way = self._return + self._from_margin(y - from_y, x)
                if len(way) < len(best):
                    best = way
            # Two moves lose to an ECMA-48 `cup` unless both are short.
            if len(best) > 3 and (from_x >= 0 or from_y == y or not self.is_ecma):
                vertical = self._down[y - from_y]
                if len(vertical) > 3 or not self.is_ecma:
                    vertical = min(vertical, self._to_row(y) or _IMPOSSIBLE, key=len)
                horizontal = _IMPOSSIBLE if from_x < 0 else self.across[x - from_x]
                if len(horizontal) > 3 or not self.is_ecma:
                    horizontal = min(horizontal, self._to_column(x) or _IMPOSSIBLE, key=len)
                if len(vertical) + len(horizontal) < len(best):
                    best = vertical + horizontal
        return best if len(best) < len(_IMPOSSIBLE) else self._return.strip("\0")
