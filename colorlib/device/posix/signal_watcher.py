"""Learn of a signal on a thread of our own, without waiting for Python to run its handler.

Python runs a handler only when the main thread next runs Python. A program that is inside a long C call would
not stop for Ctrl-Z, or would be killed with its terminal still in curses' modes. Only two things happen at once
when a signal comes: Python writes to its wake-up descriptor, and faulthandler writes a traceback. So a thread
reads one of those. It then calls the C library by `ctypes`, since only the main thread may use `signal.signal`.
Where no thread can start, making a watch raises RuntimeError, and curses goes without.
"""

import sys
from collections.abc import Callable
from types import ModuleType

from colorlib.base.deferral import SignalsBlocked
from colorlib.base.unpatched import signal, sleep, system, thread
from colorlib.device.posix.wakeup_fd import open_pipe, pass_on, set_wakeup_fd

#: How long faulthandler gets to finish its traceback, in seconds.
_DUMP_TIME = 0.1
#: Room for a `struct sigaction` on any system.
_SIGACTION_BYTES = 1024


class Watch:
    """A pipe that a signal handler writes to, and a thread that reads it until it is closed."""

    def __init__(self) -> None:
        self.reader, self._writer = open_pipe(True)
        # The thread takes no signal, so that blocking one on the program's threads still holds it back.
        try:
            with SignalsBlocked():
                thread.start_new_thread(self._run, ())
        except RuntimeError:
            system.close(self.reader)
            system.close(self._writer)
            raise

    def _run(self) -> None:
        while data := system.read(self.reader, 1 << 16):
            self._heard(data)
        system.close(self.reader)

    def _heard(self, data: bytes) -> None:
        raise NotImplementedError

    def close(self, is_on_main_thread: bool) -> bool:
        """False if this thread cannot."""
        system.close(self._writer)
        return True


def _signal_modules() -> list[ModuleType]:
    """If the program has yet to import `signal`, that will take its functions from the C module."""
    return [sys.modules[name] for name in ("_signal", "signal") if name in sys.modules]


class WakeupWatch(Watch):
    """Takes Python's one wake-up descriptor, and stands in for it to the program."""

    def __init__(self, on_signal: Callable[[int], None]) -> None:
        self._on_signal = on_signal
        self._theirs = -1
        self._is_open = True
        super().__init__()
        self._theirs = set_wakeup_fd(self._writer, warn_on_full_buffer=False)
        self._displaced = {module: module.set_wakeup_fd for module in _signal_modules()}
        for module in self._displaced:
            vars(module)["set_wakeup_fd"] = self._set_theirs

    def _set_theirs(self, fd: int, /, *, warn_on_full_buffer: bool = True) -> int:
        # The real call checks the descriptor and the thread.
        ours = set_wakeup_fd(fd, warn_on_full_buffer=warn_on_full_buffer)
        if not self._is_open:
            return ours
        set_wakeup_fd(ours, warn_on_full_buffer=False)
        previous = self._theirs
        self._theirs = fd
        return previous

    def _heard(self, data: bytes) -> None:
        pass_on(self._theirs, data)
        for number in set(data):
            self._on_signal(number)

    def close(self, is_on_main_thread: bool) -> bool:
        if not is_on_main_thread:
            return False
        self._is_open = False
        for module in _signal_modules():
            if module.set_wakeup_fd == self._set_theirs:
                vars(module)["set_wakeup_fd"] = self._displaced.get(module, set_wakeup_fd)
        try:
            current = set_wakeup_fd(self._theirs)
        except (OSError, ValueError):
            # The program has closed its descriptor.
            current = set_wakeup_fd(-1)
        if current != self._writer:
            # Other code has set its own descriptor through the real function, so keep that one.
            set_wakeup_fd(current)
        return super().close(True)


class FaultWatch(Watch):
    """Off the main thread, only faulthandler can install a handler. What it writes says that the signal came."""

    def __init__(self, number: int, on_signal: Callable[[int], None]) -> None:
        import faulthandler

        self._number = number
        self._on_signal = on_signal
        super().__init__()
        vars(faulthandler)["unregister"](number)
        vars(faulthandler)["register"](number, self._writer, all_threads=False)

    def _heard(self, data: bytes) -> None:
        # The traceback comes in many pieces, and starts with this word.
        if b"Stack" in data:
            # faulthandler ignores a signal that comes while it writes, so it must not be stopped half way.
            sleep(_DUMP_TIME)
            self._on_signal(self._number)

    def close(self, is_on_main_thread: bool) -> bool:
        import faulthandler

        # Unregistering would also remove a handler that the program has installed since.
        if signal.getsignal(self._number) == signal.SIG_DFL:
            vars(faulthandler)["unregister"](self._number)
        return super().close(is_on_main_thread)


def take_default_action(number: int) -> None:
    """Let a signal do what it does with no handler, from any thread, and then put the handler back."""
    import ctypes

    libc = ctypes.CDLL(None)
    saved = ctypes.create_string_buffer(_SIGACTION_BYTES)
    libc.sigaction(number, None, saved)
    libc.signal(number, None)
    signal.raise_signal(number)
    if sys.platform != "win32":
        # The watcher blocks every signal, so it acts when it is let through here.
        mask = signal.pthread_sigmask(signal.SIG_UNBLOCK, [number])
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    libc.sigaction(number, saved, None)
