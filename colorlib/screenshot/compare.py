"""Say in words how two screens differ."""

from __future__ import annotations

from itertools import groupby
from typing import NamedTuple

from colorlib.color.attributes import MODE_NAMES
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import Rendition, underline_name
from colorlib.emulator.frame import Frame, color_name, decorations, mode_names, place_name


def _color(frame: Frame, color: Color) -> str:
    """Its name, with its value if the program has redefined it."""
    if not isinstance(color, RGB) and color in dict(frame.palette):
        return _color_with_value(frame, color)
    return color_name(color)


def _color_with_value(frame: Frame, color: Color) -> str:
    if isinstance(color, RGB) or color == DEFAULT:
        return color_name(color)
    return f"{color} ({frame.resolve(color, frame.theme.foreground, frame.theme).hex})"


def _cell_difference(actual: Frame, expected: Frame, y: int, x: int) -> tuple[bool, str]:
    """Whether the character differs, and how the rest does."""
    got = actual.renditions[y][x]
    wanted = expected.renditions[y][x]
    parts = []
    if got != wanted or actual.palette != expected.palette:
        for layer, got_color, wanted_color in (
            ("foreground", got.fg, wanted.fg),
            ("background", got.bg, wanted.bg),
            ("underline colour", got.underline_color, wanted.underline_color),
        ):
            names = _color(actual, got_color), _color(expected, wanted_color)
            if names[0] != names[1]:
                parts.append(f"{layer} {names[0]}, expected {names[1]}")
        for name, mode in MODE_NAMES.items():
            if (got.modes ^ wanted.modes) & mode:
                parts.append(f"{name}, expected not {name}" if got.modes & mode else f"not {name}, expected {name}")
        shapes = underline_name(got.modes), underline_name(wanted.modes)
        if all(shapes) and shapes[0] != shapes[1]:
            parts.append("{} underline, expected {}".format(*shapes))
        if got.link != wanted.link:
            parts.append(f"link {got.link or None!r}, expected {wanted.link or None!r}")
    return actual.chars[y][x] != expected.chars[y][x], "; ".join(parts)


def _cell_differs(actual: Frame, expected: Frame, y: int, x: int) -> bool:
    if actual.palette == expected.palette:
        return actual.renditions[y][x] != expected.renditions[y][x] or actual.chars[y][x] != expected.chars[y][x]
    return any(_cell_difference(actual, expected, y, x))


def _shared_size(actual: Frame, expected: Frame) -> tuple[int, int]:
    return min(actual.size[0], expected.size[0]), min(actual.size[1], expected.size[1])


def _row(frame: Frame, y: int) -> tuple[object, ...]:
    return frame.chars[y], frame.renditions[y], frame.palette


def differing_cells(actual: Frame, expected: Frame) -> set[tuple[int, int]]:
    """The cells of the actual screen that are not as expected."""
    actual = actual.canonical()
    expected = expected.canonical()
    rows, cols = _shared_size(actual, expected)
    return {
        (y, x)
        for y in range(actual.size[0])
        if y >= rows or _row(actual, y) != _row(expected, y)
        for x in range(actual.size[1])
        if y >= rows or x >= cols or _cell_differs(actual, expected, y, x)
    }


def changed_spans(frame: Frame, before: Frame) -> list[tuple[int, int, int]]:
    """The row, first column and width of each stretch of cells that differ."""
    spans = []
    for y, cells in groupby(sorted(differing_cells(frame, before)), lambda cell: cell[0]):
        for _, neighbours in groupby(enumerate(x for _, x in cells), lambda item: item[1] - item[0]):
            columns = [x for _, x in neighbours]
            spans.append((y, columns[0], len(columns)))
    return spans


def describe_rendition(frame: Frame, rendition: Rendition) -> str:
    parts = [
        f"foreground {_color_with_value(frame, rendition.fg)}",
        f"background {_color_with_value(frame, rendition.bg)}",
        *mode_names(rendition.modes),
    ]
    for name, value in decorations(rendition).items():
        parts.append(f"{name.replace('_', ' ')} {value}")
    return ", ".join(parts)


def _defaults(frame: Frame) -> str:
    fg, bg, is_reversed = frame.defaults
    parts = [f"{layer} {color.hex}" for layer, color in (("foreground", fg), ("background", bg)) if color]
    if is_reversed:
        parts.append("reversed")
    return ", ".join(parts) or "the terminal's own"


class Change(NamedTuple):
    """One way in which a screen differs from the one expected. Many screens may share its `words`."""

    place: str
    words: str

    def __str__(self) -> str:
        return f"{self.place}: {self.words}" if self.place else self.words


def changes(actual: Frame, expected: Frame) -> list[Change]:
    actual = actual.canonical()
    expected = expected.canonical()
    found = []
    if actual.size != expected.size:
        found.append(Change("", "size: {1}x{0}, expected {3}x{2}".format(*actual.size, *expected.size)))
    rows, cols = _shared_size(actual, expected)
    for y in range(rows):
        if _row(actual, y) == _row(expected, y):
            continue
        cells = [_cell_difference(actual, expected, y, x) for x in range(cols)]
        if changed := [x for x, (text_differs, _) in enumerate(cells) if text_differs]:
            start = changed[0]
            end = changed[-1] + 1
            got, wanted = ("".join(frame.chars[y][start:end]) for frame in (actual, expected))
            found.append(Change(place_name(y, start, end), f"text {got!r}, expected {wanted!r}"))
        for how, group in groupby(range(cols), key=[how for _, how in cells].__getitem__):
            columns = list(group)
            if how:
                found.append(Change(place_name(y, columns[0], columns[-1] + 1), how))
    if actual.defaults != expected.defaults:
        found.append(Change("", f"default colours: {_defaults(actual)}; expected {_defaults(expected)}"))
    if actual.cursor != expected.cursor:
        found.append(Change("", f"cursor: {actual.cursor or 'hidden'}, expected {expected.cursor or 'hidden'}"))
    return found


def describe(actual: Frame, expected: Frame) -> list[str]:
    return list(map(str, changes(actual, expected)))
