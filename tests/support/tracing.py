"""Play a signal handler, or another thread, before chosen lines of colorlib."""

import gc
import itertools
import sys


def _trace_lines(on_line, action, traced):
    """Run `action`, and `on_line(frame)` before each line of the traced modules, until that returns True."""
    is_over = False

    def trace(frame, event, _):
        nonlocal is_over
        if is_over or not frame.f_globals.get("__name__", "").startswith(traced):
            return None
        if event == "line":
            is_over = on_line(frame)
        return trace

    previous = sys.gettrace()
    # The lines that free an earlier test's windows are not the action's.
    gc.disable()
    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(previous)
        gc.enable()


def at_line(line_number, handler, action, traced=("colorlib.",)):
    """Run `action`, with `handler` run before that many of colorlib's lines. Gives the place, if it ran."""
    lines = itertools.count()
    places = []

    def on_line(frame):
        if next(lines) == line_number:
            places.append(f"{frame.f_code.co_filename}:{frame.f_lineno}")
            handler()
        return bool(places)

    try:
        _trace_lines(on_line, action, traced)
    except KeyboardInterrupt:
        if not places:
            raise
    return places[0] if places else None


def at_every(step, first, handler, action, traced):
    """Run `action`, with `handler` run before line number `first`, and then after each `step` more."""
    lines = itertools.count(-first)

    def on_line(frame):
        if (number := next(lines)) >= 0 and number % step == 0:
            handler()
        return False

    _trace_lines(on_line, action, traced)


def ctrl_c():
    raise KeyboardInterrupt
