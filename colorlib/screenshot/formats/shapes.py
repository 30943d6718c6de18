"""Box lines, blocks, braille and Powerline symbols as rectangles and polygons, so that they join whatever the font."""

import math
import unicodedata
from functools import cache
from itertools import groupby, pairwise, product

#: A cell's size in a picture, and the font size whose characters are that wide.
WIDTH = 9
HEIGHT = 18
FONT_SIZE = 15
BASELINE = 14
FONTS = "'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace"
#: Shade characters -> the share of the foreground in them.
SHADES = {"░": 0.25, "▒": 0.5, "▓": 0.75}

#: x, y, width, height.
Rectangle = tuple[int, int, int, int]
Polygon = tuple[tuple[float, float], ...]
Pixels = set[tuple[int, int]]

_MIDDLE_X = 4
_MIDDLE_Y = 9
_DIRECTIONS = {"HORIZONTAL": ("LEFT", "RIGHT"), "VERTICAL": ("UP", "DOWN")} | {
    name: (name,) for name in ("LEFT", "RIGHT", "UP", "DOWN")
}
_WEIGHTS = ("LIGHT", "SINGLE", "HEAVY", "DOUBLE")
#: Quadrant characters -> which of upper left, upper right, lower left and lower right are filled.
_QUADRANTS = dict(zip("▖▗▘▙▚▛▜▝▞▟", ("2", "3", "0", "023", "03", "012", "013", "1", "12", "123"), strict=True))


def _arm(direction: str, reach: int) -> Pixels:
    """A band from the middle of the cell to one edge, `reach` pixels to each side of its centre line."""
    left = 0 if direction == "LEFT" else _MIDDLE_X - reach
    right = WIDTH - 1 if direction == "RIGHT" else _MIDDLE_X + reach
    top = 0 if direction == "UP" else _MIDDLE_Y - reach
    bottom = HEIGHT - 1 if direction == "DOWN" else _MIDDLE_Y + reach
    return set(product(range(left, right + 1), range(top, bottom + 1)))


def _box_line(name: str) -> Pixels:
    """The Unicode name spells the shape out, as in BOX DRAWINGS DOWN SINGLE AND RIGHT DOUBLE."""
    arms: dict[str, str] = {}
    weight = "LIGHT"
    for clause in name.split(" AND "):
        words = clause.split()
        weight = next((word for word in words if word in _WEIGHTS), weight)
        arms |= {direction: weight for word in words for direction in _DIRECTIONS.get(word, ())}
    pixels: Pixels = set()
    hollow: Pixels = set()
    for direction, weight in arms.items():
        pixels |= _arm(direction, 1 if weight in ("HEAVY", "DOUBLE") else 0)
        if weight == "DOUBLE":
            hollow |= _arm(direction, 0)
    return pixels - hollow


