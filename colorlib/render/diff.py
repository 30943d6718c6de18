"""Compare rows. The work is left to list and bytes operations, never a Python loop over cells."""

from __future__ import annotations

from itertools import chain, groupby
from operator import ne

from colorlib.window.glyphs import CELLS, NARROW, width

#: Unchanged cells are sent again unless there are this many together, which is what a move costs.
_GAP = bytes(5)


def changed_spans(
    old_chars: list[str], old_attrs: list[int], chars: list[str], attrs: list[int]
) -> list[tuple[int, int]]:
    """The (start, end) of each stretch that differs."""
    mask = bytes(map(ne, old_chars, chars))
    if old_attrs != attrs and not (mask[0] and mask[-1] and _GAP not in mask):
        either = int.from_bytes(mask, "big") | int.from_bytes(bytes(map(ne, old_attrs, attrs)), "big")
        mask = either.to_bytes(len(mask), "big")
    spans = []
    start = mask.find(1)
    while start >= 0:
        end = mask.find(_GAP, start)
        if end < 0:
            end = mask.rfind(1) + 1
        spans.append((start, end))
        start = mask.find(1, end)
    return spans


def blank_tail(text: str, attrs: list[int]) -> int:
    """How many cells at the end of a row are spaces of one attribute. `text` is the row, joined."""
    count = len(text) - len(text.rstrip(" "))
    if count and attrs[-count:] != attrs[-1:] * count:
        return len(list(next(groupby(reversed(attrs)))[1]))
    return count


def is_simple(chars: list[str], text: str, encoding: str) -> bool:
    """Whether every cell holds one printable character of one column. `text` is the cells, joined."""
    if text.isascii():
        return len(text) == len(chars) and text.isprintable()
    return encoding == "utf-8" and all(map(NARROW.__contains__, chars))


def displayable(chars: list[str], text: str, encoding: str) -> list[str]:
    """The row as it can be shown: spaces for unprintable cells and for lone halves of wide characters."""
    if encoding == "utf-8":
        try:
            if list(chain.from_iterable(map(CELLS.__getitem__, text))) == chars:
                return chars
        except KeyError:
            pass
    row = []
    awaits_tail = False
    for x, cell in enumerate(chars):
        if awaits_tail:
            awaits_tail = False
        elif cell not in NARROW or encoding != "utf-8":
            columns = width(cell[0]) if cell else 0
            cell = cell[:1] + "".join(mark for mark in cell[1:] if width(mark) == 0)
            is_whole = columns == 1 or (columns == 2 and chars[x + 1 : x + 2] == [""])
            if is_whole and cell[0].encode(encoding, "ignore"):
                awaits_tail = columns == 2
                cell = cell.encode(encoding, "ignore").decode(encoding)
            else:
                cell = " "
        row.append(cell)
    return row
