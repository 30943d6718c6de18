"""Print a screen."""

import os
import sys

import colorlib
from colorlib.base.errors import error
from colorlib.device import live


def print_screen(shot: colorlib.Screenshot, in_color: bool) -> None:
    """Write UTF-8, whatever the locale. A reader that leaves early, such as `head`, is no error."""
    is_colored = in_color and not os.environ.get("NO_COLOR")
    data = shot.export("ansi" if is_colored else "txt").encode()
    if sys.platform == "win32" and is_colored:
        # The console must be told to read the sequences.
        try:
            return live.open_device(1, 0).write(data)
        except error:
            data = shot.export("txt").encode()
    return print_text(data.decode())


def print_text(text: str) -> None:
    try:
        sys.stdout.buffer.write(text.encode(errors="replace"))
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
