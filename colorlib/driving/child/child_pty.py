"""The child's side of a headless run: start the program, and tell the parent whenever it waits for input."""

from __future__ import annotations

import fcntl
import os
import select
import signal
import sys
import termios
from collections.abc import Callable

assert sys.platform != "win32"

from colorlib.base.unpatched import now
from colorlib.curses._session import Here, Session
from colorlib.device.posix.tty import TtyDevice, wait_for
from colorlib.driving.child import child_runner, protocol

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    Ready = TypeVar("Ready", bound=list[Any] | tuple[Any, ...] | None)

#: A wait this short may be part of handling a key, such as a look for what follows ESC.
_SHORT_WAIT = 0.05
_SLICE = 0.01
#: Private descriptors go up here, clear of those that programs replace with dup2.
_HIGH_DESCRIPTOR = 100
#: Stands in for SIGHUP, which would end the child before it has saved. Programs have no use for this one.
SAVE_COVERAGE = signal.SIGVTALRM


def claim_terminal(tty_fd: int) -> None:
    """Take a pty as the controlling terminal, with the signals that a shell would give a job."""
    fcntl.ioctl(tty_fd, termios.TIOCSCTTY, 0)
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP, signal.SIGTTIN, signal.SIGTTOU):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, signal.default_int_handler if number == signal.SIGINT else signal.SIG_DFL)


def _is_alone() -> bool:
    """Whether the script has no other thread, no timer, and no child that could draw."""
    threading = sys.modules.get("threading")
    if (threading and threading.active_count() > 1) or any(signal.getitimer(signal.ITIMER_REAL)):
        return False
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except (ChildProcessError, AttributeError):
        # It has no child. macOS has this call only from Python 3.13 on.
        return True
    return False


class _Reporter:
    """Tells the test when the script waits for input."""

    def __init__(self, shared_fd: int, tty_fd: int) -> None:
        self.shared_fd = fcntl.fcntl(shared_fd, fcntl.F_DUPFD_CLOEXEC, _HIGH_DESCRIPTOR)
        os.close(shared_fd)
        self._tty_fd = fcntl.fcntl(tty_fd, fcntl.F_DUPFD_CLOEXEC, _HIGH_DESCRIPTOR)
        os.close(tty_fd)
        self._reported = self._quiet = -1
        self._quiet_since = 0.0

    def is_its_terminal(self, fd: int) -> bool:
        try:
            return os.path.sameopenfile(fd, self._tty_fd)
        except OSError:
            return False

    def tell(self, kind: str, value: object = "") -> None:
        TtyDevice(self._tty_fd).write(protocol.report(kind, value))

    def watch(
        self,
        poll: Callable[[float], Ready],
        timeout: float | None,
        patience: float = _SHORT_WAIT,
        is_for_keys: bool = False,
    ) -> Ready:
        """Wait as `poll(timeout)` would, and report the program idle if nothing is ready.

        Short waits count only once they have recurred for `patience` seconds: an event loop
        polls between the callbacks that handle a key. `is_for_keys` says that it waits for no other file.
        """
        deadline = None if timeout is None else now() + timeout
        while True:
            step = protocol.read_step(self.shared_fd)
            if ready := poll(0):
                return ready
            is_short = timeout is not None and timeout <= _SHORT_WAIT
            has_recurred = step == self._quiet and now() >= self._quiet_since + patience
            if step != self._reported and (has_recurred or not is_short):
                self._reported = step
                self.tell(protocol.IDLE, protocol.idle_value(step, timeout, _is_alone(), is_for_keys))
            if step != self._quiet:
                self._quiet = step
                self._quiet_since = now()
            remaining = _SLICE if deadline is None else max(deadline - now(), 0)
            ready = poll(remaining if is_short else min(remaining, _SLICE))
            if ready or is_short or (deadline is not None and remaining <= _SLICE):
                return ready


