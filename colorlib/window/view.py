"""All of a window's state but its cells, which its `Canvas` owns, and the small rules that every call builds on."""

from __future__ import annotations

from _weakref import ref

from colorlib.base.arguments import MISSING, c_int
from colorlib.base.errors import failed, not_made
from colorlib.cells.canvas import Canvas
from colorlib.color.attributes import MODES
from colorlib.color.styles import laid
from colorlib.window.text.background import Background

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing_extensions import Self

    from colorlib.window.layout.stage import Stage
    from colorlib.window.protocols import WindowOwner

MAX_SIDE = 32767
MAX_CELLS = 1 << 26

# The cursor's flags.
#: It was moved since the last refresh.
MOVED = 1
#: It last moved by wrapping at the right edge.
WRAPPED = 2
#: It could not wrap, and stands on the last character drawn.
STUCK = 4

# ncurses keeps a window's pair both in its attribute and beside it, and the two can disagree. So a window notes where
# its pair came from.
#: `attrset` or `attron` gave it, and the two agree.
FROM_ATTRIBUTE = 0
#: `attr_set` or `color_set` gave it, and `attr_get` reports the colour bits of `_reported_pair`.
SET_APART = 1
#: After `bkgd`, the window's own pair applies only until a call brings an attribute.
LINGERING = 2
#: The pair came from the window's parent, and `bkgd` drops it.
FROM_PARENT = 3


def check_size(function: str, rows: int, cols: int) -> None:
    if not (0 < rows <= MAX_SIDE and 0 < cols <= MAX_SIDE and rows * cols <= MAX_CELLS):
        limits = f"each must be 1 to {MAX_SIDE}, with at most {MAX_CELLS} cells"
        cause = f"a window of {rows} rows and {cols} columns is not possible; {limits}"
        raise failed(function, cause) if function == "wresize" else not_made(function, cause)


