"""One row of the terminal, and the rows of one of its two screens."""

from collections.abc import Sequence
from itertools import chain, repeat

from colorlib.base.memo import Memo
from colorlib.cells.cell import MAX_CLUSTER
from colorlib.cells.widths import width, with_marks
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN

#: A string for each cell. The right half of a wide character is "".
Chars = tuple[str, ...]
Renditions = tuple[Rendition, ...]

#: (columns, rendition) -> that many blank cells.
_BLANKS = Memo[tuple[int, Rendition], tuple[Chars, Renditions]](lambda key: ((" ",) * key[0], (key[1],) * key[0]), 256)


#: A character -> its cells, or None for a mark and for what cannot be printed.
CELLS = Memo[str, Chars | None](lambda char: {1: (char,), 2: (char, "")}.get(width(char)), 8192)


def _shape(key: tuple[Renditions, tuple[int, ...], Rendition, int]) -> Renditions:
    piece_renditions, lengths, blank, cols = key
    return (*chain.from_iterable(map(repeat, piece_renditions, lengths)), *repeat(blank, cols - sum(lengths)))


#: The lines of a log have few shapes, so they share their renditions.
_SHAPES = Memo(_shape, 1024)


def cells_of(text: str) -> Sequence[str]:
    """The cells of text in which every character has some."""
    return text if text.isascii() else [cell for char in text for cell in CELLS[char] or ()]


class Row:
    """Its cells are tuples, so frames share the rows that have not changed.

    Most rows of a log are printed from left to right and scroll away before anyone looks at their cells. So what
    is appended to a blank row is only noted, and `cells` applies it.
    """

    __slots__ = (
        *("_appended", "_appends_at", "_chars", "_cols", "_line", "_renditions"),
        *("length", "reached", "rest", "tabs", "wraps"),
    )

    def __init__(self, cols: int, rest: Rendition) -> None:
        self._cols = cols
        #: The cells from the left edge, as far as they were needed. Those after them are blanks in `rest`.
        self._chars: Chars = ()
        self._renditions: Renditions = ()
        self.rest = rest
        #: A whole line that `write_line` has noted: its text, the pieces of that, and the rendition of each.
        self._line: tuple[str, list[str], Renditions] | None = None
        self._appended: list[tuple[Sequence[str], Rendition]] = []
        #: The column at which text can still be appended, or -1.
        self._appends_at = 0
        #: The number of the glimpse after which it was last changed, and the column at which that change ended.
        self.reached = (-1, 0)
        #: How many columns have been printed on, spaces included.
        self.length = 0
        #: Whether the text went on in the next row because this one was full.
        self.wraps = False
        #: The start and end of each jump that a tab made.
        self.tabs: tuple[tuple[int, int], ...] = ()

    def cells(self) -> tuple[Chars, Renditions]:
        return self.cells_up_to(self._cols)

    def cells_up_to(self, end: int) -> tuple[Chars, Renditions]:
        """The cells before this column, and maybe more. A row costs only those that it was asked for."""
        if self._line:
            _, pieces, piece_renditions = self._line
            self._line = None
            self._appended = list(zip(map(cells_of, pieces), piece_renditions, strict=True))
        if self._appended:
            chars: list[str] = []
            renditions: list[Rendition] = []
            for cells, rendition in self._appended:
                chars += cells
                renditions += [rendition] * len(cells)
            self._chars = (*chars, *self._chars[len(chars) :])
            self._renditions = (*renditions, *self._renditions[len(chars) :])
            self._appended = []
            self._appends_at = -1
        if (lacking := end - len(self._chars)) > 0:
            chars_after, renditions_after = _BLANKS[lacking, self.rest]
            self._chars += chars_after
            self._renditions += renditions_after
        return self._chars, self._renditions

    def cells_at_width(self, cols: int) -> tuple[Chars, Renditions]:
        """As in xterm, text is cut, and not wrapped anew."""
        if self._line and self.length <= cols <= self._cols and (text := self._line[0]).isascii():
            _, pieces, piece_renditions = self._line
            return tuple(text.ljust(cols)), _SHAPES[piece_renditions, tuple(map(len, pieces)), self.rest, cols]
        chars, renditions = self.cells_up_to(min(cols, self._cols))
        added = max(cols - len(chars), 0)
        return _without_half(chars, cols)[:cols] + (" ",) * added, renditions[:cols] + (PLAIN,) * added

    def text(self) -> str:
        """The characters of the columns that have been printed on."""
        if self._line and not self.tabs and self.length:
            return self._line[0]
        if self._appends_at == self.length:
            return "".join([cells if isinstance(cells, str) else "".join(cells) for cells, _ in self._appended])
        return "".join(self.cells_up_to(self.length)[0][: self.length])

    def printed_text(self) -> str:
        """`text`, with a tab where one jumped over cells that are still blank."""
        if not self.tabs:
            return self._line[0] if self._line and self.length else self.text()
        chars = list(self.cells_up_to(self.length)[0][: self.length])
        for start, end in self.tabs:
            if chars[start:end] == [" "] * (end - start):
                chars[start:end] = ["\t"] + [""] * (end - start - 1)
        return "".join(chars)

    @property
    def is_untouched(self) -> bool:
        return self._appends_at == 0 and not self.length

    def write_line(self, text: str, columns: int, pieces: list[str], renditions: Renditions) -> None:
        """Fill an untouched row with text of this width, which is made of pieces that each have one rendition."""
        self._line = (text, pieces, renditions)
        self._appends_at = -1
        self.length = columns

    def write(self, x: int, cells: Sequence[str], rendition: Rendition) -> None:
        end = x + len(cells)
        if x == self._appends_at:
            self._appended.append((cells, rendition))
            self._appends_at = end
        else:
            self._replace(x, end, tuple(cells), rendition)
        if end >= self.length:
            self.length = end
            self.wraps = False

    def erase(self, start: int, end: int, rendition: Rendition) -> None:
        if end < self._cols:
            self._replace(start, end, (" ",) * (end - start), rendition)
        elif start < self._cols:
            chars, renditions = self.cells_up_to(start)
            self._chars = _without_half(chars, start)[:start]
            self._renditions = renditions[:start]
            self.rest = rendition
            self._appends_at = -1 if start else 0
        if end >= self.length:
            self.length = min(self.length, start)
            self.wraps = False

    def insert_blanks(self, x: int, count: int, rendition: Rendition) -> None:
        cols = self._cols
        self._replace(x, x, (" ",) * count, rendition)
        self._chars = _without_half(self._chars, cols)[:cols]
        self._renditions = self._renditions[:cols]
        if x < self.length:
            self.length = min(self.length + count, cols)

    def delete(self, x: int, count: int, rendition: Rendition) -> None:
        self._replace(x, x + count, (), PLAIN)
        if rendition != self.rest:
            self.cells_up_to(self._cols - count)
            self.rest = rendition
        if x < self.length:
            self.length = max(self.length - count, x)

    def add_mark(self, x: int, mark: str) -> None:
        chars, _ = self.cells_up_to(x + 1)
        if not chars[x]:
            x -= 1
        self._chars = (*chars[:x], with_marks(chars[x], mark[: MAX_CLUSTER - len(chars[x])]), *chars[x + 1 :])
        self._appends_at = -1

    def resize(self, cols: int) -> None:
        self._chars, self._renditions = self.cells_at_width(cols)
        self._cols = cols
        if self.length > cols:
            self.length = cols
            self.wraps = False

    def _replace(self, start: int, end: int, cells: Chars, rendition: Rendition) -> None:
        chars, renditions = self.cells_up_to(end)
        if "" in chars[start : end + 1]:
            chars = _without_half(_without_half(chars, start), end)
        self._chars = chars[:start] + cells + chars[end:]
        self._renditions = renditions[:start] + (rendition,) * len(cells) + renditions[end:]
        self._appends_at = -1


