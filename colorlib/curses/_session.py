"""Which screen is current, and what the stdlib keeps in C globals before there is one."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Mapping
from types import ModuleType

from colorlib import terminfo
from colorlib.base.errors import error, noted
from colorlib.color.attributes import A_ALTCHARSET
from colorlib.device import live
from colorlib.engine.screen import Screen, terminal_of
from colorlib.render.linedrawing import SYMBOLS
from colorlib.render.traits import AS_DRAWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from colorlib.device.base import Device
    from colorlib.engine.terminal import Terminal
    from colorlib.input.parser import Parser

ACS = {f"ACS_{name}": ord(symbol[0]) | A_ALTCHARSET for name, symbol in SYMBOLS.items()}
#: Attributes of the module that describe the current screen.
SCREEN_NAMES = ("LINES", "COLS", "COLORS", "COLOR_PAIRS")
#: Those that appear once `initscr` or `start_color` has been called.
LATE_NAMES = (*SCREEN_NAMES, *ACS)


class Process:
    """Facts about all sessions. `color_pair` reads them here, since a thread-local variable is slower to read."""

    def __init__(self) -> None:
        self.sessions_made = 0
        #: Set only while there is one session, and its screen has started colour.
        self.has_started_color = False
        #: The sessions of the remote users whose programs are running.
        self.served: set[Session] = set()


process = Process()


class Session:
    """One program's view of `curses`. A headless run has its own, and so has each remote user."""

    def __init__(
        self,
        open_device: Callable[[int, int], Device] = live.open_device,
        adapt: bool = False,
        is_headless: bool = False,
    ) -> None:
        process.sessions_made += 1
        process.has_started_color = False
        self.open_device = open_device
        self.adapt = adapt
        self.legibility = AS_DRAWN
        #: Set if the terminal was asked something before there was a screen.
        self.parser: Parser | None = None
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
        self.prescreen: Any = None
        #: What the program has chosen, if anything.
        self.escape_delay: int | None = None
        self.tabsize = 8
        #: A remote user's variables, TERM among them, which stand in for the environment.
        self.variables: Mapping[str, str] | None = None
        #: Its own values for `SCREEN_NAMES`, if it is not the process's session.
        self.names: dict[str, Any] | None = None

    def for_one_thread(self) -> Session:
        private = Session()
        vars(private).update(vars(self), names={})
        return private

    def take_choices(self, private: Session, before: dict[str, object]) -> None:
        """Keep what a program has chosen in a copy, such as `use_env`, but not which screen is current."""
        changed = {name: value for name, value in vars(private).items() if value is not before[name]}
        vars(self).update({name: changed[name] for name in changed.keys() - {"screen", "terminal", "entry"}})

    def settings_for(self, device: Device) -> Mapping[str, str]:
        """The environment variables that apply to a terminal."""
        if self.variables is not None:
            return self.variables
        if device.is_own:
            return os.environ
        # A file, or a pty that was given no size, has nothing else to go by.
        return {} if all(device.size()) else {name: os.environ.get(name, "") for name in ("LINES", "COLUMNS")}

    def load(self, name: str | None) -> terminfo.Entry:
        if name is None and self.variables is not None:
            name = self.variables["TERM"]
        elif name is None:
            name = os.environ.get("TERM", "unknown") if self.is_headless else live.terminal_type()
        try:
            load = terminfo.load_nearest if self.adapt else terminfo.load
            return load(name, prefer_builtin=self.is_headless, settings=self.variables)
        except terminfo.TerminfoError as problem:
            is_missing = str(problem).startswith("could not find")
            message = "could not find terminal" if is_missing else "unknown error"
            raise noted(f"setupterm: {message}", str(problem)) from None

    def select(self, chosen: Screen | None) -> None:
        process.has_started_color = False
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
        if self.names is None:
            set_late_names(values)
        else:
            self.names.clear()
            self.set_names(values)

    def set_names(self, values: dict[str, int]) -> None:
        for name, value in values.items():
            self.home_of(name)[name] = value

    def home_of(self, name: str) -> dict[str, Any]:
        """Where one of the module's attributes is kept."""
        return namespace() if self.names is None or name not in SCREEN_NAMES else self.names


def namespace() -> dict[str, object]:
    return vars(sys.modules["colorlib.curses"])


def set_late_names(values: dict[str, int]) -> None:
    names = namespace()
    names.update(values)
    for name in set(LATE_NAMES) - set(values):
        names.pop(name, None)


if TYPE_CHECKING:

    class Here:
        """`base/here.py`'s, with the type that it cannot name."""

        session: Session

    here = Here()
else:
    from colorlib.base.here import Here, here

    Here.session = Session()


class _ScreenName:
    """Makes an attribute of the module, such as LINES, that of the thread's session."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, module: object, owner: type) -> Any:
        try:
            return here.session.home_of(self._name)[self._name]
        except KeyError:
            raise AttributeError(self._name) from None

    def __set__(self, module: object, value: object) -> None:
        here.session.home_of(self._name)[self._name] = value

    def __delete__(self, module: object) -> None:
        if here.session.home_of(self._name).pop(self._name, self) is self:
            raise AttributeError(self._name)


class _PerThreadModule(ModuleType):
    """The class of `curses` once threads have screens of their own."""

    LINES = _ScreenName()
    COLS = _ScreenName()
    COLORS = _ScreenName()
    COLOR_PAIRS = _ScreenName()

    def __dir__(self) -> list[str]:
        names = {*super().__dir__(), *SCREEN_NAMES}
        return sorted(name for name in names if name not in SCREEN_NAMES or hasattr(self, name))


class OnThisThread:
    """Within it, this thread's calls go to a session with `names` of its own."""

    def __init__(self, session: Session) -> None:
        self._session = session

    def __enter__(self) -> None:
        # The class is swapped only when needed, because it makes every `curses.name` slower to look up.
        sys.modules["colorlib.curses"].__class__ = _PerThreadModule
        self._previous = vars(here).get("session")
        here.session = self._session

    def __exit__(self, *exception: object) -> None:
        if self._previous is None:
            del here.session
        else:
            here.session = self._previous


def terminal() -> Terminal:
    current = here.session.terminal
    if current is None:
        raise error("must call initscr() first")
    return current
