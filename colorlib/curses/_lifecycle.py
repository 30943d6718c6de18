"""Start and end curses, make windows, and update the screen."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable

from colorlib.base.arguments import c_bool, c_int, c_string, check_count
from colorlib.base.errors import failed
from colorlib.base.lazy_imports import load
from colorlib.base.versions import PYTHON
from colorlib.curses._session import OnThisThread, here, namespace, terminal
from colorlib.device.sizes import measure, number_setting
from colorlib.engine.screen import Screen
from colorlib.engine.terminal import Terminal
from colorlib.window.window import new_pad, new_window, window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Concatenate, ParamSpec, TypeVar, overload

    from _typeshed import FileDescriptorLike, SupportsRead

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


def initscr() -> window:
    """Start curses on the process's terminal, and return the window that covers it."""
    current = here.session.screen
    if current is None or current.stdscr is None:
        return newterm().stdscr
    current.stdscr.refresh()
    update_lines_cols()
    return current.stdscr


def newterm(
    type: str | None = None, fd: FileDescriptorLike | None = None, infd: FileDescriptorLike | None = None, /
) -> screen:
    """Start curses on another terminal, and make it the current screen."""
    session = here.session
    entry = session.load(None if type is None else c_string(type, "newterm"))
    device = session.open_device(_descriptor(fd, 1), _descriptor(infd, 0))
    device.files = fd, infd
    settings = session.settings_for(device)
    parser = session.parser if infd is None else None
    size = None if session.use_env else measure(entry, device, {}, False)
    if session.is_filtered:
        size = 1, measure(entry, device, settings, session.use_env)[1]
        for capability in ("clear", "ed", "csr", "cud", "cud1", "cup", "cuu", "cuu1", "vpa"):
            entry.strings.pop(capability, None)
        entry.strings["home"] = entry.strings.get("cr")
    opened = Terminal(entry, device, settings, size, session.adapt, session.legibility, parser, session.label_layout)
    session.label_layout = None
    session.prescreen = None
    keyboard = opened.keyboard
    keyboard.escape_delay = number_setting(settings, "ESCDELAY", session.escape_delay or keyboard.escape_delay)
    opened.tabsize = session.tabsize = number_setting(settings, "TABSIZE", 0) or opened.tabsize
    started = new_screen(opened)
    session.select(started)
    return started


def new_prescr() -> screen:
    """A screen with no terminal, whose `use` makes the calls that come before `initscr`."""
    session = here.session
    if session.prescreen is None:
        session.prescreen = new_screen(None)
    prescreen: screen = session.prescreen
    return prescreen


def _descriptor(file: FileDescriptorLike | None, default: int) -> int:
    if file is None:
        return default
    fd = file.fileno() if hasattr(file, "fileno") else c_int(file)
    os.fstat(fd)
    return fd


def set_term(screen: Screen, /) -> Screen | None:
    """Make a screen the current one, and return the one that was."""
    if not isinstance(screen, Screen):
        raise TypeError(f"set_term() needs a Screen, not {type(screen).__name__}")
    if not has_terminal(screen):
        raise failed("set_term", "the screen of new_prescr() has no terminal")
    previous = here.session.screen
    here.session.select(screen)
    return previous


def wrapper(
    func: Callable[Concatenate[window, Arguments], Result], /, *args: Arguments.args, **kwds: Arguments.kwargs
) -> Result:
    """Call `func(stdscr, ...)` with colour on, in cbreak and keypad mode, and give the terminal back."""
    # Through the module, so that a program that has replaced one of these functions gets its own.
    api: Any = namespace()
    stdscr = api["initscr"]()
    try:
        api["noecho"]()
        api["cbreak"]()
        stdscr.keypad(1)
        try:
            api["start_color"]()
        except Exception:
            pass
        return func(stdscr, *args, **kwds)
    finally:
        try:
            stdscr.keypad(0)
            api["echo"]()
            api["nocbreak"]()
        finally:
            api["endwin"]()


def endwin() -> None:
    """Give the terminal back. The next refresh takes it again."""
    if not terminal().handover.end():
        raise failed("endwin", "the output is not a terminal")


def isendwin() -> bool:
    """Whether `endwin` has been called with no refresh since."""
    return terminal().handover.is_ended


def doupdate() -> None:
    """Show what `noutrefresh` has staged."""
    terminal().update()


if TYPE_CHECKING:

    @overload
    def newwin(nlines: int, ncols: int, /) -> window: ...
    @overload
    def newwin(nlines: int, ncols: int, begin_y: int, begin_x: int, /) -> window: ...


