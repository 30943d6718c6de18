"""ttyrec's recordings: each piece of output follows its time and its length. The file has no size."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from itertools import islice

from colorlib.screenshot.captured import encodings
from colorlib.screenshot.captured.playback import Event, Playback, Size

#: Seconds, microseconds and the length.
_HEADER = struct.Struct("<III")
_MAX_PIECE = 1 << 19
_SET_SIZE = re.compile(r"\x1b\[8;([1-9]\d{0,2});([1-9]\d{0,2})t")
_POSITION = re.compile(r"\x1b\[(\d{0,3});?(\d{0,3})([HfdGr])")
#: Programs move this far to find the edge.
_FAR = 500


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


def read(data: bytes, encoding: str | None) -> Playback:
    times, pieces = zip(*_records(data), strict=True)
    texts = encodings.decode_pieces(pieces, encoding)
    recording = Playback(_size("".join(texts)))
    for before, time, text in zip((times[0], *times), times, texts, strict=False):
        recording.events.append(Event(recording.wait(time - before), text))
    return recording


def _size(output: str) -> Size:
    """The one that the recorder wrote into the output, or else 24 by 80, or as far as the cursor is sent."""
    if said := _SET_SIZE.search(output):
        return int(said[1]), int(said[2])
    rows, cols = {24}, {80}
    for first, second, function in set(_POSITION.findall(output)):
        (cols if function == "G" else rows).add(int(first or 1))
        (rows if function == "r" else cols).add(int(second or 1))
    return max(row for row in rows if row < _FAR), max(col for col in cols if col < _FAR)
