"""`colorlib shot`."""

from __future__ import annotations

import signal
import sys
from pathlib import Path
from typing import Any

import colorlib
from colorlib.cli import pictures
from colorlib.cli.options import UsageError, read_adaptation, read_options, read_program
from colorlib.cli.output import print_screen
from colorlib.driving import keys, terminal_types

_STEPS = ("--press", "--type", "--wait-for")
_DEFAULTS = {
    "--term": "xterm-256color",
    "--size": "80x24",
    "--settle": "0",
    "--timeout": "10",
    "--theme": "dark",
}


def _seconds(settings: dict[str, str], name: str) -> float:
    try:
        return float(settings[name])
    except ValueError:
        raise UsageError(f"{name} takes a number of seconds, such as 0.5, not {settings[name]!r}") from None


def command(words: list[str]) -> int:
    options, words = read_options(
        words,
        ("--adapt", "--check-contrast", "--exec"),
        tuple(dict.fromkeys((*_DEFAULTS, *_STEPS, "--min-contrast", *pictures.VALUED))),
    )
    settings = _DEFAULTS | dict(options)
    # Leave through the `with` block below, which stops the child.
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(128 + number))
    try:
        # Whatever can be refused is refused before the program runs.
        entry = terminal_types.showable_entry(settings["--term"])
        picture = pictures.Picture(options)
        for key in (value for name, value in options if name == "--press"):
            keys.key_bytes(key, entry, set())
        app = _drive(settings, [option for option in options if option[0] in _STEPS], words)
        shot = app.screenshot()
        if picture.path and picture.has_extension(".cast", ".gif"):
            app.save_recording(picture.path, **picture.keywords)
        elif picture.path:
            shot.save(picture.path, **picture.keywords)
        else:
            print_screen(shot, sys.stdout.isatty())
    except (colorlib.ProgramError, TimeoutError) as failure:
        print(f"colorlib: {failure}", file=sys.stderr)
        return 1
    except OSError as problem:
        raise UsageError(f"cannot write {problem.filename or 'the output'!r}: {problem.strerror}") from None
    except ValueError as problem:
        raise UsageError(str(problem)) from None
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return picture.check_contrast(shot)


def _program(settings: dict[str, str], words: list[str]) -> dict[str, Any]:
    if "--exec" in settings:
        if not words:
            raise UsageError("--exec needs a command")
        return {"command": words}
    target, is_module, arguments = read_program(words)
    return {"args": arguments, **({"module": target} if is_module else {"program": Path(target)})}


def _drive(settings: dict[str, str], steps: list[tuple[str, str]], words: list[str]) -> colorlib.App:
    """The app, closed after its steps."""
    adapt, min_contrast = read_adaptation(list(settings.items()))
    with colorlib.launch(
        **_program(settings, words),
        term=settings["--term"],
        size=pictures.read_size(settings["--size"]),
        adapt=adapt,
        min_contrast=min_contrast,
        timeout=_seconds(settings, "--timeout"),
        settle=_seconds(settings, "--settle"),
        theme=settings["--theme"],
    ) as app:
        for name, value in steps:
            getattr(app, name.removeprefix("--").replace("-", "_"))(value)
        app.screenshot()
        if app.exit_status:
            printed = app.output.strip()
            raise colorlib.ProgramError(f"the program ended with status {app.exit_status}\n{printed}".rstrip())
    return app
