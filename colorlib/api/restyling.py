"""`restyle` and `fade`: change the styles of what has been drawn."""

from collections.abc import Callable
from functools import partial
from operator import index

from colorlib.api.screens import AnyWindow, own_window
from colorlib.base.errors import error
from colorlib.cells.cell import EXACT_PIXELS, NUMBERED_PIXELS
from colorlib.color.attributes import A_ALTCHARSET, A_ATTRIBUTES, A_COLOR, A_DIM, FADED, attribute_word
from colorlib.color.nearest import nearest
from colorlib.color.rgb import BACKGROUND, FOREGROUND, RGB, Color, checked_share, is_number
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
        fader = _Fader(terminal, attributes_of(view)[1], share)
        view._canvas.restyle(range(rows), range(cols), fader.text, fader.block)
        for kind in (EXACT_PIXELS, NUMBERED_PIXELS):
            view._canvas.recolor_pixels(kind, partial(fader.pixels, kind))
        view._changed()


class _Fader:
    """Fades attributes toward one background. Text is made dim instead, where the result cannot be known or shown."""

    def __init__(self, terminal: Terminal, background: int, share: float) -> None:
        self._terminal = terminal
        self._share = share
        self._depth = terminal.depth()
        self._page = terminal.colors.drawn(background)[1]

    def _mixed(self, color: Color, default: int) -> RGB:
        value_of = self._terminal.likely_value_of
        return value_of(color, default).mix(value_of(self._page, BACKGROUND), self._share)

    def text(self, attr: int) -> int:
        fg = self._terminal.colors.drawn(attr)[0]
        if (
            self._depth >= _LEAST_DEPTH
            and self._terminal.value_of(self._page, BACKGROUND)
            and self._terminal.value_of(fg, FOREGROUND)
        ):
            return self._with_the_rest(_replaced(attr, FG, GROUND_FG, self._mixed(fg, FOREGROUND)))
        return self._with_the_rest(attr) | A_DIM | FADED

    def block(self, attr: int) -> int:
        mixed = self._mixed(self._terminal.colors.drawn(attr)[0], FOREGROUND)
        if self._depth >= _LEAST_DEPTH:
            return self._with_the_rest(_replaced(attr, FG, GROUND_FG, mixed))
        # Eight colours have no darker ones. Of sixteen, a faded bar might take its page's, and be gone.
        page = self._mixed(self._page, BACKGROUND)
        if self._depth == 16 and nearest(mixed, 16) != nearest(page, 16):
            attr = _replaced(attr, FG, GROUND_FG, mixed)
        return self.text(attr)

    def pixels(self, kind: int, cells: bytes) -> bytes:
        from colorlib.cells.pixels import channels_of, packed
        from colorlib.color.dithering import mixed

        channels = channels_of(kind, cells)
        if kind == NUMBERED_PIXELS:
            faded = bytes(nearest(self._mixed(max(number, 16), FOREGROUND), 256) for number in range(256))
            return packed(kind, [numbers.translate(faded) for numbers in channels])
        target = self._terminal.likely_value_of(self._page, BACKGROUND)
        return packed(kind, mixed(channels[:3], target, self._share) + mixed(channels[3:], target, self._share))

    def _with_the_rest(self, attr: int) -> int:
        """With its background and its underline faded."""
        bg = self._terminal.colors.drawn(attr)[1]
        if self._depth and bg != self._page:
            attr = _replaced(attr, BG, GROUND_BG, self._mixed(bg, BACKGROUND))
        if (line := color_at(attr, UNDERLINE_COLOR)) is not None:
            attr = with_color(attr, UNDERLINE_COLOR, self._mixed(line, FOREGROUND))
        return attr


def _replaced(attr: int, own: int, ground: int, color: RGB) -> int:
    """A colour that the text left out stays the ground's."""
    return with_color(attr, ground if color_at(attr, own) is None else own, color)
