"""Copy cells from one canvas to another, for `overlay` and `overwrite`."""

from collections.abc import Callable
from functools import lru_cache

from colorlib.cells.canvas import Canvas, guarded
from colorlib.cells.cell import KIND, KIND_BYTE, PIXELS, SIZE, Cells, from_bytes, split, to_bytes
from colorlib.cells.tables import CellTables

#: The runs of cells between blanks in a row, each with its columns in the target.
Words = list[tuple[slice, Cells]]
#: Gives the attribute that a copied cell has in the target.
Blend = Callable[[int], int] | None
#: The most bytes of a block whose words are kept.
_MAX_SPRITE = 16_000


@guarded
def copy(
    target: Canvas, source: Canvas, rows: range, cols: range, down: int, across: int, has_holes: bool, blend: Blend
) -> bool:
    """Fill these rows and columns from the source's, so far down and across. False if that changes nothing.

    With `has_holes`, the source's blanks are left out.
    """
    _pin = source.tables.epoch
    tables = target.tables
    start = target.left + cols.start
    end = target.left + cols.stop
    shift = source.left + across - target.left
    from_lines = source.lines[rows.start + down : rows.stop + down]
    lines = target.lines[rows.start : rows.stop]
    put = _overlay if has_holes else _overwrite
    if (source.root or source) is not (target.root or target):
        from_columns = slice(start + shift, end + shift)
        block = [line[from_columns] for line in from_lines]
        if source.tables is not tables:
            block = [tables.translated(cells, source.tables) for cells in block]
        return put(tables, block, lines, start, blend)
    # The windows share their cells, so each row or cell that is copied may be one that was just written.
    has_changed = False
    for from_line, line in zip(from_lines, lines, strict=True):
        step = 1 if from_line is line else end - start
        for x in range(start, end, step):
            has_changed |= put(tables, [from_line[x + shift : x + shift + step]], [line], x, blend)
    return has_changed


def _overwrite(tables: CellTables, block: list[Cells], lines: list[Cells], start: int, blend: Blend) -> bool:
    before = b"".join(lines)
    end = start + len(block[0])
    for y, cells in enumerate(block):
        lines[y][start:end] = cells
    return b"".join(lines) != before


def _overlay(tables: CellTables, block: list[Cells], lines: list[Cells], start: int, blend: Blend) -> bool:
    # What is laid over a scene is mostly the same in every frame.
    data = b"".join(map(to_bytes, block))
    if len(data) <= _MAX_SPRITE and data[KIND_BYTE::SIZE].count(0) == len(data) // SIZE:
        rows = _plain_words(data, len(block), start)
    else:
        rows = [_words(cells, _first_letters(tables, cells), start) for cells in block]
    if blend:
        return _blended(tables, rows, lines, blend)
    before = b"".join(lines)
    for y, words in enumerate(rows):
        line = lines[y]
        for columns, word in words:
            line[columns] = word
    return b"".join(lines) != before


def _blended(tables: CellTables, rows: list[Words], lines: list[Cells], blend: Callable[[int], int]) -> bool:
    """Only the cells that differ from those under them are put."""
    has_changed = False
    for words, line in zip(rows, lines, strict=True):
        for columns, word in words:
            for x, cell in enumerate(word, columns.start):
                if cell != line[x]:
                    line[x] = cell if cell & KIND >= PIXELS else tables.with_attr(cell, blend(tables.attr_in(cell)))
                    has_changed = True
    return has_changed


@lru_cache(16)
def _plain_words(data: bytes, row_count: int, start: int) -> list[Words]:
    """For a block of plain characters, whose words depend on no screen's tables."""
    size = len(data) // row_count
    rows = [data[at : at + size] for at in range(0, len(data), size)]
    return [_words(from_bytes(row), split(row)[0], start) for row in rows]


def _first_letters(tables: CellTables, cells: Cells) -> str:
    """A space with a mark is a blank too."""
    codes, _ = split(to_bytes(cells))
    return codes if codes.isascii() else "".join(tables.cluster_in(cell)[:1] or "\0" for cell in cells)


def _words(cells: Cells, codes: str, start: int) -> Words:
    """Split a row that is to be put at column `start`."""
    words = []
    x = 0
    for letters in codes.rstrip(" ").split(" "):
        end = x + len(letters)
        if letters:
            words.append((slice(start + x, start + end), cells[x:end]))
        x = end + 1
    return words
