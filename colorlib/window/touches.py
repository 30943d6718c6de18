"""Which cells of a window have changed since its last refresh: a span of columns for each row."""

from __future__ import annotations

#: The start and end of an untouched row, which any span replaces.
NO_START, NO_END = 1 << 20, -(1 << 20)


class Touches:
    """The end is set before the start, so a refresh that comes between leaves a start alone: up to the edge."""

    __slots__ = ("ends", "rows", "starts")

    def __init__(self, rows: int, cols: int) -> None:
        self.rows, self.starts, self.ends = set(range(rows)), [0] * rows, [cols] * rows

    def grow(self, rows: int) -> None:
        self.starts += [NO_START] * (rows - len(self.starts))
        self.ends += [NO_END] * (rows - len(self.ends))

    def add(self, y: int, start: int, end: int) -> None:
        if end > self.ends[y]:
            self.ends[y] = end
        if start < self.starts[y]:
            self.starts[y] = start
            self.rows.add(y)

    def add_to_each(self, rows: range, start: int, end: int) -> None:
        starts, ends = self.starts, self.ends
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
        self.ends[first:stop], self.starts[first:stop] = [end] * (stop - first), [start] * (stop - first)
        self.rows.update(range(first, stop))

    def remove(self, first: int, stop: int) -> None:
        self.rows.difference_update(range(first, stop))
        self.ends[first:stop], self.starts[first:stop] = [NO_END] * (stop - first), [NO_START] * (stop - first)
