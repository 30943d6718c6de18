"""A terminal in memory, on a virtual clock. The program has one thread, and its test another."""

from __future__ import annotations

import signal
import threading
from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from colorlib import unpatched
from colorlib.device.base import Device
from colorlib.device.virtual_clock import GLANCE, SECOND, Clock
from colorlib.input.mouse import CLICK_INTERVAL

if TYPE_CHECKING:
    from colorlib.device.base import KeyWatcher

#: SIGWINCH, which Windows lacks.
RESIZE: int = getattr(signal, "SIGWINCH", 28)
#: What one turn of a polling loop that never sleeps counts as on the virtual clock.
_POLL_TICK = SECOND // 100
#: After this many naps without a look at its input, a program is taken to be an animation, and is paused.
_MAX_NAPS = 1000
#: Outside raw mode the tty acts on these, and the program never sees them: Ctrl-C and Ctrl-backslash; Ctrl-Q, S and Z.
SIGNAL_KEYS: dict[int, int] = {0x03: signal.SIGINT, 0x1C: getattr(signal, "SIGQUIT", 3)}
_SWALLOWED = b"\x11\x13\x1a"
_CTRL_Z = 0x1A


class Modes(NamedTuple):
    is_raw: bool = False
    is_by_line: bool = True
    echoes: bool = True
    maps_return: bool = True


_MODES: dict[str, dict[str, bool]] = {
    "program": {"echoes": False, "maps_return": False},
    "cbreak": {"is_raw": False, "is_by_line": False, "maps_return": False},
    "nocbreak": {"is_by_line": True, "maps_return": True},
    "raw": {"is_raw": True, "is_by_line": False},
    "noraw": {"is_raw": False, "is_by_line": True},
}


