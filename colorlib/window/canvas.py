"""A window's state: its cells, its cursor, and which cells have changed.

A row is two flat lists, of characters and of attribute words. A subwindow holds its parent's row
lists and an offset into them, `_left`, so the two share their cells.
"""

from __future__ import annotations

import codecs

from colorlib.arguments import MISSING, c_int
from colorlib.color.attributes import MODES, combine
from colorlib.errors import error
from colorlib.window.draft import MAX_STROKES, Draft, apply_draft

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from typing_extensions import Self

    from colorlib.window.host import Host

MAX_SIDE = 32767
MAX_CELLS = 1 << 26

#: Cursor flags: it was moved since the last refresh; it last moved by wrapping at the right edge.
MOVED, WRAPPED = 1, 2


def check_size(function: str, rows: int, cols: int) -> None:
    if not (0 < rows <= MAX_SIDE and 0 < cols <= MAX_SIDE and rows * cols <= MAX_CELLS):
        raise error(
            f"{function}() failed: a window of {rows} rows and {cols} columns is not possible; "
            f"each must be 1 to {MAX_SIDE}, with at most {MAX_CELLS} cells"
        )


class Canvas:
    __slots__ = (
        "__weakref__",
        "_attr",
        "_attr_rows",
        "_background_attr",
        "_background_char",
        "_begin_x",
        "_begin_y",
        "_char_rows",
        "_clears",
        "_cols",
        "_delay",
        "_draft",
        "_draft_attr",
        "_encoding",
        "_fast_cols",
        "_flags",
        "_host",
        "_immediate",
        "_is_all_touched",
        "_is_lent",
        "_is_pad",
        "_is_shared",
        "_keypad",
        "_leaves_cursor",
        "_left",
        "_merged",
        "_notimeout",
        "_pad_view",
        "_pair_is_inherited",
        "_pair_lingers",
        "_parent",
        "_parent_x",
        "_parent_y",
        "_partial",
        "_region_bottom",
        "_region_top",
        "_reported_background",
        "_rows",
        "_scrolls",
        "_shown_draft",
        "_syncs",
        "_touched",
        "_x",
        "_y",
    )

    def __init__(self) -> None:
        raise TypeError("cannot create 'curses.window' instances: use initscr(), newwin() or newpad()")

    @classmethod
    def _create(cls, host: Host, rows: int, cols: int, y: int, x: int, is_pad: bool = False) -> Self:
        window = cls.__new__(cls)
        window._set_up(host, rows, cols, y, x, is_pad)
        window._char_rows = [[" "] * cols for _ in range(rows)]
        window._attr_rows = [[0] * cols for _ in range(rows)]
        return window

    def _set_up(self, host: Host, rows: int, cols: int, y: int, x: int, is_pad: bool) -> None:
        self._host = host
        self._rows, self._cols = rows, cols
        self._begin_y, self._begin_x = y, x
        self._is_pad = is_pad
        self._char_rows: list[list[str]] = []
        self._attr_rows: list[list[int]] = []
        #: Drawing that has not reached the rows yet, over blanks of `_draft_attr`.
        self._draft: Draft | None = None
        self._draft_attr = 0
        #: The last draft applied, for as long as the rows hold exactly that.
        self._shown_draft: Draft | None = None
        #: The stage may hold some of these very rows, which must then be copied before a change.
        self._is_lent = False
        self._left = 0
        self._parent: Canvas | None = None
        self._parent_y = self._parent_x = -1
        self._is_shared = False
        self._y = self._x = self._flags = 0
        #: Row -> [start, end] of the columns changed since the last refresh.
        self._touched: dict[int, list[int]] = {}
        #: While this is True, `_touched` covers every cell, and drawing need not add to it.
        self._is_all_touched = False
        self._touch_rows(0, rows)
        self._attr = self._background_attr = self._reported_background = 0
        #: `bkgd` leaves the window's pair in a state that the next call with its own attribute loses.
        self._pair_lingers = False
        #: A pair that a subwindow took from its parent does not linger.
        self._pair_is_inherited = False
        self._background_char = " "
        #: An attribute argument -> the attribute of the cells that it draws over this background.
        self._merged: dict[int, int] = {}
        #: `addstr` takes its fast path for text that ends before this column.
        self._fast_cols = cols
        self._region_top, self._region_bottom = 0, rows - 1
        self._clears = not is_pad and (rows, cols) == (host.stage.rows, host.stage.cols)
        self._scrolls = self._immediate = self._syncs = self._leaves_cursor = False
        self._keypad = self._notimeout = False
        self._delay = -1
        self._pad_view = (-1, -1, -1, -1, -1, -1)
        #: The bytes so far of a multibyte character, and where it is being drawn.
        self._partial: tuple[bytes, int, int] | None = None
        self._encoding = host.encoding
        host.windows.add(self)

    @property
    def _chars(self) -> list[list[str]]:
        """The rows of characters, up to date and free to be changed."""
        if self._draft or self._shown_draft:
            self._leave_draft()
        return self._char_rows

    @property
    def _attrs(self) -> list[list[int]]:
        if self._draft or self._shown_draft:
            self._leave_draft()
        return self._attr_rows

    def _leave_draft(self) -> None:
        self._settle()
        if self._is_lent:
            self._char_rows = list(map(list.copy, self._char_rows))
            self._attr_rows = list(map(list.copy, self._attr_rows))
        self._shown_draft, self._is_lent = None, False

    def _settle(self) -> None:
        while draft := self._draft:
            stroke_count = sum(map(len, draft))
            chars, attrs = self._char_rows[:], self._attr_rows[:]
            apply_draft(draft, self._shown_draft, chars, attrs, self._draft_attr)
            # Unless a signal handler has drawn meanwhile.
            if sum(map(len, draft)) == stroke_count and self._draft is draft:
                self._char_rows, self._attr_rows, self._draft, self._shown_draft = chars, attrs, None, draft

    @property
    def encoding(self) -> str:
        """The encoding of `str` arguments that must fit in one byte."""
        return self._encoding

    @encoding.setter
    def encoding(self, encoding: str) -> None:
        if not isinstance(encoding, str):
            raise TypeError("setting encoding to a non-string")
        codecs.ascii_encode(encoding)
        self._encoding = encoding

    @encoding.deleter
    def encoding(self) -> None:
        raise TypeError("encoding may not be deleted")

    def getyx(self) -> tuple[int, int]:
        """The cursor's position in the window."""
        return self._y, self._x

    def getmaxyx(self) -> tuple[int, int]:
        """The window's rows and columns."""
        return self._rows, self._cols

    def move(self, new_y: int, new_x: int, /) -> None:
        """Move the cursor."""
        if type(new_y) is int is type(new_x) and 0 <= new_y < self._rows and 0 <= new_x < self._cols:
            self._y, self._x, self._flags = new_y, new_x, MOVED
        else:
            self._go("wmove", new_y, new_x)

    def _try_move(self, y: int, x: int) -> bool:
        if not (type(y) is int and type(x) is int and 0 <= y < self._rows and 0 <= x < self._cols):
            y, x = c_int(y), c_int(x)
            if not (0 <= y < self._rows and 0 <= x < self._cols):
                return False
        self._y, self._x, self._flags = y, x, MOVED
        return True

    def _go(self, function: str, y: int, x: int) -> None:
        """Move for a call that may have been given a position, or fail in that call's name."""
        if y is not MISSING and not self._try_move(y, x):
            raise error(
                f"{function}() returned ERR: ({y}, {x}) is outside the window's "
                f"{self._rows} rows and {self._cols} columns"
            )

    def _touch(self, y: int, start: int, end: int) -> None:
        if y in self._touched:
            span = self._touched[y]
            if start < span[0]:
                span[0] = start
            if end > span[1]:
                span[1] = end
        else:
            self._touched[y] = [start, end]

    def _touch_rows(self, first: int, end: int) -> None:
        # The rows can share a span, since nothing widens a whole row.
        self._touched.update(dict.fromkeys(range(first, end), [0, self._cols]))  # noqa: RUF024
        if end - first == self._rows:
            self._is_all_touched = True

    def _store(self, y: int, start: int, cells: Sequence[str], attr: int) -> None:
        """Put cells in a row. A draft keeps the list, which must not be changed afterwards."""
        if (draft := self._draft) and len(draft[y]) <= MAX_STROKES:
            draft[y].append((start, cells, attr))
            # Every cell is marked as changed already, unless a signal handler has ended the draft meanwhile.
            if self._draft:
                return
        end = start + len(cells)
        columns = slice(self._left + start, self._left + end)
        self._chars[y][columns] = cells
        self._attr_rows[y][columns] = [attr] * len(cells)
        if not self._is_all_touched:
            self._touch(y, start, end)

    def _fill(self, y: int, start: int, end: int, char: str, attr: int) -> None:
        if start < end:
            self._store(y, start, char * (end - start), attr)
        else:
            self._touch(y, start, end)

    def _render(self, char: str, attr: int) -> tuple[str, int]:
        """The cell for a character: its own colour wins, then the window's, then the background's."""
        if char == " " and not attr:
            char = self._background_char
        return char, combine(combine(attr, self._attr), self._background_attr)

    def _set_attr(self, attr: int) -> None:
        self._attr = attr
        if self._pair_lingers or self._pair_is_inherited:
            self._pair_lingers = self._pair_is_inherited = False
            self._choose_path()

    def _firm_attr(self) -> int:
        return self._attr & MODES if self._pair_lingers else self._attr

    def _choose_path(self) -> None:
        is_plain = self._background_char == " " and not (
            self._immediate or self._syncs or self._pair_lingers or self._pair_is_inherited
        )
        self._fast_cols = self._cols if is_plain else 0

    def _changed(self) -> None:
        """What `immedok` and `syncok` ask for after each change."""
        if self._immediate:
            self._refresh()
        if self._syncs:
            self.syncup()

    def _refresh(self) -> None:
        if self._stage():
            self._host.update()

    def _stage(self) -> bool:
        raise NotImplementedError

    def syncup(self) -> None:
        """Touch, in every ancestor, the cells that have changed in this window."""
        child: Canvas = self
        while (parent := child._parent) is not None:
            for y, (start, end) in list(child._touched.items()):
                parent._touch(y + child._parent_y, start + child._parent_x, end + child._parent_x)
            child = parent

    def syncdown(self) -> None:
        """Touch the cells that have changed in any ancestor."""
        if (parent := self._parent) is None:
            return
        parent.syncdown()
        for y in range(self._rows):
            if span := parent._touched.get(y + self._parent_y):
                self._touch(y, max(span[0] - self._parent_x, 0), min(span[1] - self._parent_x, self._cols))


def split_position(function: str, arguments: tuple[Any, ...], required: int, optional: int = 1) -> list[Any]:
    """Arguments of the form `[y, x,] required... [, optional]` at fixed places, MISSING where left out."""
    count = len(arguments)
    if required <= count <= required + optional:
        return [MISSING, MISSING, *arguments, *[MISSING] * (required + optional - count)]
    if required + 2 <= count <= required + optional + 2:
        return [*arguments, *[MISSING] * (required + optional + 2 - count)]
    raise TypeError(f"{function}() cannot take {count} arguments; y and x come first, both or neither")
