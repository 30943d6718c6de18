"""The parent's side of a script or a module where there is no pty. `child_pipes.py` is the other end."""

import contextlib
import os
import pickle
import subprocess
from collections import deque
from collections.abc import Sequence

from colorlib.color.sgr import parameter
from colorlib.device.monitor import Monitor, Worker
from colorlib.driving.child import protocol
from colorlib.driving.child.parent import COVERAGE_GRACE, GRACE, ChildDriver
from colorlib.driving.environment import ProgramSettings, environment
from colorlib.driving.watched import WatchedEmulator
from colorlib.dropin.interpreters import boot
from colorlib.emulator.decoder import Decoder

#: A program that asks and never reads must not fill this process's memory with answers.
_MAX_UNSENT = 1000


class PipeScriptDriver(ChildDriver):
    """Windows cannot wait on a pipe with a time limit, so one thread reads and another writes."""

    def __init__(self, emulator: WatchedEmulator, settings: ProgramSettings, python: str, words: Sequence[str]) -> None:
        super().__init__(emulator, settings.piped)
        emulator.on_command = self._on_report
        self._failure = b""
        self._fatal_signal = 0
        self._line_modes = True, True
        #: None asks the writer to close the pipe.
        self._unsent: deque[object] = deque()
        self._has_unsent = Monitor()
        self._is_at_end = False
        #: Prints come inside reports, which the other decoder is in the middle of.
        self._prints = Decoder(emulator)
        self._process = subprocess.Popen(
            [python, "-c", boot("colorlib.driving.child.child_pipes"), *words],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=settings.cwd,
            env={"PYTHONHASHSEED": "0"} | environment(os.environ, settings.term, settings.env),
            # So that the user's Ctrl-C goes to the tests alone.
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.pid = self._process.pid
        self._post((settings._replace(cwd=None), (emulator.lines, emulator.columns)))
        Worker(self._read_output)
        Worker(self._write_messages)

    def _read_output(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe:
            while data := os.read(pipe.fileno(), 1 << 14):
                with self.lock:
                    answers = self.show(data)
                    if answers and len(self._unsent) < _MAX_UNSENT:
                        self.send(answers)
        with self.lock:
            self._is_at_end = True
            self.lock.notify_all()

    def _write_messages(self) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while True:
                with self._has_unsent:
                    while not self._unsent:
                        self._has_unsent.wait()
                    message = self._unsent.popleft()
                if message is None:
                    return
                pickle.dump(message, pipe)
                pipe.flush()

    def _post(self, message: object) -> None:
        with self._has_unsent:
            self._unsent.append(message)
            self._has_unsent.notify_all()

    def _on_report(self, text: str) -> None:
        kind, value = protocol.parse(text)
        if kind == protocol.FAILED:
            self._failure = bytes.fromhex(value)
        elif kind == protocol.PRINTED:
            self._prints.feed(self.divert_text(bytes.fromhex(value)).replace(b"\n", b"\r\n"))
        elif kind == protocol.LINE_MODES:
            self._line_modes = "echoes" in value, "by line" in value
        elif fd := next((fd for fd in self.pipes if protocol.PIPED[fd] == kind), None):
            self.pipes[fd].add(bytes.fromhex(value))
        elif kind == protocol.KILLED:
            self._fatal_signal = parameter(value)
        else:
            super()._on_report(text)

    def _status(self) -> int:
        return -self._fatal_signal or self._process.returncode

    def _failure_report(self) -> bytes:
        return self._failure

    def _call_device(self, method: str, argument: object) -> None:
        with self.lock:
            self._step += 1
            self._post((self._step, method, argument))

    def _next_step(self) -> None:
        self.send(b"")

    def line_modes(self) -> tuple[bool, bool]:
        return self._line_modes

    def send(self, data: bytes) -> None:
        self._call_device("send", data)

    def send_signal(self, number: int) -> None:
        self._call_device("send_signal", int(number))

    def resize(self, size: tuple[int, int]) -> None:
        with self.lock:
            self._resize_emulator(size)
            self._call_device("resize", size)

    def _drain(self) -> None:
        """A process that the child started may keep the pipe open."""
        self.lock.wait_for(lambda: self._is_at_end, 10 * GRACE)

    def _has_paused(self) -> bool:
        """The child reports the end of each frame."""
        return True

    def wait_until_idle(self, seconds: float) -> bool:
        return self._watch(lambda: self._idle_step == self._step, seconds)

    def close(self) -> None:
        # The end of its input ends the child.
        self._post(None)
        self._wait_to_end(lambda: False, COVERAGE_GRACE if self._is_measured else GRACE)
        self._process.kill()
        self._process.wait()
        with self.lock:
            self._drain()
