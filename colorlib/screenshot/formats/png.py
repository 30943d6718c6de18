"""A screen as PNG, through Pillow, in whichever monospaced font the machine has."""

from __future__ import annotations

import io
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from colorlib.cells.widths import is_wide
from colorlib.color.attributes import A_BOLD, A_ITALIC
from colorlib.emulator.frame import Frame, Theme
from colorlib.screenshot.formats.painting import fills
from colorlib.screenshot.formats.shapes import BASELINE, FONT_SIZE, HEIGHT, WIDTH, rectangles

_SCALE = 2
_MAX_PIXELS = 1 << 27
_NARROW_FONTS = ("DejaVuSansMono.ttf", "Menlo.ttc", "consola.ttf", "LiberationMono-Regular.ttf")
_WIDE_FONTS = ("NotoSansCJK-Regular.ttc", "wqy-microhei.ttc", "Hiragino Sans GB.ttc", "msgothic.ttc")
_SLANT = 0.2


@cache
def _font(wide: bool) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in (_WIDE_FONTS if wide else ()) + _NARROW_FONTS:
        try:
            return ImageFont.truetype(name, FONT_SIZE * _SCALE)
        except OSError:
            continue
    return ImageFont.load_default(FONT_SIZE * _SCALE)


def _stencil(cell: str, modes: int) -> Image.Image:
    """One cell's glyph. Bold and italic are derived, so that one font file is enough."""
    size = WIDTH * _SCALE * (1 + is_wide(cell)), HEIGHT * _SCALE
    stencil = Image.new("L", size)
    for shift in (-1, 0, 1) if modes & A_BOLD else (0,):
        place = size[0] // 2 + shift, BASELINE * _SCALE
        ImageDraw.Draw(stencil).text(place, cell, 255, _font(is_wide(cell)), anchor="ms")
    if modes & A_ITALIC:
        shear = (1, _SLANT, -_SLANT * size[1] / 2, 0, 1, 0)
        stencil = stencil.transform(size, Image.Transform.AFFINE, shear, Image.Resampling.BILINEAR)
    return stencil


def render(frame: Frame, theme: Theme) -> bytes:
    rows, cols = frame.size
    size = cols * WIDTH * _SCALE, rows * HEIGHT * _SCALE
    if size[0] * size[1] > _MAX_PIXELS:
        raise ValueError(f"a PNG of {size[0]}x{size[1]} pixels is too large; save a region, or an SVG")
    image = Image.new("RGB", size, theme.bg)
    for color, (x, y, width, height) in fills(frame, theme):
        image.paste(color, (x * _SCALE, y * _SCALE, (x + width) * _SCALE, (y + height) * _SCALE))
    stencil = cache(_stencil)
    for y, start, cells, rendition in frame.runs():
        fg = frame.look(rendition, theme)[0]
        for x, cell in enumerate(cells, start):
            if cell.strip(" ") and not rectangles(cell):
                image.paste(fg, (x * WIDTH * _SCALE, y * HEIGHT * _SCALE), stencil(cell, rendition.modes))
    output = io.BytesIO()
    image.save(output, "PNG")
    return output.getvalue()
