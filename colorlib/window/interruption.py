"""Python runs a signal handler between any two steps, so one that draws can land inside a window's call."""

from __future__ import annotations

import sys

_BUSY = ("colorlib.window.", "colorlib.terminal", "colorlib.device.")


def interrupts_a_window() -> bool:
    """Whether this call comes from a signal handler that runs in the middle of a window's own work."""
    frame = sys._getframe().f_back
    while frame and str(frame.f_globals.get("__name__")).startswith("colorlib."):
        frame = frame.f_back
    while frame and not str(frame.f_globals.get("__name__")).startswith(_BUSY):
        frame = frame.f_back
    # An update starts again by itself, and a wait for a key holds nothing.
    return frame is not None and frame.f_globals["__name__"].startswith("colorlib.window.")
