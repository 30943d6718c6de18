"""`terminal_colors`: what the user's terminal looks like."""

from __future__ import annotations

from typing import NamedTuple

from colorlib.base.errors import error
from colorlib.color.contrast import BACKGROUND, FOREGROUND
from colorlib.color.depth import is_relayed
from colorlib.color.rgb import RGB
from colorlib.color.wcag import is_dark
from colorlib.curses._session import here
from colorlib.engine.screen import Screen, terminal_of
from colorlib.input.queries import TerminalQueries
from colorlib.terminfo import Entry


class TerminalColors(NamedTuple):
    """A terminal's default colours."""

    foreground: RGB
    background: RGB

    @property
    def is_dark(self) -> bool:
        """Whether white has more contrast with the background than black has."""
        return is_dark(self.background)


def ask_without_screen(entry: Entry, asks_depth: bool = False) -> tuple[dict[int, RGB], bool]:
    """The terminal's default colours, and whether it says that it has 24-bit colour."""
    session = here.session
    try:
        device = session.open_device(1, 0)
    except error:
        return {}, False
    device.find_terminal()
    if not (entry.text("cup", 1, 2).startswith("\x1b[") and device.is_interactive()):
        return {}, False
    # A screen that starts later must know of the keys kept and the answers still to come.
    queries = session.queries = session.queries or TerminalQueries(is_relayed(entry, session.settings_for(device)))
    answers = queries.ask_in_any_mode(device, range(0), asks_depth)
    queries.put_keys_back(device)
    return {key: RGB(levels) for key, levels in answers.items()}, queries.has_exact_color


def theme_of(answers: dict[int, RGB]) -> TerminalColors | None:
    if FOREGROUND not in answers or BACKGROUND not in answers:
        return None
    return TerminalColors(answers[FOREGROUND], answers[BACKGROUND])


def terminal_colors(*, screen: Screen | None = None) -> TerminalColors | None:
    """Ask the terminal for its foreground and background, for 0.2 s at most. None if it will not say."""
    terminal = here.session.terminal if screen is None else terminal_of(screen)
    if terminal:
        return theme_of(terminal.dialogue.ask_colors())
    try:
        entry = here.session.load(None)
    except error:
        return None
    return theme_of(ask_without_screen(entry)[0])
