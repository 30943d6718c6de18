"""The stdlib's `curses`, over the current screen."""

from colorlib.curses._capabilities import *  # noqa: F403
from colorlib.curses._colors import *  # noqa: F403
from colorlib.curses._constants import *  # noqa: F403
from colorlib.curses._input import *  # noqa: F403
from colorlib.curses._lifecycle import *  # noqa: F403
from colorlib.curses._session import set_late_names as _set_late_names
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
        if name in ("ascii", "panel", "textpad"):
            return __import__(f"colorlib.curses.{name}", fromlist=[name])
        raise AttributeError(f"module 'curses' has no attribute {name!r}")


__version__ = b"2.2"
# This sets __all__, which gains LINES, COLS and the ACS_* names once they exist.
_set_late_names({})
