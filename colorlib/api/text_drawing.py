"""`add_text`: draw text over what a window has, without an error."""

from functools import lru_cache
from operator import index
from typing import Literal

from colorlib.api.columns import Ruler
from colorlib.api.screens import AnyWindow, own_window
from colorlib.api.style import admit
from colorlib.api.text import Text, _made
from colorlib.cells.cell import TAIL, from_runs
from colorlib.cells.drawing import BLOCK, kind_of
from colorlib.cells.tables import CellTables
from colorlib.color.attributes import A_COLOR, A_REVERSE, PAIR, REVERSING
from colorlib.color.rgb import DEFAULT
from colorlib.color.styles import BASE, BG, FG, OWN, color_at, laid, with_color
from colorlib.engine.terminal import Terminal
from colorlib.window.text.encoding import in_locale
from colorlib.window.window import window as Window

#: An alignment -> how many halves of the spare columns go before the text.
_HALVES = {"left": 0, "center": 1, "right": 2}


def add_text(
    window: AnyWindow,
    y: int,
    x: int,
    text: Text | str,
    cols: int | None = None,
    *,
    align: Literal["left", "center", "right"] = "left",
    ellipsis: str = "…",
) -> int:
    """Draw text in `cols` columns, by default the rest of the row, and return the column after its last line.

    What does not fit is cut, and what lies outside the window is left out. A colour that the text leaves out is that
    of the cell beneath.
    """
    view, terminal = own_window("add_text", window)
    if align not in _HALVES:
        raise ValueError(f"align is 'left', 'center' or 'right', not {align!r}")
    if not isinstance(text, (Text, str)):
        raise TypeError(f"add_text() takes a Text or a str, not {type(text).__name__}")
    whole = Text(text) if isinstance(text, str) else text
    canvas = view._canvas
    cols = max(canvas.cols - index(x) if cols is None else index(cols), 0)
    ruler = Ruler(terminal)
    for row, (start, stop) in enumerate(whole._lines(), index(y)):
        if 0 <= row < canvas.rows or stop == len(whole):
            line = whole._part(start, stop)._truncated(ruler, cols, ellipsis)
            end = canvas.edit(_draw, view, terminal, ruler, line, row, index(x), cols, _HALVES[align])
    view._changed()
    return end


def _as_codes(terminal: Terminal, tables: CellTables, ruler: Ruler, line: Text) -> Text:
    """The same line with a cell's code for each column."""
    if line._chars.isascii() and line._chars.isprintable():
        return line
    codes = _made([(tables.lone_codes(in_locale(piece, terminal.encoding)), attr) for piece, attr in line._runs()])
    if "\0" not in codes:
        return codes
    runs = []
    start = 0
    for end, _, shown in ruler.steps(str(line)):
        runs.append((shown if shown.isascii() else tables.codes_of_cell(shown), line._attr_at(start)))
        start = end
    return _made(runs)


def _draw(view: Window, terminal: Terminal, ruler: Ruler, line: Text, y: int, x: int, cols: int, halves: int) -> int:
    canvas = view._canvas
    tags = canvas.tables.attributes
    line = _as_codes(terminal, canvas.tables, ruler, line)
    size = len(line)
    x += (cols - size) * halves // 2
    if not (0 <= y < canvas.rows and -size < x < canvas.cols):
        return x + size
    page = view._background.attr & ~A_COLOR
    runs = []
    start = edge = max(-x, 0)
    for count, (char, under) in canvas.read_runs(y, x + start, min(x + size, canvas.cols)):
        if char >= "\u2580" and kind_of(char) == BLOCK:
            under = _beneath_block(terminal, char, under)
        edge += count
        # Both halves of a wide character have the colours of its first.
        end = edge + line._chars.startswith(chr(TAIL), edge)
        for codes, attr in line._runs(start, end):
            drawn = _over(page, under, attr)
            if drawn not in tags:
                admit(terminal, drawn)
            runs.append((codes, tags[drawn]))
        start = end
    canvas.lay(y, max(x, 0), from_runs(runs))
    return x + size


def _beneath_block(terminal: Terminal, char: str, under: int) -> int:
    """A block's foreground is no colour for text. A full one is a bar, and so gives the background."""
    rest = with_color(under, FG, None)
    if char != "█":
        return rest
    bar = terminal.colors.drawn(under)[0]
    if bar == DEFAULT or under & REVERSING:
        return rest ^ A_REVERSE
    return with_color(rest, BG, terminal.colors.palette.for_style(bar))


@lru_cache(1024)
def _over(page: int, under: int, attr: int) -> int:
    """The text's attribute, with the window's modes, and the colours that it leaves out from the cell beneath."""
    colors = under & (BASE | OWN)
    if under & REVERSING and not attr & (REVERSING | PAIR):
        # Under reverse, the text's two colours change places too, so that they show as they were given.
        colors |= under & REVERSING
        attr = with_color(with_color(attr, FG, color_at(attr, BG)), BG, color_at(attr, FG))
    return laid(page, laid(colors, attr))
