"""The rows that wait to be shown, and how a window's changes get there."""

from __future__ import annotations

from colorlib.cells.canvas import Canvas
from colorlib.cells.cell import KIND, SPACE, Cells, Glyph, blanked, is_tail, new_rows, to_bytes
from colorlib.cells.tables import CellTables
from colorlib.cells.touches import NO_END, NO_START


class StagedGrid:
    """Rows, and which of them are new. A resize replaces both together, so no mark can name a row that is not there."""

    __slots__ = ("__weakref__", "changed", "corrupted", "lines", "tables")

    def __init__(self, tables: CellTables, rows: int, cols: int, blank: int = SPACE) -> None:
        self.tables = tables
        self.lines = new_rows(rows, cols, blank)
        #: The rows that may differ from the terminal's.
        self.changed: set[int] = set()
        #: Row -> the (start, end) of the columns that must be sent even if they seem to be shown already.
        self.corrupted: dict[int, tuple[int, int]] = {}
        tables.watch(self)

    def contents(self) -> list[bytes]:
        return list(map(to_bytes, self.lines))

    def as_canvas(self) -> Canvas:
        """A copy."""
        canvas = Canvas(self.tables, len(self.lines), len(self.lines[0]))
        canvas.lines[:] = map(Cells.__copy__, self.lines)
        return canvas

    def resized(self, rows: int, cols: int, background: Glyph) -> StagedGrid:
        _pin = self.tables.epoch
        grid = StagedGrid(self.tables, rows, cols, self.tables.cell_of(*background))
        for line, old in zip(grid.lines, self.lines, strict=False):
            line[: len(old)] = old[:cols]
        return grid

    def corrupt(self, rows: range, start: int, end: int) -> None:
        """Mark a rectangle, as far as it is on the grid."""
        end = min(end, len(self.lines[0]))
        if start < end:
            for y in range(rows.start, min(rows.stop, len(self.lines))):
                first, last = self.corrupted.get(y, (start, end))
                self.corrupted[y] = (start if start < first else first, end if end > last else last)

    def take(self, canvas: Canvas, top: int, across: int, is_pad: bool) -> None:
        """Take what is touched of a canvas, whose corner goes to (`top`, `across`)."""
        _pin = self.tables.epoch
        pending = [*canvas.touched]
        try:
            self._take(canvas, pending, top, across, is_pad)
        except BaseException:
            # Some spans have been reset and not copied.
            for y in pending:
                canvas.touch_only(y, y + 1, 0, canvas.cols)
            raise

    def _take(self, canvas: Canvas, pending: list[int], top: int, across: int, is_pad: bool) -> None:
        rows = self.lines
        lines = canvas.lines
        left = canvas.left
        starts = canvas.starts
        ends = canvas.ends
        highest = -top
        lowest = len(rows) - top
        width = len(rows[0])
        cols = canvas.cols if canvas.cols < width - across else width - across
        # Each span is reset before its cells are read, so that another thread may draw meanwhile.
        canvas.is_whole = False
        canvas.touched.difference_update(pending)
        for y in pending:
            if y < highest or y >= lowest:
                canvas.touched.add(y)
                continue
            start = starts[y]
            end = ends[y]
            starts[y] = NO_START
            ends[y] = NO_END
            if end > cols or end == NO_END:
                end = cols
            if end - start == width == len(lines[y]):
                # A whole row has no neighbours to cut.
                if lines[y] != rows[y + top]:
                    rows[y + top] = lines[y][:width]
                    self.changed.add(y + top)
            elif start < end:
                cells = lines[y][left + start : left + end]
                row = rows[y + top]
                first = across + start
                last = across + end
                if cells != row[first:last]:
                    if (cells[0] | cells[-1] | row[first] | row[last - 1]) & KIND:
                        _put_wide(self.tables, lines[y], left, cols, start, end, row, across, is_pad)
                    else:
                        row[first:last] = cells
                    self.changed.add(y + top)
        # Another thread may have set it since, over rows that the loop then reset.
        canvas.is_whole = False


def _with_whole_characters(
    tables: CellTables, line: Cells, left: int, cols: int, start: int, end: int, may_start_sooner: bool
) -> tuple[int, int]:
    is_head = tables.is_head
    if may_start_sooner and left + start:
        cell = line[left + start]
        # Two left halves in a row come from a program that draws wide characters one column apart.
        if is_tail(cell) or (start > 0 and is_head(cell) and is_head(line[left + start - 1])):
            start -= 1
    if is_head(line[left + end - 1]) or is_tail(line[left + end - 1]):
        # After a wide character, ncurses copies on up to the next one.
        end = next((x for x in range(end, cols) if is_head(line[left + x])), cols)
    return start, end


def _put_wide(
    tables: CellTables, line: Cells, left: int, cols: int, start: int, end: int, row: Cells, across: int, is_pad: bool
) -> None:
    """Copy a span whose ends may cut wide characters, in the window or on the stage."""
    is_head = tables.is_head
    start, end = _with_whole_characters(tables, line, left, cols, start, end, not is_pad and across + start > 0)
    cells = line[left + start : left + end]
    first = across + start
    last = across + end
    # A wide character that the window's edge cuts shows as a space.
    if is_tail(cells[0]):
        cells[0] = blanked(cells[0])
    if end == cols and is_head(cells[-1]) and cells[-1] != row[last - 1]:
        cells[-1] = blanked(cells[-1])
    # Covering half of a wide character blanks the other half.
    cuts_left = first > 0 and is_tail(row[first]) and is_head(row[first - 1])
    cuts_right = last < len(row) and is_tail(row[last]) and cells[-1] != row[last - 1]
    row[first:last] = cells
    if cuts_left:
        row[first - 1] = SPACE
    if cuts_right:
        row[last] = SPACE
