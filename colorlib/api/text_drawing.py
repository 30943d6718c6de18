"""`add_text`: draw text over what a window has, without an error."""

from __future__ import annotations

from operator import index
from typing import TYPE_CHECKING, Literal

from colorlib.api.columns import Ruler, is_simple
from colorlib.api.screens import own_window
from colorlib.api.style import admit
from colorlib.api.text import Text
from colorlib.cells.cell import WORD, Cells, Glyph, tagged
from colorlib.cells.drawing import BLOCK, kind_of
from colorlib.color.attributes import A_COLOR, A_REVERSE, PAIR, REVERSING
from colorlib.color.rgb import DEFAULT
from colorlib.color.styles import BASE, BG, FG, OWN, color_at, laid, with_color
from colorlib.engine.terminal import Terminal
from colorlib.window.text.encoding import in_locale
from colorlib.window.window import window as Window

if TYPE_CHECKING:
    from colorlib.api.screens import AnyWindow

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
    rows, width = view.getmaxyx()
    cols = max(width - index(x) if cols is None else index(cols), 0)
    ruler = Ruler(terminal)
    for row, (start, stop) in enumerate(whole._lines(), index(y)):
        if 0 <= row < rows or stop == len(whole):
            line = (whole if stop - start == len(whole) else whole[start:stop])._truncated(ruler, cols, ellipsis)
            taken = ruler.width(str(line))
            first = index(x) + (cols - taken) * _HALVES[align] // 2
        if 0 <= row < rows and first < width:
            view._canvas.edit(_lay, view, terminal, row, first, _shown(ruler, line, terminal.encoding))
    view._changed()
    return first + taken


def _shown(ruler: Ruler, line: Text, encoding: str) -> list[tuple[str | list[str], int]]:
    """Runs of one attribute: each as text of a column to a character, or as a list of cells."""
    if is_simple(str(line)):
        return [(in_locale(piece, encoding), attr) for piece, attr in line._runs()]
    runs: list[tuple[str | list[str], int]] = []
    start = 0
    for end, _, shown in ruler.steps(str(line)):
        if shown:
            runs.append((shown if shown.isascii() else [shown], line._attr_at(start)))
        start = end
    return runs


def _lay(view: Window, terminal: Terminal, y: int, x: int, runs: list[tuple[str | list[str], int]]) -> None:
    canvas = view._canvas
    tables = canvas.tables
    page = view._background.attr
    cells = Cells(WORD)
    for text, attr in runs:
        codes = text if isinstance(text, str) and text.isascii() else "".join(map(tables.codes_of_cell, text))
        start = x + len(cells)
        end = start + len(codes)
        inside = canvas.read_runs(y, max(start, 0), min(end, canvas.cols)) if start < canvas.cols and end > 0 else []
        if not isinstance(text, str):
            # Both halves of a wide character have the colours of its first.
            inside = inside[:1]
        # What lies outside the window goes with its first or its last run.
        edges = [0]
        for count, _ in inside[:-1]:
            edges.append((edges[-1] or max(-start, 0)) + count)
        for first, last, (_, glyph) in zip(edges, [*edges[1:], len(codes)], inside or [(0, (" ", 0))], strict=True):
            drawn = laid(page & ~A_COLOR, _over(terminal, glyph, attr))
            if drawn not in tables.attributes:
                admit(terminal, drawn)
            cells += tagged(codes[first:last], tables.attributes[drawn])
    canvas.lay(y, x, cells)


def _over(terminal: Terminal, beneath: Glyph, attr: int) -> int:
    """The text's attribute, with the colours that it leaves out as the cell beneath shows them."""
    char, under = beneath
    colors = under & (BASE | OWN)
    if char >= "\u2580" and kind_of(char) == BLOCK:
        # A block's foreground is no colour for text. A full one is a bar, and so gives the background.
        colors = with_color(colors, FG, None)
        bar = terminal.colors.drawn(under)[0]
        if char == "█" and bar != DEFAULT and not under & REVERSING:
            return laid(with_color(colors, BG, terminal.colors.palette.for_style(bar)), attr)
        under ^= A_REVERSE if char == "█" else 0
    if not under & REVERSING or attr & (REVERSING | PAIR):
        return laid(colors, attr)
    # Under reverse, the text's two colours change places too, so that they show as they were given.
    swapped = with_color(with_color(attr, FG, color_at(attr, BG)), BG, color_at(attr, FG))
    return laid(colors | under & REVERSING, swapped)
