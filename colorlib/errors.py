"""The exception that every layer raises where ncurses returns ERR."""


class error(Exception):
    """A curses call failed."""

    # Tracebacks then read as the stdlib's do.
    __module__ = "_curses"
