"""`style` and `add_ansi`: colour without managing pairs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from operator import index

from colorlib.color import attributes
from colorlib.color.rgb import DEFAULT, RGB, Color, rgb
from colorlib.color.sgr import STRIKE, Rendition, apply_sgr
from colorlib.curses import start_color
from colorlib.curses._session import here
from colorlib.curses._session import terminal as current_terminal
from colorlib.screen import Screen, terminal_of
from colorlib.terminal import Terminal
from colorlib.window.view import attributes_of, host_of
from colorlib.window.window import window as Window

ColorLike = str | int | Sequence[int] | None

#: An SGR, with its parameters in the group, or anything else that a terminal would act on.
_SEQUENCE = re.compile(
    r"""
      (?:\x1b\[|\x9b) ([0-9;:]*) m
    | (?:\x1b\[|\x9b) [\x20-\x3f]* [\x40-\x7e]?
    | (?:\x1b[]PX^_]|[\x90\x98\x9d-\x9f]) [^\x07\x1b\x9c]* (?:\x07|\x1b\\|\x9c)?
    | \x1b [\x20-\x2f]* [\x30-\x7e]?
    | [\x00\x07\x0e\x0f\x80-\x9f]
    """,
    re.VERBOSE,
)


def _color(color: ColorLike) -> Color:
    if color is None:
        return DEFAULT
    if isinstance(color, RGB):
        return color
    if not isinstance(color, int):
        return rgb(color)
    if not DEFAULT <= color <= 255:
        raise ValueError(f"a colour number is -1 or one of xterm's 0 to 255, not {color}")
    return index(color)


def _pair_attribute(terminal: Terminal, fg: Color, bg: Color) -> int:
    colors = terminal.colors
    if not terminal.has_colors:
        return 0
    if not colors.is_started:
        is_current = here.session.terminal is terminal
        (start_color if is_current else colors.start_color)()
        # Text without a style keeps the look that it has had so far.
        colors.prefer_default_colors()
    return attributes.pair_bits(colors.style_pair(fg, bg))


def _shown_as(terminal: Terminal, color: Color) -> Color:
    return color if isinstance(color, RGB) or terminal.colors.is_adaptive else terminal.fitter.standard(color)


def style(
    fg: ColorLike = None,
    bg: ColorLike = None,
    *,
    bold: bool = False,
    dim: bool = False,
    italic: bool = False,
    underline: bool = False,
    blink: bool = False,
    reverse: bool = False,
    screen: Screen | None = None,
) -> int:
    """An attribute for the current screen, or for `screen`, with its pair taken care of.

    A colour is anything that `rgb` takes, a number among xterm's 256, or None for the default.
    """
    colors = _color(fg), _color(bg)
    terminal = current_terminal() if screen is None else terminal_of(screen)
    switches = {
        attributes.A_BOLD: bold,
        attributes.A_DIM: dim,
        attributes.A_ITALIC: italic,
        attributes.A_UNDERLINE: underline,
        attributes.A_BLINK: blink,
        attributes.A_REVERSE: reverse,
    }
    modes = sum(mode for mode, is_on in switches.items() if is_on)
    if fg is None and bg is None:
        return modes
    return modes | _pair_attribute(terminal, _shown_as(terminal, colors[0]), _shown_as(terminal, colors[1]))


def add_ansi(window: Window, y: int, x: int, text: str | bytes) -> None:
    """Draw text that is coloured with SGR sequences, dropping every other sequence.

    Where the text sets no colour it takes the window's. It wraps and fails as `addstr` does.
    """
    if not isinstance(window, Window):
        raise TypeError(f"add_ansi() needs a colorlib window, not {type(window).__name__}")
    terminal = host_of(window)
    assert isinstance(terminal, Terminal)
    if isinstance(text, bytes):
        text = text.decode(terminal.encoding, "replace")
    if not isinstance(text, str):
        raise TypeError(f"expect bytes or str, got {type(text).__name__}")
    window.move(y, x)
    rendition = Rendition()
    # A newline erases the rest of its line, which after a carriage return would be all of it.
    pieces = _SEQUENCE.split(text.replace("\r\n", "\n"))
    for run, parameters in zip(pieces[::2], [*pieces[1::2], None], strict=True):
        if run:
            window.addstr(run, _attribute(window, terminal, rendition))
        if parameters is not None:
            rendition = apply_sgr(rendition, parameters)


def _attribute(window: Window, terminal: Terminal, rendition: Rendition) -> int:
    fg, bg, modes = rendition[:3]
    modes &= ~STRIKE
    own, background = attributes_of(window)
    if fg == bg == DEFAULT:
        return own | modes
    own_pair = attributes.pair_of(attributes.combine(own, background))
    own_fg, own_bg = terminal.colors.given_colors(own_pair)
    fg = own_fg if fg == DEFAULT else _shown_as(terminal, fg)
    bg = own_bg if bg == DEFAULT else _shown_as(terminal, bg)
    return own & attributes.MODES | modes | _pair_attribute(terminal, fg, bg)
