"""Wait until a program's screen holds still."""

from colorlib.base.unpatched import now
from colorlib.driving.driver import Driver
from colorlib.driving.masks import Masks
from colorlib.emulator.frame import Frame
from colorlib.screenshot.compare import differing_cells

#: The most that the time between two looks at a screen counts as stillness, in seconds.
_LONGEST_LOOK = 0.05


class Stillness:
    """Watches one screen. A cursor that blinks, the terminal's or one that the program draws, does not move it."""

    def __init__(self, driver: Driver, masks: Masks, seconds: float, timeout: float) -> None:
        self._driver = driver
        self._masks = masks
        self._seconds = seconds
        #: What is left of the time-out, on the clock that the program lives by.
        self.time_left = timeout
        self.screen = self._before = self._look()
        self._is_blinking = False
        #: The seconds since the screen last moved, and how many of those the program has spent waiting.
        self.still_for = self._answered_for = 0.0

    def _look(self) -> Frame:
        return self._masks.frame(self._driver.last_screen())

    def shows(self, frame: Frame | None) -> bool:
        return self.screen == frame or (self._is_blinking and self._before == frame)

    def _update(self) -> None:
        latest = self._look()
        if latest != self.screen:
            has_come_back = latest == self._before
            self._is_blinking = has_come_back and _differ_by_a_cursor(latest, self.screen)
            self._before = self.screen
            if not self._is_blinking:
                self.still_for = self._answered_for = 0
        self.screen = latest

    def wait(self, must_answer: bool) -> bool:
        """False if the time is up first. With `must_answer`, the time in which the program is busy does not count."""
        driver = self._driver
        self.still_for = self._answered_for = 0
        while driver.exit_status is None and self._answered_for < self._seconds:
            before = now()
            virtual = driver.pass_a_moment()
            has_answered = virtual or not must_answer or driver.has_answered()
            driver.catch_up()
            # If the machine has stalled, the program had no chance to draw meanwhile.
            moment = virtual or min(now() - before, _LONGEST_LOOK)
            self.time_left -= virtual or now() - before
            self.still_for += moment
            self._answered_for += moment if has_answered else 0
            self._update()
            is_moving = not self.still_for
            if self.time_left < 0 and (is_moving or not has_answered) and not driver.is_being_debugged():
                return False
        self._update()
        return True

    def await_screen(self, wanted: Frame) -> bool:
        """Wait while the program may still come to show this. Its clock stays as it is."""
        driver = self._driver
        while True:
            before = now()
            driver.catch_up()
            is_last_chance = driver.exit_status is not None or driver.needs_the_test() or self.time_left < 0
            self._update()
            if self.screen == wanted or (is_last_chance and not driver.is_being_debugged()):
                return self.screen == wanted
            driver.await_change()
            self.time_left -= now() - before


def _differ_by_a_cursor(first: Frame, second: Frame) -> bool:
    """One may be as wide as a wide character."""
    cells = differing_cells(first, second)
    return first.size == second.size and len([(y, x) for y, x in cells if first.chars[y][x]]) <= 1
