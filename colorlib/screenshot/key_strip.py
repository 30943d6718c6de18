"""The keys under a recording's screen, by the names that `press` takes."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable

from colorlib.color.attributes import A_DIM, A_REVERSE
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN, Frame, as_cells
from colorlib.input import modified_keys
from colorlib.terminfo.key_sequences import CHARACTER_NAMES, CTRL, SPECIAL, key_name

_MAX_KEYS = 12
_LATEST = Rendition(modes=A_REVERSE)
_EARLIER = Rendition(modes=A_DIM)
#: One key's characters: a sequence, or any character with or without Alt.
_KEY = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|\x1b?[^\x1b]|\x1b")
#: The keys that no protocol's grammar covers.
_OTHERS = {"\n": "enter", "\x1b[Z": "shift+tab", "\x1b[1~": "home", "\x1b[4~": "end"}


def split_keys(typed: str) -> list[str]:
    return _KEY.findall(typed)


def key_names(typed: str) -> tuple[str, ...]:
    """Reports and answers are no keys, and are left out."""
    return tuple(filter(None, map(_name, split_keys(typed))))


def _name(key: str) -> str:
    if name := _OTHERS.get(key) or CHARACTER_NAMES.get(key):
        return name
    if len(key) == 1:
        return key_name(CTRL, chr(ord(key) + 64).lower()) if key < " " else key
    if len(key) == 2:
        return "alt+" + _name(key[1])
    special = modified_keys.parse(b"\x1b[" + key[2:].encode())
    return key_name(*special) if special and special[1] in SPECIAL else ""


class KeyStrip:
    """The last few keys. The latest stands out."""

    def __init__(self) -> None:
        self._names: deque[str] = deque(maxlen=_MAX_KEYS)

    def add(self, names: Iterable[str]) -> None:
        self._names.extend(name for name in names if name.isprintable())

    def under(self, frame: Frame) -> Frame:
        """The frame with two more rows: a gap, and the keys."""
        cols = frame.size[1]
        chars: list[str] = []
        renditions: list[Rendition] = []
        for name in reversed(self._names):
            cells = as_cells(f" {name} ")
            if chars and len(chars) + len(cells) > cols:
                break
            renditions[:0] = [_EARLIER if chars else _LATEST] * len(cells)
            chars[:0] = cells
        blanks = [" "] * cols, [PLAIN] * cols
        all_chars = *frame.chars, blanks[0], (chars + blanks[0])[:cols]
        all_renditions = *frame.renditions, blanks[1], (renditions + blanks[1])[:cols]
        return frame.with_cells(all_chars, all_renditions, frame.cursor, frame.wraps)
