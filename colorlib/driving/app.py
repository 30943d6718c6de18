"""`launch`, and the verbs that drive a program as a person at its keyboard would."""

from __future__ import annotations

import os
import re
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from colorlib.driving import terminals
from colorlib.driving.driver import Driver, ProgramError
from colorlib.driving.keys import click_bytes, key_bytes
from colorlib.emulator.frame import Frame
from colorlib.program import locate
from colorlib.screen import check_size
from colorlib.screenshot.screenshot import Screenshot
from colorlib.terminfo import Entry

#: About how long a person holds a mouse button, in milliseconds.
_CLICK_LENGTH = 50
#: A program that has drawn, but after this many seconds has not asked for a key, may never do so.
_START_PATIENCE = 1.0


def _seconds(value: float, name: str) -> float:
    if not (isinstance(value, (int, float)) and 0 <= value < 1e9):
        raise ValueError(f"{name} must be a number of seconds, 0 or more, not {value!r}")
    return value


class App:
    """A running program, made by `launch`. A verb returns once the program waits for more input."""

    def __init__(self, _driver: Driver, _entry: Entry, _timeout: float, _settle: float, /) -> None:
        self._driver, self._entry = _driver, _entry
        self._timeout, self._settle = _timeout, _settle
        #: Whether the first screen can be trusted: the program has been seen to wait, or to show some text.
        self._is_ready = False
        self._final_frame: Frame | None = None

    @property
    def exit_status(self) -> int | None:
        """None while the program runs. A signal that ended it is given as its negative number."""
        if self._final_frame is None:
            self._driver.catch_up()
        return self._driver.exit_status

    @property
    def return_value(self) -> Any:
        """What a callable returned."""
        return self._driver.return_value

    def press(self, *keys: str) -> None:
        """Press keys in turn: characters, or names such as "down", "f5" and "ctrl+c", in any letter case."""
        # A wrong name is refused before any key is pressed.
        for key in set(keys[1:]):
            key_bytes(key, self._entry, set())
        for key in keys:
            self._begin(f"press({key!r})")
            self._send(key_bytes(key, self._entry, self._driver.emulator.input_modes))

    def type(self, text: str) -> None:
        """Send text as the terminal would: a newline is the return key, and sequences decode as keys."""
        if not isinstance(text, str):
            raise TypeError(f"type() takes a str, not {text.__class__.__name__}")
        self._begin(f"type({text!r})")
        self._send(text.replace("\n", "\r").encode(errors="surrogateescape"))

    def click(self, y: int, x: int, button: str = "left") -> None:
        """Click "left", "middle" or "right" on a cell, or turn the wheel: "wheel_up", "wheel_down"."""
        self._begin(f"click({y}, {x})")
        emulator = self._driver.emulator
        if y not in range(emulator.lines) or x not in range(emulator.columns):
            raise ValueError(f"({y}, {x}) is outside the screen's {emulator.lines} rows and {emulator.columns} columns")
        reports = click_bytes(int(y), int(x), button, emulator.input_modes)
        for data in [b"".join(reports)] if self._driver.click_interval >= _CLICK_LENGTH else reports:
            self._send(data)

    def resize(self, rows: int, cols: int) -> None:
        """Change the terminal's size."""
        size = check_size((rows, cols))
        self._begin(f"resize({rows}, {cols})")
        if size != (self._driver.emulator.lines, self._driver.emulator.columns):
            self._driver.resize(size)
            self._finish_step()

    def advance(self, seconds: float) -> None:
        """Let time pass: virtual time for a callable, real time for a child process."""
        _seconds(seconds, "the time to advance")
        self._begin(f"advance({seconds})")
        self._driver.advance(seconds)
        self._finish_step()

    def wait_for(self, text: str | re.Pattern[str], timeout: float | None = None) -> Screenshot:
        """Let the program run until its screen shows text, or matches a compiled pattern."""
        limit = self._timeout if timeout is None else _seconds(timeout, "timeout")
        deadline = time.monotonic() + limit
        self._check_open()
        while True:
            has_ended = self._driver.exit_status is not None
            self._raise_failure()
            shot = Screenshot(self._driver.frame())
            if text in shot if isinstance(text, str) else shot.find(text):
                self._is_ready = True
                return Screenshot(self._driver.frame()) if self._wait_until_still() else shot
            if has_ended:
                raise self._ended(f"{text!r} appeared")
            if self._driver.is_being_debugged():
                deadline = time.monotonic() + limit
            if time.monotonic() > deadline:
                raise self._timed_out(f"{text!r} did not appear within {limit:g} s")
            self._driver.run_briefly(in_real_time=False)

    def screenshot(self) -> Screenshot:
        """The screen now, or the last frame of a program that has ended."""
        if self._final_frame is not None:
            return Screenshot(self._final_frame)
        self._driver.catch_up()
        self._get_ready()
        return Screenshot(self._driver.frame())

    def close(self) -> None:
        """Stop the program if it still runs, and raise what it raised if that has not been seen."""
        if self._final_frame is None:
            self._final_frame = self._driver.frame()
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

    def _start(self) -> None:
        """Wait for the first screen. If the program only draws, `wait_for` can take it from there."""
        deadline = time.monotonic() + self._timeout
        while not self._driver.wait_until_idle(min(_START_PATIENCE, self._timeout)):
            if time.monotonic() >= deadline and not self._driver.is_being_debugged():
                raise self._not_idle()
            if any(self._driver.frame().lines()):
                self._is_ready = self._wait_until_still()
                return
        self._get_ready()

    def _get_ready(self) -> None:
        if not self._is_ready:
            self._finish_step()
        self._raise_failure()

    def _check_open(self) -> None:
        if self._final_frame is not None:
            raise ValueError("the app is closed")

    def _begin(self, step: str) -> None:
        self._check_open()
        self._wait_until_idle()
        self._get_ready()
        if self._driver.exit_status is not None:
            raise self._ended(step)

    def _send(self, data: bytes) -> None:
        if data:
            self._driver.send(data)
            self._finish_step()

    def _finish_step(self) -> None:
        self._wait_until_idle()
        self._wait_until_still()
        self._raise_failure()

    def _wait_until_idle(self) -> None:
        while not self._driver.wait_until_idle(self._timeout):
            if not self._driver.is_being_debugged():
                raise self._not_idle()
        self._is_ready = True

    def _wait_until_still(self) -> bool:
        """Wait out the settling time, if there is one. A screen that is never still is given up on."""
        if not self._settle:
            return False
        frame, changed = self._driver.frame(), time.monotonic()
        deadline = changed + max(self._timeout, self._settle)
        while self._driver.exit_status is None and time.monotonic() < min(changed + self._settle, deadline):
            self._driver.run_briefly(in_real_time=True)
            if (latest := self._driver.frame()) != frame:
                frame, changed = latest, time.monotonic()
        return True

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
        return TimeoutError(f"{problem}; its screen:\n{self._screen_text()}")

    def _ended(self, step: str) -> ProgramError:
        status = self._driver.exit_status
        return ProgramError(f"the program ended with status {status} before {step}; its screen:\n{self._screen_text()}")


