"""Rows of text with SGR and links alone, colours as the indexes that were drawn."""

from __future__ import annotations

from colorlib.color.attributes import ATTRIBUTES, underline_number
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN, Frame, safe_link

_FOREGROUND = 30
_BACKGROUND = 40
_UNDERLINE = 50
#: What is added to those for a colour by index or by value, and for the bright eight.
_EXTENDED = 8
_BRIGHT = 60
_CODES = {each.mode: each.sgr[0] for each in ATTRIBUTES if each.sgr}


def _color(color: Color, base: int) -> str:
    """The parameters for a colour, after a semicolon. `base` is the parameter of black in that layer."""
    if isinstance(color, RGB):
        return ";{};2;{};{};{}".format(base + _EXTENDED, *color)
    if color == DEFAULT:
        return ""
    if color >= 16 or base == _UNDERLINE:
        return f";{base + _EXTENDED};5;{color}"
    return f";{base + color}" if color < 8 else f";{base + _BRIGHT + color - 8}"


def _change(old: Rendition, new: Rendition) -> str:
    sequence = ""
    if old._replace(link="") != new._replace(link=""):
        codes = sorted(_CODES[mode] for mode in _CODES if new.modes & mode)
        shape = underline_number(new.modes)
        modes = "".join(f";4:{shape}" if code == 4 and shape > 1 else f";{code}" for code in codes)
        colors = _color(new.fg, _FOREGROUND) + _color(new.bg, _BACKGROUND) + _color(new.underline_color, _UNDERLINE)
        sequence = f"\x1b[0{modes}{colors}m"
    if safe_link(old.link) != safe_link(new.link):
        sequence += f"\x1b]8;;{safe_link(new.link)}\x1b\\"
    return sequence


def row(frame: Frame, y: int) -> str:
    """At its full width. It starts and ends plain."""
    line = ""
    current = PLAIN
    for run in frame.runs(y):
        line += _change(current, run.rendition) + "".join(run.cells)
        current = run.rendition
    return line + _change(current, PLAIN)


def render(frame: Frame) -> str:
    return "".join(row(frame, y).rstrip(" ") + "\n" for y in range(frame.size[0]))