class View:
    """A rectangle of a grid, with a cursor, an attribute and a background. `window` adds the stdlib's methods."""

    __slots__ = (
        *("__weakref__", "_terminal", "_tables", "_encoding", "_is_pad", "_pad_view"),
        *("_canvas", "_rows", "_cols", "_begin_y", "_begin_x", "_parent", "_parent_y", "_parent_x"),
        *("_y", "_x", "_flags", "_partial", "_has_hooks", "_quick_cols", "_region_top", "_region_bottom"),
        *("_attr", "_pair_origin", "_reported_pair", "_background", "_reported_background"),
        *("_clears", "_scrolls", "_immediate", "_syncs", "_leaves_cursor", "_keypad", "_notimeout", "_delay"),
        *("_idlok", "_idcok"),
    )

    def __new__(cls) -> Self:
        raise TypeError("cannot create 'curses.window' instances: use initscr(), newwin() or newpad()")

    @classmethod
    def _create(cls, terminal: WindowOwner, canvas: Canvas, y: int, x: int, is_pad: bool) -> Self:
        self = object.__new__(cls)
        self._set_up(terminal, canvas, y, x, is_pad)
        # A `WeakSet` would do the same in Python, which is slower.
        terminal.windows.add(ref(self, terminal.windows.discard))
        return self

    def _set_up(self, terminal: WindowOwner, canvas: Canvas, y: int, x: int, is_pad: bool) -> None:
        self._parent: View | None = None
        self._terminal = terminal
        self._tables = terminal.tables
        self._encoding = terminal.encoding
        self._is_pad = is_pad
        self._pad_view = (-1, -1, -1, -1, -1, -1)
        self._canvas = canvas
        self._rows = rows = canvas.rows
        self._cols = cols = canvas.cols
        self._begin_y = y
        self._begin_x = x
        self._parent_y = self._parent_x = -1
        self._background: Background = terminal.backgrounds[" ", 0]
        self._y = self._x = self._flags = 0
        #: The bytes so far of a multibyte character, and where it is being drawn.
        self._partial: tuple[bytes, int, int] | None = None
        #: Whether `immedok` or `syncok` is on, so that each change must be followed by `_changed`.
        self._has_hooks = False
        #: The columns in which text needs only to be stored: all, or none while there are hooks or half a character.
        self._quick_cols = cols
        self._region_top = 0
        self._region_bottom = rows - 1
        self._attr = self._reported_pair = self._reported_background = 0
        self._pair_origin = FROM_ATTRIBUTE
        self._clears = not is_pad and rows == terminal.stage.rows and cols == terminal.stage.cols
        self._scrolls = self._immediate = self._syncs = self._leaves_cursor = self._keypad = self._notimeout = False
        self._delay = -1
        #: These two change nothing: they are kept to be asked for.
        self._idlok = False
        self._idcok = True

    def _update_shortcuts(self) -> None:
        self._has_hooks = self._immediate or self._syncs
        self._quick_cols = 0 if self._has_hooks or self._partial else self._cols

    def _try_move(self, y: int, x: int) -> bool:
        if not (y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0 and x < self._cols):
            y = c_int(y)
            x = c_int(x)
            if not (0 <= y < self._rows and 0 <= x < self._cols):
                return False
        self._y = y
        self._x = x
        self._flags = MOVED
        return True

    def _go(self, names: str, y: int, x: int) -> None:
        """Move for a call that may have been given a position, or fail with that call's names."""
        if y.__class__ is int and x.__class__ is int and y >= 0 and y < self._rows and x >= 0 and x < self._cols:
            self._y = y
            self._x = x
            self._flags = MOVED
        elif y is not MISSING and not self._try_move(y, x):
            cause = f"({y}, {x}) is outside the window's {self._rows} rows and {self._cols} columns"
            raise failed(names, cause, is_placed=not names.startswith("wmove"))

    def _clear_line(self) -> None:
        # After a character in the last cell, the cursor still stands on it, and it is kept.
        if not (self._flags & WRAPPED and self._y == self._rows - 1):
            self._flags &= ~WRAPPED
            self._canvas.fill_to_edge(self._y, self._x, self._background.glyph)
            if self._has_hooks:
                self._changed()

    def _shift_rows(self, count: int, top: int, bottom: int) -> None:
        """Move the rows from `top` to `bottom` up by `count`, or down for a negative one."""
        if top > bottom:
            # A signal handler's resize has cut off the row that an interrupted call then put the cursor on.
            return
        if self._partial:
            # As on ncurses, half a character no longer joins the bytes that follow.
            data, y, x = self._partial
            self._partial = (data, y + count, x) if 0 <= y + count < self._rows else None
        self._canvas.scroll(top, bottom + 1, count, self._background.glyph)
        if self._has_hooks:
            self._changed()

    def _render(self, char: str, attr: int) -> tuple[str, int]:
        """What a character is drawn as. Its own colour wins, then the window's, then the background's."""
        background = self._background
        if char == " " and not attr:
            char = background.char
        if self._attr:
            attr = laid(self._attr, attr)
        return char, laid(background.attr, attr) if background.attr else attr

    def _lasting_attr(self) -> int:
        """The window's attribute, without a pair that only lingers."""
        return self._attr & MODES if self._pair_origin == LINGERING else self._attr

    def _changed(self) -> None:
        """What `immedok` and `syncok` ask for after each change."""
        if self._immediate:
            self._refresh()
        if self._syncs:
            self._sync_up()

    def _sync_up(self) -> None:
        child: View = self
        while (parent := child._parent) is not None:
            parent._canvas.touch_like(child._canvas, child._parent_y, child._parent_x)
            child = parent

    def _sync_down(self) -> None:
        if (parent := self._parent) is not None:
            if parent._parent is not None:
                parent._sync_down()
            self._canvas.touch_like(parent._canvas, -self._parent_y, -self._parent_x)

    def _refresh(self) -> None:
        if self._stage():
            self._terminal.update()

    def _stage(self) -> bool:
        """`noutrefresh`. A pad is shown where it was last, and fails if that is nowhere."""
        if self._is_pad:
            return self._stage_pad(*self._pad_view)
        stage = self._terminal.stage
        top = self._begin_y
        across = self._begin_x
        if self._parent is not None:
            self._sync_down()
        if self._canvas.touched:
            stage.take(self._canvas, top, across)
        stage.background = self._background.glyph
        self._stage_cursor(stage, top + self._y, across + self._x, True)
        return True

    def _stage_pad(self, from_y: int, from_x: int, top: int, left: int, bottom: int, right: int) -> bool:
        stage = self._terminal.stage
        from_y = max(from_y, 0)
        from_x = max(from_x, 0)
        top = max(top, 0)
        left = max(left, 0)
        bottom = min(bottom, top + self._rows - 1 - from_y)
        right = min(right, left + self._cols - 1 - from_x)
        if not (top <= bottom < stage.rows and left <= right < stage.cols):
            return False
        rows = bottom - top + 1
        cols = right - left + 1
        self._canvas.untouch(from_y, from_y + rows)
        stage.take(self._canvas.part(from_y, from_x, rows, cols), top, left, True)
        self._begin_y = top
        self._begin_x = left
        self._pad_view = (from_y, from_x, top, left, bottom, right)
        y = self._y - from_y + top
        x = self._x - from_x + left
        self._stage_cursor(stage, y, x, top <= y <= bottom and left <= x <= right)
        return True

    def _stage_cursor(self, stage: Stage, y: int, x: int, is_visible: bool) -> None:
        self._flags &= ~MOVED
        if self._clears:
            stage.must_clear = True
            self._clears = False
        stage.leave_cursor = self._leaves_cursor
        if is_visible and not self._leaves_cursor:
            stage.cursor = (y, x)


def terminal_of_window(view: View) -> WindowOwner:
    return view._terminal


def attributes_of(view: View) -> tuple[int, int]:
    """The window's attribute, and its background's."""
    return view._attr, view._background.attr
