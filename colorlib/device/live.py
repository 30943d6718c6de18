"""The device for a terminal of this system."""

import os
import sys

from colorlib.base.errors import error
from colorlib.device.base import Device


def open_device(output_fd: int, input_fd: int) -> Device:
    if sys.platform == "win32":
        from colorlib.device.windows.console import ConsoleDevice

        return ConsoleDevice(output_fd, input_fd)
    else:
        try:
            from colorlib.device.posix.tty import TtyDevice
        except ImportError:
            raise error("a live terminal needs termios, which is missing; colorlib.launch() runs without") from None
        return TtyDevice(output_fd, input_fd)


def terminal_type() -> str:
    """TERM. A Windows console is like xterm, whatever TERM a shell has left."""
    if sys.platform == "win32":
        from colorlib.device.windows import kernel32

        if "TERM" not in os.environ or kernel32.mode_of(kernel32.handle_of(1)) is not None:
            return "xterm-256color"
    return os.environ.get("TERM", "unknown")
