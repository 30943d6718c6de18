"""Each thread's session, which knows its current screen. `curses/_session.py` has the class, and makes them."""

from __future__ import annotations

from colorlib.base.unpatched import thread

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Here(thread._local):
    """The class holds the process's session, for threads that have none of their own."""

    session: Any = None


here = Here()
