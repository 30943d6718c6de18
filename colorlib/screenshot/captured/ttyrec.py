"""ttyrec's recordings: each piece of output follows its time and its length. The file has no size."""

from __future__ import annotations

import codecs
import re
import struct
from collections.abc import Iterator
from itertools import islice

from colorlib.base import text_files
from colorlib.screenshot.captured.playback import Event, Playback

#: Seconds, microseconds and the length.
_HEADER = struct.Struct("<III")
_MAX_PIECE = 1 << 19
_SET_SIZE = re.compile(r"\x1b\[8;([1-9]\d{0,2});([1-9]\d{0,2})t")


def _records(data: bytes) -> Iterator[tuple[float, bytes]]:
    """The last may be cut."""
    at = 0
    while at + _HEADER.size <= len(data):
        seconds, microseconds, length = _HEADER.unpack_from(data, at)
        if microseconds >= 1_000_000 or length >= _MAX_PIECE:
            raise ValueError(f"the ttyrec is damaged at byte {at}")
        at += _HEADER.size + length
        yield seconds + microseconds / 1e6, data[at - length : at]


def is_ttyrec(data: bytes) -> bool:
    """No text has the zeros that these numbers need, but for UTF-32, whose "seconds" are one character."""
    try:
        first = [piece for _, piece in islice(_records(data), 2)]
    except ValueError:
        return False
    return any(first) and not data.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff"))


def read(data: bytes, rows: int | None, cols: int | None, encoding: str | None, advice: str) -> Playback:
    times, pieces = zip(*_records(data), strict=True)
    # Some recorders write the size into the output.
    said = _SET_SIZE.search(text_files.decode(b"".join(pieces), encoding, advice))
    if rows and cols:
        recording = Playback((rows, cols))
    elif said:
        recording = Playback((int(said[1]), int(said[2]))).at_size(rows, cols)
    else:
        raise ValueError("a ttyrec does not hold its terminal's size; give that, as in --size 80x24 or size=(24, 80)")
    # A character may lie across two pieces.
    decoder = codecs.getincrementaldecoder(encoding or "utf-8")("replace")
    for before, time, piece in zip((times[0], *times), times, pieces, strict=False):
        recording.events.append(Event(recording.wait(time - before), decoder.decode(piece)))
    return recording