def _block(char: str) -> list[Rectangle]:
    code = ord(char)
    if char in _QUADRANTS:
        quarters = [(x, y, width, HEIGHT // 2) for y in (0, HEIGHT // 2) for x, width in ((0, 5), (5, 4))]
        return [quarters[int(digit)] for digit in _QUADRANTS[char]]
    if "▁" <= char <= "█":
        height = round(HEIGHT * (code - 0x2580) / 8)
        return [(0, HEIGHT - height, WIDTH, height)]
    if "▉" <= char <= "▏":
        return [(0, 0, (WIDTH * (0x2590 - code) + 4) // 8, HEIGHT)]
    others = {
        "▀": (0, 0, WIDTH, HEIGHT // 2),
        "▐": (5, 0, 4, HEIGHT),
        "▔": (0, 0, WIDTH, 2),
        "▕": (8, 0, 1, HEIGHT),
    }
    return [others.get(char, (0, 0, WIDTH, HEIGHT))]


def _mosaics() -> dict[str, tuple[int, int]]:
    """Sextants and octants -> their rows, and a bit for each filled part in reading order.

    Unicode lists the patterns in binary order, less those that it has elsewhere.
    """
    sextants = [bits for bits in range(1, 63) if bits not in (0b010101, 0b101010)]
    elsewhere = {0x01: 0x1CEA8, 0x02: 0x1CEAB, 0x03: 0x1FB82, 0x14: 0x1FBE6, 0x28: 0x1FBE7}
    elsewhere |= {0x3F: 0x1FB85, 0x40: 0x1CEA3, 0x80: 0x1CEA0, 0xC0: 0x2582, 0xFC: 0x2586}
    octants = [bits for bits in range(256) if (bits ^ bits >> 2) & 0x33 and bits not in elsewhere]
    return {
        **{chr(code): (3, bits) for code, bits in enumerate(sextants, 0x1FB00)},
        **{chr(code): (4, bits) for code, bits in enumerate(octants, 0x1CD00)},
        **{chr(code): (4, bits) for bits, code in elsewhere.items() if code > 0xFFFF},
    }


MOSAICS = _mosaics()
#: Powerline's branch, line number and padlock, as rows of eight pixels.
_ICONS = {
    "\ue0a0": "60 60 62 67 62 62 62 66 6c 78 70 60 60 60",
    "\ue0a1": "40 40 40 40 40 78 00 00 11 19 15 15 13 11",
    "\ue0a2": "00 1c 22 22 22 7f 7f 77 63 77 77 7f 7f 00",
}
_OTHERS = MOSAICS.keys() | _ICONS.keys()
#: The row and column of each braille dot, in the order of its bits.
_DOTS = ((0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1), (3, 0), (3, 1))


def _mosaic(rows: int, bits: int) -> list[Rectangle]:
    edges = [round(HEIGHT * row / rows) for row in range(rows + 1)]
    parts = [(x, top, width, bottom - top) for top, bottom in pairwise(edges) for x, width in ((0, 5), (5, 4))]
    return [part for bit, part in enumerate(parts) if bits >> bit & 1]


def _dashes(name: str) -> list[Rectangle]:
    count = next(count for word, count in (("DOUBLE", 2), ("TRIPLE", 3), ("QUADRUPLE", 4)) if word in name)
    reach = 1 if "HEAVY" in name else 0
    thickness = 1 + 2 * reach
    if "VERTICAL" in name:
        edges = [HEIGHT * n // count for n in range(count + 1)]
        return [(_MIDDLE_X - reach, top, thickness, bottom - top - 2) for top, bottom in pairwise(edges)]
    edges = [WIDTH * n // count for n in range(count + 1)]
    return [(left, _MIDDLE_Y - reach, right - left - 1, thickness) for left, right in pairwise(edges)]


def _stroke(points: Polygon) -> Polygon:
    """A line about one pixel thick that runs downwards."""
    return tuple(
        (min(max(x + side, 0), WIDTH), y) for side, way in ((-0.6, points), (0.6, points[::-1])) for x, y in way
    )


def _rounded_corner(across: int, down: int) -> Polygon:
    """A quarter of a ring, which goes on as a light line to the side and to the end that these signs point at."""
    radius = WIDTH / 2
    line_x = _MIDDLE_X + 0.5
    line_y = _MIDDLE_Y + 0.5
    centre_x = line_x + across * radius
    centre_y = line_y + down * radius
    turns = [math.pi / 2 * step / 8 for step in range(9)]

    def edge(reach: float) -> list[tuple[float, float]]:
        end = centre_x - across * reach, HEIGHT if down > 0 else 0
        arc = [(centre_x - across * reach * math.cos(turn), centre_y - down * reach * math.sin(turn)) for turn in turns]
        return [end, *((round(x, 2), round(y, 2)) for x, y in arc)]

    return (*edge(radius + 0.5), *reversed(edge(radius - 0.5)))


def _outlines() -> dict[str, list[Polygon]]:
    def mirrored(outline: Polygon) -> Polygon:
        return tuple((WIDTH - x, y) for x, y in outline)

    turns = [math.pi * step / 16 for step in range(17)]
    arc = tuple((round(WIDTH * math.sin(turn), 2), round(HEIGHT / 2 * (1 - math.cos(turn)), 2)) for turn in turns)
    arrow, lower, upper = (
        ((0, 0), corner, (0, HEIGHT)) for corner in ((WIDTH, HEIGHT / 2), (WIDTH, HEIGHT), (WIDTH, 0))
    )
    falling = _stroke(((0, 0), (WIDTH, HEIGHT)))
    rising = mirrored(falling)
    # Powerline has each shape solid and thin, then the two mirrored.
    pairs = (arrow, _stroke(arrow)), (arc, _stroke(arc)), (lower, falling), (upper, rising)
    powerline = [outline for pair in pairs for outline in (*pair, *map(mirrored, pair))]
    return {chr(code): [outline] for code, outline in enumerate(powerline, 0xE0B0)} | {
        "╭": [_rounded_corner(1, 1)],
        "╮": [_rounded_corner(-1, 1)],
        "╯": [_rounded_corner(-1, -1)],
        "╰": [_rounded_corner(1, -1)],
        "╱": [rising],
        "╲": [falling],
        "╳": [rising, falling],
    }


_OUTLINES = _outlines()


def polygons(cell: str) -> list[Polygon]:
    """The cell's shape, if it has slanted or round edges."""
    return _OUTLINES.get(cell, [])


def rectangles(cell: str) -> list[Rectangle]:
    """The cell's shape, if it is made of rectangles."""
    is_known = len(cell) == 1 and ("\u2500" <= cell < "\u25a0" or "\u2800" < cell <= "\u28ff" or cell in _OTHERS)
    return _shape(cell) if is_known and cell not in _OUTLINES else []


def is_shape(cell: str) -> bool:
    """False if a font is to draw it. Braille with no dots is a shape with nothing to draw."""
    return cell == "\u2800" or bool(rectangles(cell) or polygons(cell))


def may_overflow(cell: str) -> bool:
    """Whether a font may draw it wider than its cells, as a monospaced one does not with letters, nor CJK fonts."""
    return len(cell) > 1 or not (cell < "\u0530" or "\u2e80" <= cell < "\ud800" or "\uff00" < cell <= "\uff60")


@cache
def _shape(char: str) -> list[Rectangle]:
    if char in MOSAICS:
        return _mosaic(*MOSAICS[char])
    if char in _ICONS:
        rows = enumerate(_ICONS[char].split(), 2)
        return _as_rectangles({(x, y) for y, row in rows for x in range(8) if int(row, 16) << x & 0x80})
    if char > "\u2800":
        dots = [dot for bit, dot in enumerate(_DOTS) if ord(char) >> bit & 1]
        return [(1 + 4 * column, 1 + HEIGHT * row // 4, 3, 3) for row, column in dots]
    name = unicodedata.name(char)
    if "DASH" in name:
        return _dashes(name)
    if not name.startswith("BOX DRAWINGS"):
        return _block(char)
    return _as_rectangles(_box_line(name))


def _as_rectangles(pixels: Pixels) -> list[Rectangle]:
    shape = []
    for row, same_rows in groupby(range(HEIGHT), key=lambda y: [(x, y) in pixels for x in range(WIDTH)]):
        ys = list(same_rows)
        for is_set, same_columns in groupby(range(WIDTH), key=row.__getitem__):
            xs = list(same_columns)
            if is_set:
                shape.append((xs[0], ys[0], len(xs), len(ys)))
    return shape
