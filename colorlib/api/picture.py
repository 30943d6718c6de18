"""From an image as people have it to the cells that show it on one terminal."""

from functools import lru_cache
from io import BytesIO
from itertools import groupby

from PIL import Image, ImageCms, ImageOps

from colorlib.base.memo import Memo
from colorlib.cells import pixels
from colorlib.cells.canvas import Canvas
from colorlib.cells.cell import EXACT_PIXELS, NUMBERED_PIXELS, UPPER_HALF, WORD, Cells, Glyph, from_bytes
from colorlib.color.attributes import REVERSING
from colorlib.color.dithering import Palette, numbers_for
from colorlib.color.nearest import nearest_except
from colorlib.color.perception import is_dark
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, rgb, xterm_palette
from colorlib.color.styles import BASE, BG, FG, OWN, with_color
from colorlib.engine.terminal import Terminal
from colorlib.window.view import attributes_of

#: Pillow opens 16-bit grey files of these formats in its 32-bit mode.
_SIXTEEN_BIT_FORMATS = ("PNG", "PPM")


def as_image(image: object) -> Image.Image:
    """Upright, in RGB, or in RGBA if it may be transparent."""
    if not isinstance(image, Image.Image):
        if not hasattr(image, "__array_interface__"):
            raise TypeError(f"add_image() takes a Pillow image or an array, not {type(image).__name__}; see Image.open")
        image = Image.fromarray(image)
    is_sixteen_bit = image.mode.startswith("I;16") or (image.mode == "I" and image.format in _SIXTEEN_BIT_FORMATS)
    upright = ImageOps.exif_transpose(image) or image
    if is_sixteen_bit:
        upright = _in_eight_bits(upright)
    elif upright.mode in ("I", "F") and 0 not in upright.size:
        _check_levels(upright)
    elif upright.mode == "La":
        upright = upright.convert("LA")
    mode = "RGBA" if upright.has_transparency_data else "RGB"
    if upright.mode in ("RGB", "RGBA", "CMYK") and (profile := image.info.get("icc_profile")):
        upright = _in_srgb(upright, profile)
    return upright if upright.mode == mode else upright.convert(mode)


def _in_srgb(image: Image.Image, profile: bytes) -> Image.Image:
    """A phone's photo is often in Display P3. As in a browser, a profile that cannot be read is ignored."""
    mode = image.mode.replace("CMYK", "RGB")
    srgb = ImageCms.createProfile("sRGB")
    try:
        return ImageCms.profileToProfile(image, BytesIO(profile), srgb, outputMode=mode) or image
    except ImageCms.PyCMSError:
        return image


