"""Which cells of a window have changed since its last refresh: a span of columns for each row."""

from __future__ import annotations

#: The start and end of an untouched row, which any span replaces.
NO_START = 1 << 20
NO_END = -(1 << 20)


class Touches:
    """`rows` holds the touched rows, and `starts` and `ends` the span of each.

    A signal handler may refresh in the middle of `add`, which therefore sets the end first. The next refresh
    then finds a start with no end, and takes the row from there to its edge.
    """

    __slots__ = ("ends", "height", "is_whole", "rows", "starts", "width")

    def __init__(self, rows: int, cols: int) -> None:
        #: The window's size. A caller's own idea of it may be from before a signal handler's resize.
        self.height = rows
        self.width = cols
        self.rows = set(range(rows))
        self.starts = [0] * rows
        self.ends = [cols] * rows
        #: Set while every cell is known to be touched, as after `erase`. What is drawn then has nothing to mark.
        self.is_whole = True

    def resize(self, rows: int, cols: int) -> None:
        self.is_whole = False
        self.height = rows
        self.width = cols
        self.starts += [NO_START] * (rows - len(self.starts))
        self.ends += [NO_END] * (rows - len(self.ends))
        self.remove(rows, len(self.starts))

    def add(self, y: int, start: int, end: int) -> None:
        if end > self.ends[y]:
            self.ends[y] = end
        if start < self.starts[y]:
            self.starts[y] = start
            self.rows.add(y)

    def add_to_each(self, rows: range, start: int, end: int) -> None:
        if self.is_whole:
            return
        starts = self.starts
        ends = self.ends
        for y in rows:
            if end > ends[y]:
                ends[y] = end
            if start < starts[y]:
                starts[y] = start
                self.rows.add(y)

    def stretches(self) -> list[tuple[int, int]]:
        """The first and the stop of ranges that make up the touched rows."""
        rows = sorted(self.rows)
        if rows and rows[-1] - rows[0] < len(rows):
            return [(rows[0], rows[-1] + 1)]
        return [(y, y + 1) for y in rows]

    def replace(self, first: int, stop: int, start: int, end: int) -> None:
        self.is_whole = False
        self._set(first, stop, start, end)

    def add_rows(self, first: int, stop: int) -> None:
        """Touch whole rows."""
        if not self.is_whole:
            try:
                # Set first, so that a refresh in a signal handler has the last word.
                self.is_whole = first == 0 and stop >= self.height
                self._set(first, stop, 0, self.width)
            except BaseException:
                self.replace(first, stop, 0, self.width)
                raise

    def _set(self, first: int, stop: int, start: int, end: int) -> None:
        self.ends[first:stop] = [end] * (stop - first)
        self.starts[first:stop] = [start] * (stop - first)
        self.rows.update(range(first, stop))

    def remove(self, first: int, stop: int) -> None:
        self.is_whole = False
        if not self.rows:
            return
        self.rows.difference_update(range(first, stop))
        self.ends[first:stop] = [NO_END] * (stop - first)
        self.starts[first:stop] = [NO_START] * (stop - first)
