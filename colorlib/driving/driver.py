"""What the two ways of running a program have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import Frame
from colorlib.emulator.screen import Emulator


class ProgramError(Exception):
    """The program raised an exception in its own process, or ended while more was asked of it."""

    __module__ = "colorlib"


class Driver(ABC):
    def __init__(self, emulator: Emulator) -> None:
        self.emulator = emulator
        self.decoder = Decoder(emulator)
        #: None while the program runs.
        self.exit_status: int | None = None
        self.return_value: Any = None
        #: What the program raised, until it has been passed on.
        self.failure: BaseException | None = None
        #: The screen just before curses last gave the terminal back.
        self._last_frame: Frame | None = None

    def keep_last_frame(self) -> None:
        self._last_frame = self.emulator.frame()

    def frame(self) -> Frame:
        if self.exit_status is not None and self._last_frame:
            return self._last_frame
        return self.emulator.frame()

    @property
    @abstractmethod
    def click_interval(self) -> int:
        """The program's `mouseinterval`."""

    @abstractmethod
    def send(self, data: bytes) -> None: ...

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

    def is_being_debugged(self) -> bool:
        return False

    @abstractmethod
    def close(self) -> None: ...
