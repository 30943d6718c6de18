"""`style` and `Style`: colour without managing pairs."""

from __future__ import annotations

from collections.abc import Sequence
from operator import index

from colorlib.api.screens import refuse_stdlibs_screen
from colorlib.base.errors import error
from colorlib.base.lazy_imports import load
from colorlib.color import rgb as colors
from colorlib.color.attributes import A_COLOR, A_UNDERLINE, MODE_NAMES, STYLE_BIT, UNDERLINE_SHAPE, UNDERLINES
from colorlib.color.layering import laid_over
from colorlib.color.rgb import DEFAULT, RGB, rgb
from colorlib.color.styles import (
    BACKGROUND,
    INHERIT,
    attribute_for,
    colors_in,
    decoration_in,
    decoration_of,
    look_for,
    may_follow_pairs,
    packed,
)
from colorlib.curses._colors import start_color
from colorlib.curses._session import here
from colorlib.engine.screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Literal

    from colorlib.engine.terminal import Terminal

    Underline = Literal["single", "double", "curly", "dotted", "dashed"]

#: A hex string, an X11 name, a triple, a number among xterm's 256, None or -1 for the default, or "inherit".
Color = str | int | Sequence[int] | None

_LEFT_OUT = "inherit"
_INHERIT = packed(INHERIT)
_NO_LOOK = look_for(0)
_MAX_LAID = 4096
#: (under, over, the class of that) -> the two as one, where that depends on no screen.
_laid: dict[tuple[int, int, type], Style] = {}


def _staying_a_style(operation: Callable[[int, int], int]) -> Callable[[int, int], int]:
    """So that `|` still lays one over another after a mask, as in `(warning & ~A_BOLD) | selected`."""

    def operate(self: int, other: int) -> int:
        result = operation(self, other)
        return Style(result) if result is not NotImplemented and result > 0 and result & STYLE_BIT else result

    return operate


class Style(int):
    """An attribute that `style` makes. In `a | b`, whatever `b` sets wins, and the rest of `a` stays."""

    __slots__ = ()
    __module__ = "colorlib"

    @property
    def fg(self) -> RGB | int | str:
        """As `style` takes it: an `RGB`, a number among xterm's 256, -1 for the default, or "inherit"."""
        return _as_given(colors_in(look_for(_standing_alone(index(self))))[0])

    @property
    def bg(self) -> RGB | int | str:
        """As `fg`."""
        return _as_given(colors_in(look_for(_standing_alone(index(self))))[1])

    def __or__(self, other: int) -> Style:
        return (isinstance(other, int) and _laid.get((self, other, other.__class__))) or _lay(self, other)

    def __ror__(self, other: int) -> Style:
        return (other.__class__ is int and _laid.get((other, self, Style))) or _lay(other, self)

    def __add__(self, other: int) -> int:
        """Some programs add attributes, which for two with colours can only mean `|`."""
        has_colors = isinstance(other, int) and other > 0 and index(other) & A_COLOR and index(self) & A_COLOR
        return self | other if has_colors else _staying_a_style(int.__add__)(self, other)

    def __radd__(self, other: int) -> int:
        return Style(other) + self if isinstance(other, int) else NotImplemented

    __and__ = __rand__ = _staying_a_style(int.__and__)
    __xor__ = __rxor__ = _staying_a_style(int.__xor__)
    __sub__ = _staying_a_style(int.__sub__)
    __str__ = int.__repr__

    def __repr__(self) -> str:
        attr = index(self)
        look = look_for(attr)
        if attr < 0 or may_follow_pairs(look):
            return f"Style({attr:#x})"
        fg, bg = colors_in(look)
        underline_color, link = decoration_in(look)
        options: dict[str, object] = {name: color for name, color in (("fg", fg), ("bg", bg)) if color != INHERIT}
        rest = attr & ~A_COLOR
        for name, mode in MODE_NAMES.items():
            if rest & mode and name != "invisible":
                options[name] = True
                rest &= ~mode
        for name, mode in UNDERLINES.items():
            if attr & UNDERLINE_SHAPE and attr & (UNDERLINE_SHAPE | A_UNDERLINE) == mode:
                options["underline"] = name
                rest &= ~mode
        if underline_color != DEFAULT:
            options["underline_color"] = underline_color
        if link:
            options["link"] = link
        shown = (f"{name}={value.hex if isinstance(value, RGB) else value!r}" for name, value in options.items())
        return f"style({', '.join(shown)})" + (f" | {rest:#x}" if rest else "")

    def __reduce__(self) -> tuple[object, ...]:
        """A look's small number means nothing in another process."""
        attr = _standing_alone(index(self))
        return _unpickled, (attr & ~A_COLOR, look_for(attr) if attr & A_COLOR else None)


