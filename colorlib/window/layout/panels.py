"""The stack of panels: windows that overlap in a known order."""

from __future__ import annotations

from _weakref import ref

from colorlib.base.arguments import MISSING
from colorlib.base.errors import error, failed
from colorlib.base.hints import Any
from colorlib.base.versions import PYTHON
from colorlib.window.window import window as Window

_MODULE = "curses.panel" if PYTHON >= (3, 16) else "_curses_panel"
_NO_USERPTR = "panel_userptr() (called by userptr()) returned NULL" if PYTHON >= (3, 15) else "no userptr set"


class panel_error(Exception):
    """A panel call failed."""

    __module__ = _MODULE
    __qualname__ = "error"


panel_error.__name__ = "error"


def _spread_changes(source: Window, others: list[Window]) -> None:
    """Touch, in the other windows, the cells that lie under or over the source's changed lines."""
    stretches = source._canvas.stretches()
    if not stretches:
        return
    for other in others:
        down = source._begin_y - other._begin_y
        across = source._begin_x - other._begin_x
        start = across if across > 0 else 0
        end = across + source._cols
        if start < end and start < other._cols:
            for first, stop in stretches:
                if first + down < other._rows and stop + down > 0:
                    rows = range(max(first + down, 0), min(stop + down, other._rows))
                    other._canvas.touch_each(rows, start, min(end, other._cols))


class PanelStack:
    """The visible panels from the bottom up. A panel that nobody refers to leaves it."""

    def __init__(self, stdscr: Window) -> None:
        self.stdscr = stdscr
        self.members: list[ref[panel]] = []
        #: stdscr lies under the stack only once there has been a panel.
        self.is_in_use = False

    def panels(self) -> list[panel]:
        return [member for reference in self.members if (member := reference()) is not None]

    def windows(self) -> list[Window]:
        return [self.stdscr, *(member._window for member in self.panels())]

    def update(self) -> None:
        windows = self.windows() if self.is_in_use else []
        for depth, window in enumerate(windows):
            _spread_changes(window, windows[depth + 1 :])
        for window in windows:
            window._stage()


class panel:
    """A window with a place in the stack. `new_panel` makes one."""

    __module__ = _MODULE
    __slots__ = ("__weakref__", "_is_visible", "_stack", "_userptr", "_window")
    _is_visible: bool
    _stack: PanelStack
    _userptr: Any
    _window: Window

    def __new__(cls) -> panel:
        raise TypeError(f"cannot create '{_MODULE}.panel' instances")

    @classmethod
    def _create(cls, window: Window) -> panel:
        self = object.__new__(cls)
        self._window = window
        self._stack = window._terminal.panels
        self._userptr = MISSING
        self._is_visible = False
        self.show()
        return self

    def __del__(self) -> None:
        self._unlink()

    def _expose(self) -> None:
        if self._is_visible:
            self._window._canvas.touch_rows(0, self._window._rows)
            _spread_changes(self._window, self._stack.windows())

    def _unlink(self) -> None:
        self._expose()
        self._is_visible = False
        self._stack.members = [member for member in self._stack.members if member() not in (self, None)]

    def _link(self, depth: int) -> None:
        self._unlink()
        self._stack.members.insert(depth, ref(self))
        self._is_visible = self._stack.is_in_use = True

    def show(self) -> None:
        """Make the panel visible, on top of the others."""
        panels = self._stack.panels()
        if panels[-1:] != [self]:
            self._link(len(panels))

    top = show

    def bottom(self) -> None:
        """Make the panel visible, under the others."""
        if self._stack.panels()[:1] != [self]:
            self._link(0)

    def hide(self) -> None:
        """Take the panel off the screen."""
        self._unlink()

    def hidden(self) -> bool:
        """Whether the panel is off the screen."""
        return not self._is_visible

    def above(self) -> panel | None:
        """The panel above this one."""
        return self._neighbour(1)

    def below(self) -> panel | None:
        """The panel below this one."""
        return self._neighbour(-1)

    def _neighbour(self, step: int) -> panel | None:
        panels = self._stack.panels()
        depth = panels.index(self) + step if self._is_visible else -1
        return panels[depth] if 0 <= depth < len(panels) else None

    def move(self, y: int, x: int, /) -> None:
        """Move the panel on the screen."""
        self._expose()
        try:
            self._window.mvwin(y, x)
        except error as problem:
            raise failed("move_panel move_panel move", vars(problem)["__notes__"][0], kind=panel_error) from None

    def window(self) -> Window:
        """The panel's window."""
        return self._window

    def replace(self, win: Window, /) -> None:
        """Give the panel another window."""
        check_window(win)
        self._expose()
        self._window = win

    def set_userptr(self, obj: object, /) -> None:
        """Keep any object with the panel."""
        self._userptr = obj

    def userptr(self) -> Any:
        """The object given to `set_userptr`."""
        if self._userptr is MISSING:
            raise panel_error(_NO_USERPTR)
        return self._userptr


def new_panel(window: Window) -> panel:
    check_window(window)
    return panel._create(window)


def check_window(value: object) -> None:
    if not isinstance(value, Window):
        raise TypeError(f"a panel needs a window, not {type(value).__name__}")
    if hasattr(value, "_is_closed"):
        raise panel_error("a panel cannot have the window of a screen that is closed")
