"""`style`: colour without managing pairs."""

from __future__ import annotations

from collections.abc import Sequence
from operator import index

from colorlib.api.screens import refuse_stdlibs_screen
from colorlib.base.lazy_imports import load
from colorlib.color.attributes import CHOSEN_UNDERLINES, FLAGS, MODE_NAMES
from colorlib.color.rgb import DEFAULT, RGB, is_number, rgb
from colorlib.color.style_value import LEFT_OUT, Style
from colorlib.color.styles import BG, FG, UNDERLINE_COLOR, link_bits, packed
from colorlib.curses._colors import start_color
from colorlib.curses._session import here
from colorlib.engine.screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal

    from colorlib.engine.terminal import Terminal

    Underline = Literal["single", "double", "curly", "dotted", "dashed"]

#: A hex string, an X11 name, a triple, a number among xterm's 256, None or -1 for the default, or "inherit".
Color = str | int | Sequence[int] | None


def _field(color: Color) -> int:
    if color is None:
        return packed(DEFAULT)
    if not is_number(color):
        return 0 if isinstance(color, str) and color == LEFT_OUT else packed(rgb(color))
    number = index(color)
    if not DEFAULT <= number <= 255:
        raise ValueError(f"a colour number is -1 or one of xterm's 0 to 255, not {number}")
    return packed(number)


def _link(link: object) -> str:
    load("colorlib.color.sgr")
    from colorlib.color.sgr import MAX_LINK, escape_link

    if not isinstance(link, str):
        raise TypeError(f"a link is a str, not {type(link).__name__}")
    if len(escaped := escape_link(link)) > MAX_LINK:
        raise ValueError(f"a link has at most {MAX_LINK} bytes, and this one has {len(escaped)}")
    return escaped


def _modes(**chosen: bool) -> int:
    return sum(MODE_NAMES[name] for name, is_on in chosen.items() if is_on)


def _decoration(underline: bool | str, color: Color, link: str | None) -> int:
    shape = underline if isinstance(underline, str) else "single"
    if underline and shape not in CHOSEN_UNDERLINES:
        raise ValueError(f"unknown underline {shape!r}; use True or one of {', '.join(CHOSEN_UNDERLINES)}")
    attr = CHOSEN_UNDERLINES[shape] if underline else 0
    if (line := _field(color)) != packed(DEFAULT):
        attr |= line << UNDERLINE_COLOR
    return attr if link is None else attr | link_bits(_link(link))


def admit(terminal: Terminal, attr: int) -> None:
    """Start colour for a style before it is drawn, so that the program may call `init_pair` next."""
    was_started = terminal.colors.is_started
    terminal.colors.admit_style(attr)
    if not was_started and terminal.colors.is_started and here.session.terminal is terminal:
        start_color()


def style(
    fg: Color = LEFT_OUT,
    bg: Color = LEFT_OUT,
    *,
    bold: bool = False,
    dim: bool = False,
    italic: bool = False,
    underline: bool | Underline = False,
    blink: bool = False,
    reverse: bool = False,
    screen: Screen | None = None,
    underline_color: Color = None,
    strike: bool = False,
    link: str | None = None,
) -> Style:
    """An attribute that keeps its look for ever, on any screen. It can be made before there is one.

    A colour is anything that `rgb` takes, or None for the terminal's default. One that is left out is the window's.
    `underline` may be "single", "double", "curly", "dotted" or "dashed". What the terminal lacks is left out.
    Colour is started at once on `screen`, or on the current one.
    """
    attr = 0 if fg is LEFT_OUT else (packed(fg) if type(fg) is RGB else _field(fg)) << FG
    if bg is not LEFT_OUT:
        attr |= (packed(bg) if type(bg) is RGB else _field(bg)) << BG
    if bold or dim or italic or blink or reverse or strike:
        attr |= _modes(bold=bold, dim=dim, italic=italic, blink=blink, reverse=reverse, strike=strike)
    if underline or underline_color is not None or link is not None:
        attr |= _decoration(underline, underline_color, link)
    terminal = here.session.terminal if screen is None else screen._terminal
    if terminal is None and attr & FLAGS:
        refuse_stdlibs_screen("style")
    elif terminal and not terminal.colors.has_met_styles:
        admit(terminal, attr)
    return Style(attr)
