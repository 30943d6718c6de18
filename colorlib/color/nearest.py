"""The palette colour that looks most like an exact one, by CIEDE2000."""

from __future__ import annotations

import os
import zlib
from array import array
from bisect import bisect_left
from collections.abc import Callable, Container
from itertools import accumulate

from colorlib.base.memo import Memo
from colorlib.color.rgb import RGB, difference, xterm_palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    #: Its bytes, where the runs of each green start in them, and how many runs there are.
    Plane = tuple[bytes, array[int], int]

_LEVELS = 256


def candidates(size: int) -> range:
    """Users theme the first sixteen colours, so a larger palette is matched without them."""
    return range(16 if size > 16 else 0, size)


def _load(size: int) -> Callable[[RGB], int]:
    """The answer for every colour is stored, by `.ci/nearest.py`.

    A file has the length of a plane for each red, in two bytes, and then the planes. Each is compressed alone, since
    most programs need few. For each green in it, blue from 0 to 255 falls into a few runs of one answer. A plane has
    how many runs each of those lines has, then the last blue of every run, then the answer of every run.
    """
    path = os.path.join(os.path.dirname(__file__), "tables", f"{size}.zlib")
    packed = __spec__.loader.get_data(path)  # type: ignore[union-attr]
    lengths = [packed[2 * red] * 256 + packed[2 * red + 1] for red in range(_LEVELS)]
    offsets = list(accumulate(lengths, initial=2 * _LEVELS))

    def unpack(red: int) -> Plane:
        data = zlib.decompress(packed[offsets[red] : offsets[red + 1]])
        starts = array("I", accumulate(data[:_LEVELS], initial=_LEVELS))
        plane = planes[red] = data, starts, starts[-1] - _LEVELS
        return plane

    planes: list[Plane | None] = [None] * _LEVELS

    def find(color: RGB) -> int:
        red, green, blue = color
        data, starts, count = planes[red] or unpack(red)
        return data[bisect_left(data, blue, starts[green], starts[green + 1]) + count]

    return find


#: The size of a palette -> what finds the nearest of its colours to an exact one.
FINDERS = Memo(_load)


def nearest(color: RGB, size: int) -> int:
    """The index of the nearest of xterm's first `size` colours: 256, 88, 16, 8 or fewer."""
    return FINDERS[size](color) if size >= 8 else nearest_except(color, size, ())


def nearest_except(color: RGB, size: int, excluded: Container[int]) -> int:
    """The same by a full search, leaving out some indexes unless they are all there is."""
    allowed = [index for index in candidates(size) if index not in excluded] or candidates(size)
    palette = xterm_palette(size)
    return min(allowed, key=lambda index: difference(color, palette[index]))