def _in_eight_bits(image: Image.Image) -> Image.Image:
    # `convert` cuts some of these modes off at 255.
    levels = Image.frombytes("I", image.size, image.tobytes(), "raw", image.mode.removesuffix("L"))
    grey = levels.point([(level + 128) // 257 for level in range(1 << 16)], "L")
    if (hidden := image.info.get("transparency")) is not None:
        grey.info.pop("transparency", None)
        grey.putalpha(levels.point([255 * (level != hidden) for level in range(1 << 16)], "L"))
    return grey


def _check_levels(image: Image.Image) -> None:
    """These modes do not say which number is white."""
    low, high = image.getextrema()
    assert not isinstance(low, tuple) and not isinstance(high, tuple)
    if not 0 <= low <= high <= 255 or (image.mode == "F" and 0 < high <= 1):
        raise ValueError(f"an image of mode {image.mode} must be scaled to 0 to 255, and this one has {low} to {high}")


def shrunk(image: Image.Image, width: int, height: int) -> Image.Image:
    """No larger than this, in its own shape."""
    scale = min(width / image.width, height / image.height)
    if scale >= 1:
        return image
    size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    return image.resize(size, Image.Resampling.HAMMING, reducing_gap=3)


_LOWER_HALF = "▄"
#: Without colour: a cell by whether its upper half is lit, and its lower half. In ASCII, by how much ink it takes.
_BLOCKS = (" ", _LOWER_HALF), (UPPER_HALF, "█")
_SHADES = " .:+#"
_BLACK = RGB((0, 0, 0))
_WHITE = RGB((255, 255, 255))
_nearest_unchanged = lru_cache(256)(nearest_except)


class Picture:
    """Draws on one canvas, within its `edit`."""

    def __init__(self, terminal: Terminal, canvas: Canvas, dither: str | None) -> None:
        self._terminal = terminal
        self._canvas = canvas
        self._dither = dither
        self._depth = terminal.depth()
        self._value = terminal.likely_value_of
        #: Without half blocks, a cell shows one pixel.
        self._has_halves = bool(UPPER_HALF.encode(terminal.encoding, "ignore"))

    def draw(self, y: int, x: int, image: Image.Image) -> None:
        canvas = self._canvas
        # Cells are made only for the part that is in the window.
        box = max(-x, 0), 2 * max(-y, 0), min(image.width, canvas.cols - x), min(image.height, 2 * (canvas.rows - y))
        if box[0] >= box[2] or box[1] >= box[3]:
            return
        y = max(y, 0)
        x = max(x, 0)
        image = image.crop(box)
        width = image.width
        rows = (image.height + 1) // 2
        alpha = image.getchannel("A").tobytes() if image.mode == "RGBA" else b"\xff" * (width * image.height)
        alpha = alpha.ljust(2 * rows * width, b"\0")
        whole = self._beneath(y, x, rows, width) if image.mode == "RGBA" else image.resize((width, 2 * rows))
        whole.paste(image, mask=image if image.mode == "RGBA" else None)
        cells = self._cells(whole)
        for row in range(rows):
            upper, lower = (alpha[half * width : (half + 1) * width] for half in (2 * row, 2 * row + 1))
            line = cells[row * width : (row + 1) * width]
            if 0 in upper or 0 in lower:
                self._lay_with_holes(y + row, x, line, upper, lower)
            else:
                canvas.lay(y + row, x, line)

    def _cells(self, image: Image.Image) -> Cells:
        """For an RGB image of an even height."""
        if not self._has_halves:
            image = image.reduce((1, 2))
        if self._depth > 256:
            kind = EXACT_PIXELS
            planes = [band.tobytes() for band in image.split()]
        else:
            kind = NUMBERED_PIXELS
            numbers = numbers_for(image if self._depth else self._as_ink(image), self._palette(), self._dither)
            planes = [numbers.translate(self._stand_ins())]
        channels = planes * 2
        if self._has_halves:
            rows = [[plane[at : at + image.width] for at in range(0, len(plane), image.width)] for plane in planes]
            channels = [b"".join(each[half::2]) for half in (0, 1) for each in rows]
        can_send = self._terminal.handover.codec == "utf-8" and self._terminal.frames.can_send_pixels(kind)
        if self._depth >= 256 and can_send:
            return from_bytes(pixels.packed(kind, channels))
        ordinary = Memo[tuple[int, ...], int](lambda both: self._canvas.tables.cell_of(*self._glyph(both)), 1 << 16)
        return Cells(WORD, map(ordinary.__getitem__, zip(*channels, strict=True)))

    def _palette(self) -> Palette:
        if not self._depth:
            steps = 1 if self._has_halves else len(_SHADES) - 1
            return tuple((step, rgb([255 * step // steps] * 3)) for step in range(steps + 1))
        if self._depth > 16:
            return tuple(enumerate(xterm_palette(self._depth)))[16:]
        return tuple((number, self._value(number, FOREGROUND)) for number in range(self._depth))

    def _stand_ins(self) -> bytes:
        """Each number as itself, but for those of a large palette that the program has given other colours."""
        changed = self._terminal.colors.palette.redefined if self._depth > 16 else {}
        values = xterm_palette(self._depth)
        return bytes(
            _nearest_unchanged(values[at], self._depth, frozenset(changed)) if at in changed else at
            for at in range(256)
        )

    def _as_ink(self, image: Image.Image) -> Image.Image:
        """Without colour, how much of the text's colour each pixel takes."""
        grey = image.convert("L")
        is_light = not is_dark(self._value(DEFAULT, BACKGROUND))
        return (grey.point(list(range(255, -1, -1))) if is_light else grey).convert("RGB")

    def _glyph(self, both: tuple[int, ...]) -> Glyph:
        """The ordinary cell for two numbers, or for six levels."""
        if not self._depth:
            # In the page's own colour, nothing is drawn in reverse.
            page = self._terminal.colors.drawn(attributes_of(self._terminal.stdscr)[1])[1]
            ink = _WHITE if is_dark(self._value(page, BACKGROUND)) else _BLACK
            char = _BLOCKS[both[0]][both[1]] if self._has_halves else _SHADES[both[0]]
            return char, self._colored(self._colored(0, FG, DEFAULT if page == DEFAULT else ink), BG, page)
        upper, lower = both if len(both) == 2 else (RGB(both[:3]), RGB(both[3:]))
        return UPPER_HALF if self._has_halves else " ", self._colored(self._colored(0, FG, upper), BG, lower)

    def _colored(self, attr: int, field: int, color: Color) -> int:
        return with_color(attr, field, self._terminal.colors.palette.for_style(color))

    # Transparency

    def _half(self, glyph: Glyph, is_upper: bool) -> int:
        """An attribute whose background is the colour that this half of a cell shows."""
        char, attr = glyph
        is_ink = char in ("█", UPPER_HALF if is_upper else _LOWER_HALF)
        if is_ink != bool(attr & REVERSING):
            fg = self._terminal.colors.drawn(attr)[0]
            attr = self._colored(attr, BG, self._value(fg, FOREGROUND) if fg == DEFAULT else fg)
        return attr & (BASE | OWN)

    def _beneath(self, y: int, x: int, rows: int, cols: int) -> Image.Image:
        def color_of(key: tuple[Glyph, bool]) -> bytes:
            return bytes(self._value(self._terminal.colors.drawn(self._half(*key))[1], BACKGROUND))

        colors = Memo(color_of, 1 << 16)
        data = bytearray()
        for row in range(y, y + rows):
            glyphs = [self._canvas.read(row, at) for at in range(x, x + cols)]
            data += b"".join([colors[glyph, is_upper] for is_upper in (True, False) for glyph in glyphs])
        return Image.frombytes("RGB", (cols, 2 * rows), bytes(data))

    def _lay_with_holes(self, y: int, x: int, cells: Cells, upper: bytes, lower: bytes) -> None:
        """A cell that is all transparent is left as it is. One that is half so keeps that half's colour."""
        tables = self._canvas.tables
        for at in range(len(cells)) if self._depth and self._has_halves else ():
            if bool(upper[at]) != bool(lower[at]):
                color = self._terminal.colors.drawn(tables.attr_in(cells[at]))[0 if upper[at] else 1]
                attr = self._colored(self._half(self._canvas.read(y, x + at), not upper[at]), FG, color)
                cells[at] = tables.cell_of(UPPER_HALF if upper[at] else _LOWER_HALF, attr)
        start = 0
        for is_shown, run in groupby(map(any, zip(upper, lower, strict=True))):
            end = start + len(list(run))
            if is_shown:
                self._canvas.lay(y, x + start, cells[start:end])
            start = end
