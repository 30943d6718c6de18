"""Say in words how two screens differ."""

from __future__ import annotations

from itertools import groupby

from colorlib.color.rgb import RGB, Color
from colorlib.emulator.frame import MODE_NAMES, THEMES, Frame, color_name, place_name


def _color(frame: Frame, color: Color) -> str:
    is_redefined = not isinstance(color, RGB) and color in dict(frame.palette)
    return color_name(color) + (f" ({frame.resolve(color, THEMES['dark'].fg).hex})" if is_redefined else "")


def _cell_difference(actual: Frame, expected: Frame, y: int, x: int) -> tuple[bool, str]:
    """Whether the character differs, and how the rest does."""
    got, wanted = actual.renditions[y][x], expected.renditions[y][x]
    parts = []
    if got != wanted or actual.palette != expected.palette:
        for layer, got_color, wanted_color in (
            ("foreground", got.fg, wanted.fg),
            ("background", got.bg, wanted.bg),
        ):
            names = _color(actual, got_color), _color(expected, wanted_color)
            if names[0] != names[1]:
                parts.append(f"{layer} {names[0]}, expected {names[1]}")
        for name, mode in MODE_NAMES.items():
            if (got.modes ^ wanted.modes) & mode:
                parts.append(f"{name}, expected not {name}" if got.modes & mode else f"not {name}, expected {name}")
    return actual.chars[y][x] != expected.chars[y][x], "; ".join(parts)


def _shared_size(actual: Frame, expected: Frame) -> tuple[int, int]:
    return min(actual.size[0], expected.size[0]), min(actual.size[1], expected.size[1])


def differing_cells(actual: Frame, expected: Frame) -> set[tuple[int, int]]:
    """The cells of the actual screen that are not as expected."""
    rows, cols = _shared_size(actual, expected)
    return {
        (y, x)
        for y in range(actual.size[0])
        for x in range(actual.size[1])
        if y >= rows or x >= cols or any(_cell_difference(actual, expected, y, x))
    }


def describe(actual: Frame, expected: Frame) -> list[str]:
    lines = []
    if actual.size != expected.size:
        lines.append("size: {1}x{0}, expected {3}x{2}".format(*actual.size, *expected.size))
    rows, cols = _shared_size(actual, expected)
    for y in range(rows):
        cells = [_cell_difference(actual, expected, y, x) for x in range(cols)]
        if changed := [x for x, (text_differs, _) in enumerate(cells) if text_differs]:
            start, end = changed[0], changed[-1] + 1
            got, wanted = ("".join(frame.chars[y][start:end]) for frame in (actual, expected))
            lines.append(f"{place_name(y, start, end)}: text {got!r}, expected {wanted!r}")
        for how, group in groupby(range(cols), key=[how for _, how in cells].__getitem__):
            columns = list(group)
            if how:
                lines.append(f"{place_name(y, columns[0], columns[-1] + 1)}: {how}")
    if actual.cursor != expected.cursor:
        lines.append(f"cursor: {actual.cursor or 'hidden'}, expected {expected.cursor or 'hidden'}")
    return lines
