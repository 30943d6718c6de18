"""Screens from what was captured earlier: a log, a pipe or an asciicast. No program runs, and nothing is answered."""

from __future__ import annotations

import gc
import json
import re
from collections import deque
from collections.abc import Iterator
from typing import Any, NamedTuple

from colorlib.base import escapes
from colorlib.color.rgb import rgb
from colorlib.device.sizes import MAX_SIDE
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import DARK, Frame
from colorlib.emulator.screen import Emulator
from colorlib.emulator.scrollback import Scrollback
from colorlib.engine.screen import check_size
from colorlib.screenshot.formats import loading
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

MAX_BYTES = 1 << 26
#: Without a size, the cursor can go back up by this many rows, and a move to the right reaches this column.
_ROWS_IN_REACH = 200
_MAX_MOVE = 500
_PIECE = 1 << 16
_CAST_HEADER = re.compile(rb'(?:\xef\xbb\xbf)?\s*\{[^\n]*"version"\s*:\s*\d[^\n]*\}\s*(?:\n|\Z)')
_MOVE_RIGHT = re.compile(r"\x1b\[(?:\d*;)?(\d{0,9})[CGHf`ab@]")
#: A cast plays at most this many frames, at most twenty a second, and pauses for at most two seconds unless it says.
_MAX_SCENES = 1000
_SHORTEST = 0.05
_IDLE_LIMIT = 2.0

Size = tuple[int, int]


def as_bytes(data: str | bytes) -> bytes:
    if not isinstance(data, (str, bytes, bytearray)):
        raise TypeError(f"from_ansi() takes the captured text or bytes, not {type(data).__name__}")
    if len(data) > MAX_BYTES:
        raise ValueError(f"the output is larger than {MAX_BYTES} bytes; take a part of it, as with tail")
    return data.encode(errors="surrogatepass") if isinstance(data, str) else bytes(data)


def is_cast(data: bytes) -> bool:
    """A log may start with JSON too."""
    header = _CAST_HEADER.match(data[:_PIECE])
    return bool(header and re.search(rb'"(?:width|cols)"', header[0]) and re.search(rb'"(?:height|rows)"', header[0]))


def last_frame(data: str | bytes, size: Size | None) -> Frame:
    data = as_bytes(data)
    size = None if size is None else check_size(size)
    if is_cast(data):
        cast = _read_cast(data, size)
        _, emulator = deque(_play(cast, keeps_size=size is not None), maxlen=1)[0]
        return _last_screen(emulator)
    text = data.decode("utf-8-sig", "replace")
    if size is None:
        # Every row survives until the end, so collecting would only walk them again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            return _whole_log(text)
        finally:
            if was_collecting:
                gc.enable()
    emulator = Emulator(*size, joins=True)
    _print(emulator, text)
    return _last_screen(emulator)


def _print(emulator: Emulator, text: str) -> None:
    decoder = Decoder(emulator)
    data = text.replace("\n", "\r\n").encode()
    for start in range(0, len(data), _PIECE):
        decoder.feed(data[start : start + _PIECE])


def _last_screen(emulator: Emulator) -> Frame:
    frame = emulator.frame()
    return emulator.left_frame if emulator.left_frame and not any(frame.lines()) else frame


