"""Compare rows. The work is left to list and bytes operations, never a Python loop over cells."""

from __future__ import annotations

from itertools import chain, groupby
from operator import eq, ne

from colorlib.window.glyphs import CELLS, NARROW, width

#: Unchanged cells are sent again unless there are this many together, which is what a move costs.
_GAP = bytes(5)
_STRIDE = 7
_ZERO_OR_ONE = b"\0" + b"\1" * 255

#: A row's characters and attributes.
Row = tuple[list[str], list[int]]


def is_mostly_new(old_chars: list[str], chars: list[str], start: int, end: int) -> bool:
    """Judged from samples: whether so much differs that no search for unchanged stretches pays."""
    if end - start < 3 * _STRIDE:
        return False
    samples = slice(start, end, _STRIDE)
    unchanged = bytes(map(eq, old_chars[samples], chars[samples]))
    return unchanged.count(1) * 3 < len(unchanged)


def changed_spans(old: Row, new: Row, start: int, end: int) -> list[tuple[int, int]]:
    """The (start, end) of each stretch that differs, between two columns of a row."""
    (old_chars, old_attrs), (chars, attrs) = old, new
    if is_mostly_new(old_chars, chars, start, end):
        return [(start, end)]
    old_attrs, attrs = old_attrs[start:end], attrs[start:end]
    differing_attrs = b"" if old_attrs == attrs else bytes(map(ne, old_attrs, attrs))
    if differing_attrs and 0 not in differing_attrs:
        return [(start, end)]
    differences = _differing_chars(old_chars[start:end], chars[start:end]) | int.from_bytes(differing_attrs, "big")
    mask = differences.to_bytes(end - start, "big").translate(_ZERO_OR_ONE)
    spans = []
    left = mask.find(1)
    while left >= 0:
        right = mask.find(_GAP, left)
        if right < 0:
            right = mask.rfind(1) + 1
        spans.append((start + left, start + right))
        left = mask.find(1, right)
    return spans


def _differing_chars(old: list[str], new: list[str]) -> int:
    """A number with a byte for each cell, which is zero where the two agree."""
    old_text, text = "".join(old), "".join(new)
    if old_text.isascii() and text.isascii() and len(old_text) == len(text) == len(new):
        return int.from_bytes(old_text.encode(), "big") ^ int.from_bytes(text.encode(), "big")
    return int.from_bytes(bytes(map(ne, old, new)), "big")


def blank_tail(spaces: int, attrs: list[int]) -> int:
    """How many of the spaces at the end of a row share the last cell's attribute."""
    # The text before the tail often ends in a space of its own colour.
    spaces -= spaces > 0 and attrs[-spaces] != attrs[-1]
    if spaces and attrs[-spaces:].count(attrs[-1]) != spaces:
        return len(list(next(groupby(reversed(attrs)))[1]))
    return spaces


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
