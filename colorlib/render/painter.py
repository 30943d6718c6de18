"""Put cells on the terminal, keeping track of its cursor."""

from __future__ import annotations

from itertools import groupby

from colorlib.color.attributes import A_ALTCHARSET
from colorlib.memo import Memo
from colorlib.render.linedrawing import line_drawing
from colorlib.render.motion import Motion, repeated
from colorlib.render.pen import TRANSLATED, UNTRANSLATED, Ink, Pen
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: Fewer spaces than these are cheaper to send than to erase and step over.
_BLANKS = " " * 11


class Painter:
    """Each method adds to `output`."""

    def __init__(self, entry: Entry, pen: Pen, is_unicode: bool, no_utf8_acs: str | None) -> None:
        self.output: list[str] = []
        self.rows = self.cols = 0
        #: Where the cursor is; `y` is negative if that is unknown.
        self.y, self.x = -1, 0
        self._entry = entry
        self._pen = pen
        self._motion = Motion(entry)
        self._lines = line_drawing(entry, is_unicode, no_utf8_acs)
        self._translations = Memo(self._translation)
        self._moves_in_modes = entry.flag("msgr")
        self._erasures = Memo[int, str](lambda count: entry.text("ech", count))
        self._erase_line = entry.text("el")
        self._scrolls_at_corner = entry.flag("am") and not (entry.flag("xenl") and self._motion.is_ecma)

    def move(self, y: int, x: int) -> None:
        if y != self.y or x != self.x:
            if not self._moves_in_modes and self._pen.current.modes:
                self.use(self._pen.inks[0])
            self.output.append(self._motion.move(self.y, self.x, y, x))
            self.y, self.x = y, x

    def use(self, ink: Ink) -> None:
        self.output.append(self._pen.take(ink))

    def can_erase_line(self, attr: int) -> bool:
        return bool(self._erase_line) and self._pen.can_erase_with(self._pen.inks[attr])

    def erase_line(self, y: int, x: int, attr: int) -> None:
        self.move(y, x)
        self.output += self._pen.take(self._pen.inks[attr]), self._erase_line

    def paint(self, y: int, start: int, end: int, chars: list[str], attrs: list[int], text: str) -> None:
        """Show columns `start` to `end` of a row. `text` holds them, joined, perhaps with more."""
        if end == self.cols and y == self.rows - 1 and self._scrolls_at_corner:
            self._paint_last_row(start, chars, attrs)
            return
        if end - start >= len(_BLANKS) and _BLANKS in text and self._erasures[1]:
            start = self._paint_around_blanks(y, start, end, chars, attrs)
        if start < end:
            self._send(y, start, chars[start:end], attrs[start:end])

    def _paint_around_blanks(self, y: int, start: int, end: int, chars: list[str], attrs: list[int]) -> int:
        """Paint up to the end of the last long run of spaces, and return where that is."""
        text = "".join(chars[start:end])
        if not text.isascii():
            text = "".join([" " if char == " " else "x" for char in chars[start:end]])
        origin, found = start, text.find(_BLANKS)
        while found >= 0:
            at, count = origin + found, len(text) - found - len(text[found:].lstrip(" "))
            if attrs[at : at + count] != [attrs[at]] * count:
                count = len(list(next(groupby(attrs[at : at + count]))[1]))
            ink = self._pen.inks[attrs[at]]
            if count >= len(_BLANKS) and self._pen.can_erase_with(ink):
                if start < at:
                    self._send(y, start, chars[start:at], attrs[start:at])
                self.move(y, at)
                self.output += self._pen.take(ink), self._erasures[count]
                start = at + count
            found = text.find(_BLANKS, found + count)
        return start

    def _paint_last_row(self, start: int, chars: list[str], attrs: list[int]) -> None:
        """Fill the bottom right cell of a terminal that would scroll after it."""
        entry, y = self._entry, self.rows - 1
        corner = self.cols - (1 if chars[-1] else 2)
        if start < corner:
            self._send(y, start, chars[start:corner], attrs[start:corner])
        if entry.has("rmam", "smam"):
            self.output.append(entry.text("rmam"))
            self._send(y, corner, chars[corner:], attrs[corner:])
            self.output.append(entry.text("smam"))
        elif corner > 1:
            # Draw it too far left, then push it into place by inserting its neighbour.
            neighbour = corner - (1 if chars[corner - 1] else 2)
            opening = repeated(entry, corner - neighbour, "ich1", "ich")
            if opening or entry.has("smir", "rmir"):
                self._send(y, neighbour, chars[corner:], attrs[corner:])
                self.move(y, neighbour)
                self.output.append(opening or entry.text("smir"))
                self._send(y, neighbour, chars[neighbour:corner], attrs[neighbour:corner])
                self.output.append("" if opening else entry.text("rmir"))

    def _send(self, y: int, x: int, cells: list[str], attrs: list[int]) -> None:
        """Send cells, each change of attribute put in front of its character. Uses up `cells`."""
        if y != self.y or x != self.x:
            self.move(y, x)
        pen = self._pen
        inks, current = pen.inks, pen.current
        modes, fg, bg, previous = current.modes, current.fg, current.bg, None
        remaining: Any = iter(attrs)
        count_left, last = remaining.__length_hint__, len(cells) - 1
        # The hottest loop of all: `Pen.change` with its usual cases in line. The cells of a run
        # share one int object, so `is` finds where runs start; a false start changes nothing.
        for attr in remaining:
            if attr is previous:
                continue
            previous = attr
            ink = inks[attr]
            at = last - count_left()
            if ink.modes != modes:
                if ink.modes == UNTRANSLATED:
                    pen.current = current
                    self.output.append("".join(cells[:at]))
                    self.x = x + at
                    self._send(y, x + at, *self._translate(cells[at:], attrs[at:]))
                    return
                cells[at] = pen.change(current, ink) + cells[at]
                modes = ink.modes
            elif ink.bg != bg:
                cells[at] = (ink.to_bg if ink.fg == fg else ink.to_both) + cells[at]
            elif ink.fg != fg:
                cells[at] = ink.to_fg + cells[at]
            current, fg, bg = ink, ink.fg, ink.bg
        pen.current = current
        self.output.append("".join(cells))
        self.x = x + last + 1
        if self.x >= self.cols:
            # Terminals disagree on where the cursor is after the last column.
            self.y = -1

    def _translate(self, cells: list[str], attrs: list[int]) -> tuple[list[str], list[int]]:
        translations = self._translations
        for at, attr in enumerate(attrs):
            if attr & A_ALTCHARSET:
                cells[at], attrs[at] = translations[cells[at], attr]
        return cells, attrs

    def _translation(self, cell: tuple[str, int]) -> tuple[str, int]:
        char, is_alternate = self._lines.get(cell[0], (cell[0], False))
        return char, cell[1] | TRANSLATED if is_alternate else cell[1] & ~A_ALTCHARSET

    def scroll(self, top: int, bottom: int, count: int, ink: Ink) -> bool:
        """Scroll rows up by `count`, or down if it is negative. False if the terminal cannot."""
        entry, lines, last = self._entry, abs(count), self.rows - 1
        index = repeated(entry, lines, "ind", "indn") if count > 0 else repeated(entry, lines, "ri", "rin")
        delete, insert = repeated(entry, lines, "dl1", "dl"), repeated(entry, lines, "il1", "il")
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
