"""`Screen`: one terminal, used without any global state."""

from __future__ import annotations

import os
from operator import index

from colorlib import terminfo
from colorlib.base.errors import error
from colorlib.device import live
from colorlib.device.base import Device, StreamDevice
from colorlib.device.sizes import number_setting, size_problem
from colorlib.engine.terminal import Terminal
from colorlib.render.traits import Legibility
from colorlib.window.window import new_pad, new_window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO, Any

    from colorlib.color.state import ColorState
    from colorlib.window.window import window


def read_size(size: tuple[int, int]) -> tuple[int, int]:
    try:
        rows, cols = map(index, size)
    except (TypeError, ValueError) as problem:
        raise type(problem)(f"size must be (rows, columns), such as (24, 80), not {size!r}") from None
    return rows, cols


def check_size(size: tuple[int, int]) -> tuple[int, int]:
    rows, cols = read_size(size)
    if reason := size_problem(rows, cols):
        raise ValueError(reason)
    return rows, cols


def checked_legibility(
    adapt: bool, min_contrast: float | None, keep_background: bool, may_brighten: bool = True
) -> Legibility:
    if min_contrast is not None and not (isinstance(min_contrast, (int, float)) and 1 <= min_contrast <= 21):
        raise ValueError(f"a contrast ratio is 1 to 21, such as 4.5, not {min_contrast!r}")
    if min_contrast is not None and not adapt:
        raise ValueError("a minimum contrast is a part of adaptive mode: add --adapt, or adapt=True")
    if keep_background and not adapt:
        raise ValueError("keeping the background is a part of adaptive mode: add --adapt, or adapt=True")
    return Legibility(min_contrast and float(min_contrast), bool(keep_background), may_brighten)


def _open_device(output: IO[Any] | None) -> Device:
    if output is None or (hasattr(output, "isatty") and output.isatty()):
        fd = 1 if output is None else output.fileno()
        device = live.open_device(fd, 0 if fd in (1, 2) else fd)
        device.files = (output,)
        return device
    return StreamDevice(output)


class Screen:
    """A terminal with its own colours and windows. Any number can be in use at once.

    `term` defaults to TERM, `output` to the process's terminal, and `size`, (rows, columns), to
    the terminal's. The environment (NO_COLOR, COLORTERM, LINES) applies only to the process's own terminal.
    As a context manager, it gives the terminal back on exit.
    """

    __slots__ = ("__weakref__", "_terminal")

    def __init__(
        self,
        term: str | None = None,
        output: IO[Any] | None = None,
        size: tuple[int, int] | None = None,
        *,
        adapt: bool = False,
        min_contrast: float | None = None,
        keep_background: bool = False,
    ) -> None:
        legibility = checked_legibility(adapt, min_contrast, keep_background)
        size = None if size is None else check_size(size)
        try:
            load = terminfo.load_nearest if adapt else terminfo.load
            entry = load(live.terminal_type() if term is None else term)
        except terminfo.TerminfoError as problem:
            raise error(str(problem)) from None
        device = _open_device(output)
        self._terminal = Terminal(entry, device, os.environ if device.is_own else {}, size, adapt, legibility)
        if adapt:
            keyboard = self._terminal.keyboard
            keyboard.escape_delay = number_setting(self._terminal.settings, "ESCDELAY", keyboard.escape_delay)

    @property
    def colors(self) -> ColorState:
        """The colour calls: `start_color`, `init_pair`, `COLORS` and the rest."""
        return self._terminal.colors

    @property
    def stdscr(self) -> window:
        """The window that covers the screen."""
        return self._terminal.stdscr

    def newwin(self, nlines: int, ncols: int, begin_y: int = 0, begin_x: int = 0, /) -> window:
        """A new window on this screen."""
        return new_window(self._terminal, nlines, ncols, begin_y, begin_x)

    def newpad(self, nlines: int, ncols: int, /) -> window:
        """A new pad on this screen."""
        return new_pad(self._terminal, nlines, ncols)

    def doupdate(self) -> None:
        """Show what `noutrefresh` has staged."""
        self._terminal.update()

    def endwin(self) -> None:
        """Give the terminal back. The next refresh takes it again."""
        self._terminal.handover.end()

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, *exception: object) -> None:
        self.endwin()


def terminal_of(screen: Screen) -> Terminal:
    return screen._terminal