def newwin(*arguments: Any) -> window:
    """newwin(nlines, ncols[, begin_y, begin_x]): a new window; a size of 0 reaches the screen's edge."""
    check_count("newwin", arguments, 2, 4)
    if len(arguments) == 2:
        arguments += (0, 0)
    return new_window(terminal(), *arguments)


def newpad(nlines: int, ncols: int, /) -> window:
    """A window that is not bound by the screen's size, and is shown a part at a time."""
    return new_pad(terminal(), nlines, ncols)


def getwin(file: SupportsRead[bytes], /) -> window:
    """The window that `putwin` wrote to a binary file."""
    load("colorlib.window.putwin")
    from colorlib.window.putwin import read_window

    return read_window(window, terminal(), file)


def curs_set(visibility: int, /) -> int:
    """Make the cursor invisible (0), normal (1) or very visible (2), and return what it was."""
    if type(visibility) is not int or visibility > 2 or visibility < 0:
        visibility = c_int(visibility)
    return (here.session.terminal or terminal()).controls.set_cursor(visibility)


def getsyx() -> tuple[int, int]:
    """Where the next update will leave the cursor, or (-1, -1) for anywhere."""
    stage = terminal().stage
    return (-1, -1) if stage.leave_cursor else stage.cursor


def setsyx(y: int, x: int, /) -> None:
    """Set what `getsyx` returns."""
    y = c_int(y)
    x = c_int(x)
    stage = terminal().stage
    stage.leave_cursor = y == x == -1
    if 0 <= y < stage.rows and 0 <= x < stage.cols:
        stage.cursor = (y, x)


def beep() -> None:
    """Ring the bell, or else flash."""
    if not terminal().controls.alert("bel", "flash"):
        raise failed("beep", "the terminal can neither ring nor flash")


def flash() -> None:
    """Flash the screen, or else ring the bell."""
    if not terminal().controls.alert("flash", "bel"):
        raise failed("flash", "the terminal can neither flash nor ring")


def napms(ms: int, /) -> int:
    """Sleep for this many milliseconds."""
    ms = c_int(ms)
    terminal().device.sleep(max(ms, 0) / 1000)
    return 0


def delay_output(ms: int, /) -> None:
    """Pause the output for this many milliseconds."""
    napms(ms)


def is_term_resized(nlines: int, ncols: int, /) -> bool:
    """Whether `resize_term` would change the size."""
    rows = c_int(nlines)
    cols = c_int(ncols)
    stage = terminal().stage
    return rows > 0 and cols > 0 and (rows != stage.rows or cols != stage.cols)


def resize_term(nlines: int, ncols: int, /) -> None:
    """Resize the screen and its windows."""
    _resize("resize_term", c_int(nlines), c_int(ncols))


def _resize(function: str, rows: int, cols: int) -> None:
    if PYTHON >= (3, 14) and max(rows, cols, ~rows, ~cols) > 0x7FFF:
        raise OverflowError(f"{rows} rows and {cols} columns do not fit C shorts")
    # Programs written for windows-curses answer KEY_RESIZE with zeros, which mean the console's size.
    if sys.platform != "win32" or rows or cols:
        opened = terminal()
        opened.frames.resize(*opened.device.fit(rows, cols), function)
    update_lines_cols()


def resizeterm(nlines: int, ncols: int, /) -> None:
    """`resize_term`, after which the next key read is KEY_RESIZE."""
    _resize("resizeterm", c_int(nlines), c_int(ncols))
    terminal().keyboard.push_resize()


def update_lines_cols() -> None:
    """Bring LINES and COLS up to date."""
    session = here.session
    if session.terminal is not None:
        rows, cols = session.terminal.stage.free_rows, session.terminal.stage.cols
    elif session.entry is not None:
        rows, cols = session.entry.number("lines"), session.entry.number("cols")
    else:
        rows = cols = 0
    session.set_names({"LINES": rows, "COLS": cols})


def get_tabsize() -> int:
    """The distance between tab stops."""
    session = here.session
    return session.terminal.tabsize if session.terminal else session.tabsize


def set_tabsize(size: int, /) -> None:
    """Set the distance between tab stops."""
    if (size := c_int(size)) <= 0:
        raise ValueError("size must be > 0")
    session = here.session
    session.tabsize = size
    if session.terminal:
        session.terminal.tabsize = size


def filter() -> None:
    """Before `initscr`: use only the line that the cursor is on."""
    here.session.is_filtered = True


def nofilter() -> None:
    """Undo `filter`, for the next screen that is started."""
    here.session.is_filtered = False


def use_env(flag: bool | int, /) -> None:
    """Before `initscr`: whether the size comes from the terminal and the environment, or from terminfo."""
    here.session.use_env = c_bool(flag)
