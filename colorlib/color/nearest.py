"""The palette colour that looks most like an exact one, by CIEDE2000."""

from __future__ import annotations

import math
from functools import cache, lru_cache
from itertools import repeat

from colorlib.color.rgb import RGB, blessed, xterm_palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container

Point = tuple[float, float, float]

#: Colours whose channels agree above this many bits share one list of neighbours.
_BLOCK_BITS = 4
_NEIGHBOURS = 40
#: A neighbour is measured exactly if its rough distance is within this factor and margin of the best.
_FACTOR, _MARGIN = 2.05, 1.0


def _candidates(size: int) -> range:
    """Users theme the first sixteen colours, so a larger palette is matched without them."""
    return range(16 if size > 16 else 0, size)


def _point(color: RGB) -> Point:
    """CIELAB, bent so that straight lines come close to CIEDE2000: chroma compressed, blue hues turned."""
    lightness, a, b = blessed().color.rgb_to_lab(*color)
    chroma, hue = math.hypot(1.2 * a, b), math.atan2(b, 1.2 * a)
    hue -= 0.24 * math.exp(-(((math.degrees(hue) % 360 - 285) / 35) ** 2)) * math.log1p(chroma / 25)
    chroma = math.log1p(0.045 * chroma) / 0.045
    return 0.9 * (lightness - 0.00005 * (lightness - 50) ** 3), chroma * math.cos(hue), chroma * math.sin(hue)


@cache
def _points(size: int) -> list[Point]:
    return [_point(color) for color in xterm_palette(size)]


@cache
def _neighbours(red: int, green: int, blue: int, size: int) -> tuple[bytes, list[Point]]:
    half = 1 << _BLOCK_BITS - 1
    centre = _point(RGB((red << _BLOCK_BITS | half, green << _BLOCK_BITS | half, blue << _BLOCK_BITS | half)))
    points = _points(size)
    rough = list(map(math.dist, points, repeat(centre)))
    indexes = sorted(_candidates(size), key=rough.__getitem__)[:_NEIGHBOURS]
    return bytes(indexes), [points[index] for index in indexes]


@lru_cache(maxsize=4096)
def nearest(color: RGB, size: int) -> int:
    """The index of the nearest of xterm's first `size` colours: 256, 88, 16 or 8."""
    if size <= 16:
        return nearest_except(color, size, ())
    red, green, blue = color
    indexes, points = _neighbours(red >> _BLOCK_BITS, green >> _BLOCK_BITS, blue >> _BLOCK_BITS, size)
    rough = list(map(math.dist, points, repeat(_point(color))))
    limit = min(rough) * _FACTOR + _MARGIN
    return _closest(color, size, [index for index, gap in zip(indexes, rough, strict=True) if gap <= limit])


def nearest_except(color: RGB, size: int, excluded: Container[int]) -> int:
    """The same by a full search, leaving out some indexes unless they are all there is."""
    allowed = [index for index in _candidates(size) if index not in excluded]
    return _closest(color, size, allowed or list(_candidates(size)))


def _closest(color: RGB, size: int, indexes: list[int]) -> int:
    if len(indexes) == 1:
        return indexes[0]
    distance, palette = blessed().color.dist_cie2000, xterm_palette(size)
    return min(indexes, key=lambda index: distance(color, palette[index]))
