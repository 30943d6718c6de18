"""A POSIX terminal, reached through two file descriptors."""

from __future__ import annotations

import errno
import os
import sys
import termios
from collections.abc import Callable

from colorlib.base.unpatched import now, select, signal, sleep, system
from colorlib.device import signals
from colorlib.device.base import END_OF_INPUT_PAUSE, Device
from colorlib.device.posix import wakeup_fd

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from colorlib.device.base import KeyWatcher
    from colorlib.device.posix.readers import UnreadInputWatch

assert sys.platform != "win32"

#: Places in the list that `tcgetattr` returns.
_INPUT = 0
_OUTPUT = 1
_LOCAL = 3
_SPEED = 5
_CHARACTERS = 6
_COOKED_INPUT = termios.IXON | termios.BRKINT | termios.PARMRK
_RAW_LOCAL = termios.ICANON | termios.ISIG | termios.IEXTEN
#: Mode -> (place in the termios list, bits to clear, bits to set).
_MODES = {
    "program": (
        (_LOCAL, termios.ECHO | termios.ECHONL, 0),
        (_INPUT, termios.ICRNL | termios.INLCR | termios.IGNCR, 0),
        (_OUTPUT, termios.ONLCR, 0),
    ),
    "cbreak": ((_LOCAL, termios.ICANON, termios.ISIG), (_INPUT, termios.ICRNL, 0)),
    "nocbreak": ((_LOCAL, 0, termios.ICANON), (_INPUT, 0, termios.ICRNL)),
    "raw": ((_LOCAL, _RAW_LOCAL, 0), (_INPUT, _COOKED_INPUT, 0)),
    "noraw": ((_LOCAL, 0, _RAW_LOCAL), (_INPUT, 0, _COOKED_INPUT)),
    "flush": ((_LOCAL, termios.NOFLSH, 0),),
    "noflush": ((_LOCAL, 0, termios.NOFLSH),),
}
_SIGNAL_KEYS = {termios.VINTR: signal.SIGINT, termios.VQUIT: signal.SIGQUIT, termios.VSUSP: signal.SIGTSTP}
#: No signal wakes a wait off the main thread, or for another's terminal, so the size is looked at this often.
_RESIZE_POLL = 0.05


def locale_encoding() -> str:
    import _locale

    return _locale.nl_langinfo(_locale.CODESET) or "utf-8"


def _is_own_terminal(fd: int) -> bool:
    """Whether it is a standard stream, the terminal behind one, or the one that controls the process."""
    if fd in (1, 2):
        return True
    if not os.isatty(fd):
        return False
    if any(os.isatty(stream) and os.path.sameopenfile(fd, stream) for stream in (0, 1, 2)):
        return True
    try:
        return os.tcgetpgrp(fd) > 0
    except OSError:
        return False


