"""The stdlib's `curses`, over the current screen."""

from colorlib.curses._capabilities import *  # noqa: F403
from colorlib.curses._colors import *  # noqa: F403
from colorlib.curses._constants import *  # noqa: F403
from colorlib.curses._input import *  # noqa: F403
from colorlib.curses._lifecycle import *  # noqa: F403
from colorlib.errors import error as error
from colorlib.keycodes import *  # noqa: F403
from colorlib.window.window import window as window

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.curses import ascii as ascii
    from colorlib.curses import panel as panel
    from colorlib.curses import textpad as textpad
else:
    del TYPE_CHECKING

    def __getattr__(name):
        # As in the stdlib, a star import gains LINES, COLS and the ACS_* names once they exist.
        if name == "__all__":
            return [name for name in globals() if name[0] != "_"]
        if name in ("ascii", "panel", "textpad"):
            return __import__(f"colorlib.curses.{name}", fromlist=[name])
        raise AttributeError(f"module 'curses' has no attribute {name!r}")


__version__ = b"2.2"
