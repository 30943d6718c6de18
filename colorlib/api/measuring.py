"""`width` and `truncate`: measure text as `addstr` draws it."""

from __future__ import annotations

from collections.abc import Iterator
from operator import index

from colorlib.api.screens import chosen_terminal
from colorlib.cells.counting import by_code_points
from colorlib.cells.widths import is_wide
from colorlib.cells.widths import width as char_width
from colorlib.engine.screen import Screen
from colorlib.window.text.encoding import in_locale


def _columns_after(function: str, text: str, screen: Screen | None) -> Iterator[tuple[int, int]]:
    """For each cell, how much of the text has been drawn, and the cursor's column then. It starts in column 0."""
    if not isinstance(text, str):
        raise TypeError(f"{function}() takes a str, not {type(text).__name__}")
    terminal = chosen_terminal(screen)
    cells = terminal.counting.split(in_locale(text, terminal.encoding)) if terminal else by_code_points(text)
    tab = terminal.tabsize if terminal else 8
    drawn = 0
    x = 0
    for cell in cells:
        if cell in "\n\r":
            x = 0
        elif cell == "\b":
            x = max(x - 1, 0)
        elif cell == "\t":
            x += tab - x % tab
        elif cell < " " or "\x7f" <= cell < "\x80" or is_wide(cell):
            # A control character is drawn as ^A and the like.
            x += 2
        elif char_width(cell[0]):
            x += 1
        drawn += len(cell)
        yield drawn, x


def width(text: str, *, screen: Screen | None = None, ansi: bool = False) -> int:
    """The columns that `addstr` takes for the text, on this screen or the current one. Of several lines, the widest.

    With `ansi`, those that `add_ansi` takes.
    """
    if ansi:
        from colorlib.api.ansi_text import widest_line

        return widest_line(text, chosen_terminal(screen))
    if isinstance(text, str) and text.isascii() and text.isprintable():
        return len(text)
    return max((x for _, x in _columns_after("width", text, screen)), default=0)


def truncate(text: str, cols: int, ellipsis: str = "…", *, screen: Screen | None = None) -> str:
    """The text if it fits in `cols` columns, or else as many of its first cells as fit with the ellipsis after them."""
    if (cols := index(cols)) < 0:
        raise ValueError(f"cols must be 0 or more, not {cols}")
    places = list(_columns_after("truncate", text, screen))
    if all(x <= cols for _, x in places):
        return text
    room = cols - width(ellipsis, screen=screen)
    if room < 0:
        return truncate(text, cols, "", screen=screen)
    end = 0
    for drawn, x in places:
        if x > room:
            break
        end = drawn
    return text[:end] + ellipsis
