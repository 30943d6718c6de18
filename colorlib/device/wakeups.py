"""Learn of a signal without waiting for Python to run its handler: on a thread, or in a wait for a key."""

from __future__ import annotations

import _signal  # type: ignore[import-not-found]
import _thread
import os
import signal
import sys
import time
from signal import set_wakeup_fd

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_DUMP_TIME = 0.1
_key_pipe: list[int] = []


def _pipe(read_blocks: bool) -> tuple[int, int]:
    reader, writer = os.pipe()
    if sys.platform != "win32":
        os.set_blocking(reader, read_blocks)
        os.set_blocking(writer, False)
    return reader, writer


def _pass_on(fd: int, numbers: bytes) -> None:
    """An event loop such as asyncio's learns of signals through its own descriptor."""
    try:
        if fd >= 0:
            os.write(fd, numbers)
    except OSError:
        pass


class Blocked:
    """Holds signals back, for work that no handler may see half done."""

    # `signal` would make an enum member of each number, which takes longer than the work.

    def __enter__(self) -> None:
        if sys.platform != "win32":
            self._previous = _signal.pthread_sigmask(signal.SIG_BLOCK, ())
            try:
                _signal.pthread_sigmask(signal.SIG_BLOCK, _signal.valid_signals())
            except BaseException:
                # The call runs the handlers that are due, and one has raised.
                self.__exit__()
                raise

    def __exit__(self, *exception: object) -> None:
        if sys.platform != "win32":
            _signal.pthread_sigmask(signal.SIG_SETMASK, self._previous)


class Watch:
    """A pipe that a signal handler writes to, and a thread that reads it until it is closed."""

    def __init__(self) -> None:
        self.reader, self._writer = _pipe(True)
        # The thread takes no signal, so that blocking one on the program's threads still holds it back.
        with Blocked():
            _thread.start_new_thread(self._run, ())

    def _run(self) -> None:
        while data := os.read(self.reader, 1 << 16):
            self._heard(data)
        os.close(self.reader)

    def _heard(self, data: bytes) -> None:
        raise NotImplementedError

    def close(self, is_on_main_thread: bool) -> bool:
        """False if this thread cannot."""
        os.close(self._writer)
        return True


class WakeupWatch(Watch):
    """Takes Python's one wake-up descriptor, and stands in for it to the program."""

    def __init__(self, on_signal: Callable[[int], None]) -> None:
        self._on_signal, self._theirs, self._is_open = on_signal, -1, True
        super().__init__()
        self._theirs = set_wakeup_fd(self._writer, warn_on_full_buffer=False)
        self._displaced, vars(signal)["set_wakeup_fd"] = signal.set_wakeup_fd, self._set_theirs

    def _set_theirs(self, fd: int, /, *, warn_on_full_buffer: bool = True) -> int:
        # The real call checks the descriptor and the thread.
        ours = set_wakeup_fd(fd, warn_on_full_buffer=warn_on_full_buffer)
        if not self._is_open:
            return ours
        set_wakeup_fd(ours, warn_on_full_buffer=False)
        previous, self._theirs = self._theirs, fd
        return previous

    def _heard(self, data: bytes) -> None:
        _pass_on(self._theirs, data)
        for number in set(data):
            self._on_signal(number)

    def close(self, is_on_main_thread: bool) -> bool:
        if not is_on_main_thread:
            return False
        self._is_open = False
        if signal.set_wakeup_fd == self._set_theirs:
            vars(signal)["set_wakeup_fd"] = self._displaced
        try:
            current = set_wakeup_fd(self._theirs)
        except (OSError, ValueError):
            # The program has closed its descriptor.
            current = set_wakeup_fd(-1)
        if current != self._writer:
            # Someone who holds the real function has put their own there.
            set_wakeup_fd(current)
        return super().close(True)


class FaultWatch(Watch):
    """Off the main thread, only faulthandler can install a handler. What it writes says that the signal came."""

    def __init__(self, number: int, on_signal: Callable[[int], None]) -> None:
        import faulthandler

        self._number, self._on_signal = number, on_signal
        super().__init__()
        vars(faulthandler)["unregister"](number)
        vars(faulthandler)["register"](number, self._writer, all_threads=False)

    def _heard(self, data: bytes) -> None:
        # The traceback comes in many pieces, and starts with this word.
        if b"Stack" in data:
            # faulthandler ignores a signal that comes while it writes, so it must not be stopped half way.
            time.sleep(_DUMP_TIME)
            self._on_signal(self._number)

    def close(self, is_on_main_thread: bool) -> bool:
        import faulthandler

        # Unregistering would also remove a handler that the program has installed since.
        if signal.getsignal(self._number) == signal.SIG_DFL:
            vars(faulthandler)["unregister"](self._number)
        return super().close(is_on_main_thread)


def after_fork(watches: list[Watch]) -> None:
    """The child has none of the threads, and must not share the pipes."""
    for fd in (*_key_pipe, *(watch.reader for watch in watches)):
        os.close(fd)
    _key_pipe.clear()


def forget() -> bytes:
    """Take the signals that would end the present wait for a key."""
    try:
        return os.read(_key_pipe[0], 4096) if _key_pipe else b""
    except BlockingIOError:
        return b""


class Wakeup:
    """A descriptor that becomes readable when a signal is handled. Python would otherwise resume the wait."""

    def __enter__(self) -> int:
        if not _key_pipe:
            _key_pipe.extend(_pipe(False))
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
            _pass_on(self._previous, numbers)


def call_reader(fd: int, is_due: Callable[[], bool]) -> None:
    """Have this thread's asyncio loop run its callback for a descriptor soon, if that is still due by then."""
    try:
        loop = sys.modules["asyncio"].get_running_loop()
        # asyncio has no public way to find it.
        reader = loop._selector.get_key(fd).data[0]
    except (LookupError, RuntimeError, AttributeError):
        return
    loop.call_soon_threadsafe(lambda: reader and not reader.cancelled() and is_due() and reader._run())
