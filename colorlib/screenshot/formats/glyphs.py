"""A picture draws a cluster whole, even where the terminal gave each of its code points a cell."""

from __future__ import annotations

from dataclasses import replace

from colorlib.cells.counting import by_clusters, is_emoji, may_join
from colorlib.cells.widths import Cluster
from colorlib.emulator.frame import Frame, cell_width


def with_whole_clusters(frame: Frame) -> Frame:
    """Each cluster is one cell, which covers all of the columns that its parts had."""
    return replace(frame, chars=tuple(map(joined, frame.chars)))


def joined(row: tuple[str, ...]) -> tuple[str, ...]:
    if not may_join("".join(row)):
        return row
    cells = list(row)
    start = 0
    for x, cell in enumerate(row):
        if not cell:
            continue
        text = cells[start] + cell
        if x > start and not cell.isascii() and cells[start] != " " and len(by_clusters(text)) == 1:
            cells[start] = cluster = Cluster(text)
            cluster.columns = x + cell_width(cell) - start
            cells[x] = ""
        else:
            start = x
    return tuple(cells)


def glyph_width(cell: str) -> int:
    """The columns that a cell's glyph fills. An emoji is not stretched over more than two."""
    return min(cell_width(cell), 2) if is_emoji(cell) else cell_width(cell)
