"""End a wait for a key when a signal is handled, as ncurses does, through Python's wake-up descriptor."""

import os
import sys

from colorlib.base.unpatched import signal, system

#: The real one. A watcher puts its own in the module.
set_wakeup_fd = signal.set_wakeup_fd
_key_pipe: list[int] = []


def open_pipe(read_blocks: bool) -> tuple[int, int]:
    reader, writer = os.pipe()
    if sys.platform != "win32":
        os.set_blocking(reader, read_blocks)
        os.set_blocking(writer, False)
    return reader, writer


def pass_on(fd: int, numbers: bytes) -> None:
    """An event loop such as asyncio's learns of signals through its own descriptor."""
    try:
        if fd >= 0:
            system.write(fd, numbers)
    except OSError:
        pass


def forget() -> bytes:
    """Take the signals that would end the present wait for a key."""
    try:
        return system.read(_key_pipe[0], 4096) if _key_pipe else b""
    except BlockingIOError:
        return b""


class Wakeup:
    """A descriptor that becomes readable when a signal is handled. Python would otherwise resume the wait."""

    def __enter__(self) -> int:
        if not _key_pipe:
            _key_pipe.extend(open_pipe(False))
        self._previous = set_wakeup_fd(_key_pipe[1], warn_on_full_buffer=False)
        return _key_pipe[0]

    def __exit__(self, *exception: object) -> None:
        ours = set_wakeup_fd(-1)
        try:
            # A handler may have ended or resumed curses meanwhile, and so have set another.
            set_wakeup_fd(self._previous if ours == _key_pipe[1] else ours, warn_on_full_buffer=False)
        except (OSError, ValueError):
            return
        if (numbers := forget()) and self._previous != _key_pipe[1]:
            pass_on(self._previous, numbers)


def after_fork() -> None:
    """A child must not share the pipe with its parent."""
    while _key_pipe:
        system.close(_key_pipe.pop())
