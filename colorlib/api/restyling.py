"""`restyle` and `fade`: change the styles of what has been drawn."""

from __future__ import annotations

from functools import cached_property
from operator import index

from colorlib.api.screens import own_window
from colorlib.api.style import Style
from colorlib.base.errors import error
from colorlib.color.attributes import (
    A_ALTCHARSET,
    A_ATTRIBUTES,
    A_COLOR,
    A_DIM,
    FADED,
    INHERITED,
    MODES,
    attribute_word,
    pair_of,
)
from colorlib.color.layering import combine, laid_over
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, checked_share, xterm_palette
from colorlib.color.styles import attribute_for, colors_in, decoration_in, decoration_of, look_for, look_of
from colorlib.engine.terminal import Terminal
from colorlib.window.text.fill import change_characters
from colorlib.window.view import attributes_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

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
    if not (callable(change) or isinstance(change, int)):
        raise TypeError(f"restyle() takes a style or a function, not {type(change).__name__}")
    background = attributes_of(view)[1] & A_COLOR

    def changed(attr: int) -> int:
        attr &= A_ATTRIBUTES
        if isinstance(change, int):
            return combine(
                laid_over(attr, attribute_word(change) & A_ATTRIBUTES, isinstance(change, Style)), background
            )
        given = Style(terminal.colors.standing_alone(attr & ~INHERITED))
        result = change(given)
        if not isinstance(result, int):
            raise TypeError(f"restyle()'s function must return a style, not {type(result).__name__}")
        # The alternate set is a part of the text: without it, a line would turn into letters.
        kept = attr & A_ALTCHARSET
        return attr if result == given else combine(attribute_word(result) & A_ATTRIBUTES | kept, background)

    if rows and cols:
        change_characters(view, range(y, min(y + rows, height)), range(x, min(x + cols, width)), changed)


def fade(window: AnyWindow, share: float = 0.5) -> None:
    """Move every colour in a window this share of the way toward its background, as under a dialog."""
    view, terminal = own_window("fade", window)
    rows, cols = view.getmaxyx()
    if checked_share(share):
        change_characters(view, range(rows), range(cols), _Fader(terminal, attributes_of(view)[1], share).faded)


class _Fader:
    """Fades attributes toward one background, and makes them dim where it cannot know or show the result."""

    def __init__(self, terminal: Terminal, background: int, share: float) -> None:
        self._terminal = terminal
        self._share = share
        self._page = terminal.colors.drawn_colors(pair_of(background))[1]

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
        look = look_for(attr)
        fg, bg = colors_in(look)
        drawn_fg, drawn_bg = self._terminal.colors.drawn_colors(pair_of(attr))
        modes = attr & MODES & ~INHERITED
        if text := self._value(drawn_fg, FOREGROUND):
            fg = text.mix(target, self._share)
        else:
            modes |= A_DIM
        if drawn_bg != self._page and (paper := self._value(drawn_bg, BACKGROUND)):
            bg = paper.mix(target, self._share)
        line_color, link = decoration_in(look)
        if line_color != DEFAULT and (line := self._value(line_color, FOREGROUND)):
            line_color = line.mix(target, self._share)
        return modes | attribute_for(look_of(fg, bg) | decoration_of(line_color, link))
