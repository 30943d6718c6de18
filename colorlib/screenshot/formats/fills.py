"""A screen as filled rectangles and placed text: what the SVG and the PNG both draw."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from colorlib.cells.counting import by_clusters, is_emoji, may_join
from colorlib.cells.widths import Cluster
from colorlib.color.attributes import STRIKE
from colorlib.color.contrast import blend
from colorlib.color.rgb import RGB
from colorlib.color.sgr import underline_name
from colorlib.emulator.frame import Frame, cell_width, seen_underline
from colorlib.screenshot.formats.shapes import BASELINE, HEIGHT, SHADES, WIDTH, Rectangle, rectangles
from colorlib.themes.theme import Theme

#: For each line of an underline, its depth at each pixel.
_UNDERLINES = {"single": ["2"], "double": ["1", "3"], "curly": ["112332"], "dotted": ["2 "], "dashed": ["222222   "]}


def fills(frame: Frame, theme: Theme) -> Iterator[tuple[RGB, Rectangle]]:
    """Backgrounds, box lines, blocks and underlines, from the bottom layer up."""
    for y, x, cells, rendition in frame.runs():
        fg, bg = frame.seen_colors(rendition, theme)
        left = x * WIDTH
        top = y * HEIGHT
        width = len(cells) * WIDTH
        if bg != theme.background:
            yield bg, (left, top, width, HEIGHT)
        for at, cell in enumerate(cells):
            for inset_x, inset_y, *size in rectangles(cell):
                color = blend(fg, bg, SHADES[cell]) if cell in SHADES else fg
                yield color, (left + at * WIDTH + inset_x, top + inset_y, size[0], size[1])
        if rendition.modes & STRIKE:
            yield fg, (left, top + HEIGHT // 2, width, 1)
        if name := underline_name(rendition.modes):
            color = seen_underline(frame, rendition, fg, theme)
            for start, depth, length in _underline(name, left, width):
                yield color, (start, top + BASELINE + depth, length, 1)


def _underline(name: str, left: int, width: int) -> Iterator[tuple[int, int, int]]:
    """Pieces one pixel high, as their start, depth below the baseline and length. Patterns go on across runs."""
    for pattern in _UNDERLINES[name]:
        for depth, group in groupby(range(left, left + width), lambda x: pattern[x % len(pattern)]):  # noqa: B023
            columns = list(group)
            if depth != " ":
                yield columns[0], int(depth), len(columns)


# A picture draws a cluster whole, even where the terminal gave each of its code points a cell.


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
