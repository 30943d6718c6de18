"""Lay one attribute over another. These are pure functions: a pair's colours are referred to, and never read."""

from __future__ import annotations

from colorlib.base.memo import Memo
from colorlib.color.attributes import (
    A_CHARTEXT,
    A_COLOR,
    A_UNDERLINE,
    INHERITED,
    INHERITED_BG,
    INHERITED_FG,
    MODES,
    STYLE_BIT,
    UNDERLINE_SHAPE,
)
from colorlib.color.rgb import DEFAULT
from colorlib.color.styles import (
    INHERIT,
    attribute_for,
    colors_in,
    decoration_in,
    decoration_of,
    decoration_of_look,
    look_for,
    look_of,
)


def combine(first: int, second: int) -> int:
    """Both sets of modes, with the first pair that is not 0. Colours that a style leaves out are the second's."""
    if not first & A_COLOR:
        return first | (second & ~UNDERLINE_SHAPE if first & UNDERLINE_SHAPE else second)
    if first & STYLE_BIT:
        first = _FILLED[first, second & A_COLOR] if second & A_COLOR else first
        if first & A_UNDERLINE:
            second &= ~UNDERLINE_SHAPE
    return first | second & MODES


def _filled(attributes: tuple[int, int]) -> int:
    """The style with the colours that it left out, and a note of which those were."""
    style, under = attributes
    look = look_for(style)
    fg, bg = colors_in(look)
    under_fg, under_bg = colors_in(look_for(under))
    rest = style & (MODES | A_CHARTEXT)
    if fg == INHERIT:
        fg = under_fg
        rest |= INHERITED_FG
    if bg == INHERIT:
        bg = under_bg
        rest |= INHERITED_BG
    return rest | attribute_for(look_of(fg, bg) | decoration_of_look(look))


_FILLED = Memo(_filled, limit=1024)


def on_new_background(attr: int, old: int, new: int) -> int:
    """A cell's style after `bkgd`. What it took from the old background, it takes from the new."""
    look = look_for(attr)
    fg, bg = colors_in(look)
    old_fg, old_bg = colors_in(look_for(old))
    if attr & INHERITED_FG and fg == old_fg:
        fg = INHERIT
    if attr & INHERITED_BG and bg == old_bg:
        bg = INHERIT
    return combine(attribute_for(look_of(fg, bg) | decoration_of_look(look)), new & A_COLOR)


def laid_over(under: int, over: int, is_style: bool) -> int:
    """`under | over`: whatever `over` sets wins. Unless it `is_style`, its A_UNDERLINE sets no shape."""
    if over & UNDERLINE_SHAPE or (is_style and over & A_UNDERLINE):
        under &= ~UNDERLINE_SHAPE
    if over & A_CHARTEXT:
        under &= ~A_CHARTEXT
    if not (under & A_COLOR and over & A_COLOR):
        return under | over
    lower = look_for(under)
    upper = look_for(over)
    fg, bg = colors_in(upper)
    lower_fg, lower_bg = colors_in(lower)
    kept_notes = (INHERITED_FG if fg == INHERIT else 0) | (INHERITED_BG if bg == INHERIT else 0)
    look = look_of(lower_fg if fg == INHERIT else fg, lower_bg if bg == INHERIT else bg)
    if decoration_of_look(lower | upper):
        color, link = decoration_in(upper)
        lower_color, lower_link = decoration_in(lower)
        look |= decoration_of(lower_color if color == DEFAULT else color, link or lower_link)
    return (under & (~INHERITED | kept_notes) | over) & (MODES | A_CHARTEXT) | attribute_for(look)
