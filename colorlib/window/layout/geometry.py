"""Subwindows, and the size of windows."""

from __future__ import annotations

from colorlib.base.errors import error
from colorlib.cells.cell import KIND, repeated
from colorlib.color.attributes import A_COLOR
from colorlib.window.view import FROM_PARENT, View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar
    from weakref import ref

    from colorlib.window.layout.stage import Stage

    Window = TypeVar("Window", bound=View)


_DUPLICATED = (
    *("_encoding", "_pad_view", "_y", "_x", "_flags", "_region_top", "_region_bottom"),
    *("_clears", "_scrolls", "_immediate", "_syncs", "_leaves_cursor", "_keypad", "_notimeout", "_delay"),
    *("_idlok", "_idcok"),
)


def derive(function: str, parent: Window, rows: int, cols: int, y: int, x: int) -> Window:
    if (rows | cols | y | x) < 0 or y + (rows or 1) > parent._rows or x + (cols or 1) > parent._cols:
        raise error(f"{function}() failed: it does not fit in {parent._rows} rows and {parent._cols} columns")
    rows = rows or parent._rows - y
    cols = cols or parent._cols - x
    top = parent._begin_y + y
    left = parent._begin_x + x
    child = parent._create(parent._terminal, rows, cols, top, left, parent._is_pad, parent._grid, parent._background)
    child._lines = []
    child._parent_y = y
    child._parent_x = x
    # Set last, since a signal handler's resize attaches any window that has a parent.
    child._parent = parent
    if parent._attr:
        _inherit_attribute(child, parent)
    if function == "subwin":
        child._encoding = parent._encoding
    parent._is_shared = child._is_shared = True
    attach(child, parent)
    return child


def duplicate(original: Window) -> Window:
    """`dupwin`: the same state, over cells of its own."""
    rows = original._rows
    cols = original._cols
    copy = original._create(original._terminal, rows, cols, original._begin_y, original._begin_x, original._is_pad)
    for line, source in zip(copy._lines, original._lines, strict=False):
        line[:] = source[original._left : original._left + cols]
    for name in _DUPLICATED:
        setattr(copy, name, getattr(original, name))
    copy._background = original._background
    _inherit_attribute(copy, original)
    copy._touched.remove(0, rows)
    for y in original._touched.rows:
        copy._touched.add(y, original._touched.starts[y], original._touched.ends[y])
    # ncurses gives the copy no parent, yet a place in one. It also leaves its `getbkgd` at 0.
    copy._parent_y = copy._parent_x = 0
    copy._update_shortcuts()
    return copy


def _inherit_attribute(window: View, source: View) -> None:
    window._attr = source._lasting_attr()
    if window._attr & A_COLOR:
        window._pair_origin = FROM_PARENT


def attach(child: View, parent: View) -> None:
    top = child._parent_y
    kept = len(child._lines)
    # In place, for a call that holds the list while a signal handler resizes.
    child._lines[:] = parent._lines[top : top + (child._rows if child._rows > kept else kept)]
    child._left = parent._left + child._parent_x


def _alive(windows: set[ref[View]]) -> list[View]:
    return [window for reference in list(windows) if (window := reference()) is not None]


def _children(parent: View) -> list[View]:
    if not parent._is_shared:
        return []
    return [window for window in _alive(parent._terminal.windows) if window._parent is parent]


def resize(window: View, rows: int, cols: int) -> bool:
    old_rows = window._rows
    old_cols = window._cols
    parent = window._parent
    if (rows, cols) == (old_rows, old_cols):
        return True
    if parent is None:
        _pin = window._tables.epoch
        blank = window._blank()
        window._grid.grow(rows, cols, blank)
        blanks = repeated(blank, cols)
        added = blanks[old_cols:]
        for line in window._lines[: min(rows, old_rows)]:
            if added:
                line[old_cols:cols] = added
            elif cols < old_cols and line[cols - 1] & KIND and window._tables.is_head(line[cols - 1]):
                # The new edge would cut a wide character.
                line[cols - 1] = blank
        for line in window._lines[old_rows:rows]:
            line[:cols] = blanks
    elif window._parent_y + rows > parent._rows or window._parent_x + cols > parent._cols:
        return False
    if window._region_bottom == old_rows - 1:
        window._region_bottom = rows - 1
    if cols != old_cols:
        window._touched.replace(0, min(rows, old_rows), old_cols if cols > old_cols else 0, cols)
    _set_size(window, rows, cols)
    window._touched.add_rows(old_rows, rows)
    return True


def _set_size(window: View, rows: int, cols: int) -> None:
    """Bring the window's positions, and its subwindows, within a new size."""
    window._touched.resize(rows, cols)
    window._rows = rows
    window._cols = cols
    window._y = min(window._y, rows - 1)
    window._x = min(window._x, cols - 1)
    window._region_top = min(window._region_top, rows - 1)
    window._region_bottom = min(window._region_bottom, rows - 1)
    window._update_shortcuts()
    if window._parent is not None:
        attach(window, window._parent)
    for child in _children(window):
        y = child._parent_y = min(child._parent_y, rows - 1)
        x = child._parent_x = min(child._parent_x, cols - 1)
        _set_size(child, min(child._rows, rows - y), min(child._cols, cols - x))


def _ancestors(window: View) -> int:
    return 0 if window._parent is None else 1 + _ancestors(window._parent)


def _generations_below(window: View) -> int:
    return max((1 + _generations_below(child) for child in _children(window)), default=0)


def resize_screen(stage: Stage, everything: set[ref[View]], rows: int, cols: int) -> None:
    """`resize_term`: windows that spanned the screen follow it, and the others are cut to fit."""
    windows = [window for window in _alive(everything) if not window._is_pad]
    # Parents grow before their subwindows, and shrink after them.
    steps = [(max(rows, stage.rows), stage.cols), (max(rows, stage.rows), max(cols, stage.cols)), (rows, cols)]
    for (to_rows, to_cols), order in zip(steps, (_ancestors, _ancestors, _generations_below), strict=True):
        if (to_rows, to_cols) == (stage.rows, stage.cols):
            continue
        for window in sorted(windows, key=order):
            new_rows = min(window._rows, to_rows)
            if window._begin_y >= stage.free_rows:
                window._begin_y += to_rows - stage.rows
            elif window._rows == stage.free_rows:
                new_rows = max(to_rows - stage.label_rows, 1)
            elif window._rows == stage.rows:
                new_rows = to_rows
            new_cols = min(window._cols, to_cols)
            resize(window, new_rows, to_cols if new_cols == stage.cols else new_cols)
        stage.resize(to_rows, to_cols)
