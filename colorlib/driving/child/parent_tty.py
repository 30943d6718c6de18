"""The parent's end of a pty."""

import fcntl
import os
import struct
import sys
import termios

assert sys.platform != "win32"

from colorlib.device.posix.tty import wait_for
from colorlib.device.sizes import emulated_window_size

#: Places in the list that `tcgetattr` returns.
_INPUT_MODES = 0
_LOCAL_MODES = 3
_KEYS = 6
#: It makes Backspace erase a whole character. Python's `termios` has it only from 3.13.
_IUTF8 = getattr(termios, "IUTF8", 0x4000 if sys.platform in ("linux", "darwin") else 0)
#: The kernels of macOS and the BSDs act on four keys even in cbreak mode, where Linux's passes them on.
IS_BSD = sys.platform == "darwin" or "bsd" in sys.platform
#: Their places of VDSUSP (Ctrl-Y), VDISCARD (Ctrl-O) and VSTATUS (Ctrl-T), which Python's `termios` may lack.
_BSD_KEYS = (11, 15, 18)
_BSD_DISABLED = b"\xff"
_CTRL_V = b"\x16"
_READ_SIZE = 1 << 16


class Pty:
    """Both ends of a child's pseudo-terminal, and the pipes that stand in for its streams."""

    def __init__(self, size: tuple[int, int], piped: tuple[int, ...]) -> None:
        self.master, self.slave = os.openpty()
        #: A second opening of the program's end, to see its input queue without blocking.
        self._probe = os.open(os.ttyname(self.slave), os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
        self._wake_reader, self._wake_writer = os.pipe()
        #: The program's descriptor -> both ends of the pipe that stands in for the terminal there.
        self.pipes = {fd: os.pipe() for fd in piped}
        self._pipe_readers = [reader for reader, _ in self.pipes.values()]
        for fd in (self.master, self._wake_reader, self._wake_writer, *self._pipe_readers):
            os.set_blocking(fd, False)
        #: Input for which the pty has had no room yet.
        self.unsent = b""
        self.is_hung_up = False
        modes = termios.tcgetattr(self.slave)
        modes[_INPUT_MODES] |= _IUTF8
        if IS_BSD:
            for place in _BSD_KEYS:
                modes[_KEYS][place] = _BSD_DISABLED
        termios.tcsetattr(self.slave, termios.TCSANOW, modes)
        self.resize(size)

    def resize(self, size: tuple[int, int]) -> None:
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", *emulated_window_size(*size)))

    def wait(self, seconds: float | None) -> bool:
        """Whether there is output to read or room for unsent input, or `wake` was called, within this time."""
        readers = [self._wake_reader] if self.is_hung_up else [self._wake_reader, self.master]
        ready = wait_for(readers + self._pipe_readers, [self.master] if self.unsent else [], seconds)
        if self._wake_reader in ready:
            os.read(self._wake_reader, _READ_SIZE)
        return bool(ready)

    def wake(self) -> None:
        try:
            os.write(self._wake_writer, b"\0")
        except BlockingIOError:
            pass

    def read(self) -> bytes:
        """The output that is waiting, if any."""
        try:
            data = os.read(self.master, _READ_SIZE)
        except BlockingIOError:
            return b""
        except OSError:
            data = b""
        # Once the terminal is revoked or closed, macOS gives the end of the file and Linux an error.
        self.is_hung_up = not data
        return data

    def output_for(self, fd: int) -> int:
        return self.pipes[fd][1] if fd in self.pipes else self.slave

    def read_pipe(self, fd: int) -> bytes:
        try:
            return os.read(self.pipes[fd][0], _READ_SIZE)
        except BlockingIOError:
            return b""

    def quoted(self, data: bytes) -> bytes:
        """BSD's tty takes Ctrl-V even in cbreak mode. Sending it twice lets the program read one."""
        if (
            IS_BSD
            and _CTRL_V in data
            and self.has_local_mode(termios.IEXTEN)
            and not self.has_local_mode(termios.ICANON)
        ):
            return data.replace(_CTRL_V, _CTRL_V * 2)
        return data

    def flush(self) -> None:
        try:
            if self.unsent:
                self.unsent = self.unsent[os.write(self.master, self.unsent) :]
        except BlockingIOError:
            pass
        except OSError:
            self.unsent = b""

    def has_unread_input(self) -> bool:
        """Part of a line does not count while the tty is editing lines."""
        return bool(self.unsent or (not self.is_hung_up and wait_for([self._probe], [], 0)))

    def has_blocked_reader(self) -> bool:
        """On Linux, a reader holds a lock that makes another's empty non-blocking read fail."""
        try:
            os.read(self._probe, 0)
        except OSError as problem:
            return isinstance(problem, BlockingIOError)
        return False

    def read_has_timeout(self) -> bool:
        return not self.has_local_mode(termios.ICANON) and termios.tcgetattr(self.master)[-1][termios.VMIN] == 0

    def has_input_mode(self, flag: int) -> bool:
        return self._has_mode(_INPUT_MODES, flag)

    def has_local_mode(self, flag: int) -> bool:
        return self._has_mode(_LOCAL_MODES, flag)

    def _has_mode(self, place: int, flag: int) -> bool:
        try:
            return bool(termios.tcgetattr(self.master)[place] & flag)
        except termios.error:
            # macOS revokes the terminal when the session's leader ends. Each mode that we ask about is on at first.
            return True

    def close(self) -> None:
        for fd in (
            self.master,
            self.slave,
            self._probe,
            self._wake_reader,
            self._wake_writer,
            *sum(self.pipes.values(), ()),
        ):
            os.close(fd)