class _ReportingTty(TtyDevice):
    """A tty that reports its frames and waits to the test."""

    is_emulated = True
    #: The emulator always answers, however busy the machine is.
    answer_time = 10.0

    def __init__(self, reporter: _Reporter, output_fd: int, input_fd: int) -> None:
        super().__init__(output_fd, input_fd)
        self._reporter = reporter
        self.encoding = "utf-8"
        self._is_on_terminal = reporter.is_its_terminal(output_fd)

    def write(self, data: bytes) -> None:
        """curses writes a frame at a time, and the parent may read several at once."""
        super().write(data + protocol.report(protocol.FRAME) if self._is_on_terminal else data)

    def _wait(self, timeout: float | None, within_key: bool) -> bool:
        # The parent writes each key whole, so there is no ESCDELAY to sit out.
        return super()._wait(0 if within_key else timeout, within_key)

    def read_answer(self, timeout: float) -> int | None:
        return self.read(0, True) if wait_for([self.input_fd], [], timeout) else None

    def _await_key(self, fds: list[int], timeout: float | None) -> list[int]:
        return self._reporter.watch(lambda seconds: wait_for(fds, [], seconds), timeout, patience=0, is_for_keys=True)

    def _glancer(self) -> Callable[[int], object]:
        return lambda timeout: self._await_key([self.input_fd], 0)

    def notice(self, event: str) -> None:
        self._reporter.tell(event)

    def set_click_interval(self, milliseconds: int) -> None:
        self._reporter.tell(protocol.CLICK_INTERVAL, milliseconds)


def _is_terminal(file: Any) -> bool:
    return os.isatty(file if isinstance(file, int) else file.fileno())


class _WatchedSelect:
    """`select.select`. It is no function, since `selectors` stores it on a class."""

    def __init__(self, reporter: _Reporter) -> None:
        self._reporter = reporter
        self._select = select.select

    def __call__(self, readers: Any, writers: Any, others: Any, timeout: float | None = None) -> Any:
        files = list(readers), list(writers), list(others)
        if not any(map(_is_terminal, files[0])):
            return self._select(*files, timeout)

        def poll(seconds: float) -> tuple[Any, ...] | None:
            ready = self._select(*files, seconds)
            return ready if any(ready) else None

        return self._reporter.watch(poll, timeout, is_for_keys=sum(map(len, files)) == 1) or ([], [], [])


def _watched_poller(reporter: _Reporter, create: Any, units_per_second: int) -> type:
    """A stand-in for `select.poll` or `select.epoll`."""

    class Poller:
        """Passes each call on to a real poller, and reports a wait that includes the terminal."""

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            self._poller = create(*args, **kwargs)
            self._has_terminal = False

        def register(self, file: Any, *args: Any, **kwargs: Any) -> None:
            self._poller.register(file, *args, **kwargs)
            self._has_terminal |= _is_terminal(file)

        def poll(self, timeout: float | None = None, *args: Any, **kwargs: Any) -> Any:
            if not self._has_terminal:
                return self._poller.poll(timeout, *args, **kwargs)
            limit = None if timeout is None or timeout < 0 else timeout / units_per_second
            return reporter.watch(lambda seconds: self._poller.poll(seconds * units_per_second, *args, **kwargs), limit)

        def __getattr__(self, name: str) -> Any:
            return getattr(self._poller, name)

        def __enter__(self) -> Poller:
            return self

        def __exit__(self, *exception: object) -> None:
            self._poller.close()

    return Poller


def main() -> None:
    shared_fd, tty_fd, *words = sys.argv[1:]
    claim_terminal(int(tty_fd))
    reporter = _Reporter(int(shared_fd), int(tty_fd))
    vars(select)["select"] = _WatchedSelect(reporter)
    for name, units_per_second in (("poll", 1000), ("epoll", 1)):
        if hasattr(select, name):
            setattr(select, name, _watched_poller(reporter, getattr(select, name), units_per_second))
    if hasattr(select, "kqueue"):
        import selectors

        # It is the default on macOS and the BSDs, and cannot be watched as `select` can.
        vars(selectors)["DefaultSelector"] = selectors.SelectSelector
        vars(selectors)["SelectSelector"]._select = select.select
    if save := child_runner.coverage_saver(reporter.tell):

        def save_and_hang_up(number: int, frame: object) -> None:
            save()
            signal.raise_signal(signal.SIGHUP)

        signal.signal(SAVE_COVERAGE, save_and_hang_up)
    Here.session = Session(lambda *fds: _ReportingTty(reporter, *fds), is_headless=True)
    child_runner.run(words, lambda report: protocol.write_failure(reporter.shared_fd, report))
