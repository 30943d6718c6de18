"""The child's side of a run with no pty. Its terminal is a memory device on the real clock, in a sandbox.

Steps come pickled on standard input. Reports go out among the drawing, as those of `child_pty.py` do.
"""

import os
import pickle
import sys
from collections import deque
from functools import partial
from typing import IO

from colorlib.base.unpatched import now
from colorlib.device.memory import MemoryDevice
from colorlib.device.monitor import Worker
from colorlib.device.queued import Modes
from colorlib.driving.child import child_runner, protocol
from colorlib.driving.inprocess import takeover
from colorlib.driving.inprocess.sandbox import Killed, Sandbox

_TICK = 0.005
_MAX_REPORT = 20_000

#: The step's number, a method of the device and its argument. None ends the child.
Step = tuple[int, str, object] | None


class _Device(MemoryDevice):
    """A terminal in memory whose output goes to the test through a pipe."""

    def __init__(self, size: tuple[int, int]) -> None:
        self._output = open(os.dup(1), "wb", buffering=0)  # noqa: SIM115
        super().__init__(size, self._send_out, self.tell)
        self._has_printed = False
        self.clock.on_pause = self._end_frame

    def _send_out(self, data: bytes) -> bytes:
        while data:
            data = data[self._output.write(data) :]
        return b""

    def restore_modes(self, modes: Modes) -> bool:
        self.tell(protocol.LINE_MODES, f"{'echoes' if modes.echoes else ''};{'by line' if modes.is_by_line else ''}")
        return super().restore_modes(modes)

    def print(self, data: bytes) -> None:
        self._has_printed = True
        self.write_part(self.processed(data))

    def _end_frame(self) -> None:
        if self._has_printed:
            self._has_printed = False
            self.tell(protocol.FRAME)

    def pass_on(self, data: bytes) -> None:
        """In adaptive mode the parent keeps prints off the screen."""
        self._has_printed = True
        self.tell_bytes(protocol.PRINTED, data)

    def tell_bytes(self, kind: str, data: bytes) -> None:
        for start in range(0, len(data), _MAX_REPORT):
            self.tell(kind, data[start : start + _MAX_REPORT].hex())

    def tell(self, kind: str, value: object = "") -> None:
        self.write_part(protocol.report(kind, value))

    def tell_failure(self, report: bytes) -> None:
        """The first byte says what kind it is, and the end of a traceback matters most."""
        self.tell(protocol.FAILED, (report[:1] + report[1:][-_MAX_REPORT:]).hex())

    def read_answer(self, timeout: float) -> int | None:
        with self.changed:
            self.changed.wait_for(lambda: self.input, timeout)
        return self.read(0, True)

    def sleep(self, seconds: float) -> None:
        self.sleep_in_real_time(seconds, is_main=False)

    def set_click_interval(self, milliseconds: int) -> None:
        self.tell(protocol.CLICK_INTERVAL, milliseconds)


def _receive(pipe: IO[bytes], device: _Device, steps: deque[Step]) -> None:
    while True:
        try:
            step = pickle.load(pipe)
        except (EOFError, OSError, pickle.UnpicklingError):
            step = None
        with device.changed:
            steps.append(step)
            device.changed.notify_all()
        if step is None:
            return


def _serve(sandbox: Sandbox, device: _Device, steps: deque[Step]) -> None:
    """Take the parent's steps, report when the program waits, and move its clock while it does."""
    clock = device.clock
    save = child_runner.coverage_saver(device.tell)
    number = 0
    reported = -1
    ticked = now()
    with device.changed:
        while True:
            if reported != number and clock.is_waiting:
                reported = number
                is_alone = not (sandbox.timer or any(each.is_alive() for each in sandbox.threads[1:]))
                is_for_keys = not clock.is_glancing
                device.tell(protocol.IDLE, protocol.idle_value(number, device.last_timeout, is_alone, is_for_keys))
            if now() >= ticked + _TICK:
                if clock.is_waiting and clock.has_deadline():
                    clock.advance(now() - ticked)
                ticked = now()
            if not steps:
                device.changed.wait(_TICK)
                continue
            step = steps.popleft()
            if step is None:
                break
            number, method, argument = step
            if method == "send_signal" and isinstance(argument, int) and sandbox.is_killed_by(argument):
                device.tell(protocol.KILLED, argument)
                break
            getattr(device, method)(argument)
    if save:
        save()
    os._exit(1)


def main() -> None:
    if sys.platform == "win32":
        from colorlib.device.windows.kernel32 import end_children_with_this_process

        end_children_with_this_process()
    # The program's own children must not read the steps.
    pipe = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    settings, size = pickle.load(pipe)
    device = _Device(size)
    sandbox = Sandbox(device, settings, device.pass_on if settings.adapt else device.print)
    sandbox.pipes = {fd: partial(device.tell_bytes, protocol.PIPED[fd]) for fd in settings.piped}
    steps: deque[Step] = deque()
    Worker(lambda: _receive(pipe, device, steps))
    Worker(lambda: _serve(sandbox, device, steps))
    takeover.take_whole_process(sandbox)
    try:
        child_runner.run(sys.argv[1:], device.tell_failure)
    except Killed as stop:
        device.tell(protocol.KILLED, -stop.args[0])
