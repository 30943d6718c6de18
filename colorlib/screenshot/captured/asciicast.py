"""asciinema's recordings. Version 1 is one JSON object; versions 2 and 3 have a header, and an event on each line."""

import json
import re
from typing import Any

from colorlib.color.rgb import rgb
from colorlib.engine.screen import check_size
from colorlib.screenshot.captured.playback import IDLE_LIMIT, Event, Playback
from colorlib.themes.theme import UNKNOWN, Theme

_MAX_HEADER = 1 << 16
#: In a log of JSON lines, the second line is an object too.
_HEADER = re.compile(r"\s*(\{[^\r\n]*\})[ \t]*(?:[\r\n]\s*[\[#]|\s*\Z)")
_OUTPUT_LIST = re.compile(r'"stdout"\s*:\s*\[\s*(?=[\[\]]|\Z)')
_BETWEEN_ITEMS = re.compile(r"[\s,]*")
_PROBLEMS = (ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError)


def _number(name: str, text: str) -> int | None:
    found = re.search(rf'(?<!\\)"(?:{name})"\s*:\s*(\d{{1,9}})', text)
    return int(found[1]) if found else None


def _is_header(text: str) -> bool:
    return None not in [_number(name, text) for name in ("version", "width|cols", "height|rows")]


def is_cast(text: str) -> bool:
    header = _HEADER.match(text[:_MAX_HEADER])
    return bool(header and _is_header(header[1]))


def is_version_1(text: str) -> bool:
    start = text[:_MAX_HEADER].lstrip()
    return bool(start[:1] == "{" and _OUTPUT_LIST.search(start) and _number("version", text) == 1 and _is_header(text))


def read_version_1(text: str) -> Playback:
    """Its frames are read one by one, since the file may have been cut."""
    cast = Playback(check_size((_number("height", text) or 0, _number("width", text) or 0)))
    decoder = json.JSONDecoder()
    start = _OUTPUT_LIST.search(text)
    at = start.end() if start else 0
    while text[at : at + 1] == "[":
        try:
            (pause, output), at = decoder.raw_decode(text, at)
            cast.events.append(Event(cast.wait(pause), str.__str__(output)))
        except _PROBLEMS as problem:
            if not re.search(r"\]\s*\][^\[\]]*\}\s*\Z", text[-_MAX_HEADER:]):
                break
            raise ValueError(f"frame {len(cast.events) + 1} of the asciicast cannot be read: {problem}") from None
        at = _BETWEEN_ITEMS.match(text, at).end()  # type: ignore[union-attr]
    return cast


def read(text: str) -> Playback:
    first, *lines = re.split(r"\r*\n|\r", text.strip())
    number = 1
    try:
        header = json.loads(first)
        if (version := header["version"]) not in (2, 3):
            raise ValueError(f"it is of version {version}, and only 1 to 3 can be read")
        term = header["term"] if version == 3 else {**header, "rows": header["height"], "cols": header["width"]}
        idle_limit = float(header.get("idle_time_limit") or IDLE_LIMIT)
        cast = Playback(check_size((term["rows"], term["cols"])), _theme(term.get("theme")), idle_limit)
        recorded = 0.0
        for number, line in enumerate(lines, 2):
            if not line.strip() or line.startswith("#") or (number == len(lines) + 1 and _is_cut(line)):
                continue
            time, code, data = json.loads(line)
            # Version 3 gives the time since the event before.
            played = cast.wait(time if version == 3 else time - recorded)
            recorded = time
            if code == "o":
                cast.events.append(Event(played, output=str.__str__(data)))
            elif code == "i":
                cast.events.append(Event(played, typed=str.__str__(data)))
            elif code == "r":
                cols, rows = map(int, data.split("x"))
                cast.events.append(Event(played, size=check_size((rows, cols))))
    except _PROBLEMS as problem:
        raise ValueError(f"line {number} of the asciicast cannot be read: {problem}") from None
    return cast


def _is_cut(line: str) -> bool:
    try:
        json.loads(line)
    except json.JSONDecodeError:
        return line.startswith("[")
    return False


def _theme(record: Any) -> Theme:
    """A palette of eight stands for the bright colours too. What the record lacks is xterm's."""
    if not record:
        return UNKNOWN
    palette = tuple(map(rgb, record["palette"].split(":"))) if record.get("palette") else UNKNOWN.palette
    foreground = rgb(record.get("fg") or UNKNOWN.foreground)
    background = rgb(record.get("bg") or UNKNOWN.background)
    return Theme(foreground, background, (palette * 2)[:16])
