"""`colorlib render`."""

from __future__ import annotations

import signal
import sys

import colorlib
from colorlib.cli import pictures
from colorlib.cli.options import UsageError, expect_no_more, read_options
from colorlib.cli.output import print_screen
from colorlib.screenshot import captured, files
from colorlib.screenshot.recording import Scene

#: How long a still is shown as a GIF, in hundredths of a second.
_STILL = 200


def _read(name: str) -> bytes:
    try:
        if name != "-":
            with open(name, "rb") as file:
                return file.read(captured.MAX_BYTES + 1)
        if sys.stdin is None or sys.stdin.isatty():
            raise UsageError("give a file to render, or pipe output in")
        return sys.stdin.buffer.read(captured.MAX_BYTES + 1)
    except OSError as problem:
        raise UsageError(f"cannot read {name!r}: {problem.strerror}") from None


def command(words: list[str]) -> int:
    options, words = read_options(words, ("--check-contrast",), pictures.VALUED)
    # Options may follow the file too.
    later, rest = read_options(words[1:], ("--check-contrast",), pictures.VALUED)
    expect_no_more(rest)
    settings = dict(options + later)
    try:
        picture = pictures.Picture(options + later)
        size = pictures.read_size(settings["--size"]) if "--size" in settings else None
        data = _read(words[0] if words else "-")
        shot = colorlib.Screenshot.from_ansi(data, size=size)
        if picture.path is None:
            print_screen(shot, sys.stdout.isatty())
        elif captured.is_cast(data) and picture.has_extension(".gif", ".html", ".cast"):
            files.save_recording(picture.path, captured.scenes(data, size), picture.theme, picture.dress)
        elif picture.has_extension(".gif", ".cast"):
            files.save_recording(picture.path, [Scene("", shot._frame, _STILL)], picture.theme, picture.dress)
        else:
            shot.save(picture.path, theme=picture.theme, **picture.keywords)
    except OSError as problem:
        raise UsageError(f"cannot write {problem.filename or 'the output'!r}: {problem.strerror}") from None
    except ValueError as problem:
        raise UsageError(str(problem)) from None
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return picture.check_contrast(shot)
