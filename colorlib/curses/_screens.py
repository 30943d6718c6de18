"""`curses.screen`: a screen that can be the current one."""

from __future__ import annotations

from collections.abc import Callable

from colorlib.curses._session import OnThisThread, here
from colorlib.engine.screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Concatenate, ParamSpec, TypeVar

    from colorlib.engine.terminal import Terminal
    from colorlib.window.window import window

    Arguments = ParamSpec("Arguments")
    Result = TypeVar("Result")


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
        """Call `func(screen, ...)` with this as the thread's current screen, while no other is inside its `use`."""
        shared = here.session
        private = shared.for_one_thread()
        private.select(self if has_terminal(self) else None)
        before = dict(vars(private))
        with self._terminal.use_lock if has_terminal(self) else _SetAside(shared.terminal), OnThisThread(private):
            try:
                return func(self, *args, **kwargs)
            finally:
                shared.take_choices(private, before)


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
