"""`restyle` and `fade`: change the styles of what has been drawn."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from operator import index

from colorlib.api.screens import own_window
from colorlib.base.errors import error
from colorlib.color.attributes import A_ALTCHARSET, A_ATTRIBUTES, A_COLOR, A_DIM, FADED, attribute_word
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, checked_share, is_number, xterm_palette
from colorlib.color.style_value import Style
from colorlib.color.styles import (
    BASE,
    BG,
    FG,
    GROUND,
    GROUND_BG,
    GROUND_FG,
    UNDERLINE_COLOR,
    color_at,
    laid,
    with_color,
)
from colorlib.engine.terminal import Terminal
from colorlib.window.view import attributes_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.api.screens import AnyWindow

#: With fewer colours than this, nothing lies between two of them.
_LEAST_DEPTH = 88


def restyle(window: AnyWindow, y: int, x: int, rows: int, cols: int, change: int | Callable[[Style], int]) -> None:
    """Lay a style over each cell of a rectangle, or pass each different style in it through a function.

    The text and the cursor stay. The rectangle is cut at the window's right and bottom edges.
    """
    view, terminal = own_window("restyle", window)
    height, width = view.getmaxyx()
    if index(rows) < 0 or index(cols) < 0:
        raise ValueError(f"rows and cols must be 0 or more, not {rows} and {cols}")
    if not (0 <= index(y) < height and 0 <= index(x) < width):
        raise error(f"restyle() returned ERR: ({y}, {x}) is outside the window's {height} rows and {width} columns")
    if not (callable(change) or is_number(change)):
        raise TypeError(f"restyle() takes a style or a function, not {type(change).__name__}")
    background = attributes_of(view)[1] & A_COLOR

    def changed(attr: int) -> int:
        attr &= A_ATTRIBUTES
        if not callable(change):
            return laid(attr, attribute_word(change) & A_ATTRIBUTES)
        # The function sees a pair's colours as those of the ground, so that it leaves them out unless it sets them.
        given = terminal.colors.pair_as_fields(attr, (GROUND_FG, GROUND_BG))
        result = change(Style(given))
        if not is_number(result):
            raise TypeError(f"restyle()'s function must return a style, not {type(result).__name__}")
        # The alternate set is a part of the text: without it, a line would turn into letters.
        result = attribute_word(result) & A_ATTRIBUTES | attr & A_ALTCHARSET
        if given & GROUND and result & BASE == given & BASE:
            result = result & ~BASE | attr & BASE
        return laid(background, result)

    if rows and cols:
        view._canvas.restyle(range(y, min(y + rows, height)), range(x, min(x + cols, width)), changed)
        view._changed()


def fade(window: AnyWindow, share: float = 0.5) -> None:
    """Move every colour in a window this share of the way toward its background, as under a dialog."""
    view, terminal = own_window("fade", window)
    rows, cols = view.getmaxyx()
    if checked_share(share):
        view._canvas.restyle(range(rows), range(cols), _Fader(terminal, attributes_of(view)[1], share).faded)
        view._changed()


class _Fader:
    """Fades attributes toward one background, and makes them dim where it cannot know or show the result."""

    def __init__(self, terminal: Terminal, background: int, share: float) -> None:
        self._terminal = terminal
        self._share = share
        self._page = terminal.colors.drawn(background)[1]

    @cached_property
    def _told(self) -> dict[int, RGB]:
        return self._terminal.dialogue.known_colors()

    def _value(self, color: Color, default: int) -> RGB | None:
        palette = self._terminal.colors.palette
        if isinstance(color, RGB):
            return color
        if color == DEFAULT:
            return self._told.get(default)
        if color in palette.redefined:
            return palette.exact_values()[color]
        standard = palette.for_style(color)
        if isinstance(standard, RGB):
            return standard
        return (standard < 16 and self._told.get(standard)) or xterm_palette()[standard]

    def faded(self, attr: int) -> int:
        target = self._value(self._page, BACKGROUND) if self._terminal.depth() >= _LEAST_DEPTH else None
        if target is None:
            return attr | A_DIM | FADED
        fg, bg = self._terminal.colors.drawn(attr)
        if text := self._value(fg, FOREGROUND):
            attr = _replaced(attr, FG, GROUND_FG, text.mix(target, self._share))
        else:
            attr |= A_DIM
        if bg != self._page and (paper := self._value(bg, BACKGROUND)):
            attr = _replaced(attr, BG, GROUND_BG, paper.mix(target, self._share))
        line_color = color_at(attr, UNDERLINE_COLOR)
        if line_color is not None and (line := self._value(line_color, FOREGROUND)):
            attr = with_color(attr, UNDERLINE_COLOR, line.mix(target, self._share))
        return attr


def _replaced(attr: int, own: int, ground: int, color: RGB) -> int:
    """A colour that the text left out stays the ground's."""
    return with_color(attr, ground if color_at(attr, own) is None else own, color)
