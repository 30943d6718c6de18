"""An ordinary curses program that shows off the palette, the attributes and 24-bit colour."""

from __future__ import annotations

import colorsys
import contextlib

import colorlib
from colorlib import curses

_NAMES = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
_LEFT = 4


def put(window: curses.window, y: int, x: int, text: str, attribute: int = 0) -> None:
    """Draw what fits inside the frame."""
    rows, cols = window.getmaxyx()
    if y < rows - 1 and x < cols - 1:
        window.addnstr(y, x, text, cols - 1 - x, attribute)


def heading(window: curses.window, y: int, title: str, remark: str) -> None:
    put(window, y, _LEFT, title, curses.A_BOLD)
    put(window, y, _LEFT + len(title) + 2, remark, curses.A_DIM)


def cube(red: int, green: int, blue: int) -> int:
    return 16 + 36 * red + 6 * green + blue


def palette_page(window: curses.window) -> None:
    heading(window, 2, "Sixteen colours", "as your terminal's theme has them")
    for color, name in enumerate(_NAMES):
        x = _LEFT + color * 9
        put(window, 3, x, " " * 5, colorlib.style(bg=color))
        put(window, 3, x + 5, " " * 4, colorlib.style(bg=color + 8))
        # The name stands below its colours, since no text is readable on them in every theme.
        put(window, 4, x, name.center(9), 0)
    heading(window, 6, "The cube and the greys", "colours 16 to 255")
    for green in range(6):
        for red in range(6):
            for step in range(6):
                blue = 5 - step if red % 2 else step
                put(
                    window,
                    7 + green,
                    _LEFT + red * 12 + step * 2,
                    "  ",
                    colorlib.style(bg=cube(red, green, blue)),
                )
    for grey in range(24):
        put(window, 13, _LEFT + grey * 3, "   ", colorlib.style(bg=232 + grey))
    heading(window, 15, "Attributes and text", "wide and accented characters stay on the grid")
    x = _LEFT
    for name, color in (("bold", 203), ("dim", 215), ("italic", 149), ("underline", 80), ("reverse", 141)):
        put(window, 16, x, name, colorlib.style(color) | getattr(curses, "A_" + name.upper()))
        x += len(name) + 3
    put(window, 16, x, "crème brûlée   色とりどり", colorlib.style(218))
    heading(window, 18, "Pairs", "allocated as they are needed")
    for row, (name, share, color) in enumerate((("build", 1.0, 78), ("test", 0.7, 221), ("deploy", 0.3, 75))):
        filled = round(58 * share)
        put(window, 19 + row, _LEFT, name)
        put(window, 19 + row, _LEFT + 8, "━" * 58, colorlib.style(238))
        put(window, 19 + row, _LEFT + 8, "━" * filled, colorlib.style(color))
        put(window, 19 + row, _LEFT + 68, f"{share:4.0%}", colorlib.style(color, bold=True))


def shade(hue: float, lightness: float) -> colorlib.RGB:
    return colorlib.rgb([round(level * 255) for level in colorsys.hls_to_rgb(hue, lightness, 0.9)])


def truecolor_page(window: curses.window) -> None:
    heading(window, 2, "24-bit colour", "exact where the terminal has it, else the nearest")
    for row in range(14):
        for column in range(72):
            upper, lower = (shade(column / 72, 0.92 - (2 * row + half) / 32) for half in (0, 1))
            put(window, 3 + row, _LEFT + column, "▀", colorlib.style(upper, lower))
    heading(window, 18, "By name", 'colorlib.style("black", "coral")')
    for place, name in enumerate(("coral", "gold", "palegreen", "turquoise", "skyblue", "orchid")):
        put(window, 20, _LEFT + place * 12, name.center(12), colorlib.style("black", name))


def main(stdscr: curses.window) -> None:
    pages = {"palette": palette_page, "24-bit": truecolor_page}
    current = 0
    with contextlib.suppress(curses.error):
        curses.use_default_colors()
        curses.curs_set(0)
    while True:
        stdscr.erase()
        stdscr.attrset(colorlib.style(244))
        stdscr.box()
        stdscr.attrset(curses.A_NORMAL)
        put(stdscr, 0, 3, " colorlib ", colorlib.style(215, bold=True))
        for place, (title, draw) in enumerate(pages.items()):
            put(stdscr, 0, 54 + place * 11, title.center(11), curses.A_REVERSE if place == current else 0)
            if place == current:
                draw(stdscr)
        with contextlib.suppress(curses.error):
            stdscr.addstr(stdscr.getmaxyx()[0] - 1, 3, " space: next page   q: quit ", curses.A_DIM)
        key = stdscr.getch()
        if key in (ord("q"), ord("Q"), 27, curses.ERR):
            return
        if key in (ord(" "), ord("\t"), ord("\n"), curses.KEY_LEFT, curses.KEY_RIGHT):
            current = (current + 1) % len(pages)


if __name__ == "__main__":
    curses.wrapper(main)
