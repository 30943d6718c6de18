"""`terminal_colors` and `depth`: what the user's terminal looks like."""

from typing import NamedTuple

from colorlib.api.screens import chosen_terminal
from colorlib.base.errors import error
from colorlib.color.depth import ANSWERED, choose_depth, color_count
from colorlib.color.perception import is_dark
from colorlib.color.rgb import BACKGROUND, FOREGROUND, RGB, xterm_palette
from colorlib.curses._session import here
from colorlib.engine.dialogue import Probe
from colorlib.engine.screen import Screen
from colorlib.input.queries import Answers
from colorlib.terminfo import Entry


class _Defaults(NamedTuple):
    """The two values that a `TerminalColors` unpacks into."""

    foreground: RGB
    background: RGB


class TerminalColors(_Defaults):
    """A terminal's default colours, and its first sixteen."""

    __module__ = "colorlib"
    #: Those that the terminal has not told are xterm's.
    palette: tuple[RGB, ...] = xterm_palette(16)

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
    return probe.ask_in_any_mode(is_leaving=True, palette=True, depth=asks_depth)


def theme_of(answers: dict[int, RGB]) -> TerminalColors | None:
    if FOREGROUND not in answers or BACKGROUND not in answers:
        return None
    colors = TerminalColors(answers[FOREGROUND], answers[BACKGROUND])
    colors.palette = tuple(answers.get(at, usual) for at, usual in enumerate(colors.palette))
    return colors


def terminal_colors(*, screen: Screen | None = None) -> TerminalColors | None:
    """Ask the terminal for its colours. None if it will not say."""
    terminal = chosen_terminal(screen)
    if terminal:
        return theme_of(terminal.dialogue.ask_colors())
    try:
        entry = here.session.load(None)
    except error:
        return None
    return theme_of(ask_without_screen(entry).colors)


def depth(*, screen: Screen | None = None) -> int:
    """How many colours will really be shown: 0, 8, 16, 88, 256 or 1 << 24. It works before there is a screen too."""
    if terminal := chosen_terminal(screen):
        return terminal.depth()
    session = here.session
    try:
        entry = session.load(None)
        device = session.open_device(1, 0)
    except error:
        return 0
    settings = session.settings_for(device)
    known = choose_depth(entry, settings, device.is_truecolor)
    is_answered = session.adapt and not known.is_certain and ask_without_screen(entry, True).has_exact_color
    return color_count(entry, ANSWERED if is_answered else known, settings)
