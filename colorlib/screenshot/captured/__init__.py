"""Screens from what was captured earlier. No program runs, and nothing is answered.

`read` alone tells the formats apart. Each kind of capture has `last_frame` and `scenes`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from colorlib.emulator.frame import Frame
from colorlib.screenshot import files
from colorlib.screenshot.captured import asciicast, encodings, gitlab, ttyrec
from colorlib.screenshot.captured.log import Log
from colorlib.screenshot.captured.playback import Playback
from colorlib.screenshot.recording import Scene, still

MAX_BYTES = 1 << 26
#: How a file starts that holds no terminal's output as it is.
_OTHER_FILES = {
    b"\x1f\x8b\x08": "compressed with gzip",
    b"BZh91AY&SY": "compressed with bzip2",
    b"\xfd7zXZ\x00": "compressed with xz",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"PK\x03\x04": "a zip archive",
    b"\x89PNG\r\n": "a PNG picture",
    b"GIF89a": "a GIF picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"\x7fELF": "an executable",
}
#: What util-linux's `script` writes around a run. The words before the brackets are in the user's language.
_SCRIPT_HEADER = re.compile(
    r'[^\n\x1b]{0,100}\[[^\n]*TTY="[^\n]* COLUMNS="([1-9]\d{0,3})" LINES="([1-9]\d{0,3})"[^\n]*\] *\r?\n'
)
_SCRIPT_TRAILER = re.compile(r'\n[^\n\x1b]{0,100}\[COMMAND_EXIT_CODE="\d+"\]\s*\Z')
#: ANSI art ends in a record of this size, after an end-of-file mark.
_SAUCE_SIZE = 128


class Stored(NamedTuple):
    """One of our own snapshots or JSON screenshots."""

    frame: Frame

    def last_frame(self) -> Frame:
        return self.frame


Capture = Log | Playback | Stored


def scenes_of(capture: Capture, show_keys: bool) -> list[Scene]:
    return capture.scenes(show_keys) if isinstance(capture, Playback) else still(capture.last_frame())


def read(given: str | bytes, rows: int | None, cols: int | None, encoding: str | None) -> Capture:
    """A side that is given replaces the capture's own."""
    data = _as_bytes(given)
    if isinstance(given, str) and encoding is not None:
        raise TypeError("encoding is for bytes, and this text is decoded already")
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise ValueError(f"it is {kind}, and not a terminal's output")
    if ttyrec.is_ttyrec(data):
        return ttyrec.read(data, encoding).at_size(rows, cols)
    if files.is_stored_screen(data):
        if cols:
            raise ValueError("a snapshot or a JSON screenshot has its own size; give none")
        return Stored(files.parse(data, "it"))
    if (sauce := data[-_SAUCE_SIZE:]).startswith(b"SAUCE00") and len(sauce) == _SAUCE_SIZE:
        cols = cols or int.from_bytes(sauce[96:98], "little") or 80
        data = data[:-_SAUCE_SIZE].partition(b"\x1a")[0]

    text = given.removeprefix("\ufeff") if isinstance(given, str) else encodings.decode(data, encoding)
    if asciicast.is_version_1(text):
        return asciicast.read_version_1(text).at_size(rows, cols)
    if asciicast.is_cast(text):
        return asciicast.read(text).at_size(rows, cols)
    if header := _SCRIPT_HEADER.match(text):
        text = _SCRIPT_TRAILER.sub("", text[header.end() :])
        if not cols:
            return Log(text, int(header[2]), int(header[1]), keeps_scrollback=True)
    elif gitlab.has_timestamps(text):
        text = gitlab.as_shown(text)
    return Log(text, rows, cols)


def _as_bytes(data: str | bytes) -> bytes:
    if not isinstance(data, (str, bytes, bytearray)):
        raise TypeError(f"from_ansi() takes the captured text or bytes, not {type(data).__name__}")
    if len(data) > MAX_BYTES:
        raise ValueError(f"the output is larger than {MAX_BYTES} bytes; take a part of it, as with tail")
    return data.encode(errors="surrogatepass") if isinstance(data, str) else bytes(data)
