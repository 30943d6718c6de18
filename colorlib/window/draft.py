"""Redraw a window without redoing the rows that come out as before.

Most programs erase a window and draw all of it again for every frame. So `erase` only starts a
draft, in which drawing is noted as strokes. When the cells are next needed, a row whose strokes
equal those of a row of the last draft is kept or moved, and only the others are built.
"""

from __future__ import annotations

from itertools import compress
from operator import itemgetter, ne

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

#: The first column, the cells, and their attribute.
Stroke = tuple[int, list[str], int]
#: Each row's strokes, in the order drawn.
Draft = list[list[Stroke]]

#: After this many rows in turn were found nowhere, only every few rows are looked for.
_PATIENCE, _RETRY = 3, 8
#: A wider gap between strokes is better stepped over than filled with spaces.
_MAX_GAP = 8


def apply_draft(
    draft: Draft, previous: Draft | None, chars: list[list[str]], attrs: list[list[int]], blank_attr: int
) -> None:
    """Make the rows show `draft`. `previous` is the draft that they show now, if they do."""
    rows = range(len(draft))
    differing = list(compress(rows, map(ne, draft, previous))) if previous else rows
    movable = set(differing) if previous else set()
    old_chars, old_attrs = chars[:], attrs[:]
    blank_chars, blank_attrs = [" "] * len(chars[0]), [blank_attr] * len(chars[0])
    shift = misses = 0
    for y in differing:
        strokes, source = draft[y], y + shift
        if previous and strokes:
            is_found = source in movable and previous[source] == strokes
            if not is_found and (misses < _PATIENCE or not y % _RETRY) and strokes in previous:
                source = previous.index(strokes)
                is_found = source in movable
            if is_found:
                movable.remove(source)
                chars[y], attrs[y] = old_chars[source], old_attrs[source]
                shift, misses = source - y, 0
                continue
            misses += 1
        chars[y] = char_row = blank_chars[:]
        attrs[y] = attr_row = blank_attrs[:]
        for start, cells, attr in strokes:
            count = len(cells)
            if count == 1:
                char_row[start], attr_row[start] = cells[0], attr
            else:
                char_row[start : start + count] = cells
                attr_row[start : start + count] = [attr] * count


def differing_columns(old: list[Stroke], new: list[Stroke]) -> tuple[int, int] | None:
    """The columns outside which two rows are the same, if one stroke is all that differs."""
    if len(old) == len(new):
        differing = list(compress(zip(old, new, strict=True), map(ne, old, new)))
        if len(differing) == 1:
            (old_start, old_cells, _), (start, cells, _) = differing[0]
            return min(old_start, start), max(old_start + len(old_cells), start + len(cells))
    return None


def as_runs(strokes: list[Stroke], blank_attr: int) -> tuple[list[tuple[str, int]], int] | None:
    """The text and attribute of each stroke, and where the last ends, if they go from left to right."""
    runs, end = [], 0
    for start, cells, attr in strokes:
        if start != end:
            if not end < start <= end + _MAX_GAP:
                return None
            runs.append((" " * (start - end), blank_attr))
        runs.append(("".join(cells), attr))
        end = start + len(cells)
    return runs, end


def is_narrow(strokes: Iterable[Stroke]) -> bool:
    return all(map(all, map(itemgetter(1), strokes)))
