"""A GitLab job's log with timestamps, as GitLab's page shows it: a time, and what is left of each line."""

from __future__ import annotations

import re

from colorlib.base import escapes

#: The time, the number of a stream, whether that is output or errors, and "+" if the line before goes on.
_HEADER = re.compile(r"\d{4}-\d\d-\d\dT(\d\d:\d\d:\d\d)\.\d{6}Z [0-9a-f]{2}[OE]([ +]|$)")
_SECTION = re.compile(r"section_(?:start|end):\d+:[\w.-]+(?:\[[^\]]*\])?\r")
_OTHER_THAN_SGR = re.compile(r"\x1b\[[0-9;?]*[A-Za-ln-z]")
#: Of the sequences since the last reset, this many are repeated after each time.
_MAX_OPEN = 16


def has_timestamps(text: str) -> bool:
    return _HEADER.match(text) is not None


def as_shown(text: str) -> str:
    lines: list[tuple[str, list[str]]] = []
    for line in text.removesuffix("\n").split("\n"):
        header = _HEADER.match(line)
        if not (header and header[2] == "+" and lines):
            lines.append((header[1] if header else " " * 8, []))
        lines[-1][1].append(line[header.end() :] if header else line)

    shown = []
    open_styles: list[str] = []
    for time, parts in lines:
        line, sections = _SECTION.subn("", _OTHER_THAN_SGR.sub("", "".join(parts)))
        # There, a carriage return takes away all that came before it.
        gone, _, kept = line.rstrip("\r").rpartition("\r")
        open_styles = _after(open_styles, gone)
        if not sections or escapes.SGR.sub("", kept):
            styles = "".join(f"\x1b[{parameters}m" for parameters in open_styles)
            shown.append(f"\x1b[m{time} {styles}{kept}\n")
        open_styles = _after(open_styles, kept)
    return "".join(shown)


def _after(open_styles: list[str], text: str) -> list[str]:
    for parameters in escapes.SGR.findall(text):
        open_styles = [*open_styles[-_MAX_OPEN:], parameters] if parameters.strip("0;") else []
    return open_styles
