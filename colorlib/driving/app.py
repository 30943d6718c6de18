"""`App`: the verbs that drive a program as a person at its keyboard would, and the checks that wait for it."""

from __future__ import annotations

import inspect
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from signal import SIGINT
from typing import Any

from colorlib.base.deferral import HandlersDeferred
from colorlib.driving import keys as key_encoding
from colorlib.driving import mouse
from colorlib.driving.history import TypedText
from colorlib.driving.masks import HIDDEN
from colorlib.driving.output_search import OutputSearch
from colorlib.driving.steps import Check, Steps, check_seconds
from colorlib.driving.stillness import Stillness
from colorlib.driving.timeline import Appearance
from colorlib.emulator.answers import theme_report
from colorlib.emulator.frame import Frame
from colorlib.emulator.screen import FOCUS_EVENTS, THEME_REPORTS
from colorlib.engine.screen import check_size
from colorlib.screenshot import files
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.query import Query
from colorlib.screenshot.recording import key_names, scenes, split_keys
from colorlib.screenshot.screenshot import Screenshot
from colorlib.screenshot.search import Text
from colorlib.themes.theme import Theme, ThemeLike

#: pytest leaves these frames out of a failure, which is about the program or its test.
__tracebackhide__ = True


#: About how long a person holds a mouse button, in milliseconds.
_CLICK_LENGTH = 50
#: How long a screen must be still before it is stored as a snapshot.
_SNAPSHOT_SETTLE = 0.5
#: How long a busy program gets to end by itself before it is closed.
_TIME_TO_END = 0.5
#: Of typed text, a recording shows the keys of no more than this many characters.
_MAX_NAMED = 100
#: Ctrl-C and Ctrl-backslash.
_SIGNAL_KEYS = (b"\x03", b"\x1c")


def _check_text(verb: str, text: object) -> None:
    if not isinstance(text, str):
        raise TypeError(f"{verb}() takes a str, not {type(text).__name__}")


def _cursor_of(frame: Frame) -> str:
    return f"it is at {frame.cursor}" if frame.cursor else "it is hidden"


def _answer(result: object) -> object:
    if inspect.iscoroutine(result) or inspect.isgenerator(result):
        result.close()
        raise TypeError(f"wait_for()'s function gave a {type(result).__name__}, which is always true")
    return result


