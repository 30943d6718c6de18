"""The stdlib's `curses.ascii`."""

from colorlib.curses._stdlib import adopt as _adopt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from curses.ascii import *  # noqa: F403
else:
    del TYPE_CHECKING
    _adopt("ascii", globals())
