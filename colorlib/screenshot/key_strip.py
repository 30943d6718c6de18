"""The keys under a recording's screen, by the names that `press` takes."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterable

from colorlib.color.attributes import A_DIM, A_REVERSE
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN, Frame, as_cells

_MAX_KEYS = 12
_LATEST = Rendition(modes=A_REVERSE)
_EARLIER = Rendition(modes=A_DIM)
#: One key's characters: a sequence, or any character with or without Alt.
_KEY = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|\x1b?[^\x1b]|\x1b")
_CHARACTERS = {" ": "space", "\r": "enter", "\n": "enter", "\t": "tab", "\x1b": "escape", "\x7f": "backspace"}
#: xterm's sequences, by their last letter or their number.
_SEQUENCES = {
    **dict(zip("ABCDHFZ", ("up", "down", "right", "left", "home", "end", "shift+tab"), strict=True)),
    **dict(zip("123456", ("home", "insert", "delete", "end", "page_up", "page_down"), strict=True)),
    **{code: f"f{number}" for number, code in enumerate("P Q R S 15 17 18 19 20 21 23 24".split(), 1)},  # noqa: SIM905
}
_SEQUENCE = re.compile(r"\x1b[\[O](?:(\d{1,2})(?:;(\d))?~|(?:1;(\d))?([A-Z]))")
_MODIFIERS = {4: "ctrl+", 2: "alt+", 1: "shift+"}


def split_keys(typed: str) -> list[str]:
    return _KEY.findall(typed)


def key_names(typed: str) -> tuple[str, ...]:
    """Reports and answers are no keys, and are left out."""
    return tuple(filter(None, map(_name, split_keys(typed))))


def _name(key: str) -> str:
    if len(key) == 1:
        return _CHARACTERS.get(key) or ("ctrl+" + _name(chr(ord(key) + 64).lower()) if key < " " else key)
    if len(key) == 2:
        return "alt+" + _name(key[1])
    match = _SEQUENCE.fullmatch(key)
    if not match or (match[1] or match[4]) not in _SEQUENCES:
        return ""
    held = int(match[2] or match[3] or 1) - 1
    return "".join(word for bit, word in _MODIFIERS.items() if held & bit) + _SEQUENCES[match[1] or match[4]]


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
