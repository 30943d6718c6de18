"""The rows that have left the main screen, and the text of all that was printed on it."""

from collections import deque
from collections.abc import Sequence
from itertools import islice, takewhile

from colorlib.emulator.row import Row

#: How many rows are kept with their colours.
MAX_ROWS = 10_000
#: About how many bytes of text are kept, from the end, and what a piece costs besides its characters.
_MAX_TEXT = 1 << 22
_PIECE_COST = 32
#: Old text is dropped a piece at a time.
_ROWS_PER_PIECE = 100


class Scrollback:
    """Keeps the latest rows with their colours, and more of them as text."""

    def __init__(self, max_rows: int = MAX_ROWS) -> None:
        self._rows: deque[Row] = deque(maxlen=max_rows)
        #: How many rows have left so far. A row's number is this count at the time that it left.
        self.count = 0
        #: The number of the first row that the program has not asked to erase.
        self.first_visible = 0
        self._text: deque[str] = deque()
        self._text_size = 0
        self.has_all_text = True
        #: How many rows at the top of the screen are no part of the text: it has them already, or curses drew them.
        self._skipped = 0

    def add_all(self, rows: list[Row]) -> None:
        """Take the screen's top rows, which are about to leave."""
        self._rows.extend(rows)
        self.count += len(rows)
        texts = [row.printed_text() if row.wraps else row.printed_text() + "\n" for row in rows[self._skipped :]]
        self._skipped = max(self._skipped - len(rows), 0)
        for start in range(0, len(texts), _ROWS_PER_PIECE):
            self.add_text("".join(texts[start : start + _ROWS_PER_PIECE]))

    def add_text(self, text: str) -> None:
        self._text.append(text)
        self._text_size += len(text) + _PIECE_COST
        while self._text_size > _MAX_TEXT and len(self._text) > 1:
            self._text_size -= len(self._text.popleft()) + _PIECE_COST
            self.has_all_text = False

    def rows_between(self, first: int, stop: int) -> list[Row]:
        """The rows with these numbers, as far as they are still kept."""
        rows = list(islice(reversed(self._rows), self.count - stop, max(self.count - first, 0)))
        rows.reverse()
        return rows

    def unfinished_line(self) -> str:
        """The text of the last rows, if it goes on in the screen's top row."""
        if not (self._rows and self._rows[-1].wraps):
            return ""
        rows = list(takewhile(lambda row: row.wraps, islice(reversed(self._rows), _ROWS_PER_PIECE)))
        return "".join(row.text() for row in reversed(rows))

    def text(self, screen: Sequence[Row]) -> str:
        """All that was printed, given the rows of the screen down to the last one in use."""
        return "".join(self._text) + self._text_of(screen)

    def keep_text(self, screen: Sequence[Row]) -> None:
        """Take the text of these rows now, though they stay on the screen."""
        self.add_text(self._text_of(screen))
        self._skipped = max(self._skipped, len(screen))

    def keep_whole_rows(self, screen: Sequence[Row]) -> None:
        """The same for rows that more will follow."""
        if screen[self._skipped :]:
            self.keep_text(screen)
            self.add_text("" if screen[-1].wraps else "\n")

    def resume_at(self, y: int) -> None:
        """From now on, the text goes on at this row of the screen."""
        self._skipped = y

    def _text_of(self, screen: Sequence[Row]) -> str:
        rows = screen[self._skipped :]
        endings = ["" if row.wraps else "\n" for row in rows[:-1]] + [""]
        return "".join(row.printed_text() + ending for row, ending in zip(rows, endings, strict=False))
