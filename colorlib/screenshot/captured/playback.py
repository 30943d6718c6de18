"""Output that comes with its times, and so can be played."""

from __future__ import annotations

import codecs
import re
import struct
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from colorlib.base.files import decode_text
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import Frame
from colorlib.emulator.screen import Emulator
from colorlib.screenshot.recording import KeyStrip, Scene, key_names
from colorlib.themes.theme import UNKNOWN, Theme

#: It plays at most this many frames, at most twenty a second, and pauses for at most two seconds unless it says.
_MAX_SCENES = 1000
_SHORTEST = 0.05
IDLE_LIMIT = 2.0
_LONGEST_PAUSE = 600

Size = tuple[int, int]


class Event(NamedTuple):
    """Output, input or a new size."""

    #: With long pauses shortened.
    time: float
    output: str = ""
    typed: str = ""
    size: Size | None = None


@dataclass
class Playback:
    """An asciicast or a ttyrec that has been read."""

    size: Size
    theme: Theme = UNKNOWN
    idle_limit: float = IDLE_LIMIT
    events: list[Event] = field(default_factory=list)
    _time: float = 0.0

    def wait(self, pause: float) -> float:
        """Let time pass between two events. Returns the time of the next."""
        if pause > 0:
            self._time += min(pause, self.idle_limit, _LONGEST_PAUSE)
        return self._time

    def at_size(self, rows: int | None, cols: int | None) -> Playback:
        if cols is None:
            return self
        if rows is None:
            raise ValueError("a recording plays on a screen, whose top would scroll off; give its rows, as in 80x24")
        return replace(self, size=(rows, cols), events=[each for each in self.events if not each.size])

    def _play(self) -> Iterator[tuple[Event, Emulator]]:
        """The emulator before each event, and then after the last."""
        emulator = Emulator(*self.size, theme=self.theme, joins=True)
        decoder = Decoder(emulator)
        for event in self.events:
            yield event, emulator
            if event.size:
                emulator.resize(*event.size)
            decoder.feed(event.output.encode(errors="replace"))
        yield Event(self._end() + IDLE_LIMIT), emulator

    def _end(self) -> float:
        return self.events[-1].time if self.events else 0

    def last_frame(self) -> Frame:
        return last_screen(deque(self._play(), maxlen=1)[0][1])

    def _secret_input(self, is_masked: Callable[[str], bool]) -> set[int]:
        """The numbers of the events that typed a line which had no echo, or which a mask covers."""
        secret = set()
        numbers: list[int] = []
        has_echo = False
        for number, event in enumerate(self.events):
            has_echo |= bool(numbers and event.output)
            numbers += [number] if event.typed else []
            if event.typed.endswith(("\r", "\n")):
                line = "".join(self.events[each].typed for each in numbers).rstrip()
                if line and (not has_echo or is_masked(line)):
                    secret.update(numbers)
                numbers = []
                has_echo = False
        return secret

    def scenes(self, show_keys: bool, mask: Callable[[Frame], Frame], mask_text: Callable[[str], str]) -> list[Scene]:
        """Its frames, at its own pace."""
        gap = max(_SHORTEST, self._end() / _MAX_SCENES)
        strip = KeyStrip()
        secret = self._secret_input(lambda line: mask_text(line) != line) if show_keys else set()
        shown: list[Scene] = []
        since = 0.0
        for number, (event, emulator) in enumerate(self._play()):
            if number == len(self.events) or (event.time - since >= gap and not emulator.is_mid_frame):
                screen = mask(emulator.frame())
                frame = strip.under(screen) if show_keys else screen
                length = max(round(100 * event.time) - round(100 * since), 2)
                is_empty_start = not shown and number < len(self.events) and screen.is_blank()
                if shown and shown[-1].frame == frame and shown[-1].length + length < 0xFFFF:
                    shown[-1] = shown[-1]._replace(length=shown[-1].length + length)
                elif not is_empty_start:
                    shown.append(Scene(f"{since:.1f} s", frame, length))
                since = event.time
            strip.add(key_names(event.typed) if number not in secret else ())
        return shown


def last_screen(emulator: Emulator) -> Frame:
    frame = emulator.frame()
    return emulator.left_frame if emulator.left_frame and not any(frame.lines()) else frame


# ttyrec

#: Seconds, microseconds and the length.
_HEADER = struct.Struct("<III")
_MAX_PIECE = 1 << 19
_SET_SIZE = re.compile(r"\x1b\[8;([1-9]\d{0,2});([1-9]\d{0,2})t")


def _records(data: bytes) -> Iterator[tuple[float, bytes]]:
    """In a ttyrec, each piece of output follows its time and its length. The last may be cut."""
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


def read_ttyrec(data: bytes, rows: int | None, cols: int | None, encoding: str | None, advice: str) -> Playback:
    times, pieces = zip(*_records(data), strict=True)
    # Some recorders write the size into the output.
    said = _SET_SIZE.search(decode_text(b"".join(pieces), encoding, advice))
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
