"""A terminal in memory, with a virtual clock. The program has one thread, and its test another."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from typing import Any

from colorlib.device.base import Device
from colorlib.device.mouse import CLICK_INTERVAL

_MICROSECONDS = 1_000_000
#: What one turn of a polling loop that never sleeps counts as on the virtual clock.
_POLL_TICK = 10_000
#: After this many naps without a look at its input, a program is taken to be an animation, and is paused.
_MAX_NAPS = 1000
#: A program that catches `Stopped` this often is left asleep rather than spinning.
_MAX_STOPS = 100
_CTRL_C = 3
#: Keys that the tty acts on, outside raw mode, and the program never sees: Ctrl-Q, S, Z and backslash.
_SWALLOWED = b"\x11\x13\x1a\x1c"


class Stopped(BaseException):
    """Unwinds a program whose test is over."""


class MemoryDevice(Device):
    def __init__(self, size: tuple[int, int], show: Callable[[bytes], None], on_leave: Callable[[], None]) -> None:
        #: Guards everything here, and whatever `show` and `on_leave` touch.
        self.changed = threading.Condition()
        #: The program is paused until it gets input or time.
        self.is_waiting = False
        self.click_interval = CLICK_INTERVAL
        self.on_interrupt: Callable[[], None] = _raise_interrupt
        #: Returns True if the program's own handler took the resize.
        self.on_resize: Callable[[], bool] = lambda: False
        self._size = size
        self._show, self._on_leave = show, on_leave
        self._input: deque[int] = deque()
        self._is_raw = False
        self._signals: deque[str] = deque()
        self._resized = False
        self._stops = 0
        #: Virtual time, the time up to which the program may run, and when its present wait ends.
        self._now = self._limit = 0
        self._deadline: int | None = None
        self._last_poll: int | None = None
        self._naps = 0

    # The test's side.

    def send(self, data: bytes) -> None:
        with self.changed:
            for byte in data:
                if self._is_raw or (byte != _CTRL_C and byte not in _SWALLOWED):
                    self._input.append(byte)
                elif byte == _CTRL_C:
                    self._signals.append("interrupt")
            self._wake()

    def resize(self, size: tuple[int, int]) -> None:
        with self.changed:
            self._size = size
            self._signals.append("resize")
            self._wake()

    def advance(self, seconds: float | None) -> None:
        """Let virtual time pass: this much, or until the program's present wait ends."""
        with self.changed:
            if seconds is not None:
                self._limit = max(self._now, self._limit) + round(seconds * _MICROSECONDS)
            elif self.is_waiting and self._deadline is not None:
                self._limit = self._deadline
            self._wake()

    def stop(self) -> None:
        with self.changed:
            self._stops = self._stops or 1
            self._wake()

    def _wake(self) -> None:
        self.is_waiting = False
        self.changed.notify_all()

    # The program's side.

    def write(self, data: bytes) -> None:
        with self.changed:
            if not self._stops:
                self._show(data)

    def leaving(self) -> None:
        with self.changed:
            if not self._stops:
                self._on_leave()

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        with self.changed:
            self._check_stop()
            self._naps = 0
            if within_key and not self._input:
                return None
            if timeout == 0:
                self._poll()
            else:
                deadline = None if timeout is None else self._now + round(timeout * _MICROSECONDS)
                self._pause(deadline, lambda: bool(self._input or self._signals))
            if not (self._input or self._signals):
                return None
            self._last_poll = None
            if within_key or not self._signals:
                return self._input.popleft()
            signal = self._signals.popleft()
        if signal == "interrupt":
            self.on_interrupt()
        else:
            self._resized = not self.on_resize()
        return None

    def _poll(self) -> None:
        """The first poll after a key is answered at once: the program may only be draining its input."""
        if self._last_poll is not None:
            has_slept = self._now > self._last_poll
            while not (self._input or self._signals or self._now < self._limit):
                self._park(self._now + _POLL_TICK)
            if not has_slept and self._now < self._limit:
                self._now += _POLL_TICK
        self._last_poll = self._now

    def _pause(self, deadline: int | None, is_over: Callable[[], bool]) -> None:
        while not is_over():
            if deadline is not None and deadline <= self._limit:
                self._now = max(self._now, deadline)
                return
            self._now = max(self._now, self._limit)
            self._park(deadline)

    def _park(self, deadline: int | None) -> None:
        self.is_waiting, self._deadline = True, deadline
        self.changed.notify_all()
        self.changed.wait()
        self._check_stop()

    def _check_stop(self) -> None:
        if self._stops:
            self._stops += 1
            while self._stops > _MAX_STOPS:
                self.changed.wait()
            raise Stopped

    def sleep(self, seconds: float) -> None:
        with self.changed:
            self._check_stop()
            self._naps += 1
            deadline = self._now + round(seconds * _MICROSECONDS)
            self._pause(deadline, lambda: self._naps <= _MAX_NAPS)
            self._now = max(self._now, deadline)

    def sleep_in_real_time(self, seconds: float, counts: bool) -> None:
        """`time.sleep`, which the end of the test cuts short. If it `counts`, the virtual clock follows."""
        with self.changed:
            self.changed.wait_for(lambda: self._stops, seconds)
            self._check_stop()
            self._now += round(seconds * _MICROSECONDS) * counts

    def discard_input(self) -> None:
        with self.changed:
            self._input.clear()

    def size(self) -> tuple[int, int]:
        return self._size

    def take_resize(self) -> bool:
        resized, self._resized = self._resized, False
        return resized

    def set_mode(self, mode: str) -> bool:
        if mode in ("raw", "noraw", "cbreak"):
            self.program_modes = self._is_raw = mode == "raw"
        return True

    def save_modes(self) -> Any:
        return self._is_raw

    def restore_modes(self, modes: Any) -> bool:
        self._is_raw = bool(modes)
        return True

    def set_click_interval(self, milliseconds: int) -> None:
        self.click_interval = milliseconds


def _raise_interrupt() -> None:
    raise KeyboardInterrupt
