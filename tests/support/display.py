"""A Screen whose output goes straight into the emulator."""

import threading
from functools import partial
from unittest import mock

import colorlib
from colorlib import terminfo
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.screen import Emulator

PATCHING = threading.Lock()
BUILT_IN = {name: partial(getattr(terminfo, name), prefer_builtin=True) for name in ("load", "load_nearest")}


class Display:
    def __init__(self, term="xterm-256color", size=(6, 20), adapt=False):
        self.emulator = Emulator(*size)
        self.decoder, self.writes = Decoder(self.emulator), []
        # The built-in entry where there is one, so that no test depends on what the machine has installed.
        with PATCHING, mock.patch.multiple(terminfo, **BUILT_IN):
            self.screen = colorlib.Screen(term, self, size, adapt=adapt)
        self.window, self.colors = self.screen.stdscr, self.screen.colors

    def write(self, data):
        self.writes.append(data)
        # A Sun console clears its screen for a form feed, which our emulator takes as a newline.
        self.decoder.feed(data.replace(b"\f", b"\x1b[H\x1b[2J"))
        return len(data)

    def shot(self):
        self.window.refresh()
        return colorlib.Screenshot(self.emulator.frame())


def shot_of(data, size=(4, 20)):
    """The screen after these bytes, or this text."""
    emulator = Emulator(*size)
    Decoder(emulator).feed(data.encode() if isinstance(data, str) else data)
    return colorlib.Screenshot(emulator.frame())


def drawn(draw, **options):
    """The screen after `draw(window)` has run under `launch`."""

    def main(window):
        draw(window)
        window.getch()

    with colorlib.launch(main, **options) as app:
        return app.screenshot()
