"""Box lines and blocks as rectangles, so that they join whatever the font."""

from __future__ import annotations

import unicodedata
from functools import cache
from itertools import groupby, product

#: A cell's size in a picture, and the font size whose characters are that wide.
WIDTH, HEIGHT, FONT_SIZE, BASELINE = 9, 18, 15, 14
FONTS = "'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace"
#: Shade characters -> the share of the foreground in them.
SHADES = {"░": 0.25, "▒": 0.5, "▓": 0.75}

#: x, y, width, height.
Rectangle = tuple[int, int, int, int]
Pixels = set[tuple[int, int]]

_MIDDLE_X, _MIDDLE_Y = 4, 9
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
        pixels |= _arm(direction, weight in ("HEAVY", "DOUBLE"))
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


def rectangles(cell: str) -> list[Rectangle]:
    """The cell's shape, or nothing if a font is to draw it."""
    return _shape(cell) if len(cell) == 1 and "\u2500" <= cell < "\u25a0" else []


@cache
def _shape(char: str) -> list[Rectangle]:
    name = unicodedata.name(char)
    if "DASH" in name or "DIAGONAL" in name:
        return []
    if not name.startswith("BOX DRAWINGS"):
        return _block(char)
    pixels = _box_line(name)
    shape = []
    for row, same_rows in groupby(range(HEIGHT), key=lambda y: [(x, y) in pixels for x in range(WIDTH)]):
        ys = list(same_rows)
        for is_set, same_columns in groupby(range(WIDTH), key=row.__getitem__):
            xs = list(same_columns)
            if is_set:
                shape.append((xs[0], ys[0], len(xs), len(ys)))
    return shape
