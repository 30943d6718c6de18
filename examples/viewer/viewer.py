"""A viewer for source, Markdown and images: `python viewer.py FILE [NAME=STYLE...]`.

A style is as in `selection="bold on #005f87"`. It needs Pygments, rich and Pillow.
"""

import contextlib
import sys
from pathlib import Path

from PIL import Image
from pygments.lexers import TextLexer, get_lexer_for_filename
from pygments.styles import get_style_by_name
from pygments.util import ClassNotFound
from rich.console import Console
from rich.markdown import Markdown

import colorlib
from colorlib import Text, add_text, curses, parse_style, style

THEMES = {
    "dark": {
        "syntax": "dracula",
        "page": "#f8f8f2 on #282a36",
        "selection": "on #44475a",
        "match": "#282a36 on #f1fa8c",
        "bar": "bold #282a36 on #bd93f9",
        "dialog": "#f8f8f2 on #3c3f58",
    },
    "light": {
        "syntax": "xcode",
        "page": "#24292e on #ffffff",
        "selection": "on #c8e1ff",
        "match": "#24292e on #ffdf5d",
        "bar": "bold #ffffff on #0550ae",
        "dialog": "#24292e on #dde3ea",
    },
}
GUTTER = 6
HELP = {"Up, Down": "select a row", "/, n": "search, and go on", "t": "light or dark", "q": "quit"}


def load_theme(name, settings):
    """A user's words are laid over the theme's, so `selection=bold` keeps the theme's colour."""
    words = THEMES[name]
    theme = {"syntax": words["syntax"]}
    for part in ("page", "selection", "match", "bar", "dialog"):
        theme[part] = parse_style(words[part]) | parse_style(settings.get(part, ""))
    # Each kind of token comes after its parent, such as Name.Class after Name.
    for token, text in sorted(get_style_by_name(words["syntax"]).styles.items()):
        theme[token] = theme.get(token.parent, style()) | parse_style(text)
    return theme


def source(path, theme):
    try:
        lexer = get_lexer_for_filename(path, stripnl=False, tabsize=4)
    except ClassNotFound:
        lexer = TextLexer(stripnl=False, tabsize=4)
    parts = []
    for token, text in lexer.get_tokens(path.read_text(encoding="utf-8", errors="replace")):
        while token not in theme:
            token = token.parent
        parts.append((text, theme[token]))
    return Text(*parts)


def markdown(path, theme, cols):
    console = Console(force_terminal=True, color_system="truecolor", width=cols)
    with console.capture() as capture:
        console.print(Markdown(path.read_text(encoding="utf-8", errors="replace"), code_theme=theme["syntax"]))
    return Text.from_ansi(capture.get())


class Viewer:
    def __init__(self, window, path, themes, is_dark):
        self.window = window
        self.path = path
        self.themes = themes
        self.is_dark = is_dark
        self.image = Image.open(path) if path.suffix.lower() in Image.registered_extensions() else None
        self.selected = 0
        self.wanted = ""
        self.lay_out()

    def lay_out(self):
        """The rows depend on the theme, the window's width and the search."""
        self.theme = self.themes["dark" if self.is_dark else "light"]
        cols = max(self.window.getmaxyx()[1] - GUTTER, 1)
        if self.image:
            self.text = Text("\n")
        elif self.path.suffix == ".md":
            self.text = markdown(self.path, self.theme, cols)
        else:
            self.text = source(self.path, self.theme)
        # The text ends with a newline, which leaves an empty row.
        self.rows = self.text.highlight(self.wanted, self.theme["match"]).wrap(cols)[:-1] or [Text()]
        self.selected = min(self.selected, len(self.rows) - 1)

    def draw(self, prompt=""):
        window = self.window
        rows, cols = window.getmaxyx()
        height = max(rows - 1, 1)
        window.bkgd(" ", self.theme["page"])
        window.erase()
        if self.image:
            colorlib.add_image(window, 0, 0, self.image, height)
            place = "{} by {}".format(*self.image.size)
        else:
            top = self.selected // height * height
            colorlib.restyle(window, self.selected - top, 0, 1, cols, self.theme["selection"])
            for y, row in enumerate(self.rows[top : top + height]):
                add_text(window, y, 0, Text((str(top + y + 1), style(dim=True))), GUTTER - 2, align="right")
                add_text(window, y, GUTTER, Text((row, self.theme["selection"])) if top + y == self.selected else row)
            place = f"row {self.selected + 1} of {len(self.rows)}"
        colorlib.restyle(window, rows - 1, 0, 1, cols, self.theme["bar"])
        add_text(window, rows - 1, 1, prompt or f"{self.path.name}  {place}")
        add_text(window, rows - 1, 0, "? for help ", align="right")

    def search(self):
        self.wanted = ""
        while True:
            self.draw("/" + self.wanted)
            key = self.window.get_wch()
            if key == "\n":
                break
            if key in (curses.KEY_BACKSPACE, "\x7f"):
                self.wanted = self.wanted[:-1]
            elif isinstance(key, str):
                self.wanted += key
        self.lay_out()
        self.go_to_match(self.selected)

    def go_to_match(self, start):
        order = [*range(start, len(self.rows)), *range(start)]
        self.selected = next((number for number in order if self.wanted in self.rows[number]), self.selected)

    def show_help(self):
        rows, cols = self.window.getmaxyx()
        colorlib.fade(self.window, 0.6)
        self.window.refresh()
        dialog = curses.newwin(8, 34, max(rows - 8, 0) // 2, max(cols - 34, 0) // 2)
        dialog.bkgd(" ", self.theme["dialog"])
        dialog.keypad(True)
        dialog.box()
        add_text(dialog, 0, 2, Text((" Keys ", self.theme["bar"])))
        for y, (keys, meaning) in enumerate(HELP.items(), 2):
            add_text(dialog, y, 3, Text((keys.ljust(11), curses.A_BOLD), meaning))
        dialog.getch()

    def act(self, key):
        if key == "KEY_DOWN":
            self.selected = min(self.selected + 1, len(self.rows) - 1)
        elif key == "KEY_UP":
            self.selected = max(self.selected - 1, 0)
        elif key == "/":
            self.search()
        elif key == "n":
            self.go_to_match(self.selected + 1)
        elif key == "?":
            self.show_help()
        elif key in ("t", "KEY_RESIZE"):
            self.is_dark ^= key == "t"
            self.lay_out()


def main(stdscr, path, settings=None):
    with contextlib.suppress(curses.error):
        curses.curs_set(0)
    colors = colorlib.terminal_colors()
    themes = {name: load_theme(name, settings or {}) for name in THEMES}
    viewer = Viewer(stdscr, Path(path), themes, colors is None or colors.is_dark)
    viewer.draw()
    while (key := stdscr.getkey()) != "q":
        viewer.act(key)
        viewer.draw()


if __name__ == "__main__":
    file, *choices = sys.argv[1:] or [__file__]
    try:
        curses.wrapper(main, file, dict(choice.partition("=")[::2] for choice in choices))
    except (OSError, ValueError) as problem:
        sys.exit(f"viewer: {problem}")
