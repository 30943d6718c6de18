"""A chat viewer under asyncio. It follows the theme, takes a paste and Shift+Enter, and keeps its columns aligned."""

import asyncio
import contextlib
import sys

import colorlib
from colorlib import Text, add_text, curses

NAME_COLUMNS = 12
ME = "🙂 me"
ARRIVALS = [
    ("👨‍👩‍👧 family", "Dinner at seven?"),
    ("❤️ Zoë", "Yes!"),
    ("🇯🇵 はるか", "I'll bring tea 🍵"),
]


class Chat:
    def __init__(self, window):
        self.window = window
        self.messages = []
        self.draft = ""
        self.has_focus = True
        self.unread = 0
        self.done = asyncio.Event()
        self.choose_colors()

    def choose_colors(self):
        colors = colorlib.terminal_colors()
        is_dark = colors is None or colors.is_dark
        self.name_style = colorlib.style("gold" if is_dark else "navy", bold=True)

    def receive(self, name, text):
        self.messages.append((name, text))
        if not self.has_focus:
            self.unread += 1
        self.draw()

    def read_keys(self):
        """One wake-up may stand for several keys, so read until there is none."""
        with contextlib.suppress(curses.error):
            while True:
                self.act_on(self.window.get_wch())
        self.draw()

    def act_on(self, key):
        name = key if isinstance(key, str) else curses.keyname(key).decode()
        if name == "KEY_PASTE":
            self.draft += colorlib.getpaste()
        elif name == "KEY_THEME":
            self.choose_colors()
        elif name in ("KEY_FOCUS_IN", "KEY_FOCUS_OUT"):
            self.has_focus = name == "KEY_FOCUS_IN"
            self.unread = 0
            if self.has_focus:
                # Many terminals do not report a change of theme.
                self.choose_colors()
        elif name == "shift+enter":
            self.draft += "\n"
        elif name == "\n" and self.draft:
            self.messages.append((ME, self.draft))
            self.draft = ""
        elif name in ("KEY_BACKSPACE", "\x7f"):
            self.draft = self.draft[:-1]
        elif name == chr(curses.ascii.ESC):
            self.done.set()
        elif isinstance(key, str) and key.isprintable():
            self.draft += key

    def draw(self):
        window = self.window
        rows, cols = window.getmaxyx()
        lines = [line for name, text in self.messages for line in labelled(name, text)]
        status = f"{self.unread} unread" if self.unread else "Enter sends, Shift+Enter adds a line, Escape quits"
        lines += [("", ""), ("", status), *labelled(">", self.draft)]
        window.erase()
        for y, (name, text) in enumerate(lines[-rows:]):
            add_text(window, y, 0, Text((name, self.name_style)), NAME_COLUMNS, align="right")
            window.move(y, min(add_text(window, y, NAME_COLUMNS, " │ " + text), cols - 1))
        window.refresh()


def labelled(name, text):
    """The lines of a text, with the name beside the first."""
    return [(name if number == 0 else "", line) for number, line in enumerate(text.split("\n"))]


async def deliver(chat):
    """Stands in for the network."""
    for name, text in ARRIVALS:
        await asyncio.sleep(1)
        chat.receive(name, text)


async def run(window):
    chat = Chat(window)
    chat.draw()
    asyncio.get_running_loop().add_reader(sys.stdin, chat.read_keys)
    delivery = asyncio.create_task(deliver(chat))
    await chat.done.wait()
    delivery.cancel()
    return [text for name, text in chat.messages if name == ME]


def main(window):
    """Returns what was sent."""
    curses.use_default_colors()
    window.nodelay(True)
    colorlib.enable(paste=True, focus=True, modifiers=True, theme=True)
    return asyncio.run(run(window))


if __name__ == "__main__":
    with colorlib.install(adapt=True):
        curses.wrapper(main)
