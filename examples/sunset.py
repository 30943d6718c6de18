"""One picture in exact colours, which colorlib fits to whatever terminal it meets."""

import math

import colorlib
from colorlib import curses

SKY = colorlib.gradient(["#1b1f5e", "#8e3b8a", "#ff7b54", "#ffd56b"], 100)
SHADES = " .:-=+*#"


def color_at(y, x, rows, cols):
    horizon = rows * 0.7
    if y < horizon and math.hypot(x - cols / 2, y - horizon + 2) < rows / 5:
        return colorlib.rgb("lightyellow")
    height = y / horizon if y < horizon else (rows - y) / (rows - horizon) * 0.6
    return SKY[int(height * len(SKY))]


def main(window):
    rows, cols = window.getmaxyx()
    has_color = colorlib.depth() > 0
    for y in range(rows - 1):
        for x in range(cols):
            upper = color_at(2 * y, x, 2 * rows - 2, cols)
            lower = color_at(2 * y + 1, x, 2 * rows - 2, cols)
            if has_color:
                window.addstr(y, x, "▀", colorlib.style(upper, lower))
            else:
                window.addstr(y, x, SHADES[sum(upper) // 96])
    window.addnstr(rows - 1, 0, curses.termname().decode(), cols - 1, colorlib.style("orange", bold=True))
    window.getch()


if __name__ == "__main__":
    curses.wrapper(main)