class App(Steps):
    """A running program, made by `launch`. A verb returns once the program waits for more input."""

    @property
    def exit_status(self) -> int | None:
        """None while the program runs. A signal that ended it is given as its negative number."""
        driver = self._caught_up()
        driver.is_status_seen |= driver.exit_status is not None
        return driver.exit_status

    @property
    def return_value(self) -> Any:
        """What a callable returned."""
        self._history.touch()
        return self._driver.return_value

    @property
    def pid(self) -> int | None:
        """The child's process id, or None for a callable."""
        return self._driver.pid

    @property
    def output(self) -> str:
        """What the program has printed outside its full screen, on either stream, without escape sequences."""
        return self._masks.text(self._caught_up().output())

    @property
    def stdout(self) -> str | None:
        """What the program has written to its standard output, if that is a pipe."""
        return self._piped(1)

    @property
    def stderr(self) -> str | None:
        """The same for its standard error."""
        return self._piped(2)

    def _piped(self, fd: int) -> str | None:
        piped = self._caught_up().pipes.get(fd)
        return self._masks.text(piped.text()) if piped else None

    @property
    def title(self) -> str:
        """The window title that the program has set."""
        return self._masks.text(self._caught_up().emulator.title)

    @property
    def bells(self) -> int:
        """How often the bell has rung."""
        return self._caught_up().emulator.bells

    @property
    def clipboard(self) -> str | None:
        """What the program last copied by OSC 52."""
        copied = self._caught_up().emulator.clipboard
        return copied and self._masks.text(copied)

    @property
    def modes(self) -> frozenset[str]:
        """What differs from a fresh terminal. It is empty once a program has given the terminal back."""
        return self._caught_up().modes() if self._final_frame is None else self._final_modes

    # Verbs

    def press(self, *keys: str, wait: bool = True) -> None:
        """Press keys in turn: characters, or names such as "down", "f5" and "ctrl+c", in any letter case."""
        # A wrong name is refused before any key is pressed.
        for key in set(keys[1:]):
            key_encoding.key_bytes(key, self._entry, set())
        emulator = self._driver.emulator
        for number, key in enumerate(keys):
            interrupts = key_encoding.key_bytes(key, self._entry, set()) in _SIGNAL_KEYS
            self._begin(f"press({key!r})", wait and not interrupts, is_continued=number > 0)
            protocols = emulator.keyboard.other_keys, emulator.keyboard.flags(emulator.is_alternate)
            modes = emulator.input_modes
            if emulator.has_application_keypad:
                modes = modes | {key_encoding.APPLICATION_KEYPAD}
            data = key_encoding.key_bytes(key, self._entry, modes, *protocols)
            names = key_names(key) if len(key) == 1 else (key.lower(),)
            if interrupts:
                self._interrupt(f"press {key}", partial(self._type, data), wait, names)
            elif len(key) == 1 and key.isprintable() and self._driver.line_modes() == (False, True):
                # A line that is read with no echo is a password.
                self._masks.hide("".join(each for each in keys if len(each) == 1))
                self._send(f"press {HIDDEN}", data, wait=wait, keys=(HIDDEN,))
            else:
                self._send(f"press {key}", data, wait=wait, keys=names)

    def type(self, text: str, pace: float | None = None, *, wait: bool = True) -> None:
        """Send text as the terminal would: a newline is the return key, and sequences decode as keys.

        With `pace`, it is typed a character at a time, and each lasts that many seconds in a recording.
        """
        _check_text("type", text)
        if pace is not None:
            pace = check_seconds(pace, "pace")
        typed = TypedText("type", text, self._masks)
        for number, part in enumerate(
            [text] if pace is None or typed.is_masked else split_keys(text.replace("\r\n", "\n"))
        ):
            self._begin("type()", wait, is_continued=number > 0)
            self._history.typed = typed
            keys = key_names(part[-_MAX_NAMED:])
            self._send(f"type {part!r}", key_encoding.text_bytes(part), wait=wait, typed=part, keys=keys, pace=pace)

    def paste(self, text: str, *, wait: bool = True) -> None:
        """Like `type`, but bracketed if the program has asked for that."""
        _check_text("paste", text)
        self._begin("paste()", wait)
        self._history.typed = TypedText("paste", text, self._masks)
        data = key_encoding.paste_bytes(text, self._driver.emulator.input_modes)
        self._send(f"paste {text!r}", data, wait=wait, typed=text)

    def click(self, y: int, x: int, button: str = "left", *, clicks: int = 1, wait: bool = True) -> None:
        """Click "left", "middle" or "right" on a cell, or turn the wheel: "wheel_up", "wheel_down".

        Any of "ctrl+", "alt+" and "shift+" may stand before the button.
        """
        if not isinstance(clicks, int) or clicks < 1:
            raise ValueError(f"clicks must be 1 or more, not {clicks!r}")
        self._begin(f"click({y}, {x})", wait)
        self._click(f"click {y}, {x}", self._place(y, x), button, clicks, wait)

    def click_on(
        self,
        text: Text,
        button: str = "left",
        timeout: float | None = None,
        *,
        nth: int = 0,
        wait: bool = True,
        **style: object,
    ) -> None:
        """Wait until the screen shows text, or matches a compiled pattern, and click its first cell.

        `nth` counts the matches from 0, or from the end if it is negative. The other keywords are fields of `Cell`.
        """
        query = Query("click_on", text, style)
        mouse.parse_button(button)
        count = nth + 1 if nth >= 0 else -nth
        wanted = str(query) if count == 1 else f"{query}, {count} times,"
        outcomes = f"{wanted} did not appear", f"{wanted} appeared"
        check = Check(f"wait for {query}", *outcomes, lambda frame: len(query.matches(frame)) >= count, hint=query.hint)
        y, x, _ = query.matches(self._wait(check, timeout))[nth][0]
        self._begin(f"click_on({text!r})", wait)
        self._click(f"click on {query}", (y, x), button, 1, wait)

    def hover(self, y: int, x: int, *, wait: bool = True) -> None:
        """Move the mouse to a cell with no button down. Only a program that has asked for every move is told."""
        self._begin(f"hover({y}, {x})", wait)
        place = self._place(y, x)
        reports = mouse.hover_reports(place, self._driver.emulator.input_modes)
        self._send(f"hover {y}, {x}", *reports, wait=wait, pointer=place)

    def drag(self, start: tuple[int, int], end: tuple[int, int], button: str = "left", *, wait: bool = True) -> None:
        """Press a button on one cell, (y, x), and release it on another."""
        self._begin(f"drag({start}, {end})", wait)
        if mouse.is_wheel(button):
            raise ValueError("a wheel cannot be dragged; the buttons are left, middle and right")
        target = self._place(*end)
        reports = mouse.gesture_reports(self._place(*start), target, button, self._driver.emulator.input_modes)
        self._send(f"drag {start} to {end}", *reports, wait=wait, pointer=target)

    def _click(self, step: str, place: tuple[int, int], button: str, clicks: int, wait: bool) -> None:
        reports = mouse.gesture_reports(place, place, button, self._driver.emulator.input_modes) * clicks
        if self._driver.click_interval >= _CLICK_LENGTH:
            # The program joins a press and a release this close into one click, so they are sent together.
            reports = [b"".join(reports)]
        if button != "left":
            step += f" ({button})"
        if clicks > 1:
            step += f" ({clicks} clicks)"
        self._send(step, *reports, wait=wait, pointer=place)

    def _place(self, y: int, x: int) -> tuple[int, int]:
        rows = self._driver.emulator.lines
        cols = self._driver.emulator.columns
        if y not in range(rows) or x not in range(cols):
            raise ValueError(f"({y}, {x}) is outside the screen's {rows} rows and {cols} columns")
        return int(y), int(x)

    def focus(self, has_focus: bool, *, wait: bool = True) -> None:
        """Give the terminal's window the focus, or take it away. Only a program that has asked is told."""
        self._begin(f"focus({has_focus!r})", wait)
        report = b"\x1b[I" if has_focus else b"\x1b[O"
        is_asked = FOCUS_EVENTS in self._driver.emulator.input_modes
        self._send(f"focus {'in' if has_focus else 'out'}", report if is_asked else b"", wait=wait)

    def set_theme(self, theme: ThemeLike, *, wait: bool = True) -> None:
        """Switch the terminal to another theme. Only a program that has asked is told."""
        chosen = Theme.load(theme)
        self._begin(f"set_theme({chosen.name!r})", wait)
        driver = self._driver
        with driver.lock:
            driver.emulator.theme = chosen
            driver.timeline.is_behind = True
            driver.timeline.end_frame()
            report = theme_report(driver.emulator) if THEME_REPORTS in driver.emulator.input_modes else ""
        self._send(f"set theme {chosen.name}", report.encode(), wait=wait)

    def resize(self, rows: int, cols: int, *, wait: bool = True) -> None:
        """Change the terminal's size, also under a program that is busy."""
        size = check_size((rows, cols))
        self._begin(f"resize({rows}, {cols})", wait=False)
        if size != (self._driver.emulator.lines, self._driver.emulator.columns):
            self._interrupt(f"resize {rows}, {cols}", partial(self._driver.resize, size), wait)

    def send_signal(self, number: int, *, wait: bool = True) -> None:
        """Send a signal, also to a program that is busy."""
        import signal

        if not isinstance(number, int) or number not in signal.valid_signals():
            raise ValueError(f"{number!r} is no signal of this system; use one such as signal.SIGTERM")
        self._begin(f"send_signal({number!r})", wait=False)
        self._driver.signals_sent.add(number)
        step = f"send signal {getattr(number, 'name', number)}"
        self._interrupt(step, partial(self._driver.send_signal, number), wait)

    def advance(self, seconds: float, *, wait: bool = True) -> None:
        """Let time pass: virtual time for a callable, real time for a child process."""
        check_seconds(seconds, "the time to advance")
        self._begin(f"advance({seconds})", wait)
        with self._history.filming(f"advance {seconds:g}"):
            # A child's time passes by itself.
            self._driver.advance(seconds if wait or self.pid is None else 0)
            if wait:
                self._await_rest()
                self._has_waited = True

    # Checks that wait

    def wait_for(
        self, text: Text | Callable[[Screenshot], object], timeout: float | None = None, **style: object
    ) -> Screenshot:
        """Let the program run until its screen shows text, matches a compiled pattern, or makes a function true.

        Text also counts if it has appeared since the last verb began, and is gone again or has scrolled off.
        The keywords are fields of `Cell`, such as `bg=6`, which every cell of the text must have.
        """
        if callable(text):
            if style:
                keyword = next(iter(style))
                raise TypeError(f"wait_for() takes no {keyword!r} with a function, which can look at the cells")
            name = getattr(text, "__name__", "the function").replace("<lambda>", "the function")
            outcomes = f"{name} did not become true", f"{name} was true"
            check = Check(f"wait for {name}", *outcomes, lambda frame: _answer(text(self._masks.cover(frame))))
        else:
            query = Query("wait_for", text, style)
            with self._driver.lock:
                search = Appearance(self._driver.timeline, query)
            outcomes = f"{query} did not appear", f"{query} appeared"
            check = Check(f"wait for {query}", *outcomes, query.matches, search, query.hint)
        return self._masks.cover(self._wait(check, timeout))

    def wait_for_output(self, text: Text, timeout: float | None = None) -> Screenshot:
        """Let the program run until it has printed text, or a match, below the line on which input was last typed."""
        query = Query("wait_for_output", text, {})
        search = OutputSearch(self._driver.emulator, text, self._typing)
        outcomes = f"{query} was not printed below the last input", f"{query} was printed"
        check = Check(f"wait for output {query}", *outcomes, lambda frame: False, search)
        return self._masks.cover(self._wait(check, timeout))

    def wait_until_gone(self, text: Text, timeout: float | None = None, **style: object) -> Screenshot:
        """Let the program run until its screen no longer shows text, or a match, in the style of the keywords."""
        query = Query("wait_until_gone", text, style)
        outcomes = f"{query} did not go away", f"{query} went away"
        with self._driver.lock:
            timeline = self._driver.timeline
            moments = [timeline.start, *timeline.moments_after(timeline.start.number)]
        has_shown = False

        def is_gone(frame: Frame) -> bool:
            nonlocal has_shown
            if query.matches(frame):
                has_shown = True
                return False
            # A program that is still busy may be about to show it.
            has_shown = has_shown or self._has_answered() or any(query.matches(each.frame) for each in moments)
            return has_shown and not query.matches(self._driver.frame())

        def hint(frame: Frame) -> str:
            return "" if has_shown else "it has not been shown yet, and the program is not waiting for input"

        frame = self._wait(Check(f"wait until {query} is gone", *outcomes, is_gone, hint=hint), timeout)
        self._pass_last_showing(query)
        return self._masks.cover(frame)

    def wait_for_cursor(self, y: int, x: int, timeout: float | None = None) -> Screenshot:
        """Let the program run until its cursor is shown in this cell."""
        place = self._place(y, x)
        outcomes = f"the cursor did not come to {place}", f"the cursor came to {place}"
        step = f"wait for the cursor at {y}, {x}"
        check = Check(step, *outcomes, lambda frame: frame.cursor == place, hint=_cursor_of)
        return self._masks.cover(self._wait(check, timeout))

    def wait_for_exit(self, timeout: float | None = None) -> int:
        """Let the program run until it ends, and return its status."""
        driver = self._driver
        if self._final_frame is None or driver.exit_status is None:
            driver.is_status_seen = True
            try:
                check = Check("wait for exit", "it did not end", "", lambda _: driver.exit_status is not None)
                self._wait(check, timeout)
            finally:
                driver.is_status_seen = driver.exit_status is not None
        self._raise_failure()
        assert driver.exit_status is not None
        return driver.exit_status

    def __eq__(self, other: object) -> bool:
        """Wait until the screen matches a snapshot, or a screenshot."""
        if isinstance(other, Screenshot):
            wanted = self._masks.cover(other._frame)
            return self._screen_to_compare(wanted._frame, will_store=False) == wanted
        syrupy = sys.modules.get("syrupy.assertion")
        if not (syrupy and isinstance(other, syrupy.SnapshotAssertion)):
            return NotImplemented
        from colorlib.screenshot import snapshots

        expected = snapshots.expected_frame(other)
        return bool(self._screen_to_compare(expected, snapshots.will_store(other, expected)) == other)

    __hash__ = object.__hash__

    def _screen_to_compare(self, expected: Frame | None, will_store: bool) -> Screenshot:
        driver = self._caught_up()
        if self._final_frame is None:
            with self._history.filming("wait for the screen"):
                frame = self._still_screen(expected, will_store)
                self._is_ready = True
                self._raise_failure()
                self._raise_crash()
                self._outwait_leaving(is_about_text=False)
            shot = self._masks.screenshot(frame)
        else:
            shot = self.screenshot()
        self._compared = shot
        self._was_on_clock = driver.waits_on_clock()
        return shot

    def _still_screen(self, expected: Frame | None, will_store: bool) -> Frame:
        """An update waits just as a comparison does, so that each passes what the other has passed."""
        seconds = max(self._settle, _SNAPSHOT_SETTLE)
        must_answer = not (self._has_waited or self._settle)
        stillness = Stillness(self._driver, self._masks, seconds, self._timeout)
        is_still = stillness.wait(must_answer)
        first = stillness.screen if is_still else None
        while is_still and expected and not stillness.shows(expected) and stillness.await_screen(expected):
            is_still = stillness.wait(must_answer)
        # A program that slept through the whole time-out will not change its screen, so it may be compared.
        has_slept = not is_still and stillness.still_for >= seconds and not self._driver.is_at_work()
        if expected and stillness.shows(expected) and (is_still or has_slept):
            return expected
        if will_store and first:
            return first
        if will_store or stillness.shows(expected):
            self._raise_failure()
            raise self._not_answered() if stillness.still_for >= seconds else self._not_still(seconds)
        return stillness.screen

    # Results

    def screenshot(self, *, scrollback: bool = False) -> Screenshot:
        """The screen now, or the last frame of a program that has ended.

        With `scrollback` it is taller: the rows that have scrolled off, and then the screen.
        """
        driver = self._caught_up()
        if self._final_frame is None:
            self._get_ready()
        with driver.lock:
            frame = self._final_frame or driver.last_screen()
            kept = driver.emulator.scrollback
            rows = kept.rows_between(kept.first_visible, kept.count) if scrollback else []
            frame = driver.emulator.with_rows_above(rows, frame)
        shot = self._masks.cover(frame, len(rows))
        has_returned = not self._has_given_up and (driver.exit_status is not None or driver.is_reading())
        shot._is_early = not (has_returned or self._has_answered())
        return shot

    @contextmanager
    def unrecorded(self) -> Iterator[None]:
        """Leave what happens in a `with` block out of recordings. A failed test's trace still has it."""
        history = self._history
        was_recording = history.is_recording
        history.is_recording = False
        try:
            yield
        finally:
            history.is_recording = was_recording

    def save_recording(
        self,
        path: str | os.PathLike[str],
        *,
        theme: ThemeLike | None = None,
        frame: str | None = None,
        font: str | os.PathLike[str] | None = None,
        font_size: float | None = None,
        vision: str | None = None,
        show_keys: bool = False,
    ) -> None:
        """Write the run so far as .svg, .gif, .html or .cast.

        `show_keys` puts the keys under the screen. The other options are those of `Screenshot.save`.
        """
        file = Path(path)
        history = self._history
        self._caught_up()
        if history.has_lost_recorded:
            raise ValueError(
                f"the run is too long to record: its first {history.dropped} steps and frames were not kept; "
                "save earlier, use a smaller size, or put its start inside unrecorded()"
            )
        chosen = None if theme is None else Theme.load(theme)
        files.save_recording(file, scenes(history.steps(), show_keys), chosen, Dress.of(frame, font, font_size, vision))

    def close(self) -> None:
        """Stop the program if it still runs, and raise what it raised if that has not been seen."""
        if self._final_frame is None:
            try:
                if self._driver.checks_status:
                    self._await_answer(_TIME_TO_END)
                self._final_frame = self._caught_up().last_screen()
                self._final_modes = self._driver.modes()
            finally:
                self._stop()
            self._raise_failure()
            self._raise_crash(with_status=True)

    def _stop(self) -> None:
        with HandlersDeferred(SIGINT):
            self._history.close()
            self._resources.close()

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
