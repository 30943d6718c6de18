"""What the ways of running a program have in common."""

import signal
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

from colorlib.device.held_output import OutputSplitter
from colorlib.device.monitor import Monitor
from colorlib.driving.timeline import Timeline
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import Frame

#: How much of a pipe is kept.
_MAX_BYTES = 1 << 26


class Tail(str):
    """The end of a longer text. It cannot tell that something was never written."""

    def __contains__(self, text: str) -> bool:  # type: ignore[override]
        if self.find(text) < 0:
            raise ValueError(f"{text!r} is not in the last {len(self)} characters, and the earlier ones were not kept")
        return True


class Piped:
    """Collects what a program writes to a stream that is a pipe."""

    def __init__(self) -> None:
        self._data = bytearray()
        self._is_whole = True

    def add(self, data: bytes) -> None:
        self._data += data
        self._is_whole &= len(self._data) <= _MAX_BYTES
        del self._data[:-_MAX_BYTES]

    def text(self) -> str:
        text = bytes(self._data).decode(errors="replace")
        return text if self._is_whole else Tail(text)


_CRASHES = {
    int(getattr(signal, name)): name
    for name in ("SIGSEGV", "SIGABRT", "SIGBUS", "SIGFPE", "SIGILL", "SIGSYS", "SIGTRAP")
    if hasattr(signal, name)
}
_TRACEBACK = "Traceback (most recent"


class ProgramError(Exception):
    """The program raised an exception in its own process, or ended while more was asked of it."""

    __module__ = "colorlib"


