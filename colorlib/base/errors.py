"""The exception that every layer raises where ncurses returns ERR."""

from colorlib.base.versions import PYTHON


class error(Exception):
    """A curses call failed."""

    # Tracebacks then read as the stdlib's do.
    __module__ = "curses" if PYTHON >= (3, 16) else "_curses"


def noted(message: str, cause: str, kind: type[Exception] = error) -> Exception:
    """Programs compare the message with the stdlib's, so what we know of the cause goes in a note."""
    problem = kind(message)
    # This is what `add_note` does, which Python 3.10 lacks.
    vars(problem)["__notes__"] = [cause]
    return problem


def named(names: str, is_placed: bool = False) -> str:
    """The start of the stdlib's message, from "addwstr waddwstr addstr" and the like.

    The first name is the one that it gives. From Python 3.15, it gives the others if there are any: the C function,
    which has "mv" before it if the call `is_placed` by y and x, and the method.
    """
    first, *others = names.split()
    if PYTHON < (3, 15) or not others:
        return f"{first}()"
    return f"{'mv' * is_placed}{others[0]}() (called by {others[1]}())"


def failed(names: str, cause: str, is_placed: bool = False, kind: type[Exception] = error) -> Exception:
    return noted(f"{named(names, is_placed)} returned ERR", cause, kind)


def not_made(names: str, cause: str) -> Exception:
    """The same for a call that makes a window."""
    return noted(f"{named(names) if PYTHON >= (3, 15) else 'curses function'} returned NULL", cause)
