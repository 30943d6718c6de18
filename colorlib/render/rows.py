"""The rows that the terminal shows, and how one of them is brought up to date."""

from __future__ import annotations

from colorlib.cells.cell import SIZE, Cells, letters, repeated, split, to_bytes
from colorlib.cells.grid import Grid
from colorlib.render.diff import changed_spans
from colorlib.render.mending import NUMBERED, is_orderly, kinds_of, mended, whole_characters
from colorlib.render.painter import Painter

#: A shown cell whose look is unknown. It equals no real one, so it is sent again.
UNKNOWN = 0
#: Fewer blank cells than this are sent as spaces, and fewer changed cells without a search for unchanged ones.
_FEW = 4


class ShownRows:
    def __init__(self, painter: Painter) -> None:
        self.grid = Grid(0, 0, UNKNOWN)
        self._painter = painter
        #: Rows that may not show cell for cell what was staged, so that a change can shift any of it.
        self._mended: set[int] = set()

    def blank(self, top: int, end: int, cell: int) -> None:
        self.grid.lines[top:end] = map(Cells.__copy__, [repeated(cell, self._painter.cols)] * (end - top))

    def scroll(self, top: int, bottom: int, count: int, cell: int) -> None:
        """Move rows up by `count`, or down if it is negative. Those that come in are filled with `cell`."""
        lines = self.grid.lines[top : bottom + 1]
        self.grid.lines[top : bottom + 1] = lines[count:] + lines[:count]
        self.blank(*((bottom + 1 - count, bottom + 1) if count > 0 else (top, top - count)), cell)

    def forget(self, y: int, styles: set[str]) -> bool:
        """Take the row's cells of these styles as unknown. False if it has none."""
        line = self.grid.lines[y]
        rest, cols = split(to_bytes(line))[1], len(line)
        start, has_any = -1, False
        while rest:
            style = rest[0]
            if style in styles:
                start, has_any = cols - len(rest) if start < 0 else start, True
            elif start >= 0:
                line[start : cols - len(rest)], start = repeated(UNKNOWN, cols - len(rest) - start), -1
            rest = rest.lstrip(style)
        if start >= 0:
            line[start:] = repeated(UNKNOWN, cols - start)
        return has_any

    def update(self, y: int, start: int, end: int, line: Cells) -> None:
        """Show a row, which differs from the one shown at most between two columns."""
        shown, painter = self.grid.lines[y], self._painter
        # A copy, since another thread may be staging meanwhile.
        cells = line[start:end]
        new, old = to_bytes(cells), to_bytes(shown[start:end])
        if new == old and y not in self._mended:
            return
        codes, styles = split(new)
        kinds = b"" if codes.isascii() or new[2::SIZE] == bytes(len(codes)) else kinds_of(new)
        if y in self._mended or (kinds and not is_orderly(kinds)):
            staged = line[:]
            line = cells = mended(staged)
            (self._mended.discard if cells == staged else self._mended.add)(y)
            start, end, new, old = 0, len(cells), to_bytes(cells), to_bytes(shown)
            (codes, styles), kinds = split(new), kinds_of(new)
        count = end - start
        if count >= _FEW and codes[-1] == " " and (end == painter.cols or line[end - 1 : -1] == line[end:]):
            # A quick guess at where the blank tail starts, which is then checked.
            used = styles.find(styles[-1], len(codes[:-1].rstrip()))
            if not new.endswith(new[used * SIZE : -SIZE]):
                used = max(len(codes.rstrip(" ")), len(styles.rstrip(styles[-1])))
            if count - used >= _FEW and painter.can_erase_line(styles[-1]):
                count = used
        if 0 < start - painter.x < _FEW and painter.y == y and count < _FEW and count == end - start and not kinds:
            # The cells between the cursor and the change cost less than a move.
            between, between_styles = split(to_bytes(shown[painter.x : start]))
            if between.isascii() and between.isprintable() and not between_styles.strip(styles[0]):
                painter.paint(y, painter.x, [(0, len(between))], between, between_styles)
        spans = changed_spans(old, new, count) if count >= _FEW else [(0, count)] if count else []
        if kinds:
            spans = whole_characters(spans, kinds)
        if (kinds and NUMBERED in kinds) or (y == painter.rows - 1 and end == painter.cols):
            painter.paint_with_care(y, [(start + left, start + right) for left, right in spans], to_bytes(line))
        else:
            painter.paint(y, start, spans, letters(new) if kinds else codes, styles)
        if start + count < end and old[count * SIZE :] != new[count * SIZE :]:
            painter.erase_line(y, start + count, styles[-1])
        shown[start:end] = cells
