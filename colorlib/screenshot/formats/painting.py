"""A screen as filled rectangles and placed text: what the SVG and the PNG both draw."""

from __future__ import annotations

from collections.abc import Iterator

from colorlib.color.attributes import A_UNDERLINE
from colorlib.color.rgb import RGB
from colorlib.color.sgr import STRIKE
from colorlib.emulator.frame import Frame, Theme, blend
from colorlib.screenshot.formats.shapes import BASELINE, HEIGHT, SHADES, WIDTH, Rectangle, rectangles


def fills(frame: Frame, theme: Theme) -> Iterator[tuple[RGB, Rectangle]]:
    """Backgrounds, box lines, blocks and underlines, from the bottom layer up."""
    for y, x, cells, rendition in frame.runs():
        fg, bg = frame.look(rendition, theme)
        left, top, width = x * WIDTH, y * HEIGHT, len(cells) * WIDTH
        if bg != theme.bg:
            yield bg, (left, top, width, HEIGHT)
        for at, cell in enumerate(cells):
            for inset_x, inset_y, *size in rectangles(cell):
                color = blend(fg, bg, SHADES[cell]) if cell in SHADES else fg
                yield color, (left + at * WIDTH + inset_x, top + inset_y, size[0], size[1])
        for mode, depth in ((A_UNDERLINE, BASELINE + 2), (STRIKE, HEIGHT // 2)):
            if rendition.modes & mode:
                yield fg, (left, top + depth, width, 1)
