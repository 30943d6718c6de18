"""A screen as PNG, and a recording as an animated GIF, through Pillow and in the machine's fonts."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from PIL import Image, ImageChops, ImageDraw

from colorlib.cells.counting import by_clusters
from colorlib.color.attributes import A_BOLD, A_ITALIC
from colorlib.color.rgb import RGB
from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import dress as chrome
from colorlib.screenshot.formats import fonts, png
from colorlib.screenshot.formats.dress import BARE, Dress
from colorlib.screenshot.formats.fills import fills, glyph_width, with_whole_clusters
from colorlib.screenshot.formats.shapes import BASELINE, FONT_SIZE, HEIGHT, WIDTH, polygons, rectangles
from colorlib.screenshot.recording import Scene
from colorlib.themes.theme import Theme

_SCALE = 2
_MAX_PIXELS = 1 << 27
_SLANT = 0.2
#: Slanted edges are drawn this many times larger, and shrunk to smooth them.
_OVERSIZE = 4


class Painter:
    """Draws frames as images, and keeps the glyphs that it has made."""

    def __init__(self, density: int, dress: Dress) -> None:
        """`density` is the picture's pixels for each of a page's."""
        self._dress = dress
        self._zoom = density * dress.zoom
        #: Shapes are drawn on whole pixels, so the picture is drawn this much larger, and then shrunk.
        self._scale = math.ceil(self._zoom)
        self._font = dress.font_file or (fonts.file_of_family(dress.font) if dress.font else None)
        self._glyph = lru_cache(maxsize=4096)(self._make_glyph)

    def dressed(self, screen: Image.Image, theme: Theme) -> Image.Image:
        """The picture at its final size. With a window, its margin is transparent."""
        image = screen if self._dress.title is None else self._in_window(screen, theme)
        size = round(image.width * self._zoom / self._scale), round(image.height * self._zoom / self._scale)
        return image if size == image.size else image.resize(size, Image.Resampling.LANCZOS)

    def _in_window(self, screen: Image.Image, theme: Theme) -> Image.Image:
        scale = self._scale
        dress = self._dress
        inner = screen.width // scale
        width, height = dress.outer_size(inner, screen.height // scale)
        margin = chrome.MARGIN
        middle = margin + chrome.TITLE_BAR // 2
        image = Image.new("RGBA", (width * scale, height * scale), (*theme.background, 0))
        draw = ImageDraw.Draw(image)
        box = [side * scale for side in (margin, margin, width - margin, height - margin)]
        draw.rounded_rectangle(box, chrome.CORNER * scale, theme.background, chrome.edge_color(theme), scale)
        side = 2 * chrome.BUTTON_RADIUS * scale
        button = Image.new("L", (side * _OVERSIZE, side * _OVERSIZE))
        ImageDraw.Draw(button).ellipse((0, 0, *button.size), 255)
        for x, color in chrome.BUTTONS.items():
            corner = (margin + x - chrome.BUTTON_RADIUS) * scale, (middle - chrome.BUTTON_RADIUS) * scale
            image.paste(color, corner, button.reduce(_OVERSIZE))
        left = (margin + dress.title_left(inner)) * scale
        for cell in by_clusters(dress.fitting_title(inner)):
            # As on the screen, each character has the font that can draw it.
            glyph = self._glyph(cell, glyph_width(cell) or 1, 0)
            glyph = glyph.resize([round(side * chrome.TITLE_SIZE / FONT_SIZE) for side in glyph.size])
            place = round(left), middle * scale - glyph.height // 2
            image.paste(glyph if glyph.mode == "RGBA" else chrome.title_color(theme), place, glyph)
            left += glyph.width
        image.paste(screen, (chrome.LEFT * scale, chrome.TOP * scale))
        return image

    @property
    def scale(self) -> int:
        return self._scale

    def picture(self, frame: Frame, theme: Theme) -> Image.Image:
        frame = with_whole_clusters(frame)
        rows, cols = frame.size
        scale = self._scale
        size = cols * WIDTH * scale, rows * HEIGHT * scale
        if size[0] * size[1] > _MAX_PIXELS:
            raise ValueError(f"a PNG of {size[0]}x{size[1]} pixels is too large; save a region, or an SVG")
        theme = frame.defaults.applied_to(theme)
        image = Image.new("RGB", size, theme.background)
        for color, (x, y, width, height) in fills(frame, theme):
            image.paste(color, (x * scale, y * scale, (x + width) * scale, (y + height) * scale))
        for y, start, cells, rendition in frame.runs():
            fg = frame.seen_colors(rendition, theme)[0]
            for x, cell in enumerate(cells, start):
                if cell.strip(" \u2800") and not rectangles(cell):
                    glyph = self._glyph(cell, glyph_width(cell), rendition.modes & (A_BOLD | A_ITALIC))
                    image.paste(glyph if glyph.mode == "RGBA" else fg, (x * WIDTH * scale, y * HEIGHT * scale), glyph)
        return image

    def _make_glyph(self, cell: str, columns: int, modes: int) -> Image.Image:
        """A stencil the size of the character's cells, or a picture if the font has it in colour."""
        size = WIDTH * self._scale * columns, HEIGHT * self._scale
        if outlines := polygons(cell):
            factor = self._scale * _OVERSIZE
            large = Image.new("L", (WIDTH * factor, HEIGHT * factor))
            for outline in outlines:
                ImageDraw.Draw(large).polygon([(x * factor, y * factor) for x, y in outline], 255)
            return large.reduce(_OVERSIZE)
        glyph = self._letter(cell, size, bool(modes & A_BOLD))
        if modes & A_ITALIC and glyph.mode == "L":
            shear = (1, _SLANT, -_SLANT * size[1] / 2, 0, 1, 0)
            return glyph.transform(size, Image.Transform.AFFINE, shear, Image.Resampling.BILINEAR)
        return glyph

    def _letter(self, cell: str, size: tuple[int, int], is_bold: bool) -> Image.Image:
        """Bold is derived, so that one font file is enough. What is too large for its cells is shrunk."""
        font = fonts.font_for(cell, FONT_SIZE * self._scale, self._font)
        text = fonts.shapable(cell, font)
        margin = 2 * round(font.size)
        canvas = Image.new("RGBA", (size[0] + 2 * margin, size[1] + 2 * margin), (255, 255, 255, 0))
        shifts = range(1 - self._scale, 2) if is_bold else (0,)
        for shift in shifts:
            place = margin + size[0] // 2 + shift, margin + BASELINE * self._scale
            ImageDraw.Draw(canvas).text(place, text, "white", font, anchor="ms", embedded_color=True)
        box = left, top, right, bottom = canvas.getchannel("A").getbbox() or (0, 0, 0, 0)
        is_colored = _has_own_colors(canvas)
        if right - left > size[0] + 2 * self._scale or bottom - top > size[1] + self._scale or is_colored:
            ink = canvas.crop(box)
            canvas = Image.new("RGBA", size, (255, 255, 255, 0))
            ink.thumbnail(size, Image.Resampling.LANCZOS)
            canvas.paste(ink, ((size[0] - ink.width) // 2, (size[1] - ink.height) // 2))
        else:
            canvas = canvas.crop((margin, margin, margin + size[0], margin + size[1]))
        return canvas if is_colored else canvas.getchannel("A")


def _has_own_colors(glyph: Image.Image) -> bool:
    """Whether a glyph that was drawn in white has solid pixels of another colour, as an emoji does."""
    solid = glyph.getchannel("A").point(lambda level: 255 if level == 255 else 0)
    on_white = Image.composite(glyph.convert("L"), Image.new("L", glyph.size, 255), solid)
    return on_white.getextrema() != (255, 255)


def render(frame: Frame, theme: Theme, dress: Dress = BARE) -> bytes:
    output = io.BytesIO()
    painter = Painter(_SCALE, dress)
    painter.dressed(painter.picture(frame, theme), frame.defaults.applied_to(theme)).save(output, "PNG")
    return output.getvalue()


# A recording

#: Pillow holds every frame, at a byte for each pixel, until it has written them all.
_MAX_GIF_PIXELS = 1 << 30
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


def record(scenes: list[Scene], dress: Dress) -> bytes:
    rows, cols = map(max, zip(*(scene.frame.size for scene in scenes), strict=True))
    size = [round(side * dress.zoom) for side in dress.outer_size(cols * WIDTH, rows * HEIGHT)]
    if size[0] * size[1] * len(scenes) > _MAX_GIF_PIXELS or max(size) > 0xFFFF:
        raise ValueError(f"a GIF of {len(scenes)} frames of {size[0]}x{size[1]} pixels is too large; save a .cast")
    pictures = _pictures(scenes, dress, rows, cols)
    output = io.BytesIO()
    lengths = [10 * scene.length for scene in scenes]
    next(pictures).save(output, "GIF", save_all=True, append_images=pictures, duration=lengths, loop=0)
    return output.getvalue()
