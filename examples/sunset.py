"""One picture in exact colours, which colorlib fits to whatever terminal it meets."""

import math

import colorlib
from colorlib import curses

SKY = [colorlib.rgb(color) for color in ("#1b1f5e", "#8e3b8a", "#ff7b54", "#ffd56b")]


def color_at(y, x, rows, cols):
    horizon = rows * 0.7
    if y < horizon and math.hypot(x - cols / 2, y - horizon + 2) < rows / 5:
        return colorlib.rgb("lightyellow")
    depth = (y / horizon if y < horizon else (rows - y) / (rows - horizon) * 0.6) * (len(SKY) - 1)
    upper, lower, share = SKY[int(depth)], SKY[int(depth) + 1], depth % 1
    return colorlib.rgb([round(a + (b - a) * share) for a, b in zip(upper, lower, strict=True)])


def main(window):
    rows, cols = window.getmaxyx()
    for y in range(rows - 1):
        for x in range(cols):
            upper, lower = (color_at(2 * y + half, x, 2 * rows - 2, cols) for half in (0, 1))
            char = "▀" if curses.has_colors() else " .:-=+*#"[sum(upper) // 96]
            window.addstr(y, x, char, colorlib.style(upper, lower))
    window.addnstr(rows - 1, 0, curses.termname().decode(), cols - 1, colorlib.style("orange", bold=True))
    window.getch()


if __name__ == "__main__":
    curses.wrapper(main)