def launch(
    program: Callable[..., Any] | str | os.PathLike[str] | None = None,
    args: Sequence[Any] = (),
    *,
    module: str | None = None,
    term: str = "xterm-256color",
    size: tuple[int, int] = (24, 80),
    adapt: bool = False,
    env: Mapping[str, str] | None = None,
    timeout: float = 10.0,
    settle: float = 0.0,
) -> App:
    """Start a curses program with no terminal.

    A callable runs in this process, through `curses.wrapper` if it takes a window. A script, or a
    `module`, runs in a child process. `size` is (rows, columns), and `env` adds to the environment.
    `timeout` limits each step, and `settle` is how long the screen must be still after each, in seconds.
    """
    if (program is None) == (module is None):
        raise TypeError("launch() needs either a callable or a script, or else module=NAME")
    if isinstance(args, (str, bytes)):
        raise TypeError(f"args must be a list, such as [{args!r}]")
    timeout, settle = _seconds(timeout, "timeout"), _seconds(settle, "settle")
    entry = terminals.showable_entry(term)
    emulator = terminals.emulator_for(entry, check_size(size))
    driver: Driver
    if callable(program):
        from colorlib.driving.inprocess import InProcess

        driver = InProcess(emulator, program, args, term, env or {}, adapt)
    else:
        target = os.fspath(program) if program is not None else module or ""
        is_module = program is None or (isinstance(program, str) and _is_module_name(program))
        target, python = (target, sys.executable) if is_module else locate(target)
        try:
            from colorlib.driving.childprocess import ChildProcess
        except ImportError:
            raise ValueError("a script or module needs a pty, which this system lacks; launch a callable") from None
        driver = ChildProcess(emulator, python, target, is_module, [str(arg) for arg in args], term, env or {}, adapt)
    app = App(driver, entry, timeout, settle)
    try:
        app._start()
    except BaseException:
        driver.close()
        raise
    return app


def _is_module_name(text: str) -> bool:
    return all(part.isidentifier() for part in text.split(".")) and not (text.endswith(".py") or os.path.isfile(text))
