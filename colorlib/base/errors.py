"""The exception that every layer raises where ncurses returns ERR."""

from colorlib.base.versions import PYTHON


class error(Exception):
    """A curses call failed."""

    # Tracebacks then read as the stdlib's do.
    __module__ = "curses" if PYTHON >= (3, 16) else "_curses"
