"""Put cells on the terminal, keeping track of its cursor."""

from __future__ import annotations

from itertools import groupby

from colorlib.color.attributes import A_ALTCHARSET
from colorlib.memo import Memo
from colorlib.render.linedrawing import line_drawing
from colorlib.render.motion import motion_for, repeated
from colorlib.render.pen import TRANSLATED, UNTRANSLATED, Ink, Pen
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

Run = tuple[str, int]

#: Fewer spaces than these are cheaper to send than to erase and step over.
BLANKS = " " * 11


class Painter:
    """Each method adds to `output`."""

    def __init__(self, entry: Entry, pen: Pen, is_unicode: bool, no_utf8_acs: str | None) -> None:
        self.output: list[str] = []
        self.rows = self.cols = 0
        #: Where the cursor is; `y` is negative if that is unknown.
        self.y, self.x = -1, 0
        self._entry = entry
        self._pen = pen
        self._motion = motion_for(entry)
        self._lines = line_drawing(entry, is_unicode, no_utf8_acs)
        self._translations = Memo(self._translation, 512)
        self._repeated = Memo[tuple[int, str, str], str](lambda key: repeated(entry, *key))
        self._moves_in_modes = entry.flag("msgr")
        self._erasures = Memo[int, str](lambda count: entry.text("ech", count))
        self._regions = Memo[tuple[int, int], str](lambda rows: entry.text("csr", *rows))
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
        if end - start >= len(BLANKS) and BLANKS in text and self._erasures[1]:
            start = self._paint_around_blanks(y, start, end, chars, attrs)
        if start < end:
            self._send(y, start, chars[start:end], attrs[start:end])

    def _paint_around_blanks(self, y: int, start: int, end: int, chars: list[str], attrs: list[int]) -> int:
        """Paint up to the end of the last long run of spaces, and return where that is."""
        text = "".join(chars[start:end])
        if not text.isascii():
            text = "".join([" " if char == " " else "x" for char in chars[start:end]])
        origin, found = start, text.find(BLANKS)
        while found >= 0:
            at, count = origin + found, len(text) - found - len(text[found:].lstrip(" "))
            if attrs[at : at + count] != [attrs[at]] * count:
                count = len(list(next(groupby(attrs[at : at + count]))[1]))
            ink = self._pen.inks[attrs[at]]
            if count >= len(BLANKS) and self._pen.can_erase_with(ink):
                if start < at:
                    self._send(y, start, chars[start:at], attrs[start:at])
                self.move(y, at)
                self.output += self._pen.take(ink), self._erasures[count]
                start = at + count
            found = text.find(BLANKS, found + count)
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
        is_one_run = attrs[0] is attrs[-1] and attrs.count(attrs[0]) == len(attrs)
        runs: Iterable[Run]
        if not is_one_run:
            runs = zip(cells, attrs, strict=True)
        elif attrs[0] & A_ALTCHARSET:
            runs = self._translations["".join(cells), attrs[0]]
        else:
            runs = [("".join(cells), attrs[0])]
        self.send_runs(y, x, x + len(cells), runs)

    def send_runs(self, y: int, start: int, end: int, runs: Iterable[Run]) -> None:
        """Send pieces of text, each in its attribute, that fill columns `start` to `end`."""
        if y != self.y or start != self.x:
            self.move(y, start)
        pen, output = self._pen, self.output
        inks, current = pen.inks, pen.current
        previous = None
        runs = iter(runs)
        # The hottest loop of all: `Pen.change` with its usual cases in line. Neighbouring cells
        # mostly share one int object, so `is` finds the changes; a false one sends nothing.
        for text, attr in runs:
            if attr is not previous:
                previous = attr
                ink = inks[attr]
                if ink.modes != current.modes:
                    if ink.modes == UNTRANSLATED:
                        pen.current = current
                        self.send_runs(y, start, end, self._translate([(text, attr), *runs]))
                        return
                    output.append(pen.change(current, ink))
                elif ink.bg != current.bg:
                    output.append(ink.to_bg if ink.fg == current.fg else ink.to_both)
                elif ink.fg != current.fg:
                    output.append(ink.to_fg)
                current = ink
            output.append(text)
        pen.current = current
        self.x = end
        if end >= self.cols:
            # Terminals disagree on where the cursor is after the last column.
            self.y = -1

    def _translate(self, runs: list[Run]) -> list[Run]:
        translated: list[Run] = []
        for run in runs:
            if run[1] & A_ALTCHARSET:
                translated += self._translations[run]
            else:
                translated.append(run)
        return translated

    def _translation(self, run: Run) -> list[Run]:
        text, attr = run
        return [
            ("".join(char for char, _ in group), attr | TRANSLATED if is_alternate else attr & ~A_ALTCHARSET)
            for is_alternate, group in groupby(
                (self._lines.get(char, (char, False)) for char in text), key=lambda symbol: symbol[1]
            )
        ]

    def scroll(self, top: int, bottom: int, count: int, ink: Ink) -> bool:
        """Scroll rows up by `count`, or down if it is negative. False if the terminal cannot."""
        entry, lines, last = self._entry, abs(count), self.rows - 1
        index = self._repeated[lines, "ind", "indn"] if count > 0 else self._repeated[lines, "ri", "rin"]
        delete, insert = self._repeated[lines, "dl1", "dl"], self._repeated[lines, "il1", "il"]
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
        self.output.append(self._regions[top, bottom])
        self.y = -1
