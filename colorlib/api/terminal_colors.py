"""`terminal_colors`: what the user's terminal looks like."""

from __future__ import annotations

from typing import NamedTuple

from colorlib.base.errors import error
from colorlib.color.rgb import BACKGROUND, FOREGROUND, RGB
from colorlib.color.wcag import is_dark
from colorlib.curses._session import here
from colorlib.engine.probe import Probe
from colorlib.engine.screen import Screen, terminal_of
from colorlib.input.queries import Answers
from colorlib.terminfo import Entry


class TerminalColors(NamedTuple):
    """A terminal's default colours."""

    foreground: RGB
    background: RGB

    @property
    def is_dark(self) -> bool:
        """Whether white has more contrast with the background than black has."""
        return is_dark(self.background)


def ask_without_screen(entry: Entry, asks_depth: bool = False) -> Answers:
    session = here.session
    try:
        device = session.open_device(1, 0)
    except error:
        return Answers()
    device.find_terminal()
    probe = Probe(entry, device, session.settings_for(device), session.parser)
    if not probe.can_ask():
        return Answers()
    session.parser = probe.parser
    return probe.ask_in_any_mode(depth=asks_depth)


def theme_of(answers: dict[int, RGB]) -> TerminalColors | None:
    if FOREGROUND not in answers or BACKGROUND not in answers:
        return None
    return TerminalColors(answers[FOREGROUND], answers[BACKGROUND])


def terminal_colors(*, screen: Screen | None = None) -> TerminalColors | None:
    """Ask the terminal for its foreground and background, for 0.2 s at most. None if it will not say."""
    terminal = here.session.terminal if screen is None else terminal_of(screen)
    if terminal:
        return theme_of(terminal.dialogue.ask_colors(palette=False).colors)
    try:
        entry = here.session.load(None)
    except error:
        return None
    return theme_of(ask_without_screen(entry).colors)
