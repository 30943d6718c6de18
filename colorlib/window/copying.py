"""`overlay` and `overwrite`: copy cells from one window to another."""

from __future__ import annotations

from colorlib.base.arguments import c_int
from colorlib.base.errors import error
from colorlib.cells.cell import CODE, Cells, split, to_bytes
from colorlib.cells.tables import CellTables
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, A_COLOR, pair_of
from colorlib.color.layering import combine
from colorlib.window.text.background import Background
from colorlib.window.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: The runs of cells between blanks in a row, each with its columns in the target.
Words = list[tuple[slice, Cells]]
#: The most bytes of a block whose words are kept, and about how many times as many those take.
_MAX_SPRITE = 16_000
_WORDS_PER_BYTE = 8


def copy(function: str, source: View, target: View, corners: tuple[Any, ...]) -> None:
    """`corners` are the call's six numbers. Without them, it copies where the windows overlap."""
    numbers = map(c_int, corners) if corners else _overlap(source, target)
    from_y, from_x, top, left, bottom, right = numbers
    # From a place in the target to the same one in the source.
    down = from_y - top
    across = from_x - left
    rows = range(max(top, 0, -down), bottom + 1)
    columns = range(max(left, 0, -across), right + 1)
    # ncurses allows a source that is one row or column short.
    fits_source = bottom + down <= source._rows and right + across <= source._cols
    fits_target = bottom < target._rows and right < target._cols
    if not (rows and columns and fits_source and fits_target):
        raise error(f"{function}() returned ERR: the rectangle is not inside both windows")
    start = target._left + columns.start
    end = target._left + min(columns.stop, source._cols - across)
    stop = min(rows.stop, source._rows - down)
    if start >= end or rows.start >= stop:
        return
    shift = source._left + across - target._left
    from_lines = source._lines[rows.start + down : stop + down]
    lines = target._lines[rows.start : stop]
    put = _overwrite if function == "overwrite" else _overlay
    _pin = source._tables.epoch
    _target_pin = target._tables.epoch
    try:
        if source._grid is not target._grid:
            from_columns = slice(start + shift, end + shift)
            block = [line[from_columns] for line in from_lines]
            if source._tables is not target._tables:
                block = [target._tables.translated(cells, source._tables) for cells in block]
            has_changed = put(block, lines, start, target._background)
        else:
            # The windows share their cells, so each row or cell that is copied may be one that was just written.
            has_changed = False
            for from_line, line in zip(from_lines, lines, strict=True):
                step = 1 if from_line is line else end - start
                for x in range(start, end, step):
                    has_changed |= put([from_line[x + shift : x + shift + step]], [line], x, target._background)
        if has_changed and top >= 0:
            target._touched.add_rows(top, bottom + 1)
    except BaseException:
        target._touch_all()
        raise


def _overwrite(block: list[Cells], lines: list[Cells], start: int, background: Background) -> bool:
    """Put a block's rows in the target's lines, from column `start`. False if that changes nothing."""
    before = b"".join(lines)
    end = start + len(block[0])
    for y, cells in enumerate(block):
        lines[y][start:end] = cells
    return b"".join(lines) != before


def _overlay(block: list[Cells], lines: list[Cells], start: int, background: Background) -> bool:
    """Like `_overwrite`, but for the blanks."""
    tables = background.family.tables
    # What is laid over a scene is mostly the same in every frame.
    sprites = background.sprites
    data = b"".join(block)
    rows = sprites.get((data, len(block), start))
    if rows is None:
        rows = [_words(tables, cells, start) for cells in block]
        if len(data) <= _MAX_SPRITE:
            background.family.spend(_WORDS_PER_BYTE * len(data))
            sprites[data, len(block), start] = rows
    if background.attr:
        return _overlay_on_background(tables, rows, lines, background.attr)
    before = b"".join(lines)
    for y, words in enumerate(rows):
        line = lines[y]
        for columns, word in words:
            line[columns] = word
    return b"".join(lines) != before


def _overlay_on_background(tables: CellTables, rows: list[Words], lines: list[Cells], background: int) -> bool:
    """The cells that differ from those under them take on the target's background."""
    has_changed = False
    for words, line in zip(rows, lines, strict=True):
        for columns, word in words:
            for x, cell in enumerate(word, columns.start):
                if cell != line[x]:
                    line[x] = _with_background(tables, cell, background)
                    has_changed = True
    return has_changed


def _words(tables: CellTables, cells: Cells, start: int) -> Words:
    """Split a row that is to be put at column `start`. A space with a mark is a blank too."""
    codes, _ = split(to_bytes(cells))
    if not codes.isascii():
        codes = "".join(tables.cluster_in(cell)[:1] or "\0" for cell in cells)
    words = []
    x = 0
    for letters in codes.rstrip(" ").split(" "):
        end = x + len(letters)
        if letters:
            words.append((slice(start + x, start + end), cells[x:end]))
        x = end + 1
    return words


def _overlap(source: View, target: View) -> list[int]:
    down = source._begin_y - target._begin_y
    across = source._begin_x - target._begin_x
    # `min` and `max` would take longer than copying a small window's rows.
    top = down if down > 0 else 0
    left = across if across > 0 else 0
    below = down + source._rows
    beyond = across + source._cols
    bottom = (below if below < target._rows else target._rows) - 1
    right = (beyond if beyond < target._cols else target._cols) - 1
    return [top - down, left - across, top, left, bottom, right]


def _with_background(tables: CellTables, cell: int, background: int) -> int:
    attr = tables.attr_in(cell)
    if attr & A_COLOR and background & A_COLOR:
        # ncurses shows the source's pair, yet before Python 3.14 `inch` reports the background's.
        # The low byte keeps that one.
        attr = attr & A_ATTRIBUTES | pair_of(background) & A_CHARTEXT
    return cell & CODE | tables.attributes[combine(attr, background)] << 32
