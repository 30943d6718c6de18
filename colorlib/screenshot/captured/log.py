"""Output that comes with no times: a log, a pipe or a typescript."""

import gc
import re
from typing import NamedTuple

from colorlib.base import escapes
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import PLAIN, Frame
from colorlib.emulator.paper import USUAL_WIDTH, Paper, overstrikes_as_sgr
from colorlib.emulator.row import Chars, Renditions, Row
from colorlib.emulator.screen import Emulator
from colorlib.emulator.scrollback import Scrollback
from colorlib.screenshot.captured.playback import last_screen
from colorlib.screenshot.formats import loading

#: Without a size, the cursor can go back up by this many rows.
_ROWS_IN_REACH = 200
#: Lines that must be wrapped are wrapped at no more than this.
_WIDEST_WRAP = 500
_PIECE = 1 << 16
_SHIFTED_OUT = re.compile(r"\x0e[^\x0f]*\x0f|\x0e[j-x\s]*\Z")


class _LogPaper(Paper):
    """Its frame is as large as its text."""

    def frame(self) -> Frame:
        return _frame_of(_in_use(self.shown.rows, 0), self)


class Log(NamedTuple):
    """Without rows it is as tall as its text, and without columns as wide as its longest line."""

    text: str
    rows: int | None
    cols: int | None
    #: Whether the rows that have scrolled off stand above the screen.
    keeps_scrollback: bool = False

    def last_frame(self) -> Frame:
        # Every row survives until the end, so collecting would only walk them again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return self._played()
        finally:
            if was_collecting:
                gc.enable()

    def _played(self) -> Frame:
        height = self.rows or _ROWS_IN_REACH
        emulator = Emulator(height, self.cols, joins=True) if self.cols else _LogPaper(_ROWS_IN_REACH, joins=True)
        if self.rows and not self.keeps_scrollback:
            self._print(emulator)
            return last_screen(emulator)
        emulator.scrollback = scrollback = Scrollback(loading.MAX_ROWS)
        self._print(emulator)
        above = [] if emulator.is_alternate else scrollback.rows_between(scrollback.first_visible, scrollback.count)
        rows = above + _in_use(emulator.shown.rows, emulator.cursor.y)
        if emulator.left_frame and not any(row.length for row in rows):
            return emulator.left_frame if self.rows else cropped(emulator.left_frame, self.cols)
        if self.rows:
            loading.check_size(len(above) + emulator.lines, emulator.columns)
            return emulator.with_rows_above(above, emulator.frame())
        return _frame_of(rows, emulator, self.cols)

    def _print(self, emulator: Emulator) -> None:
        text = overstrikes_as_sgr(self.text)
        if "\x0e" in text and _SHIFTED_OUT.search(escapes.SGR.sub("", text[text.index("\x0e") :][:_PIECE])):
            # tmux captures line drawing with shift-out, and never says which set that is.
            emulator.define_charset("0", ")")
        decoder = Decoder(emulator)
        data = text.replace("\n", "\r\n").encode(errors="surrogatepass")
        for start in range(0, len(data), _PIECE):
            decoder.feed(data[start : start + _PIECE])
            if self.keeps_scrollback or not self.rows:
                loading.check_size(emulator.scrollback.count or 1, 1)


def _in_use(rows: list[Row], least: int) -> list[Row]:
    end = max((y + 1 for y, row in enumerate(rows) if row.length), default=0)
    return rows[: max(end, least)]


def _frame_of(rows: list[Row], emulator: Emulator, cols: int | None = None) -> Frame:
    rows = rows or emulator.shown.rows[:1]
    width = cols or max(row.length for row in rows) or 1
    wraps = {y: row.length for y, row in enumerate(rows) if row.wraps}
    if not cols and (wraps or len(rows) * width > loading.MAX_CELLS):
        cells, wraps = _wrapped(rows)
    else:
        loading.check_size(len(rows), width)
        cells = [row.cells_at_width(width) for row in rows]
    chars, renditions = zip(*cells, strict=True)
    return Frame.of(chars, renditions, None, emulator.palette, wraps, emulator.defaults)


