"""Put cells on the terminal, keeping track of its cursor."""

from __future__ import annotations

from colorlib.cells.cell import PLAIN_TAG, TAIL
from colorlib.render.cursor_motion import CursorMotion, repeater
from colorlib.render.pen import Ink, Pen
from colorlib.render.spans import EncodedSpan, SpanEncoder
from colorlib.terminfo import Entry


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