def _whole_log(text: str) -> Frame:
    """It is printed on a terminal that is wide enough for any of its lines, and then cut to those that it has."""
    count = text.count("\n") + (not text.endswith("\n"))
    loading.check_size(count, 1)
    plain = escapes.SGR.sub("", text)
    moves = [min(int(number or 1), _MAX_MOVE) for number in _MOVE_RIGHT.findall(plain)]
    if "\x1b" in plain:
        plain = "".join(piece for piece in escapes.split(plain) if piece[:1] != "\x1b")
    longest = max(plain.expandtabs().replace("\r", "\n").split("\n"), key=len)
    if longest.isascii() and longest.isprintable():
        loading.check_size(count, len(longest) or 1)
    widest = len(longest) if plain.isascii() else 2 * len(longest)
    cols = min(widest + min(sum(moves), _MAX_MOVE), MAX_SIDE, 2 * loading.MAX_CELLS // count) + 1

    emulator = Emulator(_ROWS_IN_REACH, cols, joins=True)
    emulator.scrollback = scrollback = Scrollback(loading.MAX_ROWS)
    _print(emulator, text)
    rows = emulator.shown.rows[:]
    while rows and not rows[-1].length and len(rows) > emulator.cursor.y:
        rows.pop()
    if not emulator.is_alternate:
        loading.check_size(max(scrollback.count, 1), 1)
        rows[:0] = scrollback.rows_between(scrollback.first_visible, scrollback.count)
    if emulator.left_frame and not any(row.length for row in rows):
        return _cropped(emulator.left_frame)
    if any(row.wraps for row in rows):
        raise ValueError(f"a line of more than {cols} columns is not possible in a log of this length")
    rows = rows or emulator.shown.rows[:1]
    _, width = loading.check_size(len(rows), max(max(row.length for row in rows), 1))
    chars, renditions = zip(*[row.cells_at_width(width) for row in rows], strict=True)
    return Frame.of(chars, renditions, None, emulator.palette, None, emulator.defaults)


def _cropped(frame: Frame) -> Frame:
    used = [(y, x) for y, row in enumerate(frame.chars) for x, cell in enumerate(row) if cell != " "] or [(0, 0)]
    rows, cols = (max(side) + 1 for side in zip(*used, strict=True))
    chars, renditions = ([row[:cols] for row in grid[:rows]] for grid in (frame.chars, frame.renditions))
    return frame.with_cells(chars, renditions, None, {})  # type: ignore[arg-type]


class _Cast(NamedTuple):
    """An asciicast that has been read."""

    size: Size
    theme: Theme
    #: The time, with long pauses shortened, and the output or the new size.
    events: list[tuple[float, str | Size]]


def _read_cast(data: bytes, size: Size | None) -> _Cast:
    first, *lines = data.decode("utf-8-sig", "replace").strip().split("\n")
    number = 1
    try:
        header = json.loads(first)
        if (version := header["version"]) not in (2, 3):
            raise ValueError(f"it is of version {version}, and only 2 and 3 can be read")
        term = header["term"] if version == 3 else {**header, "rows": header["height"], "cols": header["width"]}
        cast = _Cast(size or check_size((term["rows"], term["cols"])), _theme(term.get("theme")), [])
        idle_limit = float(header.get("idle_time_limit") or _IDLE_LIMIT)
        recorded = played = 0.0
        for number, line in enumerate(lines, 2):  # noqa: B007
            if not line.strip() or line.startswith("#"):
                continue
            time, code, text = json.loads(line)
            # Version 3 gives the time since the event before.
            pause = time if version == 3 else time - recorded
            recorded = time
            played += min(pause, idle_limit, 600) if pause > 0 else 0
            if code == "o":
                cast.events.append((played, str.__str__(text)))
            elif code == "r":
                cols, rows = map(int, text.split("x"))
                cast.events.append((played, check_size((rows, cols))))
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError) as problem:
        raise ValueError(f"line {number} of the asciicast cannot be read: {problem}") from None
    return cast


def _theme(record: Any) -> Theme:
    """A palette of eight stands for the bright colours too."""
    if not record:
        return DARK
    palette = tuple(map(rgb, record["palette"].split(":")))
    return Theme(rgb(record["fg"]), rgb(record["bg"]), (palette * 2)[:16])


def _play(cast: _Cast, keeps_size: bool) -> Iterator[tuple[float, Emulator]]:
    """The emulator before each event, with that event's time, and then after the last."""
    emulator = Emulator(*cast.size, theme=cast.theme, joins=True)
    decoder = Decoder(emulator)
    for time, event in cast.events:
        yield time, emulator
        if isinstance(event, str):
            decoder.feed(event.encode(errors="replace"))
        elif not keeps_size:
            emulator.resize(*event)
    yield (cast.events[-1][0] if cast.events else 0) + _IDLE_LIMIT, emulator


def scenes(data: bytes, size: Size | None) -> list[Scene]:
    """An asciicast's frames, at its own pace."""
    cast = _read_cast(data, size)
    gap = max(_SHORTEST, cast.events[-1][0] / _MAX_SCENES if cast.events else 0)
    shown: list[Scene] = []
    since = 0.0
    for number, (time, emulator) in enumerate(_play(cast, keeps_size=size is not None)):
        if number == len(cast.events) or (time - since >= gap and not emulator.is_mid_frame):
            frame = emulator.frame()
            length = max(round(100 * time) - round(100 * since), 2)
            if shown and shown[-1].frame == frame and shown[-1].length + length < 0xFFFF:
                shown[-1] = shown[-1]._replace(length=shown[-1].length + length)
            else:
                shown.append(Scene(f"{since:.1f} s", frame, length))
            since = time
    return shown
