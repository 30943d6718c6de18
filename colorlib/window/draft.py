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
    from collections.abc import Iterable, Sequence

#: The first column, the cells, and their attribute.
Stroke = tuple[int, "Sequence[str]", int]
#: Each row's strokes, in the order drawn.
Draft = list[list[Stroke]]

#: A row with more strokes than this ends the draft, so a window that is never shown cannot grow.
MAX_STROKES = 256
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
    may_have_moved = len(movable) * 4 > len(draft)
    old_chars, old_attrs = chars[:], attrs[:]
    blank_chars, blank_attrs = [" "] * len(chars[0]), [blank_attr] * len(chars[0])
    shift = misses = 0
    for y in differing:
        strokes, source = draft[y], y + shift
        if previous and strokes and may_have_moved:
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
        chars[y], attrs[y] = _build_row(strokes, blank_chars, blank_attrs)


def _build_row(strokes: list[Stroke], blank_chars: list[str], blank_attrs: list[int]) -> tuple[list[str], list[int]]:
    # Strokes mostly follow one another, and appending is cheaper than assigning to a slice.
    chars: list[str] = []
    attrs: list[int] = []
    end = 0
    for start, cells, attr in strokes:
        count = len(cells)
        if start > end:
            chars += blank_chars[end:start]
            attrs += blank_attrs[end:start]
            end = start
        if start == end:
            chars += cells
            attrs += [attr] * count
            end += count
        elif count == 1:
            chars[start], attrs[start] = cells[0], attr
        else:
            chars[start : start + count] = cells
            attrs[start : start + count] = [attr] * count
            end = len(chars)
    chars += blank_chars[end:]
    attrs += blank_attrs[end:]
    return chars, attrs


def differing_columns(old: list[Stroke], new: list[Stroke]) -> tuple[int, int] | None:
    """The columns outside which two rows of as many strokes are the same, if just one differs."""
    differing = bytes(map(ne, old, new))
    if differing.count(1) != 1:
        return None
    (old_start, old_cells, _), (start, cells, _) = old[differing.index(1)], new[differing.index(1)]
    return min(old_start, start), max(old_start + len(old_cells), start + len(cells))


def ends_by(strokes: list[Stroke], column: int) -> bool:
    for start, cells, _ in reversed(strokes):  # noqa: SIM110
        if start + len(cells) > column:
            return False
    return True


def indent(strokes: list[Stroke]) -> int:
    """The blank columns before the first stroke, if they are too many to send as spaces."""
    return strokes[0][0] if strokes and strokes[0][0] > _MAX_GAP else 0


def as_runs(strokes: list[Stroke], first: int, blank_attr: int) -> tuple[list[tuple[str, int]], str, int]:
    """From column `first`: a row as pieces with attributes, its text and its end. Empty unless left to right."""
    runs: list[tuple[str, int]] = []
    whole, end = "", first
    for start, cells, attr in strokes:
        if start != end:
            if not end < start <= end + _MAX_GAP:
                return [], "", 0
            runs.append((" " * (start - end), blank_attr))
        text = cells if type(cells) is str else "".join(cells)
        runs.append((text, attr))
        whole += text
        end = start + len(cells)
    return runs, whole, end


def is_narrow(strokes: Iterable[Stroke]) -> bool:
    return all(map(all, map(itemgetter(1), strokes)))
