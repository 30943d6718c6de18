"""A terminal in memory, on a virtual clock. The program has one thread, and its test another."""

import signal
import threading
from collections import deque
from collections.abc import Callable

from colorlib.base import unpatched
from colorlib.base.mouse_modes import CLICK_INTERVAL
from colorlib.device.queued import QueuedDevice
from colorlib.device.virtual_clock import GLANCE, SECOND, Clock

#: SIGWINCH, which Windows lacks.
RESIZE: int = getattr(signal, "SIGWINCH", 28)
#: What one turn of a polling loop that never sleeps counts as on the virtual clock.
_POLL_TICK = SECOND // 100
#: After this many naps without a look at its input, a program is taken to be an animation, and is paused.
_MAX_NAPS = 1000


class MemoryDevice(QueuedDevice):
    """The terminal of a callable under test. Its waits end when the test gives input or time."""

    is_own = is_emulated = True
    #: The emulator always answers, however busy the machine is.
    answer_time = 10.0

    def __init__(self, size: tuple[int, int], show: Callable[[bytes], bytes], notice: Callable[[str], None]) -> None:
        """`show` takes the output, and returns the terminal's answers to it."""
        self.clock = Clock()
        # The clock's lock also guards whatever `show` and `notice` touch.
        super().__init__(size, self.clock.changed)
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
        self._show = show
        self._notice = notice
        self._signals: deque[int] = deque()
        self._last_poll: int | None = None
        self._naps = 0

    # The test's side.

    def send(self, data: bytes) -> None:
        with self.changed:
            keys, signals = self.sort_keys(data)
            self.input += keys
            for number in signals:
                self.send_signal(number)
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
                return self.next_byte()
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

    def now(self) -> float:
        return self.clock.now / SECOND

    def raise_signal(self, number: int) -> None:
        self.deliver(number)

    def set_click_interval(self, milliseconds: int) -> None:
        self.click_interval = milliseconds
