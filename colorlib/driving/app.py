"""`App`: the verbs that drive a program as a person at its keyboard would, and the checks that wait for it."""

from __future__ import annotations

import os
import re
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from colorlib.driving import keys as spelling
from colorlib.driving.driver import Driver, ProgramError
from colorlib.driving.history import History
from colorlib.emulator.frame import Frame, theme_named
from colorlib.screen import check_size
from colorlib.screenshot import files
from colorlib.screenshot.recording import scenes
from colorlib.screenshot.screenshot import Screenshot
from colorlib.terminfo import Entry

#: pytest leaves these frames out of a failure, which is about the program or its test.
__tracebackhide__ = True

Text = str | re.Pattern[str]

#: About how long a person holds a mouse button, in milliseconds.
_CLICK_LENGTH = 50
#: A program that has drawn, but after this many seconds has not asked for a key, may never do so.
_START_PATIENCE = 1.0
#: How long a screen must be still before it is stored as a snapshot.
_SNAPSHOT_SETTLE = 0.5
#: Time that is let pass gives at most this many frames, and plays for at most this many seconds.
_MAX_MOMENTS, _MAX_PLAY = 200, 10.0


def check_seconds(value: float, name: str) -> float:
    if not (isinstance(value, (int, float)) and 0 <= value < 1e9):
        raise ValueError(f"{name} must be a number of seconds, 0 or more, not {value!r}")
    return value


def _check_text(verb: str, text: object, *others: type) -> None:
    if not isinstance(text, (str, *others)):
        raise TypeError(f"{verb}() takes a str, not {text.__class__.__name__}")


def _shows(shot: Screenshot, text: Text) -> bool:
    return text in shot if isinstance(text, str) else shot.find(text) is not None


