"""Each thread's session, which knows its current screen. `curses/_session.py` has the class, and makes them."""

from colorlib.base.hints import Any
from colorlib.base.unpatched import thread


class Here(thread._local):
    """The class holds the process's session, for threads that have none of their own."""

    session: Any = None


here = Here()
