"""Which screen is current, and what the stdlib keeps in C globals before there is one."""

from __future__ import annotations

import os
import sys

from colorlib import terminfo
from colorlib.color.attributes import A_ALTCHARSET
from colorlib.device import live
from colorlib.errors import error
from colorlib.render.linedrawing import SYMBOLS
from colorlib.screen import Screen, terminal_of
from colorlib.unpatched import thread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Concatenate, ParamSpec, TypeVar

    from colorlib.device.base import Device
    from colorlib.input.queries import TerminalQueries
    from colorlib.terminal import Terminal
    from colorlib.window.window import window

    Arguments = ParamSpec("Arguments")
    Result = TypeVar("Result")

ACS = {f"ACS_{name}": ord(symbol[0]) | A_ALTCHARSET for name, symbol in SYMBOLS.items()}
#: Attributes of the module that appear once `initscr` or `start_color` has been called.
LATE_NAMES = ("LINES", "COLS", "COLORS", "COLOR_PAIRS", *ACS)


class screen(Screen):
    """What `newterm` returns: a `colorlib.Screen` that can be the current one."""

    __module__ = "curses"
    __slots__ = ("_is_open",)
    #: False once it is closed, and for the screen of `new_prescr`, which has no terminal.
    _is_open: bool

    def __new__(cls, *arguments: object, **keywords: object) -> screen:
        raise TypeError("cannot create 'curses.screen' instances: use newterm()")

    @property
    def stdscr(self) -> window | Any:
        """The window that covers the screen, or None after `close`."""
        return self._terminal.stdscr if self._is_open else None

    def close(self) -> None:
        """Put `stdscr` out of use. The screen's other windows keep working."""
        from colorlib.window.closed import ClosedWindow

        if self._is_open:
            self._is_open = False
            self._terminal.stdscr.__class__ = ClosedWindow

    def use(
        self,
        func: Callable[Concatenate[screen, Arguments], Result],
        /,
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> Result:
        """Call `func(screen, ...)` with this as the current screen, while no other thread is inside its `use`."""
        session = here.session
        previous = session.screen
        with self._terminal.use_lock if has_terminal(self) else _SetAside(session.terminal):
            session.select(self if has_terminal(self) else None)
            try:
                return func(self, *args, **kwargs)
            finally:
                session.select(previous)


class _SetAside:
    """While a screen with no terminal is in use, the stdlib refuses to draw or read on the one that was current."""

    def __init__(self, current: Terminal | None) -> None:
        self._classes = [] if current is None else [(current.stdscr, type(current.stdscr))]

    def __enter__(self) -> None:
        from colorlib.window.closed import ClosedWindow

        for stdscr, _ in self._classes:
            stdscr.__class__ = ClosedWindow

    def __exit__(self, *exception: object) -> None:
        for stdscr, own_class in self._classes:
            stdscr.__class__ = own_class


def new_screen(opened: Terminal | None) -> screen:
    made = object.__new__(screen)
    made._is_open = opened is not None
    if opened is not None:
        made._terminal = opened
    return made


def has_terminal(candidate: Screen) -> bool:
    return hasattr(candidate, "_terminal")


class Session:
    """One program's view of `curses`. A headless run has its own."""

    def __init__(
        self,
        open_device: Callable[[int, int], Device] = live.open_device,
        adapt: bool = False,
        is_headless: bool = False,
    ) -> None:
        self.open_device = open_device
        self.adapt = adapt
        self.min_contrast: float | None = None
        #: Set if the terminal was asked something before there was a screen.
        self.queries: TerminalQueries | None = None
        self.is_headless = is_headless
        self.screen: Screen | None = None
        self.terminal: Terminal | None = None
        #: The entry that `tigetstr` reads.
        self.entry: terminfo.Entry | None = None
        self.use_env = True
        self.is_filtered = False
        #: What `slk_init` has chosen for the next screen.
        self.label_layout: int | None = None
        #: What `new_prescr` returns, until a screen is started.
        self.prescreen: screen | None = None
        #: What the program has chosen, if anything.
        self.escape_delay: int | None = None
        self.tabsize = 8

    def load(self, name: str | None) -> terminfo.Entry:
        if name is None:
            name = os.environ.get("TERM", "unknown") if self.is_headless else live.terminal_type()
        try:
            load = terminfo.load_nearest if self.adapt else terminfo.load
            return load(name, prefer_builtin=self.is_headless)
        except terminfo.TerminfoError as problem:
            # Programs match this message, so the details go in its cause.
            if str(problem).startswith("could not find"):
                raise error("setupterm: could not find terminal") from error(str(problem))
            raise error(f"setupterm: {problem}") from None

    def select(self, chosen: Screen | None) -> None:
        self.screen = chosen
        self.terminal = None if chosen is None else terminal_of(chosen)
        if self.terminal is not None:
            self.entry = self.terminal.entry
        self.publish()

    def publish(self) -> None:
        """Set the module's late attributes from the current screen, and remove those that it lacks."""
        values = {}
        if self.terminal is not None:
            stage = self.terminal.stage
            colors = self.terminal.colors
            values = ACS | {"LINES": stage.free_rows, "COLS": stage.cols}
            if colors.is_started:
                values |= {"COLORS": colors.COLORS, "COLOR_PAIRS": colors.COLOR_PAIRS}
        set_late_names(values)


def namespace() -> dict[str, object]:
    return vars(sys.modules["colorlib.curses"])


def set_late_names(values: dict[str, int]) -> None:
    names = namespace()
    names.update(values)
    for name in set(LATE_NAMES) - set(values):
        names.pop(name, None)


class Here(thread._local):
    """A thread's session. Only a headless program's thread has its own; the class holds the process's."""

    session = Session()


here = Here()


def terminal() -> Terminal:
    current = here.session.terminal
    if current is None:
        raise error("must call initscr() first")
    return current
