"""A window that is out of use, such as the `stdscr` of a screen that has been closed."""

from collections.abc import Callable
from typing import NoReturn

from colorlib.base.errors import failed
from colorlib.window.window import window


class ClosedWindow(window):
    """A window's class is swapped for this one, so that an open window need not check at each call."""

    __slots__ = ()
    _is_closed = True


def _refusal(name: str) -> Callable[..., NoReturn]:
    def refuse(*arguments: object, **keywords: object) -> NoReturn:
        raise failed(name, "the window's screen is closed, or set aside by use()")

    return refuse


for _name in dir(window):
    if not _name.startswith("_") and callable(getattr(window, _name)):
        setattr(ClosedWindow, _name, _refusal(_name))
