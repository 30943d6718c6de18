"""Draw a Pillow image in a palette's colours, or fade its exact ones."""

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from PIL import Image, ImageChops, ImageMath

from colorlib.color.perception import LINEAR, mixed_lights
from colorlib.color.rgb import RGB

#: Numbers and their colours.
Palette = tuple[tuple[int, RGB], ...]
#: Bayer's matrix of 8 by 8, row by row, as shares of 1.
_THRESHOLDS = [
    (sum(((x ^ y) >> bit & 1) << 5 - 2 * bit | (y >> bit & 1) << 4 - 2 * bit for bit in range(3)) + 0.5) / 64
    for y in range(8)
    for x in range(8)
]
#: A palette of more colours than this is xterm's cube, with a ramp of greys.
_SMALL = 16
#: A pixel that is no further than this from a grey, in all its channels together, is drawn in greys.
_NEARLY_GREY = 12


def numbers_for(image: Image.Image, palette: Palette, dither: str | None) -> bytes:
    """The number of a colour for each pixel of an RGB image."""
    # Themes tint their black and white.
    greys = tuple(each for each in palette if max(each[1]) == min(each[1]) or each[0] in (0, 7, 8, 15))
    if ImageChops.difference(image, image.convert("L").convert("RGB")).getbbox() is None:
        palette = greys
    # Both ways leave a colour that the palette has as it is, which error diffusion does not.
    if len(palette) > _SMALL:
        steady = _ordered_in(image, palette, greys)
    else:
        steady = _matched(image, palette, Image.Dither.NONE)
    if dither != "ordered":
        result = _matched(image, palette, Image.Dither.FLOYDSTEINBERG if dither else Image.Dither.NONE)
    elif len(palette) > _SMALL:
        return steady.tobytes()
    else:
        result = _ordered_in(image, palette, greys)
    colors = dict(palette)
    shown = Image.merge("RGB", [steady.point([colors.get(at, (0, 0, 0))[n] for at in range(256)]) for n in range(3)])
    result.paste(steady, mask=_within(shown, image, 0))
    return result.tobytes()


def _within(first: Image.Image, second: Image.Image, distance: int) -> Image.Image:
    """A mask of the pixels whose channels differ by no more than this in all."""
    total = ImageChops.difference(first, second).convert("L", (1, 1, 1, 0))
    return total.point([255] * (distance + 1) + [0] * (255 - distance))


def _matched(image: Image.Image, palette: Palette, dither: Image.Dither) -> Image.Image:
    filled = (palette * 256)[:256]
    holder = Image.new("P", (1, 1))
    holder.putpalette(b"".join(bytes(color) for _, color in filled))
    places = image.quantize(palette=holder, dither=dither).tobytes()
    return Image.frombytes("L", image.size, places.translate(bytes(number for number, _ in filled)))


@lru_cache(8)
def _thresholds(size: tuple[int, int], top: int) -> Image.Image:
    """The matrix, repeated, with values from 0 to just below `top`."""
    tile = bytes(int(share * top) for share in _THRESHOLDS)
    rows = [(tile[8 * y : 8 * y + 8] * (size[0] // 8 + 1))[: size[0]] for y in range(8)]
    return Image.frombytes("L", size, b"".join(rows[y % 8] for y in range(size[1])))


@lru_cache(8)
def _scale(levels: tuple[int, ...]) -> tuple[int, list[int]]:
    """A step, and each value's place among the levels, in such steps."""
    step = 255 // (len(levels) - 1)
    places = []
    for value in range(256):
        below = min(max(bisect(levels, value) - 1, 0), len(levels) - 2)
        share = (value - levels[below]) / (levels[below + 1] - levels[below])
        places.append(round(step * (below + min(max(share, 0), 1))))
    return step, places


def _ordered(image: Image.Image, levels: Sequence[int]) -> Image.Image:
    """In each channel, which of the levels is shown."""
    step, places = _scale(tuple(levels))
    bands = len(image.getbands())
    raised = ImageChops.add(image.point(places * bands), _thresholds(image.size, step).convert(image.mode))
    return raised.point([min(value // step, len(levels) - 1) for value in range(256)] * bands)


def _ordered_in(image: Image.Image, palette: Palette, greys: Palette) -> Image.Image:
    """What is nearly grey is drawn in greys, and the rest in the corners of a cube."""
    grey = image.convert("L")
    numbers = {-1: greys[0][0]} | {sum(color) // 3: number for number, color in greys}
    levels = sorted(numbers)
    in_greys = _ordered(grey, levels).point(([numbers[level] for level in levels] * 256)[:256])
    if palette == greys:
        return in_greys
    if len(palette) > _SMALL:
        levels = sorted({color[0] for _, color in palette if max(color) != min(color)})
        result = _ordered(image, levels).convert("L", (len(levels) ** 2, len(levels), 1, _SMALL))
    else:
        # The first eight have a bit for each channel.
        result = _ordered(image, (0, 215)).convert("L", (1, 2, 4, 0))
    result.paste(in_greys, mask=_within(image, grey.convert("RGB"), _NEARLY_GREY))
    return result


def mixed(channels: list[bytes], target: RGB, share: float) -> list[bytes]:
    """`RGB.mix` for many colours at once, given as their reds, their greens and their blues."""
    size = len(channels[0]), 1
    lights = [Image.frombytes("L", size, levels).point(LINEAR, "F") for levels in channels]
    results = []

    def work(names: dict[str, Any]) -> None:
        for light in mixed_lights([names[name] for name in "rgb"], target, share):
            # As `level_of`, with products in place of its branch.
            is_dark = names["float"](light <= 0.0031308)
            curve = 1.055 * names["max"](light, 0.0) ** (1 / 2.4) - 0.055
            level = 255 * (is_dark * light * 12.92 + (1 - is_dark) * curve) + 0.5
            results.append(level.im.convert("L").tobytes())

    ImageMath.lambda_eval(work, **dict(zip("rgb", lights, strict=True)))
    return results
