"""A source viewer: `python viewer.py FILE [NAME=STYLE...]`, as in `selection="bold on #005f87"`. It needs Pygments."""

import contextlib
import sys
from pathlib import Path

from pygments.lexers import TextLexer, get_lexer_for_filename
from pygments.styles import get_style_by_name
from pygments.util import ClassNotFound

import colorlib
from colorlib import curses, parse_style, style

THEMES = {
    "dark": {
        "syntax": "dracula",
        "page": "#f8f8f2 on #282a36",
        "selection": "on #44475a",
        "bar": "bold #282a36 on #bd93f9",
        "dialog": "#f8f8f2 on #3c3f58",
    },
    "light": {
        "syntax": "xcode",
        "page": "#24292e on #ffffff",
        "selection": "on #c8e1ff",
        "bar": "bold #ffffff on #0550ae",
        "dialog": "#24292e on #dde3ea",
    },
}
HEAT = colorlib.gradient(["#3b82f6", "#facc15", "#ef4444"], 12)
LONG_LINE = 100
GUTTER = 7
HELP = ["Up, Down    select a line", "t           light or dark", "q           quit"]


def tokens_by_line(path):
    try:
        lexer = get_lexer_for_filename(path, stripnl=False, tabsize=4)
    except ClassNotFound:
        lexer = TextLexer(stripnl=False, tabsize=4)
    lines = [[]]
    for token, text in lexer.get_tokens(Path(path).read_text(encoding="utf-8", errors="replace")):
        first, *others = text.split("\n")
        lines[-1].append((token, first))
        lines += [[(token, other)] for other in others]
    return lines[:-1]


def load_theme(name, settings):
    """A user's words are laid over the theme's, so `selection=bold` keeps the theme's colour."""
    words = THEMES[name]
    theme = {}
    for part in ("page", "selection", "bar", "dialog"):
        theme[part] = parse_style(words[part]) | parse_style(settings.get(part, ""))
    # Each kind of token comes after its parent, such as Name.Class after Name.
    for token, text in sorted(get_style_by_name(words["syntax"]).styles.items()):
        theme[token] = theme.get(token.parent, style()) | parse_style(text)
    return theme


def put(window, y, x, text, attribute):
    """Draw as much as fits, and return the next column."""
    text = colorlib.truncate(text, max(window.getmaxyx()[1] - x, 0), "")
    # curses raises after it has drawn in the last cell, and for a place outside the window.
    with contextlib.suppress(curses.error):
        window.addstr(y, x, text, attribute)
    return x + colorlib.width(text)


def draw_line(window, y, number, tokens, theme):
    length = sum(len(text) for _, text in tokens)
    heat = HEAT[min(length, LONG_LINE) * (len(HEAT) - 1) // LONG_LINE]
    put(window, y, 0, f"{number + 1:4} ", style(dim=True))
    put(window, y, GUTTER - 2, "▌", style(heat))
    x = GUTTER
    for token, text in tokens:
        while token not in theme:
            token = token.parent
        x = put(window, y, x, text, theme[token])


def draw_page(window, name, lines, selected, theme):
    rows, cols = window.getmaxyx()
    height = max(rows - 1, 1)
    top = selected // height * height
    window.bkgd(" ", theme["page"])
    window.erase()
    for y, tokens in enumerate(lines[top : top + height]):
        draw_line(window, y, top + y, tokens, theme)
    colorlib.restyle(window, selected - top, 0, 1, cols, theme["selection"])
    put(window, rows - 1, 0, f" {name}  line {selected + 1} of {len(lines)}  ? for help".ljust(cols), theme["bar"])


def show_help(window, theme):
    rows, cols = window.getmaxyx()
    colorlib.fade(window, 0.6)
    window.refresh()
    dialog = curses.newwin(7, 31, max(rows - 7, 0) // 2, max(cols - 31, 0) // 2)
    dialog.bkgd(" ", theme["dialog"])
    dialog.keypad(True)
    dialog.box()
    dialog.addstr(0, 2, " Keys ", theme["bar"])
    for y, line in enumerate(HELP, 2):
        dialog.addstr(y, 3, line)
        colorlib.restyle(dialog, y, 3, 1, 12, curses.A_BOLD)
    dialog.getch()


def main(stdscr, path, settings=None):
    with contextlib.suppress(curses.error):
        curses.curs_set(0)
    lines = tokens_by_line(path)
    colors = colorlib.terminal_colors()
    is_dark = colors is None or colors.is_dark
    themes = {name: load_theme(name, settings or {}) for name in THEMES}
    selected = 0
    while True:
        theme = themes["dark" if is_dark else "light"]
        draw_page(stdscr, Path(path).name, lines, selected, theme)
        key = stdscr.getkey()
        if key == "KEY_DOWN":
            selected = min(selected + 1, len(lines) - 1)
        elif key == "KEY_UP":
            selected = max(selected - 1, 0)
        elif key == "t":
            is_dark = not is_dark
        elif key == "?":
            show_help(stdscr, theme)
        elif key == "q":
            return


if __name__ == "__main__":
    file, *choices = sys.argv[1:] or [__file__]
    try:
        curses.wrapper(main, file, dict(choice.partition("=")[::2] for choice in choices))
    except (OSError, ValueError) as problem:
        sys.exit(f"viewer: {problem}")
