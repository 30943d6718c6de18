"""Walk through text cell by cell, as a screen counts it. Time and memory go only as far as the walk does."""

from collections.abc import Iterator

from colorlib.base.memo import Memo
from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.counting import by_code_points
from colorlib.cells.widths import is_joining, is_wide, width
from colorlib.engine.terminal import Terminal
from colorlib.window.text.encoding import in_locale

_PIECE = 256
#: These would make a terminal draw the rest of a row backwards.
_REORDERING = dict.fromkeys((*range(0x202A, 0x202F), *range(0x2066, 0x206A)), "\ufffd")


def _columns_of(point: int) -> str:
    """A 1 for the first column of a character and a 2 for its second, or ? if that depends on its neighbours."""
    char = chr(point)
    return "12"[: width(char)] if width(char) > 0 and not is_joining(char) else "?"


_COLUMNS = Memo(_columns_of, 8192)


class Ruler:
    """Measures as one screen does, or with none by code points.

    If it `obeys` them, as `addstr` does, a return and a backspace move the cursor. Otherwise they show as ^M and ^H.
    """

    def __init__(self, terminal: Terminal | None, obeys: bool = False) -> None:
        self._split = terminal.counting.split if terminal else by_code_points
        self._encoding = terminal.encoding if terminal else "utf-8"
        self._tab = terminal.tabsize if terminal else 8
        self._obeys = obeys

    def steps(self, text: str, start: int = 0, stop: int | None = None) -> Iterator[tuple[int, int, str]]:
        """For each cell: where it ends in the text, the column after it, and what it shows."""
        stop = len(text) if stop is None else stop
        x = 0
        while start < stop:
            piece = in_locale(text[start : min(start + _PIECE, stop)], self._encoding)
            cells = self._split(piece if self._obeys else piece.translate(_REORDERING))
            # The last cell of a piece may go on in the next.
            for cell in cells[:-1] if start + _PIECE < stop and len(cells) > 1 else cells:
                start += len(cell)
                # A full cell has dropped its further marks.
                while len(cell) >= MAX_CLUSTER and start < stop and not width(text[start]):
                    start += 1
                if cell == "\r" and text[start : start + 1] == "\n":
                    cell = ""
                x, shown = self._after(x, cell)
                yield start, x, shown

    def _after(self, x: int, cell: str) -> tuple[int, str]:
        columns = width(cell[0]) if cell else 0
        if columns > 0:
            return x + 1 + is_wide(cell), cell
        if columns == 0:
            return x, ""
        if cell == "\t":
            return x + self._tab - x % self._tab, " " * (self._tab - x % self._tab)
        if cell == "\n" or (self._obeys and cell in "\r\b"):
            return max(x - 1, 0) if cell == "\b" else 0, ""
        return (x + 2, "^" + chr(ord(cell) ^ 64)) if cell < "\x80" else (x + 1, "\ufffd")

    def _columns(self, text: str) -> str:
        if text.isascii():
            return "1" * len(text) if text.isprintable() else "?"
        return in_locale(text, self._encoding).translate(_COLUMNS)

    def width(self, text: str) -> int:
        columns = self._columns(text)
        return max(x for _, x, _ in self.steps(text)) if "?" in columns else len(columns)

    def fit(self, text: str, cols: int, start: int, stop: int) -> int:
        """Where the cells end that fit in so many columns."""
        columns = self._columns(text[start : min(start + cols + 1, stop)])
        if "?" not in columns:
            return start + columns.count("1", 0, cols) - columns.startswith("2", cols)
        for end, x, _ in self.steps(text, start, stop):
            if x > cols:
                break
            start = end
        return start

    def cut(self, text: str, cols: int, ellipsis: str) -> tuple[int, str]:
        """How much of the text is kept in so many columns, and the ellipsis, if that follows it."""
        end = self.fit(text, cols, 0, len(text))
        if end == len(text) or (room := cols - self.width(ellipsis)) < 0:
            return end, ""
        return self.fit(text, room, 0, len(text)), ellipsis
