"""`colorlib shot`."""

import re
import signal
import sys
from functools import partial
from pathlib import Path
from typing import Any

import colorlib
from colorlib.cli import ADAPTATION, UsageError, number_of, pictures, read_adaptation, read_options, read_program
from colorlib.driving import keys
from colorlib.driving.home import developers_variables
from colorlib.driving.watched import showable_entry
from colorlib.emulator.scrollback import MAX_ROWS
from colorlib.screenshot.captured.log import cropped
from colorlib.themes.theme import THEMES, Theme

_OPTIONS = "exec term= press= type= wait-for= settle= timeout= wait-for-exit status="
_STEPS = ("--press", "--type", "--wait-for")
_DEFAULTS = {"--term": "xterm-256color", "--size": "80x24", "--settle": "0", "--timeout": "10"}
#: The terminal's height under `--size 80xauto`.
_AUTO_ROWS = 24


@pictures.refusals
def command(words: list[str]) -> int:
    options, words = read_options(words, f"{_OPTIONS} {ADAPTATION} {pictures.OPTIONS}", runs_program=True)
    # Leave through a `with` block, which stops the child.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    run = _Run(options, words)
    picture = pictures.Picture(options, [*words])
    shown_on = picture.theme or THEMES["dark"]
    app, shot = run.on(shown_on)
    picture.put_out(shot, partial(app.save_recording, show_keys=picture.show_keys, **picture.keywords))
    # Only a program that has asked for the terminal's colours can draw otherwise on another theme.
    follows_theme = app._driver.emulator.was_asked_for_colors
    return picture.check(lambda theme: run.on(theme)[1] if follows_theme and theme != shown_on else shot)


def _program(settings: dict[str, str], words: list[str]) -> dict[str, Any]:
    if "--exec" in settings:
        if not words:
            raise UsageError("--exec needs a command")
        return {"command": words}
    target, is_module, arguments = read_program(words)
    return {"args": arguments, **({"module": target} if is_module else {"program": Path(target)})}


class _Run:
    """A program and its steps. Whatever can be refused is refused here, before it runs."""

    def __init__(self, options: list[tuple[str, str]], words: list[str]) -> None:
        settings = _DEFAULTS | dict(options)
        entry = showable_entry(settings["--term"])
        self._steps = [option for option in options if option[0] in _STEPS]
        for key in (value for name, value in options if name == "--press"):
            keys.key_bytes(key, entry, set())
        if not re.fullmatch(r"-?\d{1,9}", status := settings.get("--status", "0")):
            raise UsageError(f"--status takes a number, such as 1, not {status!r}")
        self._status = int(status)
        self._waits_for_exit = "--wait-for-exit" in settings or "--status" in settings
        rows, cols = pictures.read_size(settings["--size"])
        self._grows = rows is None
        self._keywords = {
            **_program(settings, words),
            **read_adaptation(settings),
            # Users are running their own command.
            "env": developers_variables(),
            "term": settings["--term"],
            "size": (rows or _AUTO_ROWS, cols),
            "timeout": number_of(settings, "--timeout", "a number of seconds, such as 0.5"),
            "settle": number_of(settings, "--settle", "a number of seconds, such as 0.5"),
            "masks": pictures.read_masks(options),
        }

    def on(self, theme: Theme) -> tuple[colorlib.App, colorlib.Screenshot]:
        """The app, closed after its steps, and its screen."""
        with colorlib.launch(**self._keywords, theme=theme) as app:
            for name, value in self._steps:
                getattr(app, name.removeprefix("--").replace("-", "_"))(value)
            if self._waits_for_exit:
                app.wait_for_exit()
            if not (app._has_answered() or app._await_answer(app._timeout)):
                raise app._not_answered("give --wait-for TEXT, --wait-for-exit or a longer --timeout")
            app._raise_failure()
            if app.exit_status not in (None, self._status):
                problem = f"the program ended with status {app.exit_status}"
                problem += f", not {self._status}" if self._status else ""
                raise colorlib.ProgramError(f"{problem}\n{app.output.strip()}".rstrip())
            is_printing = app._driver.emulator.is_printing
            scrollback = app._driver.emulator.scrollback
            if self._grows and is_printing and scrollback.count - scrollback.first_visible > MAX_ROWS:
                raise UsageError(f"it printed more than {MAX_ROWS} rows; pipe so long a log into `colorlib render`")
            shot = app.screenshot(scrollback=self._grows and is_printing)
        if self._grows and is_printing:
            shot = colorlib.Screenshot(cropped(shot._frame, shot.size[1]))
        # The same screen gives the same picture, however its blanks were sent.
        return app, colorlib.Screenshot(shot._frame.canonical())