class App:
    """A running program, made by `launch`. A verb returns once the program waits for more input."""

    def __init__(self, _driver: Driver, _entry: Entry, _timeout: float, _settle: float, _name: str, /) -> None:
        self._driver, self._entry = _driver, _entry
        self._timeout, self._settle = _timeout, _settle
        self._history = History(_name, _driver)
        #: Whether the first screen can be trusted: the program has been seen to wait, or to show some text.
        self._is_ready = False
        self._final_frame: Frame | None = None
        #: The screen of the last `==`, for the report of a failed one.
        self._compared: Screenshot | None = None
        #: The last error that a wait raised, as against one of the program's.
        self._gave_up: Exception | None = None

    @property
    def exit_status(self) -> int | None:
        """None while the program runs. A signal that ended it is given as its negative number."""
        return self._caught_up().exit_status

    @property
    def return_value(self) -> Any:
        """What a callable returned."""
        return self._driver.return_value

    @property
    def pid(self) -> int | None:
        """The child's process id, or None for a callable."""
        return self._driver.pid

    @property
    def output(self) -> str:
        """What the program has printed outside its full screen, on either stream, without escape sequences."""
        return self._caught_up().output()

    @property
    def title(self) -> str:
        """The window title that the program has set."""
        return self._caught_up().emulator.title

    @property
    def bells(self) -> int:
        """How often the bell has rung."""
        return self._caught_up().emulator.bells

    def _caught_up(self) -> Driver:
        self._history.touch()
        if self._final_frame is None:
            self._driver.catch_up()
        return self._driver

    # Verbs

    def press(self, *keys: str) -> None:
        """Press keys in turn: characters, or names such as "down", "f5" and "ctrl+c", in any letter case."""
        # A wrong name is refused before any key is pressed.
        for key in set(keys[1:]):
            spelling.key_bytes(key, self._entry, set())
        for key in keys:
            self._begin(f"press({key!r})")
            self._send(f"press {key}", spelling.key_bytes(key, self._entry, self._driver.emulator.input_modes))

    def type(self, text: str) -> None:
        """Send text as the terminal would: a newline is the return key, and sequences decode as keys."""
        _check_text("type", text)
        self._begin(f"type({text!r})")
        self._send(f"type {text!r}", spelling.text_bytes(text))

    def paste(self, text: str) -> None:
        """Like `type`, but bracketed if the program has asked for that."""
        _check_text("paste", text)
        self._begin(f"paste({text!r})")
        self._send(f"paste {text!r}", spelling.paste_bytes(text, self._driver.emulator.input_modes))

    def click(self, y: int, x: int, button: str = "left") -> None:
        """Click "left", "middle" or "right" on a cell, or turn the wheel: "wheel_up", "wheel_down"."""
        self._begin(f"click({y}, {x})")
        self._click(f"click {y}, {x}", (y, x), button)

    def click_on(self, text: Text, button: str = "left", timeout: float | None = None) -> None:
        """Wait until a row shows text, or matches a compiled pattern, and click its first cell."""
        _check_text("click_on", text, re.Pattern)
        problem = f"{text!r} did not appear", f"{text!r} appeared"
        place = self._wait(f"wait for {text!r}", lambda shot: shot.find(text), *problem, timeout).find(text)
        assert place
        self._begin(f"click_on({text!r})")
        self._click(f"click on {text!r}", place, button)

    def drag(self, start: tuple[int, int], end: tuple[int, int], button: str = "left") -> None:
        """Press a button on one cell, (y, x), and release it on another."""
        self._begin(f"drag({start}, {end})")
        if button.startswith("wheel"):
            raise ValueError("a wheel cannot be dragged; the buttons are left, middle and right")
        self._send(f"drag {start} to {end}", *self._mouse(start, end, button))

    def _click(self, step: str, place: tuple[int, int], button: str) -> None:
        reports = self._mouse(place, place, button)
        is_one_gesture = self._driver.click_interval >= _CLICK_LENGTH
        self._send(step + f" ({button})" * (button != "left"), *([b"".join(reports)] if is_one_gesture else reports))

    def _mouse(self, start: tuple[int, int], end: tuple[int, int], button: str) -> list[bytes]:
        emulator = self._driver.emulator
        rows, cols = emulator.lines, emulator.columns
        for y, x in (start, end):
            if y not in range(rows) or x not in range(cols):
                raise ValueError(f"({y}, {x}) is outside the screen's {rows} rows and {cols} columns")
        places = [(int(y), int(x)) for y, x in (start, end)]
        return spelling.mouse_bytes(places[0], places[1], button, emulator.input_modes)

    def resize(self, rows: int, cols: int) -> None:
        """Change the terminal's size."""
        size = check_size((rows, cols))
        self._begin(f"resize({rows}, {cols})")
        if size != (self._driver.emulator.lines, self._driver.emulator.columns):
            self._driver.resize(size)
            self._finish_step(f"resize {rows}, {cols}")

    def send_signal(self, number: int) -> None:
        """Send a signal, also to a program that is busy. A callable gets it when it next waits."""
        import signal

        if not isinstance(number, int) or number not in signal.valid_signals():
            raise ValueError(f"{number!r} is no signal of this system; use one such as signal.SIGTERM")
        self._check_open()
        if self.exit_status is not None:
            raise self._ended(f"send_signal({number!r})")
        self._driver.send_signal(number)
        self._finish_step(f"send signal {getattr(number, 'name', number)}")

    def advance(self, seconds: float) -> None:
        """Let time pass: virtual time for a callable, real time for a child process."""
        check_seconds(seconds, "the time to advance")
        self._begin(f"advance({seconds})")
        step, speed, last = f"advance {seconds:g}", max(seconds / _MAX_PLAY, 1), 0.0

        def watch(passed: float) -> None:
            nonlocal last
            if passed - last >= seconds / _MAX_MOMENTS and passed > last:
                self._history.add(step, (passed - last) / speed, is_partial=True)
                last = passed

        self._driver.advance(seconds, watch)
        try:
            self._await_rest()
        finally:
            self._history.add(step, max(seconds - last, 0) / speed)

    # Checks that wait

    def wait_for(self, text: Text | Callable[[Screenshot], object], timeout: float | None = None) -> Screenshot:
        """Let the program run until its screen shows text, matches a compiled pattern, or makes a function true."""
        if callable(text):
            name = getattr(text, "__name__", "the function").replace("<lambda>", "the function")
            return self._wait(f"wait for {name}", text, f"{name} did not become true", f"{name} was true", timeout)
        _check_text("wait_for", text, re.Pattern)
        problem = f"{text!r} did not appear", f"{text!r} appeared"
        return self._wait(f"wait for {text!r}", lambda shot: _shows(shot, text), *problem, timeout, may_pass=True)

    def wait_until_gone(self, text: Text, timeout: float | None = None) -> Screenshot:
        """Let the program run until its screen no longer shows text, or matches a compiled pattern."""
        _check_text("wait_until_gone", text, re.Pattern)
        problem = f"{text!r} did not go away", f"{text!r} went away"
        return self._wait(f"wait until {text!r} is gone", lambda shot: not _shows(shot, text), *problem, timeout)

    def wait_for_exit(self, timeout: float | None = None) -> int:
        """Let the program run until it ends, and return its status."""
        if self._final_frame is None or self._driver.exit_status is None:
            self._wait("wait for exit", lambda _: self._driver.exit_status is not None, "it did not end", "", timeout)
        self._raise_failure()
        assert self._driver.exit_status is not None
        return self._driver.exit_status

    def _wait(
        self,
        step: str,
        is_met: Callable[[Screenshot], object],
        problem: str,
        event: str,
        timeout: float | None,
        may_pass: bool = False,
    ) -> Screenshot:
        """`may_pass` accepts a screen that the program draws over at once."""
        limit = self._timeout if timeout is None else check_seconds(timeout, "timeout")
        deadline, driver = time.monotonic() + limit, self._driver
        self._check_open()
        driver.catch_up()
        try:
            while True:
                has_ended = driver.exit_status is not None
                self._raise_failure()
                if is_met(shot := Screenshot(driver.frame())):
                    self._is_ready = True
                    driver.finish_frame()
                    self._wait_until_still(self._settle)
                    if (later := Screenshot(driver.frame())) == shot or is_met(later) or (may_pass and self._settle):
                        return later
                    if may_pass:
                        return shot
                elif has_ended:
                    raise self._ended(event)
                if driver.is_being_debugged():
                    deadline = time.monotonic() + limit
                if time.monotonic() > deadline:
                    raise self._timed_out(f"{problem} within {limit:g} s")
                driver.run_briefly(in_real_time=False)
        finally:
            self._history.add(step)

    def __eq__(self, other: object) -> bool:
        """Wait until the screen matches a snapshot, or a screenshot."""
        syrupy = sys.modules.get("syrupy.assertion")
        if isinstance(other, Screenshot):
            return self._screen_like(other._frame) == other
        if not (syrupy and isinstance(other, syrupy.SnapshotAssertion)):
            return NotImplemented
        from colorlib.screenshot import snapshots

        expected = snapshots.expected_frame(other)
        if snapshots.will_store(other, expected):
            self.screenshot()
            self._wait_until_still(max(self._settle, _SNAPSHOT_SETTLE))
            expected = None
        return bool(self._screen_like(expected) == other)

    __hash__ = object.__hash__

    def _screen_like(self, expected: Frame | None) -> Screenshot:
        if expected is not None and self._final_frame is None:
            try:
                self._compared = self._wait("wait for the screen", lambda shot: shot._frame == expected, "", "", None)
                return self._compared
            except (TimeoutError, ProgramError) as problem:
                # The comparison reports these better, but what the program raised must be seen.
                if problem is not self._gave_up:
                    raise
        self._compared = self.screenshot()
        return self._compared

    # Results

    def screenshot(self) -> Screenshot:
        """The screen now, or the last frame of a program that has ended."""
        self._caught_up()
        if self._final_frame is not None:
            return Screenshot(self._final_frame)
        self._get_ready()
        return Screenshot(self._driver.frame())

    def save_recording(self, path: str | os.PathLike[str], *, theme: str | None = None) -> None:
        """Write the run so far as .cast, .gif or .html. `theme` defaults to the one that it was launched with."""
        file, history = Path(path), self._history
        render = files.recorder(file.suffix)
        colors = self._caught_up().emulator.theme if theme is None else theme_named(theme)
        files.replace_file(file, render(scenes(history.steps()), colors))
        if history.dropped:
            message = f"the run is too long to keep whole: {file} lacks the {history.dropped} steps after the first"
            warnings.warn(message, stacklevel=2)

    def close(self) -> None:
        """Stop the program if it still runs, and raise what it raised if that has not been seen."""
        if self._final_frame is None:
            self._final_frame = self._driver.frame()
            self._history.close()
            self._driver.close()
            self._raise_failure()

    def __enter__(self) -> App:
        return self

    def __exit__(self, kind: object, *details: object) -> None:
        try:
            if kind is None and self._final_frame is None:
                self._get_ready()
        finally:
            self.close()

    def __repr__(self) -> str:
        status = self._driver.exit_status
        return f"<App {self._history.program}: {'running' if status is None else f'ended with status {status}'}>"

    # The rhythm of a step

    def _start(self) -> None:
        """Wait for the first screen. If the program only draws, `wait_for` can take it from there."""
        deadline = time.monotonic() + self._timeout
        try:
            while not self._driver.wait_until_idle(min(_START_PATIENCE, self._timeout)):
                has_drawn = any(self._driver.frame().lines())
                if has_drawn and (time.monotonic() < deadline or self._driver.takes_typeahead):
                    self._wait_until_still(self._settle)
                    self._is_ready = bool(self._settle) or self._driver.takes_typeahead
                    return
                if time.monotonic() >= deadline and not self._driver.is_being_debugged():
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

    def _begin(self, step: str) -> None:
        self._check_open()
        if self._driver.takes_typeahead:
            self._caught_up().finish_frame()
        else:
            self._wait_until_idle()
        self._get_ready()
        if self._driver.exit_status is not None:
            raise self._ended(step)

    def _send(self, step: str, *pieces: bytes) -> None:
        try:
            for data in pieces:
                if data and self._driver.exit_status is None:
                    self._driver.send(data)
                    self._await_rest()
        finally:
            self._history.add(step)

    def _finish_step(self, step: str) -> None:
        try:
            self._await_rest()
        finally:
            self._history.add(step)

    def _await_rest(self) -> None:
        self._wait_until_idle()
        self._wait_until_still(self._settle)
        self._raise_failure()

    def _wait_until_idle(self) -> None:
        while not self._driver.wait_until_idle(self._timeout):
            if not self._driver.is_being_debugged():
                raise self._not_idle()
        self._is_ready = True

    def _wait_until_still(self, seconds: float) -> None:
        if not seconds or self._final_frame is not None:
            return
        frame, changed = self._driver.frame(), time.monotonic()
        deadline = changed + self._timeout
        while self._driver.exit_status is None and time.monotonic() < changed + seconds:
            self._driver.run_briefly(in_real_time=True)
            if (latest := self._driver.frame()) != frame:
                frame, changed = latest, time.monotonic()
                if changed > deadline:
                    problem = f"the screen did not settle: it was never still for {seconds:g} s in {self._timeout:g} s"
                    raise self._timed_out(f"{problem} (wait for some text instead, and mask what moves)")

    def _raise_failure(self) -> None:
        failure, self._driver.failure = self._driver.failure, None
        if failure is not None:
            raise failure

    def _screen_text(self) -> str:
        return "\n".join("| " + line for line in "\n".join(self._driver.frame().lines()).rstrip().split("\n"))

    def _not_idle(self) -> TimeoutError:
        problem = f"the program neither waited for input nor ended within {self._timeout:g} s"
        return self._timed_out(f"{problem} (if it never reads a key, wait for some text, or let it settle)")

    def _timed_out(self, problem: str) -> TimeoutError:
        self._is_ready = True
        self._gave_up = TimeoutError(f"{problem}; its screen:\n{self._screen_text()}")
        return self._gave_up

    def _ended(self, step: str) -> ProgramError:
        problem = f"the program ended with status {self._driver.exit_status} before {step}"
        self._gave_up = ProgramError(f"{problem}; its screen:\n{self._screen_text()}")
        return self._gave_up