class MemoryDevice(Device):
    is_emulated = True
    #: The emulator always answers, however busy the machine is.
    answer_time = 10.0

    def __init__(self, size: tuple[int, int], show: Callable[[bytes], bytes], notice: Callable[[str], None]) -> None:
        """`show` takes the output, and returns the terminal's answers to it."""
        self.clock = Clock()
        #: Guards everything here, and whatever `show` and `notice` touch.
        self.changed = self.clock.changed
        self.click_interval = CLICK_INTERVAL
        #: Acts on a signal. Returns False if the program has no handler for it.
        self.deliver: Callable[[int], bool] = lambda number: False
        #: Is told of each signal as it is sent.
        self.on_signal: Callable[[int], None] = lambda number: None
        #: The time-out of the last wait for input, and whether that runs in real time.
        self.last_timeout: float | None = None
        self.waits_in_real_time = False
        #: The program's main thread, if all of its waits are on the clock.
        self.timekeeper: threading.Thread | None = None
        self.modes = Modes()
        self.input: deque[int] = deque()
        self.is_resized = False
        self._size = size
        self._show = show
        self._notice = notice
        self._signals: deque[int] = deque()
        self._last_poll: int | None = None
        self._naps = 0
        self._key_watcher: KeyWatcher | None = None

    # The test's side.

    def send(self, data: bytes) -> None:
        with self.changed:
            if self._key_watcher and not self.modes.is_raw:
                control = self._key_watcher.control_byte(data) or 0
                data = bytes((control,)) if control in SIGNAL_KEYS else data
            for byte in data:
                if self.modes.is_raw or (byte not in SIGNAL_KEYS and byte not in _SWALLOWED):
                    self.input.append(byte)
                elif byte in SIGNAL_KEYS:
                    self.send_signal(SIGNAL_KEYS[byte])
            self.clock.wake()

    def send_signal(self, number: int) -> None:
        with self.changed:
            self._signals.append(number)
            self.on_signal(number)
            self.clock.wake()

    def resize(self, size: tuple[int, int]) -> None:
        self._size = size
        self.send_signal(RESIZE)

    # The program's side.

    def write(self, data: bytes) -> None:
        """curses writes a frame at a time."""
        with self.changed:
            self.write_part(data)
            if not self.clock.stops:
                self._notice("frame")

    def write_part(self, data: bytes) -> None:
        with self.changed:
            if not self.clock.stops and (answers := self._show(data)):
                self.input += answers
                self.clock.wake()

    def notice(self, event: str) -> None:
        with self.changed:
            if not self.clock.stops:
                self._notice(event)

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        with self.changed:
            self.clock.check_stop()
            if not within_key:
                self.last_timeout = timeout
                self.waits_in_real_time = False
                self._await_input(timeout, lambda: bool(self.input) or self.is_resized)
            if self.input and (within_key or not self._signals):
                self._last_poll = None
                return self.input.popleft()
        if not within_key:
            self.take_signal()
        return None

    @property
    def has_signals(self) -> bool:
        return bool(self._signals)

    def take_signal(self) -> None:
        """Act on the oldest signal that is waiting, if any."""
        with self.changed:
            if not self._signals:
                return
            number = self._signals.popleft()
            self._last_poll = None
        if not self.deliver(number) and number == RESIZE:
            self.is_resized = True

    def _await_input(self, timeout: float | None, is_ready: Callable[[], bool], glance: float | None = None) -> None:
        clock = self.clock
        self._naps = 0
        if timeout != 0:
            clock.pause(clock.after(timeout), lambda: bool(self._signals) or is_ready(), glance)
            return
        # The first poll after a key is answered at once: the program may only be draining its input.
        if self._last_poll is not None:
            has_slept = clock.now > self._last_poll
            end = clock.now + _POLL_TICK
            clock.pause(end, lambda: bool(self._signals) or clock.now < clock.limit or is_ready(), glance)
            if not has_slept and clock.now < clock.limit:
                clock.run_to(end)
        self._last_poll = clock.now

    def await_ready(self, timeout: float | None, is_ready: Callable[[], bool], has_others: bool) -> None:
        """Wait for input as `select` does: through signals, and in real time unless there is a timekeeper.

        `has_others` says that `is_ready` also looks at files, which cannot wake the wait.
        """
        is_real = self.timekeeper is None and bool(timeout)
        self.last_timeout = timeout
        self.waits_in_real_time = is_real
        now = unpatched.now if is_real else lambda: self.clock.now / SECOND
        end = None if timeout is None else now() + timeout

        def is_over() -> bool:
            return is_ready() or (is_real and end is not None and now() >= end)

        while True:
            with self.changed:
                remaining = None if end is None or is_real else max(end - now(), 0)
                self._await_input(remaining, is_over, GLANCE if has_others or is_real else None)
                if not self._signals:
                    if is_ready():
                        self._last_poll = None
                    return
            self.take_signal()

    def sleep(self, seconds: float) -> None:
        """`napms`, which passes at once unless that would let a program run for ever."""
        clock = self.clock
        if self.timekeeper not in (None, threading.current_thread()):
            return self.sleep_on_clock(seconds)
        with self.changed:
            self._naps += 1
            deadline = clock.now + round(seconds * SECOND)
            clock.pause(deadline, lambda: self._naps <= _MAX_NAPS or bool(self._signals))
            if self.timekeeper is None:
                clock.move_to(deadline)
            else:
                clock.run_to(deadline)
        return self.take_signal()

    def sleep_on_clock(self, seconds: float, is_ready: Callable[[], bool] | None = None) -> None:
        """`time.sleep` under a timekeeper. For the main thread, input that waits to be read lets the time pass."""
        clock = self.clock
        is_main = threading.current_thread() is self.timekeeper
        deadline = clock.now + max(round(seconds * SECOND), 1)
        if is_main:
            self._naps += 1

        def is_wanted() -> bool:
            return is_main and bool(self._signals or (self.input and self._naps <= _MAX_NAPS))

        while clock.now < deadline and not (is_ready and is_ready()):
            with self.changed:
                clock.pause(deadline, lambda: is_wanted() or bool(is_ready and is_ready()), is_ready and GLANCE)
                if is_wanted() and not self._signals and not (is_ready and is_ready()):
                    clock.run_to(deadline)
            if is_main:
                self.take_signal()

    def sleep_in_real_time(self, seconds: float, is_main: bool) -> None:
        """`time.sleep`, which the end of the test cuts short. The main thread takes signals, and moves the clock."""
        deadline = unpatched.now() + seconds
        while True:
            with self.changed:
                self.clock.on_pause()
                self.changed.wait_for(
                    lambda: self.clock.stops or (is_main and self._signals), deadline - unpatched.now()
                )
                self.clock.check_stop()
                if unpatched.now() >= deadline:
                    if is_main:
                        self.clock.now += round(seconds * SECOND)
                    return
            self.take_signal()

    def await_signal(self) -> None:
        """`signal.pause`."""
        with self.changed:
            self.clock.pause(None, lambda: bool(self._signals))
        self.take_signal()

    def read_waiting(self, limit: int) -> bytes:
        with self.changed:
            return bytes([self.input.popleft() for _ in range(min(limit, len(self.input)))])

    def has_input(self) -> bool:
        return bool(self.input)

    def now(self) -> float:
        return self.clock.now / SECOND

    def signal_for(self, byte: int) -> bool:
        if self.modes.is_raw or byte not in (*SIGNAL_KEYS, _CTRL_Z):
            return False
        if byte in SIGNAL_KEYS:
            self.deliver(SIGNAL_KEYS[byte])
        return True

    def watch_signal_keys(self, watcher: KeyWatcher | None) -> None:
        self._key_watcher = watcher

    def can_unread(self) -> bool:
        return True

    def unread(self, data: bytes) -> bool:
        with self.changed:
            self.input.extendleft(reversed(data))
        return True

    def is_interactive(self) -> bool:
        return True

    def discard_input(self) -> None:
        with self.changed:
            self.input.clear()

    def size(self) -> tuple[int, int]:
        return self._size

    def take_resize(self) -> bool:
        resized = self.is_resized
        self.is_resized = False
        return resized

    def set_mode(self, mode: str) -> bool:
        self.program_modes = (self.program_modes or self.modes)._replace(**_MODES.get(mode, {}))
        return self.restore_modes(self.program_modes)

    def save_modes(self) -> Modes:
        return self.modes

    def restore_modes(self, modes: Modes) -> bool:
        self.modes = modes
        return True

    def set_click_interval(self, milliseconds: int) -> None:
        self.click_interval = milliseconds
