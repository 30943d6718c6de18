"""The parent's side of every program in a process of its own, whatever carries its bytes."""

import subprocess
from abc import abstractmethod
from collections.abc import Callable

from colorlib.base.mouse_modes import CLICK_INTERVAL
from colorlib.base.unpatched import now, sleep
from colorlib.color.sgr import parameter
from colorlib.device.monitor import Monitor
from colorlib.driving.child import protocol
from colorlib.driving.child.activity import is_at_work
from colorlib.driving.driver import Driver, ProgramError
from colorlib.driving.watched import WatchedEmulator
from colorlib.dropin.runner import ProgramNotFound

# All in seconds.
#: How often the test looks at what cannot wake it, such as the end of the process.
GLANCE = 0.002
#: A silence this long ends a frame.
FRAME_GAP = 0.001
#: How long a program gets to end by itself, and to save what `coverage` has measured.
GRACE = 0.3
COVERAGE_GRACE = 10.0
_MOMENT = 0.01


class ChildDriver(Driver):
    """A thread reads the child's output all the time, as a terminal does, and passes it to `show`."""

    _process: subprocess.Popen[bytes]

    def __init__(self, emulator: WatchedEmulator, piped: tuple[int, ...]) -> None:
        super().__init__(emulator, Monitor(), now, piped)
        self._click_interval = CLICK_INTERVAL
        #: Each sending of input is a step. A script reports the last one after which it has waited for more.
        self._step = 0
        self._idle_step = -1
        #: The last step after which a script has said that it waits with no short time-out.
        self._settled_step = -1
        #: What else it has said of its last wait.
        self._idle_words: list[str] = []
        #: Whether the child has coverage data that it would lose if it were killed.
        self._is_measured = False

    @property
    def click_interval(self) -> int:
        return self._click_interval

    def _on_report(self, text: str) -> None:
        """A script's report, which comes in order with its drawing."""
        kind, value = protocol.parse(text)
        if kind == protocol.IDLE:
            step, *self._idle_words = value.split(" ")
            self._idle_step = parameter(step)
            if protocol.BRIEFLY not in self._idle_words:
                self._settled_step = self._idle_step
            self._end_frame()
        elif kind == protocol.FRAME:
            self._end_frame()
        elif kind == protocol.CLICK_INTERVAL:
            self._click_interval = parameter(value)
        elif kind in (protocol.MEASURED, protocol.SAVED):
            self._is_measured = kind == protocol.MEASURED
        elif kind in protocol.NOTICES:
            self.notice(kind)

    def _end_frame(self) -> None:
        self.timeline.is_behind = True
        self.timeline.end_frame()
        self.lock.notify_all()

    @abstractmethod
    def _drain(self) -> None:
        """Take the last output of a process that has ended."""

    @abstractmethod
    def _next_step(self) -> None: ...

    def _status(self) -> int:
        return self._process.returncode

    def _failure_report(self) -> bytes:
        return b""

    def _has_ended(self) -> bool:
        if self.exit_status is None and self._process.poll() is not None:
            self._drain()
            self._end_frame()
            report = self._failure_report()
            text = report[1:].decode(errors="replace")
            if report.startswith(protocol.NOT_FOUND):
                self.failure = ProgramNotFound(text)
            elif report:
                self.failure = ProgramError(f"the program raised an exception:\n{text.rstrip()}")
            self.exit_status = self._status()
        return self.exit_status is not None

    def _watch(self, is_done: Callable[[], object], seconds: float) -> bool:
        """Whether the condition holds, or the program ends, within this time."""
        deadline = now() + seconds
        with self.lock:
            while not (self._has_ended() or is_done()):
                remaining = deadline - now()
                if remaining <= 0:
                    return False
                self.lock.wait(min(remaining, GLANCE))
        return True

    def _wait_to_end(self, is_done: Callable[[], object], seconds: float) -> None:
        """As `_watch`, for a program that is being closed. How it then ends is not its own result."""
        deadline = now() + seconds
        while self._process.poll() is None and not is_done() and now() < deadline:
            sleep(GLANCE / 4)

    def advance(self, seconds: float) -> None:
        self._watch(lambda: False, seconds)
        with self.lock:
            self._next_step()

    def needs_the_test(self) -> bool:
        return self._has_said(protocol.STUCK)

    def is_alone(self) -> bool:
        return self._has_said(protocol.ALONE)

    def _has_said(self, word: str) -> bool:
        return self._idle_step == self._step and word in self._idle_words

    def is_reading(self) -> bool:
        return self._idle_step == self._step

    def is_at_work(self) -> bool:
        # A loop that polls for keys never sleeps, and is still only waiting.
        resting = self._process.pid if self._has_said(protocol.POLLING) else None
        return self.exit_status is None and is_at_work(self._process.pid, resting)

    def pass_a_moment(self) -> float | None:
        return float("inf") if self.needs_the_test() else super().pass_a_moment()

    def outwait_escape(self) -> None:
        self._watch(self._has_taken_input, 1.0)
        self._watch(lambda: self._settled_step == self._step, self._time_taken() + protocol.ESCAPE_WAIT - now())

    def _has_taken_input(self) -> bool:
        return self._idle_step == self._step

    def _time_taken(self) -> float:
        """When the program had read the last input, at the latest."""
        return now()

    def run_briefly(self, in_real_time: bool) -> None:
        last = self.timeline.last
        self._watch(lambda: self.timeline.last is not last and self.timeline.last.is_whole, _MOMENT)

    def catch_up(self) -> None:
        """Output that is flowing gets a moment to pause, so that a frame is not seen half drawn."""
        self._watch(self._has_paused, 5 * _MOMENT)

    def _has_paused(self) -> bool:
        return not self.timeline.is_behind
