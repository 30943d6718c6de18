"""`add_ansi`: draw text that another program has coloured."""

from operator import index

from colorlib.api.ansi_reader import Line, read
from colorlib.api.screens import AnyWindow, own_window
from colorlib.api.style import admit
from colorlib.base.errors import failed
from colorlib.color.styles import laid
from colorlib.engine.terminal import Terminal
from colorlib.window.text.writing import next_row, overwrite
from colorlib.window.view import attributes_of
from colorlib.window.window import window as Window


def add_ansi(window: AnyWindow, y: int, x: int, text: str | bytes, cols: int | None = None) -> None:
    """Draw another program's output as a terminal would show it.

    Where the text sets no colour it takes the window's. It wraps and fails as `addstr` does. With `cols`, each line
    starts in column `x` and is cut after that many columns, and nothing outside them changes.
    """
    view, terminal = own_window("add_ansi", window)
    if cols is not None and index(cols) < 0:
        raise ValueError(f"cols must be 0 or more, not {cols}")
    view.move(y, x)
    width = view.getmaxyx()[1]
    if cols is None:
        _draw_wrapped(view, terminal, read(text, terminal, width, index(x)))
    else:
        _draw_cut(view, terminal, read(text, terminal), min(cols, width - x))


def _draw_wrapped(window: Window, terminal: Terminal, lines: list[Line]) -> None:
    width = window.getmaxyx()[1]
    for number, line in enumerate(lines, 1):
        if number == 1:
            window.move(window.getyx()[0], line.start)
        for text, attr in line.runs:
            window.addstr(text, _drawn(window, terminal, attr))
        # A full row has taken the cursor to the next already.
        if line.end < width:
            is_last = number == len(lines)
            if line.rest is not None:
                window.hline(" ", width, _drawn(window, terminal, line.rest))
            elif not is_last:
                window.clrtoeol()
            if not (is_last or window._canvas.edit(next_row, window)):
                raise failed("addwstr waddwstr addstr", "the text ran past the end of the window")


def _draw_cut(window: Window, terminal: Terminal, lines: list[Line], cols: int) -> None:
    y, x = window.getyx()
    is_going_on = False
    for line in lines:
        runs = line.runs if line.rest is None else [*line.runs, (" " * cols, line.rest)]
        if runs and cols and not is_going_on:
            while window.is_scrollok() and y > window.getscrreg()[1] >= window.getyx()[0]:
                window.scroll()
                y -= 1
            window.move(y, x)
            runs = [(text, _drawn(window, terminal, attr)) for text, attr in runs]
            glyphs = [(cell, attr) for text, attr in runs for cell in terminal.counting.split(text)]
            window._canvas.edit(overwrite, window, glyphs[: cols + 1], cols)
            window._changed()
        is_going_on = line.wraps
        y += not line.wraps


def _drawn(window: Window, terminal: Terminal, attr: int) -> int:
    own, background = attributes_of(window)
    admit(terminal, laid(background, laid(own, attr)))
    return laid(own, attr)