class Driver(ABC):
    """Runs one program. Its output reaches the emulator as it comes, whatever the test is doing."""

    pid: int | None = None
    #: Whether a verb may send its input before the program has been seen to wait for it.
    takes_typeahead = False
    #: Whether a status other than 0 is a failure, if the test has not read it.
    checks_status = True

    def __init__(
        self, emulator: WatchedEmulator, lock: Monitor, clock: Callable[[], float], piped: tuple[int, ...]
    ) -> None:
        """`clock` gives the program's time in seconds."""
        self.emulator = emulator
        self.decoder = Decoder(emulator)
        self.timeline = Timeline(emulator, clock)
        #: Guards the emulator and the timeline.
        self.lock = lock
        #: None while the program runs.
        self.exit_status: int | None = None
        self.return_value: Any = None
        #: What the program raised, until it has been passed on.
        self.failure: BaseException | None = None
        #: The signals that the test has sent, and whether it knows how the program ended.
        self.signals_sent: set[int] = set()
        self.is_status_seen = False
        self.pipes = {fd: Piped() for fd in piped}
        #: The screen just before curses last gave the terminal back.
        self._last_frame: Frame | None = None
        self._splitter = OutputSplitter()
        #: A second terminal, for the text that is printed while curses has the first.
        self._aside: WatchedEmulator | None = None
        self._aside_decoder: Decoder | None = None

    # The program's side, called with the lock held.

    def show(self, data: bytes) -> bytes:
        """Take the program's output, and return the terminal's answers to it."""
        self.timeline.is_behind = True
        self.decoder.feed(data)
        # A report in the middle of the data may have ended a frame.
        self.timeline.is_behind = True
        answers = self.emulator.replies
        self.emulator.replies = b""
        return answers

    def divert_text(self, data: bytes) -> bytes:
        """Keep printed text off the curses screen, which it would spoil. Returns what is for the terminal."""
        if not self.emulator.is_claimed:
            return data
        data, text = self._splitter.split(data)
        if text:
            if self._aside_decoder is None:
                self._aside = WatchedEmulator(self.emulator.lines, self.emulator.columns)
                self._aside_decoder = Decoder(self._aside)
            self._aside_decoder.feed(text.replace(b"\n", b"\r\n"))
        return data

    def notice(self, event: str) -> None:
        """See `Device.notice`. A "frame" has ended."""
        if event == "frame":
            self.timeline.end_frame()
        elif event == "entering":
            self.emulator.claim()
        elif event == "leaving":
            self._last_frame = self.emulator.frame()
        else:
            if self._aside:
                self.emulator.scrollback.add_text(self._aside.output())
                self._aside = self._aside_decoder = None
            self.emulator.release()

    # The test's side.

    def frame(self) -> Frame:
        """The terminal as it is."""
        with self.lock:
            return self.timeline.frame()

    def last_screen(self) -> Frame:
        """The same, or the last full screen of a program that has ended."""
        with self.lock:
            last = self._last_frame or self.emulator.left_frame
            return last if last and self.exit_status is not None else self.timeline.frame()

    def crash(self) -> str | None:
        """The name of the signal that the program has died of, unless the test knows."""
        return None if self._is_ending_known() else _CRASHES.get(-(self.exit_status or 0))

    def unseen_failure(self) -> str | None:
        """How the program has failed, if the test has not read its status."""
        if self.exit_status is None or self._is_ending_known() or not self.checks_status:
            return None
        if self.exit_status:
            return f"the program ended with status {self.exit_status}, which the test has not read"
        # Textual, for one, prints the exception and ends with status 0.
        if self.emulator.left_at is not None and self.output().find(_TRACEBACK) >= 0:
            return "the program left its screen with a traceback, and the test has not read its status"
        return None

    def _is_ending_known(self) -> bool:
        return self.is_status_seen or -(self.exit_status or 0) in self.signals_sent

    def has_answered(self) -> bool:
        """Whether, at this moment, the program has ended, or waits for input with nothing left to do."""
        return self.exit_status is not None or (self.is_reading() and not self.is_at_work())

    def needs_the_test(self) -> bool:
        """Whether nothing more can happen until the test gives input, or time on a virtual clock."""
        return False

    def waits_on_clock(self) -> bool:
        """Whether `advance` could change the screen where waiting cannot."""
        return False

    def pass_a_moment(self) -> float | None:
        """For a wait until the screen is still. Returns how many seconds have passed, if those were not real ones."""
        self.run_briefly(in_real_time=True)
        return None

    def await_change(self) -> None:
        """Wait for a moment, without running a virtual clock on."""
        self.run_briefly(in_real_time=True)

    def output(self) -> str:
        with self.lock:
            emulators = [self.emulator, self._aside] if self._aside else [self.emulator]
            text = "".join(each.output() for each in emulators)
            return text if all(each.scrollback.has_all_text for each in emulators) else Tail(text)

    def modes(self) -> frozenset[str]:
        with self.lock:
            names = self.emulator.changed_modes()
        echoes, is_by_line = self.line_modes()
        if not echoes:
            names.add("no_echo")
        if not is_by_line:
            names.add("raw_input")
        return frozenset(names)

    def _resize_emulator(self, size: tuple[int, int]) -> None:
        self.emulator.resize(*size)
        self.timeline.is_behind = True

    @property
    @abstractmethod
    def click_interval(self) -> int:
        """The program's `mouseinterval`."""

    @abstractmethod
    def line_modes(self) -> tuple[bool, bool]:
        """Whether the tty echoes, and whether it reads by line."""

    @abstractmethod
    def send(self, data: bytes) -> None: ...

    @abstractmethod
    def send_signal(self, number: int) -> None: ...

    @abstractmethod
    def resize(self, size: tuple[int, int]) -> None: ...

    @abstractmethod
    def wait_until_idle(self, seconds: float) -> bool:
        """Whether, within this time, the program waits for input with none left, or has ended."""

    @abstractmethod
    def advance(self, seconds: float) -> None:
        """Let this much time pass for the program."""

    @abstractmethod
    def run_briefly(self, in_real_time: bool) -> None:
        """Give the program a moment to get on. Unless `in_real_time`, a virtual clock may jump ahead."""

    def catch_up(self) -> None:  # noqa: B027
        """Take in what the program has done since the last step, without waiting."""

    def finish_frame(self) -> None:  # noqa: B027
        """Give a program that is in the middle of drawing a moment to finish."""

    @abstractmethod
    def outwait_escape(self) -> None:
        """The last input was a lone ESC. Let the program give up waiting for more, so that the next key is no Alt."""

    @abstractmethod
    def is_reading(self) -> bool:
        """Whether some thread waits for input, and has taken all that was sent."""

    @abstractmethod
    def is_at_work(self) -> bool:
        """Whether any of the program's threads or processes runs. False where the system does not tell."""

    def is_alone(self) -> bool:
        """Whether the thread that waits for input is known to be the only one."""
        return False

    def is_being_debugged(self) -> bool:
        return False

    @abstractmethod
    def close(self) -> None: ...
