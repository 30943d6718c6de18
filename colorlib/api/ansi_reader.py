"""Read another program's output as lines of styled text. The emulator does the work, so the two cannot disagree."""

import sys
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

from colorlib.base import escapes
from colorlib.cells.cell import Glyph
from colorlib.color.attributes import CHOSEN_UNDERLINES
from colorlib.color.rgb import DEFAULT
from colorlib.color.sgr import Rendition, underline_name
from colorlib.color.styles import BG, FG, UNDERLINE_COLOR, link_bits, with_color
from colorlib.device.sizes import MAX_SIDE
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import PLAIN
from colorlib.emulator.paper import Paper, overstrikes_as_sgr
from colorlib.emulator.row import Row
from colorlib.emulator.screen import ALL, TO_END
from colorlib.emulator.scrollback import Scrollback
from colorlib.engine.terminal import Terminal
from colorlib.window.text.encoding import in_locale

#: The cursor can go down by this many rows more than the text has lines, and back up by at most this many.
_SPARE_ROWS = 24
_ROWS_IN_REACH = 1000
#: Stands in the columns before the text's first.
_UNTOUCHED = "\0"


class Line(NamedTuple):
    """One row of a terminal."""

    #: Its first column that the text has reached, and the one after its last.
    start: int
    end: int
    #: Pieces of text, each with its attribute.
    runs: list[Glyph]
    #: The attribute in which the rest of the row was erased, if it was.
    rest: int | None
    #: Whether the text goes on in the next row.
    wraps: bool


class _Sheet(Paper):
    """It is a part of a window, so nothing clears all of it."""

    def __init__(self, rows: int, cols: int, joins: bool) -> None:
        super().__init__(rows, cols, joins)
        self.scrollback = Scrollback(sys.maxsize)
        self._line_drawing = {code: char for code, char in self._line_drawing.items() if "\u2500" <= char < "\u25a0"}
        self.erased: set[Row] = set()
        self._returned_in: Row | None = None

    def carriage_return(self) -> None:
        super().carriage_return()
        self._returned_in = self.shown.rows[self.cursor.y]

    def erase_in_line(self, how: int = 0, private: bool = False) -> None:
        row = self.shown.rows[self.cursor.y]
        # grep ends each colour with this, and means nothing by it. A border beside the text must stay.
        if how == ALL or (how == TO_END and (self.cursor.x < row.length or row is self._returned_in)):
            self.erased.add(row)
        super().erase_in_line(how)

    def erase_in_display(self, how: int = 0, *args: Any, **kwargs: Any) -> None:
        if how < ALL:
            self._draws_at_home = -1
            super().erase_in_display(how)

    def line_of(self, row: Row) -> Line:
        chars, renditions = row.cells_up_to(row.length)
        rest = row.rest if row in self.erased or row.rest.bg != DEFAULT or row.rest.modes else None
        end = len(chars)
        while end > row.length and renditions[end - 1][1:] == row.rest[1:]:
            end -= 1
        start = next((x for x in range(end) if chars[x] != _UNTOUCHED), end)
        runs = []
        x = start
        for rendition, run in groupby(renditions[start:end]):
            count = len(list(run))
            runs.append(("".join(chars[x : x + count]).replace(_UNTOUCHED, " "), _attribute(rendition)))
            x += count
        return Line(start, end, runs, rest and _attribute(rest), row.wraps)


@lru_cache(1024)
def _attribute(rendition: Rendition) -> int:
    """A default colour is left out."""
    fg, bg, modes, underline_color, link = rendition
    attr = modes | link_bits(link) | CHOSEN_UNDERLINES.get(underline_name(modes) or "", 0)
    for field, color in ((FG, fg), (BG, bg), (UNDERLINE_COLOR, underline_color)):
        attr = with_color(attr, field, None if color == DEFAULT else color)
    return attr


def read(text: str | bytes, terminal: Terminal | None, cols: int = MAX_SIDE, x: int = 0) -> list[Line]:
    """As a terminal of this width shows it, from column `x` on."""
    if isinstance(text, bytes):
        text = text.decode(terminal.encoding if terminal else "utf-8", "replace")
    elif not isinstance(text, str):
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    text = overstrikes_as_sgr(escapes.in_seven_bits(in_locale(text, terminal.encoding) if terminal else text))
    joins = bool(terminal and terminal.counting.joins)
    sheet = _Sheet(min(text.count("\n") + _SPARE_ROWS, _ROWS_IN_REACH), cols, joins)
    if terminal and terminal.tabsize != 8:
        sheet.tabstops = set(range(0, cols, terminal.tabsize))
    sheet.shown.rows[0].write(0, _UNTOUCHED * x, PLAIN)
    sheet.cursor.x = x
    Decoder(sheet).feed(text.replace("\n", "\r\n").encode(errors="replace"))
    rows = sheet.shown.rows
    last = max((y for y, row in enumerate(rows) if not row.is_untouched or row.rest.bg != DEFAULT), default=0)
    above = sheet.scrollback.rows_between(0, sheet.scrollback.count)
    return list(map(sheet.line_of, above + rows[: max(last, sheet.cursor.y) + 1]))
