"""The rhythm under every verb: wait until the program is ready, act, wait until it rests, and keep the step."""

import sys
from collections.abc import Callable
from contextlib import ExitStack
from typing import NamedTuple

from colorlib.base.unpatched import now, sleep
from colorlib.driving.driver import Driver, ProgramError
from colorlib.driving.history import History
from colorlib.driving.masks import Masks
from colorlib.driving.output_search import OutputSearch, Typing
from colorlib.driving.stillness import Stillness
from colorlib.driving.timeline import Appearance
from colorlib.emulator.frame import Frame
from colorlib.screenshot.query import Query
from colorlib.screenshot.screenshot import Screenshot
from colorlib.terminfo import Entry

__tracebackhide__ = True

#: A program that has drawn, but after this many seconds has not asked for a key, may never do so.
_START_PATIENCE = 1.0
#: How long a program gets to act on a signal, if it was not waiting for a key when that came.
_SIGNAL_PATIENCE = 1.0
#: How long a program that has left its full screen gets to end.
_LAST_WORDS = 0.5
#: How long a verb waits for the threads and processes that are still at work once the program reads again.
_WORK_PATIENCE = 1.0
_GLANCE = 0.002
#: What stands between an error's message and its screen. The pytest plugin shows the screen itself.
SCREEN_FOLLOWS = "; its screen:\n"


def check_seconds(value: float, name: str) -> float:
    if not (isinstance(value, (int, float)) and 0 <= value < 1e9):
        raise ValueError(f"{name} must be a number of seconds, 0 or more, not {value!r}")
    return value


class Check(NamedTuple):
    """What a wait is for."""

    #: Its name in a trace, and the words for its failing and its passing: "'Saved' did not appear", "'Saved' appeared".
    step: str
    failure: str
    success: str
    is_met: Callable[[Frame], object]
    #: Looks for a frame that passes, besides the present one.
    search: Appearance | OutputSearch | None = None
    #: Says what came nearest, if it fails.
    hint: Callable[[Frame], str] | None = None