def _wrapped(rows: list[Row]) -> tuple[list[tuple[Chars, Renditions]], dict[int, int]]:
    """At a width that nine lines in ten fit in. Returns the cells, and the rows that go on in the next."""
    lengths = sorted(row.length for row in rows)
    room = loading.MAX_CELLS // (len(rows) + sum(lengths) // USUAL_WIDTH)
    width = max(min(lengths[(len(rows) - 1) * 9 // 10], _WIDEST_WRAP, room), USUAL_WIDTH)
    loading.check_size(sum(-(-length // width) or 1 for length in lengths), width)
    cells: list[tuple[Chars, Renditions]] = []
    wraps = {}
    chars: Chars = ()
    renditions: Renditions = ()
    for row in rows:
        if row.length <= width and not (chars or row.wraps):
            cells.append(row.cells_at_width(width))
            continue
        more_chars, more_renditions = row.cells_at_width(row.length)
        chars += more_chars
        renditions += more_renditions
        while len(chars) > width or (chars and not row.wraps):
            # The edge must not cut a wide character.
            end = width - 1 if chars[width : width + 1] == ("",) else min(width, len(chars))
            if end < len(chars):
                wraps[len(cells)] = end
            cells.append((chars[:end] + (" ",) * (width - end), renditions[:end] + (PLAIN,) * (width - end)))
            chars, renditions = chars[end:], renditions[end:]
    return cells, wraps


def cropped(frame: Frame, cols: int | None) -> Frame:
    """Without the rows after its text, and at this width or that of its text."""
    used = [(y, x) for y, row in enumerate(frame.chars) for x, cell in enumerate(row) if cell != " "] or [(0, 0)]
    rows, width = (max(side) + 1 for side in zip(*used, strict=True))
    chars = [row[: cols or width] for row in frame.chars[:rows]]
    renditions = [row[: cols or width] for row in frame.renditions[:rows]]
    return frame.with_cells(
        chars, renditions, None, {y: end for y, end in frame.wraps.items() if cols and y + 1 < rows}
    )


# A GitLab job's log with timestamps, as its page shows it: a time, and what is left of each line

#: The time, the number of a stream, whether that is output or errors, and "+" if the line before goes on.
_HEADER = re.compile(r"\d{4}-\d\d-\d\dT(\d\d:\d\d:\d\d)\.\d{6}Z [0-9a-f]{2}[OE]([ +]|$)")
_SECTION = re.compile(r"section_(?:start|end):\d+:[\w.-]+(?:\[[^\]]*\])?\r")
_OTHER_THAN_SGR = re.compile(r"\x1b\[[0-9;?]*[A-Za-ln-z]")
#: Of the sequences since the last reset, this many are repeated after each time.
_MAX_OPEN = 16


def is_gitlab_log(text: str) -> bool:
    return _HEADER.match(text) is not None


def as_gitlab_shows(text: str) -> str:
    lines: list[tuple[str, list[str]]] = []
    for line in text.removesuffix("\n").split("\n"):
        header = _HEADER.match(line)
        if not (header and header[2] == "+" and lines):
            lines.append((header[1] if header else " " * 8, []))
        lines[-1][1].append(line[header.end() :] if header else line)

    shown = []
    open_styles: list[str] = []
    for time, parts in lines:
        line, sections = _SECTION.subn("", _OTHER_THAN_SGR.sub("", "".join(parts)))
        # There, a carriage return takes away all that came before it.
        gone, _, kept = line.rstrip("\r").rpartition("\r")
        open_styles = _after(open_styles, gone)
        if not sections or escapes.SGR.sub("", kept):
            styles = "".join(f"\x1b[{parameters}m" for parameters in open_styles)
            shown.append(f"\x1b[m{time} {styles}{kept}\n")
        open_styles = _after(open_styles, kept)
    return "".join(shown)


def _after(open_styles: list[str], text: str) -> list[str]:
    for parameters in escapes.SGR.findall(text):
        open_styles = [*open_styles[-_MAX_OPEN:], parameters] if parameters.strip("0;") else []
    return open_styles
