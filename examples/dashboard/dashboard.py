"""A dashboard that tells the same story at every depth of colour. Up and Down select a job, and Enter asks about it."""

import contextlib

import colorlib
from colorlib import Text, add_text, curses, restyle, style

LOADS = [2, 5, 9, 14, 21, 30, 38, 47, 55, 64, 73, 81, 88, 93, 97, 99]
DISKS = {"root": 8, "home": 55, "logs": 92}
JOBS = {"backup": 12, "index": 87, "mail": 45, "report": 3, "upload": 66}
BAR_WIDTH = 25
DARK = {
    "page": style("#f8f8f2", "#282a36"),
    "title": style("#282a36", "#bd93f9", bold=True),
    "heat": colorlib.gradient(["#000004", "#420a68", "#932667", "#dd513a", "#fca50a", "#fcffa4"], 100),
    "bar": style("#2ecc71", "#3a3d4d"),
    "stripe": style(bg="#2e303e"),
    "selection": style(bg="#44475a", bold=True),
    "dialog": style("#f8f8f2", "#3c3f58"),
}
LIGHT = {
    "page": style("#24292e", "#ffffff"),
    "title": style("#ffffff", "#0550ae", bold=True),
    # On a light page, more is darker.
    "heat": colorlib.gradient(["#fff5f0", "#fcbba1", "#fb6a4a", "#cb181d", "#67000d"], 100),
    "bar": style("#1a7f37", "#e1e4e8"),
    "stripe": style(bg="#f4f6f8"),
    "selection": style(bg="#b6d7ff", bold=True),
    "dialog": style("#24292e", "#d0d7de"),
}


def blocks(percent, cols):
    return ("█" * round(percent * cols / 100)).ljust(cols)


def draw(window, theme, selected):
    cols = window.getmaxyx()[1]
    window.bkgd(" ", theme["page"])
    window.erase()
    restyle(window, 0, 0, 1, cols, theme["title"])
    add_text(window, 0, 1, "Build server")
    add_text(window, 2, 1, "cpu")
    for number, load in enumerate(LOADS):
        paper = theme["heat"][load]
        label = style("white" if sum(paper) < 380 else "black", paper)
        add_text(window, 2 + number // 8, 8 + number % 8 * 4, Text((f"{load:3} ", label)))
    for y, (name, percent) in enumerate(DISKS.items(), 5):
        add_text(window, y, 1, Text(name.ljust(7), (blocks(percent, BAR_WIDTH), theme["bar"]), f"{percent:4}%"))
    for number, (name, percent) in enumerate(JOBS.items()):
        paper = theme["selection"] if number == selected else theme["stripe"] if number % 2 else 0
        add_text(window, 9 + number, 0, Text((f" {name:7}{blocks(percent, 10)}{percent:4}%".ljust(cols), paper)))


def ask(window, theme, name):
    colorlib.fade(window)
    window.refresh()
    dialog = curses.newwin(5, 26, 4, 9)
    dialog.bkgd(" ", theme["dialog"])
    dialog.box()
    add_text(dialog, 1, 2, f"Stop {name}?")
    add_text(dialog, 3, 2, Text((" Keep it ", theme["title"]), "   Stop it"))
    dialog.getch()


def main(window):
    with contextlib.suppress(curses.error):
        curses.curs_set(0)
    colors = colorlib.terminal_colors()
    theme = DARK if colors is None or colors.is_dark else LIGHT
    selected = 0
    while True:
        draw(window, theme, selected)
        key = window.getkey()
        if key in ("KEY_UP", "KEY_DOWN"):
            selected = (selected + (1 if key == "KEY_DOWN" else -1)) % len(JOBS)
        elif key == "\n":
            ask(window, theme, list(JOBS)[selected])
        elif key == "q":
            return


if __name__ == "__main__":
    curses.wrapper(main)
