"""Run a script or a module in a child process, on a pty that is its controlling terminal."""

from __future__ import annotations

import contextlib
import fcntl
import os
import signal
import struct
import subprocess
import tempfile
import termios
import time
from collections.abc import Mapping, Sequence

from colorlib.color.sgr import parameter
from colorlib.device.mouse import CLICK_INTERVAL
from colorlib.device.tty import wait_for
from colorlib.driving.child import STEP_BYTES
from colorlib.driving.driver import Driver, ProgramError
from colorlib.driving.terminals import environment
from colorlib.emulator.screen import Emulator
from colorlib.program import ProgramNotFound
from colorlib.scripts import boot

_MOMENT = 0.01
_GRACE = 0.3


class ChildProcess(Driver):
    def __init__(
        self,
        emulator: Emulator,
        python: str,
        target: str,
        is_module: bool,
        args: Sequence[str],
        term: str,
        env: Mapping[str, str],
        adapt: bool,
    ) -> None:
        super().__init__(emulator)
        emulator.on_command = self._on_message
        self._click_interval = CLICK_INTERVAL
        self._step, self._idle_step = 0, -1
        self._unsent = b""
        with contextlib.ExitStack() as resources:
            self._shared = resources.enter_context(tempfile.TemporaryFile()).fileno()
            self._master, self._slave = os.openpty()
            self._probe = os.open(os.ttyname(self._slave), os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY)
            for fd in (self._master, self._slave, self._probe):
                resources.callback(os.close, fd)
            os.set_blocking(self._master, False)
            self._set_size((emulator.lines, emulator.columns))
            words = [
                str(self._shared),
                "adapt" if adapt else "",
                "module" if is_module else "script",
                target,
                *args,
            ]
            self._process = subprocess.Popen(
                [python, "-c", boot("colorlib.driving.child"), *words],
                stdin=self._slave,
                stdout=self._slave,
                stderr=self._slave,
                pass_fds=[self._shared],
                env={"PYTHONHASHSEED": "0"} | environment(os.environ, term, env),
                start_new_session=True,
            )
            self._resources = resources.pop_all()

    @property
    def click_interval(self) -> int:
        return self._click_interval

    def _on_message(self, text: str) -> None:
        kind, _, number = text.removeprefix("colorlib;").partition(";")
        if kind == "idle":
            self._idle_step = parameter(number)
        elif kind == "interval":
            self._click_interval = parameter(number)
        elif kind == "leaving":
            self.keep_last_frame()

    def _set_size(self, size: tuple[int, int]) -> None:
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("4H", *size, 0, 0))

    def _next_step(self) -> None:
        self._step += 1
        self._publish_step()

    def _publish_step(self) -> None:
        """The child may report this step only once all of its input has been written."""
        with contextlib.suppress(BlockingIOError):
            self._unsent = self._unsent[os.write(self._master, self._unsent) :]
        if not self._unsent:
            os.pwrite(self._shared, self._step.to_bytes(STEP_BYTES, "big"), 0)

    def send(self, data: bytes) -> None:
        if termios.tcgetattr(self._slave)[0] & termios.IXON:
            # Ctrl-S would stop the output, and with it the child's reports.
            data = data.replace(b"\x13", b"")
        self._unsent += data
        self._next_step()

    def resize(self, size: tuple[int, int]) -> None:
        self.emulator.resize(*size)
        self._set_size(size)
        self._next_step()

    def _read(self, seconds: float) -> bool:
        """Take the output that comes within this time. False if there is none."""
        if not wait_for([self._master], [self._master] if self._unsent else [], seconds):
            return False
        with contextlib.suppress(BlockingIOError):
            self.decoder.feed(os.read(self._master, 1 << 16))
        if self.emulator.replies:
            replies, self.emulator.replies = self.emulator.replies, b""
            self.send(replies)
        elif self._unsent:
            self._publish_step()
        return True

    def _pump(self, seconds: float) -> bool:
        has_output = self._read(seconds)
        if self.exit_status is None and self._process.poll() is not None:
            self._unsent = b""
            deadline = time.monotonic() + _GRACE
            while self._read(0) and time.monotonic() < deadline:
                pass
            self._finish()
        return has_output

    def _finish(self) -> None:
        self.exit_status = self._process.returncode
        report = os.pread(self._shared, 1 << 20, STEP_BYTES).decode(errors="replace")
        if report.startswith("?"):
            self.failure = ProgramNotFound(report[1:])
        elif report:
            self.failure = ProgramError(f"the program raised an exception:\n{report[1:].rstrip()}")

    def _is_blocked_reading(self) -> bool:
        """Whether something, unseen by the child's reports, waits in `read` on the terminal.

        On Linux, a reader holds a lock that makes another's empty non-blocking read fail.
        """
        try:
            os.read(self._probe, 0)
        except BlockingIOError:
            return not self._unsent and not wait_for([self._probe], [], 0)
        except OSError:
            pass
        return False

    def wait_until_idle(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        sightings = 0
        while self._idle_step != self._step and self.exit_status is None:
            # Twice in a row, since a reader that has just been woken holds the lock a moment longer.
            sightings = sightings + 1 if not self._pump(_MOMENT) and self._is_blocked_reading() else 0
            if sightings == 2 and not self._read(0):
                self._idle_step = self._step
            elif time.monotonic() > deadline:
                break
        return self._idle_step == self._step or self.exit_status is not None

    def advance(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self.exit_status is None and (remaining := deadline - time.monotonic()) > 0:
            self._pump(min(remaining, _MOMENT))
        self._next_step()

    def run_briefly(self, in_real_time: bool) -> None:
        deadline = time.monotonic() + _MOMENT * 5
        # Read on while output flows, so that a frame is not seen half drawn.
        while self._pump(_MOMENT / 2) and time.monotonic() < deadline:
            pass

    def catch_up(self) -> None:
        if self._pump(0):
            self.run_briefly(True)

    def close(self) -> None:
        with self._resources:
            # A hang-up first, as when a terminal's window is closed, so that the program can clean up.
            self._signal_group(signal.SIGHUP)
            deadline = time.monotonic() + _GRACE
            while self._process.poll() is None and time.monotonic() < deadline:
                self._read(_MOMENT / 5)
            self._signal_group(signal.SIGKILL)
            self._process.wait()

    def _signal_group(self, number: int) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(self._process.pid, number)
