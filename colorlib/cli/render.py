"""`colorlib render`."""

from __future__ import annotations

import sys
from pathlib import Path

import colorlib
from colorlib.cli import pictures
from colorlib.cli.options import UsageError, expect_no_more, read_options_anywhere
from colorlib.screenshot import captured, files
from colorlib.screenshot.captured.playback import Playback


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


@pictures.refusals
def command(words: list[str]) -> int:
    options, words = read_options_anywhere(words, pictures.SWITCHES, (*pictures.VALUED, "--encoding"))
    expect_no_more(words[1:])
    settings = dict(options)
    picture = pictures.Picture(options)
    rows, cols = pictures.read_size(settings["--size"]) if "--size" in settings else (None, None)
    capture = captured.read(_read(words[0] if words else "-"), rows, cols, settings.get("--encoding"))
    shot = colorlib.Screenshot(capture.last_frame())

    def record(path: Path) -> None:
        files.save_recording(path, captured.scenes_of(capture, picture.show_keys), picture.theme, picture.dress)

    picture.put_out(shot, record, page_plays=isinstance(capture, Playback))
    return picture.check(lambda theme: shot)