def _without_half(chars: Chars, x: int) -> Chars:
    """The row without the wide character, if any, that lies across the left edge of column `x`."""
    if x < len(chars) and not chars[x]:
        return (*chars[: x - 1], " ", " ", *chars[x + 1 :])
    return chars


class Buffer:
    """The main screen or the alternate one."""

    def __init__(self, rows: int, cols: int) -> None:
        self.cols = cols
        self.rows = self._blank_rows(rows, PLAIN)

    def _blank_rows(self, count: int, rendition: Rendition) -> list[Row]:
        return [Row(self.cols, rendition) for _ in range(count)]

    def erase(self, top: int, end: int, rendition: Rendition) -> None:
        self.rows[top:end] = self._blank_rows(end - top, rendition)

    def shift(self, top: int, end: int, count: int, rendition: Rendition) -> None:
        """Move these rows up by `count`, or down if it is negative."""
        rows = self.rows
        if count == 1:
            del rows[top]
            rows.insert(end - 1, Row(self.cols, rendition))
            return
        blanks = self._blank_rows(min(abs(count), end - top), rendition)
        if count > 0:
            rows[top:end] = rows[top + len(blanks) : end] + blanks
        else:
            rows[top:end] = blanks + rows[top : end - len(blanks)]

    def resize(self, rows: int, cols: int) -> None:
        self.cols = cols
        del self.rows[rows:]
        for row in self.rows:
            row.resize(cols)
        self.rows += self._blank_rows(rows - len(self.rows), PLAIN)
