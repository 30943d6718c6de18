"""Which cells of a window have changed since its last refresh: a span of columns for each row."""

from __future__ import annotations

#: The start and end of an untouched row, which any span replaces.
NO_START = 1 << 20
NO_END = -(1 << 20)


class Touches:
    """`touched` holds the numbers of the changed rows, and `starts` and `ends` the span of each.

    A signal handler may refresh in the middle of `touch`, which therefore sets the end first. The next refresh
    then finds a start with no end, and takes the row from there to its edge.
    """

    __slots__ = ("cols", "ends", "is_whole", "rows", "starts", "touched")

    def __init__(self, rows: int, cols: int) -> None:
        #: The present size. A caller's own idea of it may be from before a signal handler's resize.
        self.rows = rows
        self.cols = cols
        self.touched = set(range(rows))
        self.starts = [0] * rows
        self.ends = [cols] * rows
        #: Set while every cell is known to be touched, as after `erase`. What is drawn then has nothing to mark.
        self.is_whole = True

    def set_size(self, rows: int, cols: int) -> None:
        self.is_whole = False
        self.rows = rows
        self.cols = cols
        self.starts += [NO_START] * (rows - len(self.starts))
        self.ends += [NO_END] * (rows - len(self.ends))
        self.untouch(rows, len(self.starts))

    def touch(self, y: int, start: int, end: int) -> None:
        if end > self.ends[y]:
            self.ends[y] = end
        if start < self.starts[y]:
            self.starts[y] = start
            self.touched.add(y)

    def touch_each(self, rows: range, start: int, end: int) -> None:
        if self.is_whole:
            return
        starts = self.starts
        ends = self.ends
        for y in rows:
            if end > ends[y]:
                ends[y] = end
            if start < starts[y]:
                starts[y] = start
                self.touched.add(y)

    def touch_like(self, other: Touches, down: int, across: int) -> None:
        """Touch what another has touched, whose corner is at (`down`, `across`) here."""
        if other.touched and not self.is_whole:
            for y in other.touched.intersection(range(-down, min(self.rows - down, other.rows))):
                self.touch(y + down, max(other.starts[y] + across, 0), min(other.ends[y] + across, self.cols))

    def touch_rows(self, first: int, stop: int) -> None:
        if not self.is_whole:
            try:
                # Set first, so that a refresh in a signal handler has the last word.
                self.is_whole = first == 0 and stop >= self.rows
                self._set(first, stop, 0, self.cols)
            except BaseException:
                self.touch_only(first, stop, 0, self.cols)
                raise

    def touch_only(self, first: int, stop: int, start: int, end: int) -> None:
        """Replace the spans of these rows."""
        self.is_whole = False
        self._set(first, stop, start, end)

    def repair(self) -> None:
        """After an exception, which may have come between a change and its mark."""
        self.touch_only(0, self.rows, 0, self.cols)

    def _set(self, first: int, stop: int, start: int, end: int) -> None:
        self.ends[first:stop] = [end] * (stop - first)
        self.starts[first:stop] = [start] * (stop - first)
        self.touched.update(range(first, stop))

    def untouch(self, first: int, stop: int) -> None:
        self.is_whole = False
        if self.touched:
            self.touched.difference_update(range(first, stop))
            self.ends[first:stop] = [NO_END] * (stop - first)
            self.starts[first:stop] = [NO_START] * (stop - first)

    def stretches(self) -> list[tuple[int, int]]:
        """The first and the stop of ranges that make up the touched rows."""
        rows = sorted(self.touched)
        if rows and rows[-1] - rows[0] < len(rows):
            return [(rows[0], rows[-1] + 1)]
        return [(y, y + 1) for y in rows]
