"""Virtual time, which moves only while a program's threads wait, and only as far as its test allows."""

from collections.abc import Callable

from colorlib.base import unpatched
from colorlib.device.monitor import Monitor

#: The clock counts microseconds.
SECOND = 1_000_000
#: How often a waiting thread looks at what cannot wake it, in real seconds.
GLANCE = 0.002
#: A program that catches `Stopped` this often is left asleep rather than spinning.
_MAX_STOPS = 100


class Stopped(BaseException):
    """Unwinds a program whose test is over."""


class Clock:
    """Every method is called with `changed` held."""

    def __init__(self) -> None:
        self.changed = Monitor()
        #: The time, and the time up to which the program may run.
        self.now = self.limit = 0
        #: The program is paused until it gets input or time.
        self.is_waiting = False
        #: Whether that wait also looks at what the test does not control, such as files.
        self.is_glancing = False
        #: Whether a thread that is not paused here still has work to do at this moment.
        self.is_anyone_busy: Callable[[], bool] = lambda: False
        #: Called when a thread is about to wait.
        self.on_pause: Callable[[], None] = lambda: None
        self.stops = 0
        #: Thread -> when its pause ends, and what ends it earlier.
        self.pauses: dict[int, tuple[int | None, Callable[[], bool]]] = {}

    def after(self, seconds: float | None) -> int | None:
        return None if seconds is None else self.now + round(seconds * SECOND)

    def _next_deadline(self) -> int | None:
        return min((deadline for deadline, _ in self.pauses.values() if deadline is not None), default=None)

    def has_deadline(self) -> bool:
        return any(deadline is not None for deadline, _ in list(self.pauses.values()))

    def advance(self, seconds: float | None) -> None:
        """Let time pass: this much, or until the first of the present pauses ends."""
        if seconds is not None:
            self.limit = max(self.now, self.limit) + round(seconds * SECOND)
        elif self.is_waiting:
            self.limit = max(self.limit, self._next_deadline() or 0)
        self.wake()

    def wake(self) -> None:
        self.is_waiting = False
        self.changed.notify_all()

    def stop(self) -> None:
        self.stops = self.stops or 1
        self.wake()

    def check_stop(self) -> None:
        if self.stops:
            self.stops += 1
            while self.stops > _MAX_STOPS:
                self.changed.wait()
            raise Stopped

    def pause(self, deadline: int | None, is_over: Callable[[], bool], glance: float | None = None) -> None:
        """Wait until the deadline, or until `is_over`, which is also looked at every `glance` real seconds."""
        self.check_stop()
        self.on_pause()
        thread = unpatched.thread.get_ident()
        self.pauses[thread] = deadline, is_over
        try:
            while not is_over() and (deadline is None or deadline > self.now):
                is_alone = len(self.pauses) == 1
                due = deadline if is_alone else self._next_deadline()
                target = self.limit if due is None else min(due, self.limit)
                if (not is_alone and self._is_any_over()) or self.is_anyone_busy():
                    self.changed.wait(GLANCE)
                elif target > self.now:
                    self.move_to(target)
                else:
                    self.is_glancing = glance is not None
                    if not self.is_waiting:
                        self.is_waiting = True
                        self.changed.notify_all()
                    self.changed.wait(glance)
                self.check_stop()
        finally:
            del self.pauses[thread]

    def _is_any_over(self) -> bool:
        return any(is_over() or (end is not None and end <= self.now) for end, is_over in self.pauses.values())

    def move_to(self, time: int) -> None:
        if time > self.now:
            self.now = time
            if len(self.pauses) > 1:
                self.changed.notify_all()

    def run_to(self, time: int) -> None:
        """Move on without the test's leave, letting other threads' pauses end on the way."""
        self.limit = max(self.limit, time)
        self.pause(time, lambda: False)
