"""A terminal for output that was made for none in particular."""

import re

from colorlib.device.sizes import MAX_SIDE
from colorlib.emulator.screen import Emulator

#: A move this far means the right edge, which is then taken to be a usual terminal's.
_FAR_RIGHT = 999
USUAL_WIDTH = 80


class Paper(Emulator):
    """By default it is as wide as any can be. Its rows cost only what they hold."""

    def __init__(self, rows: int, cols: int = MAX_SIDE, joins: bool = False) -> None:
        super().__init__(rows, cols, joins=joins)

    def _is_far(self, column: int | None) -> bool:
        return self.columns == MAX_SIDE and (column or 0) >= _FAR_RIGHT

    def _column(self, column: int | None) -> int | None:
        return max(USUAL_WIDTH, self.shown.rows[self.cursor.y].length) if self._is_far(column) else column

    def cursor_forward(self, count: int | None = None) -> None:
        if self._is_far(count):
            self.cursor_to_column(count)
        else:
            super().cursor_forward(count)

    def cursor_to_column(self, column: int | None = None) -> None:
        super().cursor_to_column(self._column(column))

    def cursor_position(self, line: int | None = None, column: int | None = None) -> None:
        super().cursor_position(line, self._column(column))


# Bold and underlined text as a typewriter makes it, and as manual pages still do

#: A wide character may be struck over after one backspace or two.
_STRUCK = re.compile(r"(?:(_)_?\x08\x08?)?([^\s\x08])(\x08\x08?\2)*")
_STRUCK_WORD = re.compile(r"(?:__?\x08\x08?([^\s\x08])(?:\x08\x08?\1)*|([^\s\x08])(?:\x08\x08?\2)+)+")


def overstrikes_as_sgr(text: str) -> str:
    """Text whose backspaces mostly do something else, as a spinner's or an editor's do, stays as it is."""
    if "\b" not in text:
        return text
    converted = _STRUCK_WORD.sub(_styled, text)
    return converted if 2 * converted.count("\b") < text.count("\b") else text


def _styled(word: re.Match[str]) -> str:
    letters = _STRUCK.findall(word[0])
    # An underscore over an underscore could be either, so it follows its word.
    is_bold_word = all(again for _, letter, again in letters if letter != "_")
    pieces = []
    for under, letter, again in letters:
        if letter == "_" and is_bold_word and not again:
            under, again = "", "_"
        start, end = ("1;4", "22;24") if under and again else ("4", "24") if under else ("1", "22")
        pieces.append(f"\x1b[{start}m{letter}\x1b[{end}m")
    return "".join(pieces)
