"""Rows of text with SGR and links alone, colours as the indexes that were drawn."""

from __future__ import annotations

from colorlib.color.attributes import underline_number
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import TURNS_ON, Rendition
from colorlib.emulator.frame import PLAIN, Frame, safe_link

_CODES = {mode: code for code, mode in reversed(TURNS_ON.items())}


def _color(color: Color, base: int) -> str:
    if isinstance(color, RGB):
        return ";{};2;{};{};{}".format(base + 8, *color)
    if color == DEFAULT:
        return ""
    if color >= 16 or base == 50:
        return f";{base + 8};5;{color}"
    return f";{base + color}" if color < 8 else f";{base + 52 + color}"


def _change(old: Rendition, new: Rendition) -> str:
    link = f"\x1b]8;;{safe_link(new.link)}\x1b\\" * (safe_link(old.link) != safe_link(new.link))
    if old[:-1] == new[:-1]:
        return link
    codes = sorted(_CODES[mode] for mode in _CODES if new.modes & mode)
    shape = underline_number(new.modes)
    modes = "".join(f";4:{shape}" if code == 4 and shape > 1 else f";{code}" for code in codes)
    return f"\x1b[0{modes}{_color(new.fg, 30)}{_color(new.bg, 40)}{_color(new.underline_color, 50)}m{link}"


def row(frame: Frame, y: int) -> str:
    """At its full width. It starts and ends plain."""
    line, current = "", PLAIN
    for run in frame.runs(y):
        line += _change(current, run.rendition) + "".join(run.cells)
        current = run.rendition
    return line + _change(current, PLAIN)


def render(frame: Frame) -> str:
    return "".join(row(frame, y).rstrip(" ") + "\n" for y in range(frame.size[0]))