class Steps:
    """The private half of `App`."""

    def __init__(
        self,
        _driver: Driver,
        _entry: Entry,
        _timeout: float,
        _settle: float,
        _masks: Masks,
        _name: str,
        _checks_status: bool,
        _resources: ExitStack,
        /,
    ) -> None:
        self._driver = _driver
        self._entry = _entry
        self._timeout = _timeout
        self._settle = _settle
        self._masks = _masks
        self._history = History(_name, _driver, _masks)
        _driver.checks_status = _checks_status
        #: Ends the program, and removes its home.
        self._resources = _resources
        #: Whether the first screen can be trusted: the program has been seen to wait, or to show some text.
        self._is_ready = False
        #: The screen and the modes when the app was closed.
        self._final_frame: Frame | None = None
        self._final_modes: frozenset[str] = frozenset()
        #: The screen of the last `==`, for the report of a failed one.
        self._compared: Screenshot | None = None
        #: Whether the program was waiting for time to pass then.
        self._was_on_clock = False
        #: Whether a wait that the user wrote has passed since the last verb.
        self._has_waited = False
        #: Until when the present verb waits for the threads that do not read input, and whether the last gave up.
        self._patient_until: float | None = None
        self._has_given_up = False
        self._typing = Typing()
        self._was_escape = False

    def _caught_up(self) -> Driver:
        self._history.touch()
        if self._final_frame is None:
            self._driver.catch_up()
        return self._driver

    # Checks

    def _wait(self, check: Check, timeout: float | None) -> Frame:
        """Let the program run until the check passes, and return the frame that did."""
        limit = self._timeout if timeout is None else check_seconds(timeout, "timeout")
        deadline = now() + limit
        driver = self._driver
        self._check_open()
        with self._history.filming(check.step):
            driver.catch_up()
            while True:
                has_ended = driver.exit_status is not None
                self._raise_failure()
                self._raise_crash()
                if frame := self._inspect(check):
                    self._outwait_leaving(is_about_text=check.search is not None)
                    self._has_waited = True
                    return frame
                if has_ended:
                    raise self._ended(check.success + self._hint(check))
                if driver.is_being_debugged():
                    deadline = now() + limit
                if now() > deadline:
                    raise self._timed_out(f"{check.failure} within {limit:g} s{self._hint(check)}")
                driver.run_briefly(in_real_time=False)

    def _inspect(self, check: Check) -> Frame | None:
        driver = self._driver
        frame = driver.frame()
        is_on_screen = check.is_met(frame)
        found = None
        if check.search:
            with driver.lock:
                if is_on_screen or driver.timeline.last.scrolled != driver.emulator.scrollback.count:
                    driver.timeline.end_frame(is_whole=False)
                check.search.scan()
            found = check.search.found
        if not (is_on_screen or found):
            return None
        self._is_ready = True
        if is_on_screen:
            driver.finish_frame()
        self._wait_until_still(self._settle)
        later = driver.frame()
        if later == frame and is_on_screen:
            return frame
        if later != frame and check.is_met(later):
            return later
        # Only a search may pass on what is gone again.
        return (found or frame) if check.search else None

    def _outwait_leaving(self, is_about_text: bool) -> None:
        """A program that has left its full screen may be crashing, and then all of its text is gone."""
        driver = self._driver
        left_at = driver.emulator.left_at
        if driver.checks_status and left_at is not None and not is_about_text:
            while driver.exit_status is None and now() < left_at + _LAST_WORDS:
                driver.await_change()
                driver.catch_up()
            self._raise_failure()
            self._raise_crash(with_status=True)

    def _has_answered(self) -> bool:
        """Whether the screen may be judged now. A test that has waited for something has said so itself."""
        return self._has_waited or bool(self._settle) or self._final_frame is not None or self._driver.has_answered()

    def _await_answer(self, seconds: float) -> bool:
        deadline = now() + seconds
        while not self._caught_up().has_answered():
            if now() > deadline and not self._driver.is_being_debugged():
                return False
            self._driver.await_change()
        return True

    def _hint(self, check: Check) -> str:
        hint = check.hint and check.hint(self._masks.frame(self._driver.frame()).without_concealed())
        return f" ({hint})" if hint else ""

    def _pass_last_showing(self, query: Query) -> None:
        """Text has gone, so no later wait may be offered the frames that had it."""
        with self._driver.lock:
            timeline = self._driver.timeline
            for moment in reversed(timeline.moments_after(timeline.start.number)):
                if query.matches(moment.frame):
                    timeline.pass_over(moment)
                    return

    # Verbs

    def _start(self) -> None:
        """Wait for the first screen. If the program only draws, `wait_for` can take it from there."""
        deadline = now() + self._timeout
        try:
            while not self._driver.wait_until_idle(min(_START_PATIENCE, self._timeout)):
                has_drawn = any(self._driver.frame().lines())
                if has_drawn and (now() < deadline or self._driver.takes_typeahead):
                    self._wait_until_still(self._settle)
                    self._is_ready = bool(self._settle) or self._driver.takes_typeahead
                    return
                if now() >= deadline and not self._driver.is_being_debugged():
                    raise self._not_idle()
            self._get_ready()
        finally:
            self._history.add("start")

    def _get_ready(self) -> None:
        if not self._is_ready:
            self._await_rest()
        self._raise_failure()

    def _check_open(self) -> None:
        if self._final_frame is not None:
            raise ValueError("the app is closed")

    def _begin(self, step: str, wait: bool, is_continued: bool = False) -> None:
        """Start a verb, or with `is_continued` a further key of one. Without `wait`, the program may be busy."""
        self._check_open()
        self._history.begin()
        if not wait:
            self._caught_up()
            self._raise_failure()
        else:
            if self._driver.takes_typeahead:
                self._caught_up()
            else:
                self._wait_until_idle()
            self._get_ready()
        if self._driver.exit_status is not None:
            raise self._ended(step)
        self._has_waited = False
        # A worker that never rests must not hold up every key.
        is_always_busy = self._has_given_up and self._driver.is_at_work()
        self._patient_until = now() + (0 if is_always_busy else _WORK_PATIENCE)
        if not is_continued:
            self._history.note_what_was_shown()
            self._history.typed = None
            with self._driver.lock:
                self._driver.timeline.begin_verb()

    def _send(
        self,
        step: str,
        *pieces: bytes,
        wait: bool,
        typed: str = "",
        pointer: tuple[int, int] | None = None,
        keys: tuple[str, ...] = (),
        pace: float | None = None,
    ) -> None:
        try:
            for data in pieces:
                if data and self._driver.exit_status is None:
                    self._type(data, typed)
                    if wait:
                        self._await_rest()
        finally:
            self._history.add(step, pointer, keys, pace)

    def _type(self, data: bytes, typed: str = "") -> None:
        driver = self._driver
        if self._was_escape:
            driver.outwait_escape()
            if driver.exit_status is not None:
                raise self._ended("the key after Escape")
        self._was_escape = data == b"\x1b"
        self._typing.note(driver, data, typed)
        driver.send(data)

    def _interrupt(self, step: str, act: Callable[[], None], wait: bool, keys: tuple[str, ...] = ()) -> None:
        """Take a step that reaches a busy program too, which need not come to rest after it."""
        driver = self._driver
        try:
            was_waiting = wait and driver.wait_until_idle(0)
            act()
            if was_waiting or (wait and driver.wait_until_idle(min(_SIGNAL_PATIENCE, self._timeout))):
                self._await_rest()
        finally:
            self._history.add(step, keys=keys)

    def _await_rest(self) -> None:
        self._wait_until_idle()
        self._outwait_workers()
        self._wait_until_still(self._settle)
        self._raise_failure()

    def _outwait_workers(self) -> None:
        """One thread reads again, and another may still be at work on the key."""
        driver = self._driver
        deadline = self._patient_until or now() + _WORK_PATIENCE
        self._has_given_up = False
        while not driver.is_alone() and driver.is_at_work() and not self._has_given_up:
            self._has_given_up = now() > deadline
            sleep(_GLANCE)
        if not driver.is_alone():
            driver.catch_up()

    def _wait_until_idle(self) -> None:
        while not self._driver.wait_until_idle(self._timeout):
            if not self._driver.is_being_debugged():
                raise self._not_idle()
        self._is_ready = True

    def _wait_until_still(self, seconds: float) -> None:
        if seconds and self._final_frame is None:
            stillness = Stillness(self._driver, self._masks, seconds, self._timeout)
            if not stillness.wait(must_answer=False):
                raise self._not_still(seconds)

    # Errors

    def _raise_failure(self) -> None:
        failure = self._driver.failure
        if failure is not None:
            self._driver.failure = None
            self._driver.is_status_seen = True
            if isinstance(failure, ProgramError):
                failure.args = (self._written(str(failure)),)
            raise failure

    def _raise_crash(self, with_status: bool = False) -> None:
        """A status is raised only where the test can no longer be about to read it."""
        driver = self._driver
        if name := driver.crash():
            problem = f"the program died of {name}"
        elif with_status and (failure := driver.unseen_failure()):
            problem = f"{failure} (if that is right, assert on wait_for_exit(), or pass check=False)"
        else:
            return
        driver.is_status_seen = True
        raise ProgramError(self._with_screen(problem))

    def _written(self, message: str) -> str:
        self._history.note_what_was_shown()
        return self._masks.scrub(message)

    def _with_screen(self, problem: str) -> str:
        frame = self._masks.frame(self._driver.last_screen()).without_concealed()
        lines = "\n".join(frame.lines()).rstrip().split("\n")
        return self._written(problem) + SCREEN_FOLLOWS + "\n".join("| " + line for line in lines)

    def _not_idle(self) -> TimeoutError:
        problem = f"the program neither waited for input nor ended within {self._timeout:g} s"
        return self._timed_out(f"{problem} (if it never reads a key, wait for some text, or let it settle)")

    def _not_still(self, seconds: float) -> TimeoutError:
        problem = f"the screen did not settle: it was never still for {seconds:g} s in {self._timeout:g} s"
        return self._timed_out(f"{problem} (cover what moves with masks=, or wait for some text instead)")

    def _not_answered(self, advice: str = "call wait_for first, with text that shows when it is ready") -> TimeoutError:
        state = "was still at work" if self._driver.is_reading() else "neither waited for input nor ended"
        return self._timed_out(f"the program {state} after {self._timeout:g} s, so its screen may change ({advice})")

    def _timed_out(self, problem: str) -> TimeoutError:
        self._is_ready = True
        asyncio = sys.modules.get("asyncio")
        if asyncio and asyncio._get_running_loop():
            problem += "; the wait blocked this thread's event loop, so await asyncio.to_thread(...) around it"
        return TimeoutError(self._with_screen(problem))

    def _ended(self, step: str) -> ProgramError:
        self._driver.is_status_seen = True
        problem = f"the program ended with status {self._driver.exit_status} before {step}"
        return ProgramError(self._with_screen(problem))
