"""Screens from what was captured earlier. No program runs, and nothing is answered.

`read` alone tells the formats apart. Each kind of capture has a `last_frame`.
"""

import re
from typing import NamedTuple

from colorlib.base.files import decode_text
from colorlib.emulator.frame import Frame
from colorlib.screenshot import files
from colorlib.screenshot.captured import asciicast
from colorlib.screenshot.captured.log import Log, as_gitlab_shows, is_gitlab_log
from colorlib.screenshot.captured.playback import Playback, is_ttyrec, read_ttyrec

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
#: BSD's `script -r` starts with an empty record of the kind "s", in either byte order.
_BSD_RECORDING = re.compile(rb"\0{8}.{12}(?:s\0\0\0|\0\0\0s)", re.DOTALL)
#: What `script` writes around a run. util-linux has brackets, after words in the user's language.
_SCRIPT_HEADER = re.compile(
    r'(?:[^\n\x1b]{0,100}\[[^\n]*(?:TTY="|<not executed on terminal>)[^\n]*\]|Script started on [^\n]*)\s*?\n'
    r"(?:Command: [^\n]*\n)?"
)
_SCRIPT_SIZE = re.compile(r' COLUMNS="([1-9]\d{0,3})" LINES="([1-9]\d{0,3})"')
_SCRIPT_TRAILER = re.compile(
    r'\n(?:[^\n\x1b]{0,100}\[COMMAND_EXIT_CODE="\d+"\]|(?:Command exit status: \d+\s*)?Script done on [^\n]*)\s*\Z'
)
#: ANSI art ends in a record of this size.
_SAUCE_SIZE = 128
_NAME_THE_ENCODING = "name its encoding with --encoding or encoding=, such as cp1252"


class Stored(NamedTuple):
    """One of our own snapshots or JSON screenshots."""

    frame: Frame

    def last_frame(self) -> Frame:
        return self.frame


Capture = Log | Playback | Stored


def read(given: str | bytes, rows: int | None, cols: int | None, encoding: str | None) -> Capture:
    """A side that is given replaces the capture's own."""
    data = _as_bytes(given)
    if isinstance(given, str) and encoding is not None:
        raise TypeError("encoding is for bytes, and this text is decoded already")
    _refuse_other_files(data)
    if is_ttyrec(data):
        return read_ttyrec(data, rows, cols, encoding, _NAME_THE_ENCODING)
    text = given if isinstance(given, str) else decode_text(data, encoding, _NAME_THE_ENCODING)
    text = text.removeprefix("\ufeff")
    if files.is_stored_screen(text):
        if cols:
            raise ValueError("a snapshot or a JSON screenshot has its own size; give none")
        return Stored(files.parse(data, "it"))
    if asciicast.is_version_1(text):
        return asciicast.read_version_1(text).at_size(rows, cols)
    if asciicast.is_cast(text):
        return asciicast.read(text).at_size(rows, cols)
    if header := _SCRIPT_HEADER.match(text):
        text = _SCRIPT_TRAILER.sub("", text[header.end() :])
        if not cols and (size := _SCRIPT_SIZE.search(header[0])):
            return Log(text, int(size[2]), int(size[1]), keeps_scrollback=True)
    elif is_gitlab_log(text):
        text = as_gitlab_shows(text)
    return Log(text, rows, cols)


def _refuse_other_files(data: bytes) -> None:
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise ValueError(f"it is {kind}, and not a terminal's output")
    if _BSD_RECORDING.match(data):
        raise ValueError("it is a recording of BSD's script -r; pipe `script -dpq FILE` in, which plays it")
    if data[-_SAUCE_SIZE:].startswith(b"SAUCE00"):
        raise ValueError("it is ANSI art, which needs the colours and the wrapping of DOS; draw it with ansilove")


def _as_bytes(data: str | bytes) -> bytes:
    if not isinstance(data, (str, bytes, bytearray)):
        raise TypeError(f"from_ansi() takes the captured text or bytes, not {type(data).__name__}")
    if len(data) > MAX_BYTES:
        raise ValueError(f"the output is larger than {MAX_BYTES} bytes; take a part of it, as with tail")
    return data.encode(errors="surrogatepass") if isinstance(data, str) else bytes(data)
