"""`style`: colour without managing pairs."""

from __future__ import annotations

from operator import index

from colorlib.color.attributes import MODE_NAMES, UNDERLINES
from colorlib.color.rgb import DEFAULT, RGB, Color, rgb
from colorlib.color.styles import BACKGROUND, attribute_for, decoration_of, packed
from colorlib.curses._colors import start_color
from colorlib.curses._session import here
from colorlib.engine.screen import Screen, terminal_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from colorlib.engine.terminal import Terminal

    ColorLike = str | int | Sequence[int] | None


def _color(color: ColorLike) -> Color:
    if color is None:
        return DEFAULT
    if not isinstance(color, int):
        return rgb(color)
    if not DEFAULT <= color <= 255:
        raise ValueError(f"a colour number is -1 or one of xterm's 0 to 255, not {color}")
    return index(color)


def _link(link: object) -> str:
    from colorlib.color.sgr import MAX_LINK, escape_link

    if not isinstance(link, str):
        raise TypeError(f"a link is a str, not {type(link).__name__}")
    if len(escaped := escape_link(link)) > MAX_LINK:
        raise ValueError(f"a link has at most {MAX_LINK} bytes, and this one has {len(escaped)}")
    return escaped


def _underline(shape: str) -> int:
    if shape not in UNDERLINES:
        raise ValueError(f"unknown underline {shape!r}; use True or one of {', '.join(UNDERLINES)}")
    return UNDERLINES[shape]


def admit(terminal: Terminal, attr: int) -> None:
    """A screen does this when it first draws a style. Done sooner, it lets the program go on to `init_pair`."""
    was_started = terminal.colors.is_started
    terminal.colors.admit_style(attr)
    if not was_started and terminal.colors.is_started and here.session.terminal is terminal:
        start_color()


def style(
    fg: ColorLike = None,
    bg: ColorLike = None,
    *,
    bold: bool = False,
    dim: bool = False,
    italic: bool = False,
    underline: bool | str = False,
    blink: bool = False,
    reverse: bool = False,
    screen: Screen | None = None,
    underline_color: ColorLike = None,
    strike: bool = False,
    link: str | None = None,
) -> int:
    """An attribute that keeps its look for ever, on any screen. It can be made before there is one.

    A colour is anything that `rgb` takes, a number among xterm's 256, or None for the default.
    `underline` may be "single", "double", "curly", "dotted" or "dashed". What the terminal lacks is left out.
    Colour is started at once on `screen`, or on the current one.
    """
    look = modes = 0
    if fg is not None:
        look = packed(fg if type(fg) is RGB else _color(fg))
    if bg is not None:
        look |= packed(bg if type(bg) is RGB else _color(bg)) * BACKGROUND
    if bold or dim or italic or blink or reverse or strike:
        chosen = {"bold": bold, "dim": dim, "italic": italic, "blink": blink, "reverse": reverse, "strike": strike}
        modes = sum(MODE_NAMES[name] for name, is_on in chosen.items() if is_on)
    if underline:
        modes |= _underline(underline if isinstance(underline, str) else "single")
    if link is not None or underline_color is not None:
        look |= decoration_of(_color(underline_color), "" if link is None else _link(link))
    if fg is None and bg is None and not look:
        return modes
    terminal = here.session.terminal if screen is None else terminal_of(screen)
    if terminal and not terminal.colors.accepts_default:
        admit(terminal, attribute_for(look))
    return modes | attribute_for(look)
