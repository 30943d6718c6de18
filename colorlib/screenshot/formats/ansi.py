"""Rows of text with SGR alone, colours as the indexes that were drawn."""

from __future__ import annotations

from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import TURNS_ON, Rendition
from colorlib.emulator.frame import PLAIN, Frame

_CODES = {mode: code for code, mode in reversed(TURNS_ON.items())}


def _color(color: Color, base: int) -> str:
    if isinstance(color, RGB):
        return ";{};2;{};{};{}".format(base + 8, *color)
    if color == DEFAULT:
        return ""
    return f";{base + color}" if color < 8 else f";{base + 52 + color}" if color < 16 else f";{base + 8};5;{color}"


def _sgr(rendition: Rendition) -> str:
    modes = "".join(f";{code}" for code in sorted(_CODES[mode] for mode in _CODES if rendition.modes & mode))
    return f"\x1b[0{modes}{_color(rendition.fg, 30)}{_color(rendition.bg, 40)}m"


def render(frame: Frame) -> str:
    lines = []
    for y in range(frame.size[0]):
        line, current = "", PLAIN
        for run in frame.runs(y):
            line += ("" if run.rendition == current else _sgr(run.rendition)) + "".join(run.cells)
            current = run.rendition
        lines.append(line.rstrip(" ") if current == PLAIN else line + _sgr(PLAIN))
    return "\n".join(lines) + "\n"
