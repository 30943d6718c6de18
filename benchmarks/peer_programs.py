"""`peer_programs.py LIBRARY FRAME`: show the same frames with one library. Each key brings the next frame.

Each is written as that library's manual would have it: the program states the whole screen, and the library shows it.
"""

import random
import sys

ROWS, COLS = 50, 200
NAMES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan"]
rng = random.Random(1)


def word():
    return "".join(rng.choices("abcdefghilmnoprstu", k=rng.randint(8, 18))) + " "


ITEMS = [f" {number:2} {word()}{word()}".ljust(COLS - 1) for number in range(ROWS - 1)]
LINES = [[(word(), (rng.choice(NAMES[1:]), None)) for _ in range(10)] for _ in range(4000)]


def menu(count):
    """Rows of (text, colours or None). Two rows change."""
    return [[(item, ("black", "cyan") if y == count % len(ITEMS) else None)] for y, item in enumerate(ITEMS)]


def pager(count):
    """Every row changes, and has ten colours."""
    top = count * (ROWS - 1) % (len(LINES) - ROWS)
    return LINES[top : top + ROWS - 1]


LOOKS = [("black", "cyan"), *((name, None) for name in NAMES[1:])]


def keys():
    import tty

    tty.setcbreak(0)
    count = 0
    while True:
        yield count
        sys.stdin.buffer.raw.read(1)
        count += 1


def with_colorlib(frame):
    import colorlib
    from colorlib import curses

    styles = {(fg, bg): colorlib.style(NAMES.index(fg), bg and NAMES.index(bg)) for fg, bg in LOOKS} | {None: 0}

    def main(window):
        curses.use_default_colors()
        for count in range(sys.maxsize):
            window.erase()
            for y, row in enumerate(frame(count)):
                window.move(y, 0)
                for text, look in row:
                    window.addstr(text, styles[look])
            window.getch()

    curses.wrapper(main)


def with_blessed(frame):
    import blessed

    terminal = blessed.Terminal()
    styles = {(fg, bg): getattr(terminal, f"{fg}_on_{bg}" if bg else fg) for fg, bg in LOOKS} | {None: str}
    with terminal.fullscreen():
        for count in keys():
            rows = ("".join(styles[look](text) for text, look in row) + terminal.clear_eol for row in frame(count))
            print(terminal.home + "\n".join(rows), end="", flush=True)


def rich_text(rows):
    from rich.text import Text

    text = Text(no_wrap=True)
    for row in rows:
        for piece, look in row:
            text.append(piece, look and " on ".join(filter(None, look)))
        text.append("\n")
    return text


def with_rich(frame):
    from rich.live import Live

    with Live(screen=True, auto_refresh=False) as live:
        for count in keys():
            live.update(rich_text(frame(count)), refresh=True)


def with_urwid(frame):
    import urwid

    def color(name):
        return {None: "default", "black": "black", "yellow": "brown"}.get(name, f"dark {name}")

    def show(key):
        nonlocal count
        count += 1
        for label, row in zip(labels, frame(count), strict=True):
            label.set_text([(look, text) for text, look in row])

    count = -1
    labels = [urwid.Text("", wrap="clip") for _ in range(ROWS - 1)]
    show(None)
    palette = [(look, *map(color, look)) for look in LOOKS]
    urwid.MainLoop(urwid.Filler(urwid.Pile(labels), "top"), palette, unhandled_input=show).run()


def with_prompt_toolkit(frame):
    from prompt_toolkit import Application
    from prompt_toolkit.key_binding import KeyBindings
    from prompt_toolkit.layout import FormattedTextControl, Layout, Window

    styles = {(fg, bg): f"ansi{fg}" + (f" bg:ansi{bg}" if bg else "") for fg, bg in LOOKS} | {None: ""}
    count = 0
    bindings = KeyBindings()

    @bindings.add("j")
    def go_on(event):
        nonlocal count
        count += 1

    def fragments():
        return [(styles[look], text) for row in frame(count) for text, look in [*row, ("\n", None)]]

    Application(Layout(Window(FormattedTextControl(fragments))), key_bindings=bindings, full_screen=True).run()


def with_textual(frame):
    from textual.app import App
    from textual.widgets import Static

    class Frames(App):
        count = 0

        def compose(self):
            yield Static(rich_text(frame(0)))

        def key_j(self):
            self.count += 1
            self.query_one(Static).update(rich_text(frame(self.count)), layout=False)

    Frames().run()


LIBRARIES = {
    "colorlib": with_colorlib,
    "blessed": with_blessed,
    "urwid": with_urwid,
    "rich": with_rich,
    "prompt_toolkit": with_prompt_toolkit,
    "Textual": with_textual,
}
FRAMES = {"menu": menu, "pager": pager}

if __name__ == "__main__":
    LIBRARIES[sys.argv[1]](FRAMES[sys.argv[2]])
