"""Print a screen."""

from __future__ import annotations

import os
import sys

import colorlib


def print_screen(shot: colorlib.Screenshot, in_color: bool) -> None:
    """Write UTF-8, whatever the locale. A reader that leaves early, such as `head`, is no error."""
    is_colored = in_color and not os.environ.get("NO_COLOR")
    try:
        sys.stdout.buffer.write(shot.export("ansi" if is_colored else "txt").encode())
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