def _unpickled(modes: int, look: int | None) -> Style:
    return Style(modes if look is None else modes | attribute_for(look))


def _as_given(color: colors.Color) -> RGB | int | str:
    return _LEFT_OUT if color == INHERIT else color


def _standing_alone(attr: int) -> int:
    if not may_follow_pairs(look_for(attr)):
        return attr
    terminal = here.session.terminal
    if terminal is None:
        raise error("a pair stands for its colours on the current screen, and there is none: call initscr() first")
    return terminal.colors.standing_alone(attr)


def _lay(under: int, over: int) -> Style:
    if not (isinstance(under, int) and isinstance(over, int)):
        return NotImplemented
    lower = index(under)
    upper = index(over)
    if lower < 0 or upper < 0:
        return lower | upper  # type: ignore[return-value]
    has_pair = False
    if lower & A_COLOR and upper & A_COLOR:
        has_pair = may_follow_pairs(look_for(lower)) or may_follow_pairs(look_for(upper))
        lower = _standing_alone(lower)
        upper = _standing_alone(upper)
    laid = Style(laid_over(lower, upper, isinstance(over, Style)))
    if not has_pair:
        if len(_laid) >= _MAX_LAID:
            _laid.clear()
        _laid[under, over, over.__class__] = laid
    return laid


def _color(color: Color) -> colors.Color:
    if color is None:
        return DEFAULT
    if not isinstance(color, int):
        return INHERIT if isinstance(color, str) and color == _LEFT_OUT else rgb(color)
    if not DEFAULT <= color <= 255:
        raise ValueError(f"a colour number is -1 or one of xterm's 0 to 255, not {color}")
    return index(color)


def _link(link: object) -> str:
    load("colorlib.color.sgr")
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
    fg: Color = _LEFT_OUT,
    bg: Color = _LEFT_OUT,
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
    look = _INHERIT if fg is _LEFT_OUT else packed(fg if type(fg) is RGB else _color(fg))
    look |= (_INHERIT if bg is _LEFT_OUT else packed(bg if type(bg) is RGB else _color(bg))) * BACKGROUND
    modes = 0
    if bold or dim or italic or blink or reverse or strike:
        chosen = {"bold": bold, "dim": dim, "italic": italic, "blink": blink, "reverse": reverse, "strike": strike}
        modes = sum(MODE_NAMES[name] for name, is_on in chosen.items() if is_on)
    if underline:
        modes |= _underline(underline if isinstance(underline, str) else "single")
    if link is not None or underline_color is not None:
        line_color = _color(underline_color)
        look |= decoration_of(DEFAULT if line_color == INHERIT else line_color, "" if link is None else _link(link))
    if look == _NO_LOOK:
        return Style(modes)
    attr = attribute_for(look)
    terminal = here.session.terminal if screen is None else screen._terminal
    if terminal is None:
        refuse_stdlibs_screen("style")
    elif not terminal.colors.accepts_default:
        admit(terminal, attr)
    return Style(modes | attr if modes else attr)
