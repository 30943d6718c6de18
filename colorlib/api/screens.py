"""Find the screen or the window that a call is about, and say what is wrong where there is none."""

import sys

from colorlib.base.hints import Protocol
from colorlib.curses._session import here
from colorlib.engine.handover import any_is_active
from colorlib.engine.screen import Screen, terminal_of
from colorlib.engine.terminal import Terminal
from colorlib.window.view import terminal_of_window
from colorlib.window.window import window as Window


class AnyWindow(Protocol):
    """Our window, or the type of the stdlib's, which a type checker still sees after `install()`."""

    def getmaxyx(self) -> tuple[int, int]: ...
    def getbkgd(self) -> object: ...


_ADVICE = "call colorlib.install() before curses starts, or start the program with `colorlib run`"


def chosen_terminal(screen: Screen | None) -> Terminal | None:
    return here.session.terminal if screen is None else terminal_of(screen)


def refuse_stdlibs_screen(function: str) -> None:
    """What we make would be drawn wrongly there, with no error."""
    module = sys.modules.get("_curses")
    # The stdlib sets LINES when it starts its screen.
    is_started = module is not None and module.__name__ == "_curses" and "LINES" in vars(module)
    if module and is_started and not module.isendwin() and not any_is_active():
        raise RuntimeError(f"{function}() needs colorlib's screen, and this one is the stdlib's: {_ADVICE}")


def own_window(function: str, window: AnyWindow) -> tuple[Window, Terminal]:
    if not isinstance(window, Window):
        is_stdlibs = type(window).__name__ == "window"
        problem = f"the stdlib's: {_ADVICE}" if is_stdlibs else type(window).__name__
        raise TypeError(f"{function}() needs a colorlib window, not {problem}")
    terminal = terminal_of_window(window)
    assert isinstance(terminal, Terminal)
    return window, terminal
