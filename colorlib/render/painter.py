"""Put cells on the terminal, keeping track of its cursor."""

from collections.abc import Callable

from colorlib.base.memo import Memo
from colorlib.cells.cell import PLAIN_TAG, TAIL
from colorlib.render.pen import Ink, Pen
from colorlib.render.spans import EncodedSpan, SpanEncoder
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


def _start_of_last(codes: str, end: int) -> int:
    """The column of the character that ends before column `end`."""
    return end - 2 if codes[end - 1] == chr(TAIL) else end - 1


class Painter:
    """Draws spans of cells and moves the cursor. Each method adds to `output`."""

    def __init__(self, entry: Entry, pen: Pen, encoder: SpanEncoder) -> None:
        self.output: list[str] = []
        self.rows = self.cols = 0
        #: Where the cursor is; `y` is negative if that is unknown.
        self.y = -1
        self.x = 0
        self._entry = entry
        self._pen = pen
        self.tables = pen.tables
        self.encoder = encoder
        self._motion = CursorMotion(entry)
        self._scroll_up = repeater(entry, "ind", "indn")
        self._scroll_down = repeater(entry, "ri", "rin")
        self._delete_lines = repeater(entry, "dl1", "dl")
        self._insert_lines = repeater(entry, "il1", "il")
        self._moves_in_modes = entry.flag("msgr")
        #: Whether it can be one of those that join clusters.
        self.is_modern = entry.flag("xenl") and self._motion.is_ecma
        self.scrolls_at_corner = entry.flag("am") and not self.is_modern

    def move(self, y: int, x: int) -> None:
        if y != self.y or x != self.x:
            if not self._moves_in_modes and self._pen.current.modes:
                self.use(self._pen.inks[PLAIN_TAG])
            self.output.append(self._motion.way(self.y, self.x, y, x))
            self.y = y
            self.x = x

    def use(self, ink: Ink) -> None:
        self.output.append(self._pen.take(ink))

    def put(self, y: int, x: int, span: EncodedSpan) -> None:
        first, body, last, reach = span
        if y != self.y or x != self.x:
            self.move(y, x)
        pen = self._pen
        if first is not pen.current:
            self.output.append(pen.change(pen.current, first))
        self.output.append(body)
        pen.current = last
        self.x = x + reach
        if self.x >= self.cols:
            # Terminals disagree on where the cursor is after the last column.
            self.y = -1

    def paint(self, y: int, origin: int, span: tuple[int, int], codes: str, tags: str) -> None:
        """Show a span of a whole row's codes, moved right by `origin`. Its last may be the screen's last cell."""
        start, end = span
        fills_corner = origin + end == self.cols and y == self.rows - 1 and self.scrolls_at_corner
        if fills_corner:
            end = _start_of_last(codes, end)
        if start < end:
            self._put_part(y, origin + start, slice(start, end), codes, tags)
        if fills_corner:
            self._paint_corner(end, _start_of_last(codes, end), codes, tags)

    def _put_part(self, y: int, x: int, part: slice, codes: str, tags: str) -> None:
        self.put(y, x, self.encoder.encode(codes[part], tags[part]))

    def _paint_corner(self, corner: int, neighbour: int, codes: str, tags: str) -> None:
        """Fill the bottom right cell of a terminal that would scroll after it."""
        entry = self._entry
        y = self.rows - 1
        last = slice(corner, self.cols)
        opening = repeater(entry, "ich1", "ich")(corner - neighbour)
        if entry.has("rmam", "smam"):
            self.output.append(entry.text("rmam"))
            self._put_part(y, corner, last, codes, tags)
            self.output.append(entry.text("smam"))
        elif corner > 1 and (opening or entry.has("smir", "rmir")):
            # Draw it too far left, then push it into place by inserting its neighbour.
            self._put_part(y, neighbour, last, codes, tags)
            self.move(y, neighbour)
            self.output.append(opening or entry.text("smir"))
            self._put_part(y, neighbour, slice(neighbour, corner), codes, tags)
            self.output.append("" if opening else entry.text("rmir"))

    def scroll(self, top: int, bottom: int, count: int, ink: Ink) -> bool:
        """Scroll rows up by `count`, or down if it is negative. False if the terminal cannot."""
        entry = self._entry
        lines = abs(count)
        last = self.rows - 1
        index = self._scroll_up(lines) if count > 0 else self._scroll_down(lines)
        delete = self._delete_lines(lines)
        insert = self._insert_lines(lines)
        is_whole = (top, bottom) == (0, last)
        if index and (is_whole or (entry.has("csr") and not (bottom == last and delete and insert))):
            self.use(ink)
            if not is_whole:
                self.set_region(top, bottom)
            self.move(bottom if count > 0 else top, 0)
            self.output.append(index)
            if not is_whole:
                self.set_region(0, last)
        elif delete and insert:
            self.use(ink)
            lower = bottom - lines + 1
            steps = [(top, delete), (lower, insert)] if count > 0 else [(lower, delete), (top, insert)]
            if bottom == last:
                # At the bottom of the screen, lines come and go by themselves.
                steps = [(top, delete if count > 0 else insert)]
            for y, sequence in steps:
                self.move(y, 0)
                self.output.append(sequence)
        else:
            return False
        return True

    def set_region(self, top: int, bottom: int) -> None:
        self.output.append(self._entry.text("csr", top, bottom))
        self.y = -1
