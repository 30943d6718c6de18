"""`colorlib demo`: a curses program that shows the palette, the attributes and 24-bit colour."""

import colorsys
import contextlib
import sys
from itertools import product

import colorlib
from colorlib import Text, add_text, curses, style
from colorlib.cli import UsageError, expect_no_more, read_options
from colorlib.cli.output import print_screen
from colorlib.color.rgb import EIGHT_NAMES

_LEFT = 4


def heading(window: curses.window, y: int, title: str, remark: str) -> None:
    add_text(window, y, _LEFT, Text((title, curses.A_BOLD), "  ", (remark, curses.A_DIM)))


def cube(red: int, green: int, blue: int) -> int:
    return 16 + 36 * red + 6 * green + blue


def palette_page(window: curses.window) -> None:
    heading(window, 2, "Sixteen colours", "as your terminal's theme has them")
    for color, name in enumerate(EIGHT_NAMES):
        add_text(window, 3, _LEFT + color * 9, Text((" " * 5, style(bg=color)), (" " * 4, style(bg=color + 8))))
        # The name stands below its colours, since no text is readable on them in every theme.
        add_text(window, 4, _LEFT + color * 9, name, 9, align="center")

    heading(window, 6, "The cube and the greys", "colours 16 to 255")
    for green, red, step in product(range(6), repeat=3):
        blue = 5 - step if red % 2 else step
        add_text(window, 7 + green, _LEFT + red * 12 + step * 2, Text(("  ", style(bg=cube(red, green, blue)))))
    add_text(window, 13, _LEFT, Text(*(("   ", style(bg=grey)) for grey in range(232, 256))))

    heading(window, 15, "Attributes and text", "wide and accented characters stay on the grid")
    x = _LEFT
    for name, color in (("bold", 203), ("dim", 215), ("italic", 149), ("underline", 80), ("reverse", 141)):
        x = add_text(window, 16, x, Text((name, colorlib.parse_style(f"{name} {color}")), "   "))
    add_text(window, 16, x, Text(("crème brûlée   色とりどり", style(218))))

    heading(window, 18, "Styles", "as many as a screen can show")
    for row, (name, share, color) in enumerate((("build", 1.0, 78), ("test", 0.7, 221), ("deploy", 0.3, 75))):
        filled = round(58 * share)
        bar = Text(("━" * filled, style(color)), ("━" * (58 - filled), style(238)))
        add_text(window, 19 + row, _LEFT, Text(name.ljust(8), bar, (f"{share:6.0%}", style(color, bold=True))))


def shade(hue: float, lightness: float) -> colorlib.RGB:
    return colorlib.rgb([round(level * 255) for level in colorsys.hls_to_rgb(hue, lightness, 0.9)])


def truecolor_page(window: curses.window) -> None:
    heading(window, 2, "24-bit colour", "exact where the terminal has it, else the nearest")
    for row in range(14):
        for column in range(72):
            upper, lower = (shade(column / 72, 0.92 - (2 * row + half) / 32) for half in (0, 1))
            add_text(window, 3 + row, _LEFT + column, Text(("▀", style(upper, lower))))
    heading(window, 18, "By name", 'colorlib.style("black", "coral")')
    for place, name in enumerate(("coral", "gold", "palegreen", "turquoise", "skyblue", "orchid")):
        add_text(window, 20, _LEFT + place * 12, Text((name.center(12), style("black", name))))


def main(stdscr: curses.window) -> None:
    pages = {"palette": palette_page, "24-bit": truecolor_page}
    current = 0
    with contextlib.suppress(curses.error):
        curses.use_default_colors()
        curses.curs_set(0)
    while True:
        stdscr.erase()
        stdscr.attrset(style(244))
        stdscr.box()
        stdscr.attrset(curses.A_NORMAL)
        add_text(stdscr, 0, 3, Text((" colorlib ", style(215, bold=True))))
        for place, (title, draw) in enumerate(pages.items()):
            add_text(stdscr, 0, 54 + place * 11, Text((title.center(11), curses.A_REVERSE if place == current else 0)))
            if place == current:
                draw(stdscr)
        add_text(stdscr, stdscr.getmaxyx()[0] - 1, 3, Text((" space: next page   q: quit ", curses.A_DIM)))
        key = stdscr.getch()
        if key in (ord("q"), ord("Q"), 27, curses.ERR):
            return
        if key in (ord(" "), ord("\t"), ord("\n"), curses.KEY_LEFT, curses.KEY_RIGHT):
            current = (current + 1) % len(pages)


def command(words: list[str]) -> int:
    expect_no_more(read_options(words, "")[1])
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        with colorlib.launch(main) as app:
            print_screen(app.screenshot(), in_color=True)
        return 0
    try:
        curses.wrapper(main)
    except curses.error as problem:
        cause = "; ".join(vars(problem).get("__notes__", problem.args))
        raise UsageError(f"{cause}; set TERM, for example to xterm-256color") from None
    except KeyboardInterrupt:
        pass
    return 0
