"""The one owner of a window's cells.

A signal handler or a thread may draw or resize between any two steps. So cells are written before they are marked as
touched, and rows never shrink.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable
from itertools import groupby

from colorlib.base.lazy_imports import load
from colorlib.base.memo import Memo
from colorlib.cells.cell import (
    CODE,
    KIND,
    PIXELS,
    SPACE,
    TAIL,
    WORD,
    Cells,
    Glyph,
    blanked,
    from_bytes,
    has_pixels,
    new_rows,
    repeated,
    split,
    tagged,
    to_bytes,
    with_tags_translated,
)
from colorlib.cells.drawing import BLOCK, kind_of
from colorlib.cells.tables import CellTables
from colorlib.cells.touches import Touches

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    Result = TypeVar("Result")
    Method = TypeVar("Method", bound=Callable[..., Any])

#: From one attribute to another.
Change = Callable[[int], int]
#: How many cells `restyle` changes in one step.
_STEP = 4096


def guarded(change: Method) -> Method:
    """No sweep frees a number that the change holds. If an exception cuts it short, the whole window is touched."""

    def run(canvas: Canvas, *arguments: object) -> object:
        _pin = canvas.tables.epoch
        try:
            return change(canvas, *arguments)
        except BaseException:
            canvas.repair()
            raise

    return run  # type: ignore[return-value]


class Canvas(Touches):
    """A rectangle of cells, which are `lines[y][left + x]`. A subwindow's holds its parent's rows, and so shares them.

    The methods that take `Cells` are for use within `edit`. The others guard themselves.
    """

    __slots__ = ("__weakref__", "is_shared", "left", "lines", "root", "tables")

    def __init__(self, tables: CellTables, rows: int, cols: int, parent: Canvas | None = None) -> None:
        """Blank, or with a parent empty until `attach`."""
        Touches.__init__(self, rows, cols)
        self.tables = tables
        self.left = 0
        self.lines = [] if parent else new_rows(rows, cols)
        #: The canvas whose rows these are, if it is another.
        self.root: Canvas | None = parent and (parent.root or parent)
        self.is_shared = parent is not None
        if parent is None:
            tables.watch(self)

    def contents(self) -> list[bytes]:
        return list(map(to_bytes, self.lines))

    def attach(self, parent: Canvas, y: int, x: int) -> None:
        # Change the list in place: a call that a signal handler's resize interrupts may still hold it.
        self.lines[:] = parent.lines[y : y + max(self.rows, len(self.lines))]
        self.left = parent.left + x

    def part(self, y: int, x: int, rows: int, cols: int) -> Canvas:
        """A view of some of the cells, all touched, for a moment's use."""
        part = Canvas(self.tables, rows, cols, self)
        part.attach(self, y, x)
        return part

    @guarded
    def duplicate(self) -> Canvas:
        copy = Canvas(self.tables, self.rows, self.cols)
        for line, source in zip(copy.lines, self.lines, strict=False):
            line[:] = source[self.left : self.left + len(line)]
        copy.untouch(0, copy.rows)
        copy.touch_like(self, 0, 0)
        return copy

    @guarded
    def resize(self, rows: int, cols: int, background: Glyph) -> None:
        """Give the rows of a canvas with no parent what a new size adds."""
        blank = self.tables.cell_of(*background)
        blanks = repeated(blank, cols)
        self.lines += new_rows(rows - len(self.lines), cols, blank)
        for y, line in enumerate(self.lines[:rows]):
            kept = self.cols if y < self.rows else 0
            if kept < cols:
                line[kept:cols] = blanks[kept:]
            elif cols < kept and self.tables.is_head(line[cols - 1]):
                # The new edge would cut a wide character.
                line[cols - 1] = blank

    # Reading

    def read(self, y: int, x: int) -> Glyph:
        """Its text is "" for the right half of a wide character."""
        return self.tables.glyph_in(self.lines[y][self.left + x])

    def read_runs(self, y: int, start: int, end: int) -> list[tuple[int, Glyph]]:
        """Runs of equal cells: the length of each, and its cell."""
        cells = self.lines[y][self.left + start : self.left + end]
        if cells and cells[:1] * len(cells) == cells:
            return [(len(cells), self.tables.glyph_in(cells[0]))]
        return [(len(list(run)), self.tables.glyph_in(cell)) for cell, run in groupby(cells)]

    def start_of(self, y: int, x: int) -> int:
        """The column of the character that covers this one. In a subwindow, that may be -1."""
        line = self.lines[y]
        at = self.left + x
        return x - 1 if at and line[at] & KIND == TAIL and self.tables.is_head(line[at - 1]) else x

    def text_from(self, y: int, x: int) -> str:
        return self.tables.text_of(split(to_bytes(self.lines[y][self.left + x : self.left + self.cols]))[0])

    # Text

    def edit(self, change: Callable[..., Result], *arguments: object) -> Result:
        """Guard a change of several steps: no sweep frees a number that it holds, and an exception touches all."""
        _pin = self.tables.epoch
        try:
            return change(*arguments)
        except BaseException:
            self.repair()
            raise

    def put(self, y: int, x: int, cells: Cells) -> None:
        end = x + len(cells)
        try:
            self.lines[y][self.left + x : self.left + end] = cells
            if not self.is_whole:
                self.touch(y, x, end)
        except BaseException:
            self.repair()
            raise

    def cover(self, y: int, x: int, cells: Cells, room: int) -> None:
        """`put` as many as fit, and blank what is left of the wide characters that they cut."""
        if len(cells) > room:
            cells = cells[: room - 1] if cells[room] & KIND == TAIL else cells[:room]
        if cells:
            start, end = self._blank_halves(self.lines[y], x, x + len(cells))
            self.put(y, x, cells)
            self.touch(y, start, end)

    def lay(self, y: int, x: int, cells: Cells) -> None:
        """`put` what lies in the window. The rest of a wide character that they cut becomes a space in its colours."""
        start = max(x, 0)
        end = min(x + len(cells), self.cols)
        if not (0 <= y < self.rows and start < end):
            return
        inside = cells[start - x : end - x]
        if inside[0] & KIND == TAIL:
            inside[0] = blanked(inside[0])
        if self.tables.is_head(inside[-1]):
            inside[-1] = blanked(inside[-1])
        line = self.lines[y]
        if self.start_of(y, start) < start:
            start -= 1
            inside.insert(0, blanked(line[self.left + start]))
        if self.left + end < len(line) and line[self.left + end] & KIND == TAIL:
            inside.append(blanked(line[self.left + end]))
        line[self.left + start : self.left + start + len(inside)] = inside
        self.touch(y, max(start, 0), min(start + len(inside), self.cols))

    def insert(self, y: int, x: int, cells: Cells) -> None:
        rest = self.lines[y][self.left + x : self.left + self.cols]
        self.put(y, x, (cells + rest)[: len(rest)])

    def delete(self, y: int, x: int, background: Glyph) -> None:
        _pin = self.tables.epoch
        self.put(y, x, self.lines[y][self.left + x + 1 : self.left + self.cols] + self.tables.runs[background, 1])

    def set_text(self, y: int, x: int, cluster: str) -> None:
        line = self.lines[y]
        line[self.left + x] = self.tables.cell_of(cluster, self.tables.attr_in(line[self.left + x]))
        self.touch(y, max(x, 0), x + 1)

    def _blank_halves(self, line: Cells, start: int, end: int) -> tuple[int, int]:
        """Blank the halves of wide characters that drawing from `start` to `end` will orphan. Returns the span then."""
        if start > 0 and line[self.left + start] & KIND == TAIL:
            start -= 1
            line[self.left + start] = SPACE
        if 0 <= end < self.cols and line[self.left + end] & KIND == TAIL:
            line[self.left + end] = SPACE
            end += 1
        return start, end

    # Filling and scrolling

    @guarded
    def fill(self, first: int, stop: int, background: Glyph) -> None:
        blanks = self.tables.runs[background, self.cols]
        columns = slice(self.left, self.left + len(blanks))
        for line in self.lines[first:stop]:
            line[columns] = blanks
        self.touch_rows(first, stop)

    def fill_to_edge(self, y: int, x: int, background: Glyph) -> None:
        _pin = self.tables.epoch
        self.put(y, x, self.tables.runs[background, self.cols - x])

    def erase(self, background: Glyph) -> None:
        """`fill` all of it, and the other half of each of a parent's wide characters that its edge cuts."""
        left = self.left
        cut = [line for line in self.lines[: self.rows] if line[left] & KIND == TAIL] if left else ()
        self.fill(0, self.rows, background)
        for line in cut:
            if self.tables.is_head(line[left - 1]):
                line[left - 1 : left] = line[left : left + 1]

    @guarded
    def scroll(self, top: int, stop: int, count: int, background: Glyph) -> None:
        """Move these rows up by `count`, or down for a negative one."""
        if not top - stop <= count <= stop - top:
            count = stop - top
        lines = self.lines[top:stop]
        blanks = self.tables.runs[background, self.cols]
        columns = slice(self.left, self.left + len(blanks))
        if not self.is_shared:
            self.lines[top:stop] = lines = lines[count:] + lines[:count]
        else:
            # Other windows hold these rows, so the cells move, each before it is written over.
            ordered = lines if count > 0 else lines[::-1]
            is_whole_row = not self.left and len(lines[0]) == len(lines[-1]) == len(blanks)
            for line, source in zip(ordered, ordered[abs(count) :]):  # noqa: B905
                line[columns] = source if is_whole_row else source[columns]
        for line in lines[-count:] if count > 0 else lines[:-count]:
            line[columns] = blanks
        self.touch_rows(top, stop)

    # Lines

    def across(self, y: int, x: int, cells: Cells) -> None:
        """As `cover` does, but the halves that it blanks are not touched, as on ncurses."""
        line = self.lines[y]
        left = self.left
        end = x + len(cells)
        try:
            if end >= self.cols or (line[left + x] | line[left + end]) & KIND:
                end = min(end, self.cols)
                cells = cells[: end - x]
                self._blank_halves(line, x, end)
            line[left + x : left + end] = cells
            if end > self.ends[y] or x < self.starts[y]:
                self.touch(y, x, end)
        except BaseException:
            self.repair()
            raise

    def down(self, y: int, x: int, cells: Cells) -> None:
        """They are all alike."""
        cell = cells[0] if cells else SPACE
        rows = range(y, min(y + len(cells), self.rows))
        at = self.left + x
        beside = at + 1 if x + 1 < self.cols else at
        try:
            for line in self.lines[y : rows.stop]:
                old = line[at]
                if old != cell:
                    if (old | line[beside]) & KIND:
                        self._blank_halves(line, x, x + 1)
                    line[at] = cell
            self.touch_each(rows, x, x + 1)
        except BaseException:
            self.repair()
            raise

    @guarded
    def border(self, sides: Cells) -> None:
        """The left, right, top and bottom, and the corners in the order of reading."""
        cols = self.cols
        left, right, upper, lower, *corners = sides
        lines = self.lines[: self.rows]
        first = self.left
        last = first + cols - 1
        inside = first + 1 if cols > 1 else first
        for line in lines[1:-1]:
            if (line[last] | line[inside]) & KIND:
                self._blank_halves(line, cols - 1, 1)
            line[first] = left
            line[last] = right
        for line, middle, ends in ((lines[0], upper, corners[:2]), (lines[-1], lower, corners[2:])):
            line[first : last + 1] = repeated(middle, cols)
            line[first], line[last] = ends
        self.touch_rows(0, len(lines))

    # Attributes

    def paint(self, y: int, start: int, end: int, attr: int) -> None:
        """Give these cells an attribute. As on ncurses, their whole row is touched."""
        _pin = self.tables.epoch
        line = self.lines[y]
        start += self.left
        end += self.left
        tag = self.tables.attributes[attr]
        try:
            # A few cells take less time one by one than through a string, which pixels need.
            while start < end and end - start < 8 and (code := line[start] & CODE) < PIXELS:
                line[start] = code | tag << 32
                start += 1
            if start < end:
                line[start:end] = tagged(split(to_bytes(line[start:end]))[0], tag)
            if self.starts[y] or self.ends[y] < self.cols:
                self.touch(y, 0, self.cols)
        except BaseException:
            self.repair()
            raise

    @guarded
    def replace(self, old: Glyph, cluster: str) -> None:
        """Give another text to each cell that has this text and attribute."""
        before = self.tables.cell_of(*old)
        after = self.tables.cell_of(cluster, old[1])
        columns = slice(self.left, self.left + self.cols)
        for line in self.lines[: self.rows]:
            line[columns] = array(WORD, [after if cell == before else cell for cell in line[columns]])

    def restyle(self, rows: range, cols: range, change: Change, change_blocks: Change | None = None) -> None:
        """Pass each different attribute in a rectangle through a function, with both halves of a wide character.

        Blocks may have a function of their own. Pixels are then left to `recolor_pixels`.
        """
        changes = [Memo(each, limit=1 << 21) for each in (change, change_blocks) if each]
        # In steps, between which a sweep can free the attributes that have been replaced.
        step = _STEP // len(cols) + 1
        for first in rows[::step]:
            self._restyle(range(first, min(first + step, rows.stop)), cols, *changes)

    @guarded
    def _restyle(self, rows: range, cols: range, changed: Memo[int, int], blocks: Memo[int, int] | None = None) -> None:
        tables = self.tables
        numbers = tables.attributes
        tags: Memo[int, int] = Memo(lambda tag: numbers[changed[numbers.meanings[tag]]], limit=1 << 21)
        spans = [self._whole_characters(y, cols) for y in rows]
        cells = Cells(WORD)
        for _, _, is_pixels, data in _stretches(b"".join([to_bytes(self.lines[y][at]) for y, at in spans])):
            old = new = from_bytes(data)
            if not is_pixels:
                new = with_tags_translated(old, tags)
                if blocks is not None:
                    self._restyle_blocks(old, new, blocks)
            elif blocks is None:
                new = array(WORD, [tables.with_attr(cell, changed[tables.attr_in(cell)]) for cell in old])
            cells += new
        for y, at in spans:
            self.put(y, at.start - self.left, cells[: at.stop - at.start])
            del cells[: at.stop - at.start]

    def _whole_characters(self, y: int, cols: range) -> tuple[int, slice]:
        line = self.lines[y]
        start = self.left + cols.start
        end = self.left + cols.stop
        start -= cols.start > 0 and line[start] & KIND == TAIL
        end += cols.stop < self.cols and line[end] & KIND == TAIL
        return y, slice(start, end)

    def _restyle_blocks(self, old: Cells, new: Cells, changed: Memo[int, int]) -> None:
        if not split(to_bytes(old))[0].isascii():
            for x, cell in enumerate(old):
                if cell & CODE > 0x7F and kind_of(self.tables.cluster_in(cell)) == BLOCK:
                    new[x] = self.tables.with_attr(cell, changed[self.tables.attr_in(cell)])

    @guarded
    def recolor_pixels(self, kind: int, change: Callable[[bytes], bytes]) -> None:
        """Pass all the cells of this kind through a function at once."""
        rows = [to_bytes(line[self.left : self.left + self.cols]) for line in self.lines[: self.rows]]
        found = [(y, part) for y, row in enumerate(rows) for part in _stretches(row) if part[2] == kind]
        cells = from_bytes(change(b"".join([part[3] for _, part in found])) if found else b"")
        done = 0
        for y, (start, end, _, _) in found:
            self.put(y, start, cells[done : done + end - start])
            done += end - start


def _stretches(data: bytes) -> list[tuple[int, int, int, bytes]]:
    return list(load("colorlib.cells.pixels").stretches(data)) if has_pixels(data) else [(0, 0, 0, data)]
