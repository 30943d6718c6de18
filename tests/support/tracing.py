"""Play a signal handler, or another thread, before one chosen line of colorlib."""

import itertools
import sys


def at_line(line_number, handler, action, traced=("colorlib.",)):
    """Run `action`, with `handler` run before that many of colorlib's lines. Gives the place, if it ran."""
    lines = itertools.count()
    places = []

    def trace(frame, event, _):
        if places or not frame.f_globals.get("__name__", "").startswith(traced):
            return None
        if event == "line" and next(lines) == line_number:
            places.append(f"{frame.f_code.co_filename}:{frame.f_lineno}")
            handler()
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    except KeyboardInterrupt:
        if not places:
            raise
    finally:
        sys.settrace(previous)
    return places[0] if places else None


def at_every(step, first, handler, action, traced):
    """Run `action`, with `handler` run before line number `first`, and then after each `step` more."""
    lines = itertools.count(-first)

    def trace(frame, event, _):
        if not frame.f_globals.get("__name__", "").startswith(traced):
            return None
        if event == "line" and (number := next(lines)) >= 0 and number % step == 0:
            handler()
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(previous)


def ctrl_c():
    raise KeyboardInterrupt
