"""Cover the parts of a screen that vary from run to run."""

import re
from collections.abc import Iterable

from colorlib.base.escapes import SGR
from colorlib.cells.widths import is_wide
from colorlib.color.sgr import escape_link
from colorlib.emulator.frame import PLAIN, Frame, as_cells
from colorlib.screenshot.search import Match, Text, composed, find_matches

_MASK = "░"
#: The sides of boxes. Text before one is padded to it, so it stands still however long that text is.
_SIDES = "│┃║"

Region = tuple[int, int, int, int]
#: Text, a compiled pattern, one of those with its replacement, or (y, x, rows, cols).
Mask = Text | tuple[Text, str] | Region


def sorted_masks(masks: Iterable[Mask], name: str) -> tuple[list[tuple[Text, str | None]], list[Region]]:
    """The text with its replacement, if any, and the regions. `name` is the argument's, for errors."""
    if isinstance(masks, (str, re.Pattern)):
        raise TypeError(f"{name} must be a list, such as [{masks!r}]")
    texts: list[tuple[Text, str | None]] = []
    regions = []
    for mask in masks:
        match mask:
            case str() | re.Pattern():
                texts.append((mask, None))
            case (str() | re.Pattern() as text, str() as replacement):
                texts.append((text, replacement))
            case (int() as y, int() as x, int() as rows, int() as cols):
                regions.append((y, x, rows, cols))
            case _:
                kinds = "text, compiled patterns, (pattern, replacement) and (y, x, rows, cols)"
                raise TypeError(f"{name} is a list of {kinds}, not of {mask!r}")
    return texts, regions


def covered(frame: Frame, spans: Iterable[tuple[int, int, int]], cover: str = _MASK) -> Frame:
    chars = list(map(list, frame.chars))
    renditions = list(map(list, frame.renditions))
    cursor = frame.cursor
    for y, start, end in spans:
        chars[y][start:end] = cover * (end - start)
        renditions[y][start:end] = [PLAIN] * (end - start)
        if cursor and cursor[0] == y and start <= cursor[1] < end:
            cursor = None
    return frame.with_cells(map(without_halves, chars), renditions, cursor, frame.wraps)


def in_text(text: str, mask: Text, replacement: str | None, shortest: int = 0) -> str:
    """Text with each match covered, if that is at least so long."""
    pattern = (
        re.compile(re.escape(composed(mask)))
        if isinstance(mask, str)
        else re.compile(composed(mask.pattern), mask.flags | re.MULTILINE)
    )

    def cover(match: re.Match[str]) -> str:
        if len(match[0]) < shortest or not match[0]:
            return match[0]
        return re.sub(".", _MASK, match[0]) if replacement is None else replacement

    # Colours may stand inside a match, and are then lost.
    plain = composed(SGR.sub("", text))
    masked = pattern.sub(cover, plain)
    return text if masked == plain else masked


def masked(frame: Frame, mask: Text, replacement: str | None, above: str = "") -> Frame:
    """With each match covered or replaced, in the text and in the links."""
    matches = find_matches(frame, mask, above)
    if replacement is not None:
        frame = replaced(frame, matches, replacement)
    elif matches:
        frame = covered(frame, [span for match in matches for span in match])
    linked = [each for each in set().union(*frame.renditions) if each.link]
    if not linked:
        return frame
    new = {each: each._replace(link=escape_link(in_text(each.link, mask, replacement or "_"))) for each in linked}
    renditions = [[new.get(each, each) for each in row] for row in frame.renditions]
    return frame.with_cells(frame.chars, renditions, frame.cursor, frame.wraps)


def without(frame: Frame, ignore: Iterable[Mask]) -> Frame:
    """The frame with blanks for what a check is to pass over."""
    texts, regions = sorted_masks(ignore, "ignore")
    spans: list[tuple[int, int, int]] = []
    for text, _ in texts:
        spans += [span for match in find_matches(frame, text) for span in match]
    for y, x, rows, cols in regions:
        check_region(frame, y, x, rows, cols)
        spans += [(row, x, x + cols) for row in range(y, y + rows)]
    return covered(frame, spans, " ") if spans else frame


def check_region(frame: Frame, y: int, x: int, rows: int, cols: int) -> None:
    height, width = frame.size
    if not (0 <= y < y + rows <= height and 0 <= x < x + cols <= width):
        raise ValueError(
            f"{rows} rows and {cols} columns at ({y}, {x}) are not inside "
            f"the screen's {height} rows and {width} columns"
        )


def replaced(frame: Frame, matches: list[Match], replacement: str) -> Frame:
    if not isinstance(replacement, str):
        raise TypeError(f"a mask's replacement is a str, not {type(replacement).__name__}")
    cols = frame.size[1]
    cells = as_cells(replacement)
    chars = list(map(list, frame.chars))
    renditions = list(map(list, frame.renditions))
    cursor = frame.cursor
    # From the last, so that the columns of the others still hold.
    for match in reversed(matches):
        for y, start, end in reversed(match):
            if start == end:
                continue
            new = cells if y == match[0].y else []
            stop = next((x for x in range(end, cols) if chars[y][x] and chars[y][x] in _SIDES), cols)
            room = stop - start
            chars[y][start:stop] = (new + chars[y][end:stop] + [" "] * room)[:room]
            padding = [renditions[y][stop - 1] if end < stop else PLAIN] * room
            renditions[y][start:stop] = ([PLAIN] * len(new) + renditions[y][end:stop] + padding)[:room]
            if cursor and cursor[0] == y and start <= cursor[1] < stop:
                cursor = None if cursor[1] < end else (y, min(cursor[1] + start + len(new) - end, stop - 1))
    return frame.with_cells(map(without_halves, chars), renditions, cursor, frame.wraps)


def without_halves(row: list[str]) -> list[str]:
    """The row with a space for each wide character that has lost a half."""
    for x, cell in enumerate(row):
        has_lost_head = not cell and not (x and is_wide(row[x - 1]))
        if has_lost_head or (is_wide(cell) and row[x + 1 : x + 2] != [""]):
            row[x] = " "
    return row