class TtyDevice(Device):
    """A real terminal, or a pty."""

    is_live = True

    def __init__(self, output_fd: int = 1, input_fd: int = 0) -> None:
        self.output_fd = output_fd
        self._read_from(input_fd)
        self.encoding = locale_encoding()
        self.is_own = _is_own_terminal(output_fd)
        # With standard output redirected, ncurses sets the modes through standard error.
        self._mode_fd = 2 if output_fd == 1 and not os.isatty(1) else output_fd
        self._writes = 0
        self._reads = 0
        self._watch: UnreadInputWatch | None = None
        self._resizes = signals.resizes or 0
        self._last_size = self.size()
        self._resized = False

    def write(self, data: bytes) -> None:
        self._writes = this_write = self._writes + 1
        if self.patience is not None:
            return self._write_within(data, self.patience)
        # If a signal handler writes meanwhile, the rest of this frame is out of date.
        while data and self._writes == this_write:
            try:
                data = data[system.write(self.output_fd, data) :]
            except BlockingIOError:
                wait_for([], [self.output_fd], None)
            except OSError:
                # The terminal is gone. As on ncurses, the program learns that from SIGHUP or from its input.
                break
        return None

    def _write_within(self, data: bytes, seconds: float) -> None:
        deadline = now() + seconds
        try:
            was_blocking = os.get_blocking(self.output_fd)
        except OSError:
            return
        try:
            os.set_blocking(self.output_fd, False)
            while data and wait_for([], [self.output_fd], max(deadline - now(), 0)):
                try:
                    data = data[system.write(self.output_fd, data) :]
                except BlockingIOError:
                    if now() >= deadline:
                        break
        except OSError:
            pass
        finally:
            os.set_blocking(self.output_fd, was_blocking)
        if data:
            # What follows need not wait again.
            self.patience = 0

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        try:
            if not (self._glance(0) if timeout == 0 and not within_key else self._wait(timeout, within_key)):
                return None
            # One byte at a time: the program may select on the descriptor, or hand it to a child.
            data = system.read(self.input_fd, 1)
            self._reads += 1
        except BlockingIOError:
            return None
        except OSError:
            data = b""
        except RuntimeError as problem:
            if "concurrent poll" not in str(problem):
                raise
            # Another thread is looking, and will take what there is.
            return None
        if not data and timeout != 0:
            sleep(END_OF_INPUT_PAUSE if timeout is None else min(timeout, END_OF_INPUT_PAUSE))
        return data[0] if data else None

    def _wait(self, timeout: float | None, within_key: bool) -> bool:
        """Whether input came. A handled signal ends the wait for a key, as it does under ncurses."""
        fds = [self.input_fd]
        if within_key:
            return bool(wait_for(fds, [], timeout))
        if wait_for(fds, [], 0):
            return True
        if self.is_own and signals.is_main_thread():
            with wakeup_fd.Wakeup() as wakeup:
                return not self._sees_resize() and self._await_key([*fds, wakeup], timeout) == fds
        deadline = None if timeout is None else now() + timeout
        while not self._sees_resize():
            remaining = _RESIZE_POLL if deadline is None else deadline - now()
            if remaining <= 0:
                break
            if self._await_key(fds, min(remaining, _RESIZE_POLL)):
                return True
        return False

    def _await_key(self, fds: list[int], timeout: float | None) -> list[int]:
        return wait_for(fds, [], timeout)

    def read_waiting(self, limit: int) -> bytes:
        try:
            return system.read(self.input_fd, limit) if limit and self.has_input() else b""
        except OSError:
            return b""

    def has_input(self) -> bool:
        return bool(wait_for([self.input_fd], [], 0))

    def signal_for(self, byte: int) -> bool:
        modes = self.save_modes()
        if not (byte and modes and modes[_LOCAL] & termios.ISIG):
            return False
        for place, number in _SIGNAL_KEYS.items():
            if modes[_CHARACTERS][place] == bytes((byte,)):
                try:
                    group = os.tcgetpgrp(self.input_fd)
                except OSError:
                    # It is not this process's terminal.
                    return True
                if group > 0:
                    os.killpg(group, number)
                return True
        return False

    def watch_signal_keys(self, watcher: KeyWatcher | None) -> None:
        if self._watch:
            self._watch.close()
            self._watch = None
        if watcher is None or not os.isatty(self.input_fd):
            return
        from colorlib.device.posix.readers import UnreadInputWatch

        def check() -> None:
            modes = self.save_modes()
            if modes and modes[_LOCAL] & termios.ISIG and self.is_interactive():
                watcher.check_unread()

        self._watch = UnreadInputWatch(
            lambda seconds: wait_for([self.input_fd], [], seconds), lambda: self._reads, check
        )

    def can_unread(self) -> bool:
        """Try TIOCSTI with a null address. A kernel that allows the call fails with EFAULT, and others sooner."""
        import fcntl

        try:
            fcntl.ioctl(self.input_fd, termios.TIOCSTI, 0)
        except OSError as problem:
            return problem.errno == errno.EFAULT
        except AttributeError:
            pass
        return False

    def unread(self, data: bytes) -> bool:
        import fcntl

        try:
            for byte in data:
                fcntl.ioctl(self.input_fd, termios.TIOCSTI, bytes((byte,)))
        except (OSError, AttributeError):
            return False
        return True

    def find_terminal(self) -> None:
        needs_input = not os.isatty(self.input_fd)
        needs_output = self.output_fd == 1 and not os.isatty(self.output_fd)
        if self.is_own and (needs_input or needs_output):
            try:
                fd = self._open("/dev/tty")
            except OSError:
                return
            if needs_input:
                self._read_from(fd)
            if needs_output:
                self.output_fd = self._mode_fd = fd
                self._last_size = self.size()

    def _read_from(self, fd: int) -> None:
        self.input_fd = fd
        #: Given 0, says whether input is waiting. Many programs ask in a tight loop.
        self._glance = self._glancer()

    def _glancer(self) -> Callable[[int], object]:
        """`poll` takes half the time of `select`, but cannot be trusted with a terminal on macOS."""
        if sys.platform != "linux" or not hasattr(select, "poll"):
            return lambda timeout: self.has_input()
        poller = select.poll()
        poller.register(self.input_fd, select.POLLIN)
        return poller.poll

    def descriptors(self) -> tuple[int, ...]:
        return self.output_fd, self._mode_fd, self.input_fd

    def is_interactive(self) -> bool:
        if not (os.isatty(self.input_fd) and os.isatty(self.output_fd)):
            return False
        try:
            # A job in the background would be stopped for reading.
            return os.tcgetpgrp(self.input_fd) == os.getpgrp()
        except OSError:
            return True

    def shows_prints(self) -> bool:
        return self.is_own and os.isatty(self.output_fd)

    def on_resize(self) -> None:
        self.wake_reader(self._sees_resize)

    def wake_reader(self, is_due: Callable[[], bool]) -> None:
        from colorlib.device.posix.readers import call_reader

        call_reader(self.input_fd, is_due)

    def discard_input(self) -> None:
        try:
            termios.tcflush(self.input_fd, termios.TCIFLUSH)
        except termios.error:
            pass

    def size(self) -> tuple[int, int]:
        try:
            cols, rows = os.get_terminal_size(self._mode_fd)
        except OSError:
            return 0, 0
        return rows, cols

    def _sees_resize(self) -> bool:
        count = signals.resizes if self.is_own else None
        if count is None:
            size = self.size()
            self._resized |= size != self._last_size and (not self.is_own or signals.resize_is_unhandled())
            self._last_size = size
        elif count != self._resizes:
            # The count starts again from 0 when the handler is installed anew.
            self._resizes = count
            self._resized = self._resized or count > 0
        return self._resized

    def is_quiet(self) -> bool:
        try:
            return signals.resizes == self._resizes and self.is_own and not (self._resized or self._glance(0))
        except RuntimeError:
            # Another thread is looking too.
            return False

    def take_resize(self) -> bool:
        if signals.resizes == self._resizes and self.is_own and not self._resized:
            return False
        resized = self._sees_resize()
        self._resized = False
        return resized

    def set_mode(self, mode: str) -> bool:
        if self.program_modes is None or self.shell_modes is None:
            return False
        modes: Any = [*self.program_modes[:_CHARACTERS], list(self.program_modes[_CHARACTERS])]
        for place, cleared, added in _MODES[mode]:
            modes[place] = modes[place] & ~cleared | added
        if mode == "noraw" and not self.shell_modes[_LOCAL] & termios.IEXTEN:
            modes[_LOCAL] &= ~termios.IEXTEN
        if mode in ("cbreak", "raw"):
            modes[_CHARACTERS][termios.VMIN] = 1
            modes[_CHARACTERS][termios.VTIME] = 0
        self.program_modes = modes
        return self.restore_modes(modes)

    def save_modes(self) -> Any:
        try:
            return termios.tcgetattr(self._mode_fd)
        except termios.error:
            return None

    def restore_modes(self, modes: Any) -> bool:
        while modes is not None:
            try:
                termios.tcsetattr(self._mode_fd, termios.TCSADRAIN if self.patience is None else termios.TCSANOW, modes)
                return True
            except termios.error as problem:
                if not isinstance(OSError(*problem.args), InterruptedError):
                    break
        return False

    def editing_keys(self) -> tuple[int, int]:
        """As on ncurses, those that the shell had."""
        modes = self.shell_modes or self.save_modes()
        if modes is None:
            return -1, -1
        characters = modes[_CHARACTERS]
        return ord(characters[termios.VERASE]) or -1, ord(characters[termios.VKILL]) or -1

    def baudrate(self) -> int:
        modes = self.save_modes()
        speeds = {code: name[1:] for name, code in vars(termios).items() if name[0] == "B" and name[1:].isdigit()}
        return int(speeds.get(modes[_SPEED], 0)) if modes else 0


def wait_for(readers: list[int], writers: list[int], timeout: float | None) -> list[int]:
    """The descriptors that are ready."""
    try:
        readable, writable, _ = select.select(readers, writers, [], timeout)
    except ValueError:
        # `select` cannot take a descriptor past 1023; `poll` can, but not a terminal on macOS.
        poller = select.poll()
        for fd in (*readers, *writers):
            poller.register(fd, select.POLLIN if fd in readers else select.POLLOUT)
        return [fd for fd, _ in poller.poll(None if timeout is None else timeout * 1000)]
    return readable + writable
