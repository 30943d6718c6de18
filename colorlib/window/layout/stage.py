"""The frame that the next update will show: ncurses' `newscr`."""

from __future__ import annotations

from colorlib.cells.cell import KIND, SPACE, Cells, blanked, is_tail
from colorlib.cells.grid import StagedGrid
from colorlib.cells.tables import CellTables
from colorlib.window.text.background import Backgrounds
from colorlib.window.touches import NO_END, NO_START, Touches

_MAX_PANES = 32


class Stage:
    """The cells and the cursor that refreshed windows have left for the next update."""

    def __init__(self, rows: int, cols: int, backgrounds: Backgrounds) -> None:
        self.tables = backgrounds.tables
        #: How many rows at the bottom the soft labels take.
        self.label_rows = 0
        self.rows = rows
        self.cols = cols
        self.grid = self._new_grid(rows, cols, SPACE)
        self.cursor = (0, 0)
        self.leave_cursor = False
        self.must_clear = True
        #: The background of the last window staged, which fills the cells that a resize adds.
        self.background = backgrounds[" ", 0]
        #: The areas of the last windows staged that have a background, oldest first -> its attribute.
        self.panes: dict[tuple[int, int, int, int], int] = {}

    def _new_grid(self, rows: int, cols: int, blank: int) -> StagedGrid:
        grid = StagedGrid(rows, cols, blank)
        self.tables.watch(grid)
        return grid

    def note_pane(self, top: int, left: int, rows: int, cols: int, attr: int) -> None:
        area = (max(top, 0), left, top + rows, left + cols)
        if self.panes.pop(area, None) is None and len(self.panes) >= _MAX_PANES:
            self.panes = dict(list(self.panes.items())[1:])
        self.panes[area] = attr

    @property
    def free_rows(self) -> int:
        """The rows above the soft labels: LINES."""
        return max(self.rows - self.label_rows, 1)

    def take(
        self, lines: list[Cells], left: int, touched: Touches, top: int, across: int, is_pad: bool = False
    ) -> None:
        """Take what is touched of the columns from `left` on. Their corner goes to (`top`, `across`)."""
        _pin = self.tables.epoch
        pending = [*touched.rows]
        try:
            self._take(pending, lines, left, touched, top, across, is_pad)
        except BaseException:
            # Some spans have been reset and not copied, or copied and not marked as changed.
            for y in pending:
                touched.replace(y, y + 1, 0, touched.width)
            self.must_clear = True
            raise

    def _take(
        self,
        pending: list[int],
        lines: list[Cells],
        left: int,
        touched: Touches,
        top: int,
        across: int,
        is_pad: bool,
    ) -> None:
        grid = self.grid
        rows = grid.lines
        highest = -top
        lowest = len(grid.lines) - top
        starts = touched.starts
        ends = touched.ends
        cols = touched.width
        width = len(rows[0])
        if cols > width - across:
            cols = width - across
        # Each span is reset before its cells are read, so that another thread may draw meanwhile.
        touched.is_whole = False
        touched.rows.difference_update(pending)
        for y in pending:
            if y < highest or y >= lowest:
                touched.rows.add(y)
            else:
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
                        grid.changed.add(y + top)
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
                        grid.changed.add(y + top)
        # Another thread may have set it since, over rows that the loop then reset.
        touched.is_whole = False
        if self.grid is not grid:
            # A signal handler has resized the screen, and some cells may have gone to the old stage.
            self.must_clear = True
            touched.replace(0, touched.height, 0, touched.width)
            self.take(lines, left, touched, top, across, is_pad)

    def resize(self, rows: int, cols: int) -> None:
        _pin = self.tables.epoch
        grid = self._new_grid(rows, cols, self.tables.cell_of(self.background.char, self.background.attr))
        kept = min(cols, self.cols)
        for line, old in zip(grid.lines, self.grid.lines, strict=False):
            line[:kept] = old[:kept]
        self.grid = grid
        self.rows = rows
        self.cols = cols
        self.cursor = min(self.cursor[0], rows - 1), min(self.cursor[1], cols - 1)
        self.must_clear = True


def _put_wide(
    tables: CellTables, line: Cells, left: int, cols: int, start: int, end: int, row: Cells, across: int, is_pad: bool
) -> None:
    """Copy a span whose ends may cut wide characters, in the window or on the stage."""
    is_head = tables.is_head
    if not is_pad and left + start and across + start:
        cell = line[left + start]
        # The second case is a program that draws wide characters one column apart.
        if is_tail(cell) or (start > 0 and is_head(cell) and is_head(line[left + start - 1])):
            start -= 1
    if is_head(line[left + end - 1]) or is_tail(line[left + end - 1]):
        # After a wide character, ncurses copies on up to the next one.
        end = next((x for x in range(end, cols) if is_head(line[left + x])), cols)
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
