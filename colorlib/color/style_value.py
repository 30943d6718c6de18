"""`Style`: an attribute whose operators take a colour whole."""

from __future__ import annotations

from functools import lru_cache
from operator import index

from colorlib.base.errors import error
from colorlib.base.here import here
from colorlib.color.attributes import A_COLOR, CHOSEN_UNDERLINES, FLAGS, MODE_NAMES, PAIR, UNDERLINE_SHAPE
from colorlib.color.rgb import RGB, is_number
from colorlib.color.styles import (
    BG,
    FG,
    UNDERLINE_COLOR,
    color_at,
    colors_of,
    fields_set_by,
    flattened,
    laid,
    link_of,
    masked,
    without,
)

LEFT_OUT = "inherit"


class Style(int):
    """An attribute that `style` makes. In `a | b`, whatever `b` sets wins, and the rest of `a` stays."""

    __slots__ = ()
    __module__ = "colorlib"

    @property
    def fg(self) -> RGB | int | str:
        """As `style` takes it: an `RGB`, a number among xterm's 256, -1 for the default, or "inherit"."""
        color = colors_of(_standing_alone(index(self)))[0]
        return LEFT_OUT if color is None else color

    @property
    def bg(self) -> RGB | int | str:
        """As `fg`."""
        color = colors_of(_standing_alone(index(self)))[1]
        return LEFT_OUT if color is None else color

    def __or__(self, other: int) -> Style:
        return (isinstance(other, int) and _laid_anywhere(self, other)) or _lay(self, other)

    def __ror__(self, other: int) -> Style:
        return (isinstance(other, int) and _laid_anywhere(other, self)) or _lay(other, self)

    def __invert__(self) -> int:
        """A mask that takes off whatever this style sets."""
        return ~(index(self) | fields_set_by(index(self)))

    def __and__(self, other: int) -> int:
        return _as_result(masked(index(self), index(other))) if is_number(other) else NotImplemented

    __rand__ = __and__

    def __xor__(self, other: int) -> int:
        return _toggled(index(self), index(other)) if is_number(other) else NotImplemented

    def __rxor__(self, other: int) -> int:
        return _toggled(index(other), index(self)) if is_number(other) else NotImplemented

    def __add__(self, other: int) -> int:
        """Some programs add attributes, which for two with colours can only mean `|`."""
        if not is_number(other):
            return NotImplemented
        has_colors = other > 0 and index(other) & A_COLOR and index(self) & A_COLOR
        return self | other if has_colors else _as_result(index(self) + index(other))

    def __radd__(self, other: int) -> int:
        return Style(other) + self if is_number(other) else NotImplemented

    def __sub__(self, other: int) -> int:
        if not is_number(other):
            return NotImplemented
        attr = index(self)
        is_style = other > 0 and index(other) & (FLAGS | UNDERLINE_SHAPE)
        return _as_result(without(attr, index(other)) if is_style else attr - index(other))

    __str__ = int.__repr__

    def __repr__(self) -> str:
        attr = flattened(index(self))
        if self < 0 or attr & PAIR:
            return f"Style({self:#x})"
        options: dict[str, object] = {"fg": color_at(attr, FG), "bg": color_at(attr, BG)}
        rest = attr & ~A_COLOR
        for name, mode in MODE_NAMES.items():
            if rest & mode and name not in ("invisible", "underline"):
                options[name] = True
                rest &= ~mode
        for name, mode in CHOSEN_UNDERLINES.items():
            if rest & (UNDERLINE_SHAPE | mode) == mode:
                options["underline"] = name == "single" or name
                rest &= ~mode
        options |= {"underline_color": color_at(attr, UNDERLINE_COLOR), "link": link_of(attr) or None}
        given = {name: value.hex if isinstance(value, RGB) else value for name, value in options.items()}
        shown = ", ".join(f"{name}={value!r}" for name, value in given.items() if value is not None)
        return f"style({shown}) | {rest:#x}" if rest else f"style({shown})"


def _as_result(attr: int) -> int:
    """So that `|` still lays one over another after a mask, as in `(warning & ~A_BOLD) | selected`."""
    return Style(attr) if attr > 0 and attr & (FLAGS | UNDERLINE_SHAPE) else attr


def _toggled(attr: int, other: int) -> int:
    if attr < 0 or other < 0 or not (attr & other & FLAGS or (attr | other) & UNDERLINE_SHAPE):
        return _as_result(attr ^ other)
    return _as_result(without(laid(attr, other), masked(attr, other)))


def _standing_alone(attr: int) -> int:
    if not attr & PAIR:
        return attr
    terminal = here.session and here.session.terminal
    if terminal is None:
        raise error("a pair stands for its colours on the current screen, and there is none: call initscr() first")
    return index(terminal.colors.pair_as_fields(attr, (FG, BG)))


def _needs_screen(under: int, over: int) -> bool:
    return bool(under & A_COLOR and over & A_COLOR and (under | over) & PAIR)


@lru_cache(4096)
def _laid_anywhere(under: int, over: int) -> Style | None:
    """None if the result depends on a screen's pairs."""
    return None if _needs_screen(index(under), index(over)) else _lay(under, over)


def _lay(under: int, over: int) -> Style:
    if not (is_number(under) and is_number(over)):
        return NotImplemented  # type: ignore[no-any-return]
    lower = index(under)
    upper = index(over)
    if lower < 0 or upper < 0:
        return lower | upper  # type: ignore[return-value]
    if _needs_screen(lower, upper):
        lower = _standing_alone(lower)
        upper = _standing_alone(upper)
    return Style(laid(lower, upper))
