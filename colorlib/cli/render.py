"""`colorlib render`."""

import sys
from pathlib import Path

from colorlib.cli import UsageError, expect_no_more, pictures, read_options
from colorlib.driving.masks import Masks
from colorlib.screenshot import captured, files
from colorlib.screenshot.captured.playback import Playback
from colorlib.screenshot.recording import still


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
    options, words = read_options(words, f"encoding= {pictures.OPTIONS}")
    expect_no_more(words[1:])
    settings = dict(options)
    picture = pictures.Picture(options, [0] if words in ([], ["-"]) else [*words])
    masks = Masks(pictures.read_masks(options), (0, 0))
    rows, cols = pictures.read_size(settings["--size"]) if "--size" in settings else (None, None)
    capture = captured.read(_read(words[0] if words else "-"), rows, cols, settings.get("--encoding"))
    shot = masks.cover(capture.last_frame())

    def record(path: Path) -> None:
        scenes = still(shot._frame)
        if isinstance(capture, Playback):
            scenes = capture.scenes(picture.show_keys, masks.frame, masks.text)
        files.save_recording(path, scenes, picture.theme, picture.dress)

    picture.put_out(shot, record, page_plays=isinstance(capture, Playback))
    return picture.check(lambda theme: shot)
