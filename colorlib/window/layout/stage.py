"""The frame that the next update will show: ncurses' `newscr`."""

from colorlib.cells.canvas import Canvas
from colorlib.cells.cell import Glyph
from colorlib.cells.staging import StagedGrid
from colorlib.cells.tables import CellTables


class Stage:
    """The cells and the cursor that refreshed windows have left for the next update."""

    def __init__(self, rows: int, cols: int, tables: CellTables) -> None:
        #: How many rows at the bottom the soft labels take.
        self.label_rows = 0
        self.rows = rows
        self.cols = cols
        self.grid = StagedGrid(tables, rows, cols)
        self.cursor = (0, 0)
        self.leave_cursor = False
        self.must_clear = True
        #: The background of the last window staged, which fills the cells that a resize adds.
        self.background: Glyph = (" ", 0)

    @property
    def free_rows(self) -> int:
        """The rows above the soft labels: LINES."""
        return max(self.rows - self.label_rows, 1)

    def take(self, canvas: Canvas, top: int, across: int, is_pad: bool = False) -> None:
        grid = self.grid
        try:
            grid.take(canvas, top, across, is_pad)
        except BaseException:
            # Some cells may have been copied and not marked as changed.
            self.must_clear = True
            raise
        if self.grid is not grid:
            # A signal handler has resized the screen, and some cells may have gone to the old grid.
            self.must_clear = True
            canvas.repair()
            self.take(canvas, top, across, is_pad)

    def resize(self, rows: int, cols: int) -> None:
        self.grid = self.grid.resized(rows, cols, self.background)
        self.rows = rows
        self.cols = cols
        self.cursor = min(self.cursor[0], rows - 1), min(self.cursor[1], cols - 1)
        self.must_clear = True
