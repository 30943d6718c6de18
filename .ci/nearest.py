"""Write the tables of colorlib/color/nearest.py: for every 24-bit colour, the nearest by CIEDE2000. `make tables`."""

import itertools
import zlib
from pathlib import Path

import numpy as np

from colorlib.color.nearest import candidates
from colorlib.color.rgb import xterm_palette

FOLDER = Path(__file__).parent.parent / "colorlib/color/tables"
#: In a block of this side, only the palette colours are tried that come within the margin of the best at a corner.
SIDE, MARGIN = 8, 5


def lab(colors):
    """From sRGB, under D65, with the constants that blessed uses."""
    levels = np.asarray(colors) / 255
    linear = np.where(levels > 0.04045, ((levels + 0.055) / 1.055) ** 2.4, levels / 12.92)
    matrix = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
    xyz = linear @ matrix.T / [0.95047, 1, 1.08883]
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116).T
    return np.stack([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def distances(first, second):
    """CIEDE2000, with a row for each of the first colours and a column for each of the second."""
    (l1, a1, b1), (l2, a2, b2) = first[:, :, None], second[:, None, :]

    def saturated(chroma):
        return np.sqrt(chroma**7 / (chroma**7 + 25**7))

    stretch = 1.5 - saturated((np.hypot(a1, b1) + np.hypot(a2, b2)) / 2) / 2
    c1, c2 = np.hypot(a1 * stretch, b1), np.hypot(a2 * stretch, b2)
    h1, h2 = np.arctan2(b1, a1 * stretch), np.arctan2(b2, a2 * stretch)
    turn = (h2 - h1 + np.pi) % (2 * np.pi) - np.pi
    hue = np.where(c1 * c2 == 0, h1 + h2, h1 + turn / 2) % (2 * np.pi)
    chroma, offset = (c1 + c2) / 2, ((l1 + l2) / 2 - 50) ** 2
    waves = (-0.17, 1, -30), (0.24, 2, 0), (0.32, 3, 6), (-0.20, 4, -63)
    weight = 1 + sum(size * np.cos(times * hue + np.radians(phase)) for size, times, phase in waves)
    light = (l2 - l1) / (1 + 0.015 * offset / np.sqrt(20 + offset))
    vivid = (c2 - c1) / (1 + 0.045 * chroma)
    tint = 2 * np.sqrt(c1 * c2) * np.sin(turn / 2) / (1 + 0.015 * chroma * weight)
    rotation = -2 * saturated(chroma) * np.sin(np.radians(60) * np.exp(-(((np.degrees(hue) - 275) / 25) ** 2)))
    return np.sqrt(light**2 + vivid**2 + tint**2 + rotation * vivid * tint)


def cube(size):
    indexes = np.array(candidates(size))
    palette = lab(xterm_palette(size))[:, indexes]
    inside = np.array(list(itertools.product(range(SIDE), repeat=3)))
    corners = np.array(list(itertools.product((0, SIDE - 1), repeat=3)))
    nearest = np.empty((256,) * 3, np.uint8)
    for origin in itertools.product(range(0, 256, SIDE), repeat=3):
        rough = distances(lab(corners + origin), palette)
        close = (rough <= rough.min(1, keepdims=True) + MARGIN).any(0)
        best = indexes[close][distances(lab(inside + origin), palette[:, close]).argmin(1)]
        nearest[tuple(slice(start, start + SIDE) for start in origin)] = best.reshape((SIDE,) * 3)
    return nearest


def packed_plane(lines):
    is_last = np.pad(lines[:, :-1] != lines[:, 1:], ((0, 0), (0, 1)), constant_values=True)
    parts = is_last.sum(1), np.nonzero(is_last)[1], lines[is_last]
    return zlib.compress(np.concatenate(parts).astype(np.uint8).tobytes(), 9)


def main():
    FOLDER.mkdir(exist_ok=True)
    for size in (8, 16, 88, 256):
        planes = [packed_plane(lines) for lines in cube(size)]
        lengths = [len(plane).to_bytes(2, "big") for plane in planes]
        (FOLDER / f"{size}.zlib").write_bytes(b"".join(lengths + planes))


if __name__ == "__main__":
    main()
