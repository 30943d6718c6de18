"""Put the console's colours back after `init_color`.

Consoles from before 2025 take OSC 4, which sets a colour, and ignore OSC 104, which resets it. So each reset is
preceded by an OSC 4 with the colour as it was. A newer console then acts on the reset as well.
"""

import re
from collections.abc import Callable

_CHANGE_OR_RESET = re.compile(r"\x1b\](?:4;(\d{1,3});rgb:|104(?:;(\d{1,3}))?(?=[\x07\x1b]))")
_CUBE_LEVELS = (0, 95, 135, 175, 215, 255)
_CUBE = 16
_GREYS = 232


def _standard_levels(index: int) -> tuple[int, ...]:
    """The console gives out only its first 16 colours. The others start as xterm's."""
    if index >= _GREYS:
        return (8 + 10 * (index - _GREYS),) * 3
    return tuple(_CUBE_LEVELS[(index - _CUBE) // step % 6] for step in (36, 6, 1))


class ColorTable:
    """The console's sixteen colours as they were found, to put back those that a program changes."""

    def __init__(self, read: Callable[[], tuple[int, ...]]) -> None:
        """`read` gives the console's 16 COLORREF values, or none."""
        self._read = read
        self._saved: tuple[int, ...] = ()
        self._changed: set[int] = set()

    def with_restores(self, text: str) -> str:
        """Output that is about to be written, with the old colours before each reset in it."""
        return _CHANGE_OR_RESET.sub(self._note, text) if "\x1b]" in text else text

    def _note(self, found: re.Match[str]) -> str:
        changed, reset = found.groups()
        if changed:
            if not self._changed:
                self._saved = self._read()
            self._changed.add(int(changed))
            return found[0]
        indexes = self._changed & {int(reset)} if reset else set(self._changed)
        self._changed -= indexes
        return "".join(map(self._restore, sorted(indexes))) + found[0]

    def _restore(self, index: int) -> str:
        if index > 255 or (index < _CUBE and not self._saved):
            return ""
        if index < _CUBE:
            # The console numbers blue 1 and red 4, and a COLORREF has red in its low byte.
            place = index & 0b1010 | (index & 1) << 2 | (index & 4) >> 2
            levels = tuple(self._saved[place].to_bytes(4, "little")[:3])
        else:
            levels = _standard_levels(index)
        return "\x1b]4;{};rgb:{:02x}/{:02x}/{:02x}\x1b\\".format(index, *levels)
