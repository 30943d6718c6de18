"""`add_ansi`: draw text that another program has coloured."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from operator import index
from typing import TYPE_CHECKING

from colorlib.api.screens import own_window
from colorlib.api.style import admit
from colorlib.base import escapes, overstrike
from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.counting import by_code_points
from colorlib.cells.widths import is_wide, width, with_marks
from colorlib.color.rgb import DEFAULT
from colorlib.color.sgr import Rendition, apply_sgr, link_in, parameter
from colorlib.color.styles import BG, FG, UNDERLINE_COLOR, laid, link_bits, with_color
from colorlib.engine.terminal import Terminal
from colorlib.window.text.encoding import in_locale
from colorlib.window.text.writing import overwrite
from colorlib.window.view import attributes_of
from colorlib.window.window import window as Window

if TYPE_CHECKING:
    from colorlib.api.screens import AnyWindow

#: The parameters of "erase in line".
_TO_END = 0
_TO_START = 1
_ALL = 2
#: The furthest column that a move reaches.
_MAX_MOVE = 1000


class _Line:
    """One line as a terminal would leave it: a cell for each column, with "" for a right half and None if untouched."""

    def __init__(self, x: int, tabsize: int) -> None:
        self.cells: list[tuple[str, Rendition] | None] = []
        self.x = x
        #: Whether the text went back over the line and erased the rest of it.
        self.erases = False
        self._has_gone_back = False
        self._tabsize = tabsize

    def write(self, cells: list[str], rendition: Rendition) -> None:
        new: list[tuple[str, Rendition] | None] = []
        for cell in cells:
            if width(cell[0]):
                new += ((cell, rendition), ("", rendition)) if is_wide(cell) else ((cell, rendition),)
            elif self.x and not new:
                self._add_mark(cell)
        self._put(self.x, new)
        self.x += len(new)

    def _add_mark(self, mark: str) -> None:
        for x in (self.x - 1, self.x - 2):
            if 0 <= x < len(self.cells) and (cell := self.cells[x]) and cell[0]:
                self.cells[x] = with_marks(cell[0], mark[: MAX_CLUSTER - len(cell[0])]), cell[1]
                return

    def _put(self, x: int, new: list[tuple[str, Rendition] | None]) -> None:
        if new:
            self.cells += [None] * (x - len(self.cells))
            self._cut_at(x)
            self._cut_at(x + len(new))
            self.cells[x : x + len(new)] = new

    def _cut_at(self, x: int) -> None:
        if 0 < x < len(self.cells) and (cell := self.cells[x]) and not cell[0]:
            self.cells[x - 1 : x + 1] = [(" ", cell[1])] * 2

    def act(self, control: str) -> None:
        function, parameters = escapes.control_sequence(control) or (control[0], "")
        number = min(parameter(parameters), _MAX_MOVE)
        count = number or 1
        if function == "K":
            self._erase(number)
        elif function == "\t":
            self.x += self._tabsize - self.x % self._tabsize
        elif function == "C":
            self.x = min(self.x + count, max(self.x, _MAX_MOVE))
        elif function in ("\r", "G", "\b", "D"):
            self.x = count - 1 if function in "\rG" else max(self.x - count, 0)
            self._has_gone_back = True

    def _erase(self, how: int) -> None:
        if how == _TO_START:
            self._put(0, [(" ", Rendition())] * (self.x + 1))
        elif how in (_TO_END, _ALL):
            self._cut_at(self.x)
            del self.cells[self.x if how == _TO_END else 0 :]
            # grep ends each colour with this, and means nothing by it. A border beside it must stay.
            self.erases |= self._has_gone_back or how == _ALL

    def from_column(self, x: int, cols: int | None) -> list[tuple[str, Rendition]]:
        """Without the right halves."""
        if cols is not None:
            self._cut_at(x + cols)
        cells = [cell or (" ", Rendition()) for cell in self.cells[x : None if cols is None else x + cols]]
        if self.erases and cols is not None:
            cells += [(" ", Rendition())] * (cols - len(cells))
        return [cell for cell in cells if cell[0]]


def _lines(text: str, x: int, terminal: Terminal | None) -> Iterator[_Line]:
    """The first starts in column `x`."""
    rendition = Rendition()
    tabsize = terminal.tabsize if terminal else 8
    line = _Line(x, tabsize)
    for number, piece in enumerate(escapes.split(overstrike.as_sgr(escapes.in_seven_bits(text)))):
        if number % 2 == 0:
            cells = terminal.counting.split(in_locale(piece, terminal.encoding)) if terminal else by_code_points(piece)
            line.write(cells, rendition)
        elif piece[0] != "\x1b" and piece.endswith("\n"):
            yield line
            line = _Line(0, tabsize)
        else:
            rendition = _after(rendition, piece)
            line.act(piece)
    yield line


def _decoded(text: str | bytes, terminal: Terminal | None) -> str:
    if isinstance(text, bytes):
        return text.decode(terminal.encoding if terminal else "utf-8", "replace")
    if not isinstance(text, str):
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    return text


def widest_line(text: str | bytes, terminal: Terminal | None) -> int:
    return max(len(line.cells) for line in _lines(_decoded(text, terminal), 0, terminal))


def add_ansi(window: AnyWindow, y: int, x: int, text: str | bytes, cols: int | None = None) -> None:
    """Draw text that is coloured with SGR sequences and may have links. Each line ends as it would on a terminal.

    Where the text sets no colour it takes the window's. It wraps and fails as `addstr` does. With `cols`, each line
    starts in column `x` and is cut after that many columns, and nothing outside them changes.
    """
    view, terminal = own_window("add_ansi", window)
    text = _decoded(text, terminal)
    if cols is not None and index(cols) < 0:
        raise ValueError(f"cols must be 0 or more, not {cols}")
    view.move(y, x)
    if cols is None:
        _draw_wrapped(view, terminal, _lines(text, x, terminal))
    else:
        _draw_cut(view, terminal, _lines(text, 0, terminal), min(cols, view.getmaxyx()[1] - x))


def _draw_wrapped(window: Window, terminal: Terminal, lines: Iterator[_Line]) -> None:
    for number, line in enumerate(lines):
        if number:
            window.addstr("\n")
        y, x = window.getyx()
        first = next((at for at, cell in enumerate(line.cells[:x]) if cell), x)
        if first < x:
            window.move(y, first)
        for rendition, cells in groupby(line.from_column(first, None), lambda cell: cell[1]):
            window.addstr("".join(cell for cell, _ in cells), _attribute(window, terminal, rendition))
        if line.erases:
            window.clrtoeol()


def _draw_cut(window: Window, terminal: Terminal, lines: Iterator[_Line], cols: int) -> None:
    y, x = window.getyx()
    for line in lines:
        if cells := line.from_column(0, cols):
            while window.is_scrollok() and y > window.getscrreg()[1] >= window.getyx()[0]:
                window.scroll()
                y -= 1
            window.move(y, x)
            attributes = {each: _attribute(window, terminal, each) for each in {rendition for _, rendition in cells}}
            window._canvas.edit(overwrite, window, [(cell, attributes[rendition]) for cell, rendition in cells])
            window._changed()
        y += 1


def _after(rendition: Rendition, control: str) -> Rendition:
    function, parameters = escapes.control_sequence(control) or ("", "")
    if function == "m":
        return apply_sgr(rendition, parameters)
    opener, body, _ = escapes.control_string(control) or ("", "", "")
    return rendition._replace(link=link_in(body)) if opener == "]" and body.startswith("8;") else rendition


def _attribute(window: Window, terminal: Terminal, rendition: Rendition) -> int:
    fg, bg, modes, underline_color, link = rendition
    attr = modes | link_bits(link)
    for start, color in ((FG, fg), (BG, bg), (UNDERLINE_COLOR, underline_color)):
        attr = with_color(attr, start, None if color == DEFAULT else color)
    own, background = attributes_of(window)
    admit(terminal, laid(background, laid(own, attr)))
    return laid(own, attr)
