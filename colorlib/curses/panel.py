"""The stdlib's `curses.panel`: windows in a stack."""

from colorlib.curses._session import terminal as _terminal
from colorlib.window.layout import panels as _panels
from colorlib.window.layout.panels import panel
from colorlib.window.window import window as _window

__all__ = ["bottom_panel", "error", "new_panel", "panel", "top_panel", "update_panels", "version"]

error = _panels.panel_error
version = __version__ = "2.1"


def new_panel(win: _window, /) -> panel:
    """Put a window on top of the stack. It stays there while the panel is referred to."""
    return _panels.new_panel(win)


def top_panel() -> panel | None:
    """The panel on top of the stack."""
    return next(reversed(_terminal().panels.panels()), None)


def bottom_panel() -> panel | None:
    """The panel at the bottom of the stack."""
    return next(iter(_terminal().panels.panels()), None)


def update_panels() -> None:
    """Stage the stack, for `doupdate` to show."""
    _terminal().panels.update()
