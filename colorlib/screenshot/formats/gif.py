"""A recording as an animated GIF, through Pillow."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence

from PIL import Image, ImageChops

from colorlib.color.rgb import RGB
from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import png
from colorlib.screenshot.formats.dress import Dress
from colorlib.screenshot.formats.shapes import HEIGHT, WIDTH
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

#: Pillow holds every frame, at a byte for each pixel, until it has written them all.
_MAX_PIXELS = 1 << 30
#: With more colours than this in its cells, a frame is a picture, and none of them is kept exactly.
_MAX_EXACT = 192
_TOO_CLOSE = 12
#: The index of a window's transparent margin.
_CLEAR = 255


def _pictures(scenes: list[Scene], dress: Dress, rows: int, cols: int) -> Iterator[Image.Image]:
    painter = png.Painter(1, dress)
    width = WIDTH * painter.scale
    height = HEIGHT * painter.scale
    for _, frame, _ in scenes:
        theme = frame.defaults.applied_to(frame.theme)
        canvas = Image.new("RGB", (cols * width, rows * height), theme.background)
        canvas.paste(painter.picture(frame, frame.theme))
        if cursor := frame.cursor:
            box = cursor[1] * width, cursor[0] * height, (cursor[1] + 1) * width, (cursor[0] + 1) * height
            canvas.paste(ImageChops.invert(canvas.crop(box)), box)
        dressed = painter.dressed(canvas, theme)
        picture = _in_256_colors(dressed.convert("RGB"), _cell_colors(frame, theme), 256 - (dress.title is not None))
        if dress.title is not None:
            picture.putpalette(bytes(picture.getpalette() or []).ljust(3 * 256, b"\0"))
            picture.paste(_CLEAR, mask=dressed.getchannel("A").point(lambda level: 255 * (level < 128)))
            picture.info["transparency"] = _CLEAR
        yield picture


def _cell_colors(frame: Frame, theme: Theme) -> list[RGB]:
    """The colours of the text and the backgrounds, as against the blends at the edges of letters."""
    colors = {theme.background}
    for rendition in set().union(*frame.renditions):
        colors.update(frame.seen_colors(rendition, theme))
    return sorted(colors)


def _in_256_colors(canvas: Image.Image, cell_colors: list[RGB], count: int) -> Image.Image:
    """Choosing by the count of pixels would lose a thin line's colour. So colours are chosen to lie far apart."""
    if len(cell_colors) > _MAX_EXACT:
        return canvas.quantize(count, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    spread = canvas.quantize(count - len(cell_colors), Image.Quantize.MAXCOVERAGE).getpalette() or []
    colors: list[Sequence[int]] = list(cell_colors)
    for at in range(0, len(spread), 3):
        blend = spread[at : at + 3]
        # Pillow finds a pixel's entry only to within a few levels, so no blend may lie that close to a cell's colour.
        if all(math.dist(blend, color) > _TOO_CLOSE for color in cell_colors):
            colors.append(blend)
    palette = Image.new("P", (1, 1))
    palette.putpalette([level for color in colors[:count] for level in color])
    return canvas.quantize(palette=palette, dither=Image.Dither.NONE)


def render(scenes: list[Scene], dress: Dress) -> bytes:
    rows, cols = map(max, zip(*(scene.frame.size for scene in scenes), strict=True))
    size = [round(side * dress.zoom) for side in dress.outer_size(cols * WIDTH, rows * HEIGHT)]
    if size[0] * size[1] * len(scenes) > _MAX_PIXELS or max(size) > 0xFFFF:
        raise ValueError(f"a GIF of {len(scenes)} frames of {size[0]}x{size[1]} pixels is too large; save a .cast")
    pictures = _pictures(scenes, dress, rows, cols)
    output = io.BytesIO()
    lengths = [10 * scene.length for scene in scenes]
    next(pictures).save(output, "GIF", save_all=True, append_images=pictures, duration=lengths, loop=0)
    return output.getvalue()
