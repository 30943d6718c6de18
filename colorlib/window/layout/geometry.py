"""Subwindows, copies, and the size of windows."""

from __future__ import annotations

from colorlib.base.errors import failed, not_made
from colorlib.base.lazy_imports import load
from colorlib.cells.canvas import Canvas
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, A_COLOR, FLAGS, PAIR, pair_of
from colorlib.color.styles import laid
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


def derive(names: str, parent: Window, rows: int, cols: int, y: int, x: int) -> Window:
    if (rows | cols | y | x) < 0 or y + (rows or 1) > parent._rows or x + (cols or 1) > parent._cols:
        raise not_made(names, f"it does not fit in {parent._rows} rows and {parent._cols} columns")
    rows = rows or parent._rows - y
    cols = cols or parent._cols - x
    top = parent._begin_y + y
    left = parent._begin_x + x
    canvas = Canvas(parent._tables, rows, cols, parent._canvas)
    child = parent._create(parent._terminal, canvas, top, left, parent._is_pad)
    child._background = parent._background
    child._parent_y = y
    child._parent_x = x
    # Set last, since a signal handler's resize attaches any window that has a parent.
    child._parent = parent
    if parent._attr:
        _inherit_attribute(child, parent)
    if names != "derwin":
        child._encoding = parent._encoding
    parent._canvas.is_shared = True
    attach(child, parent)
    return child


def duplicate(original: Window) -> Window:
    """`dupwin`: the same state, over cells of its own."""
    canvas = original._canvas.duplicate()
    copy = original._create(original._terminal, canvas, original._begin_y, original._begin_x, original._is_pad)
    for name in _DUPLICATED:
        setattr(copy, name, getattr(original, name))
    copy._background = original._background
    _inherit_attribute(copy, original)
    # ncurses gives the copy no parent, yet a place in one. It also leaves its `getbkgd` at 0.
    copy._parent_y = copy._parent_x = 0
    copy._update_shortcuts()
    return copy


def _inherit_attribute(window: View, source: View) -> None:
    window._attr = source._lasting_attr()
    if window._attr & A_COLOR:
        window._pair_origin = FROM_PARENT


def attach(child: View, parent: View) -> None:
    child._canvas.attach(parent._canvas, child._parent_y, child._parent_x)


def copy(function: str, source: View, target: View, corners: list[int]) -> None:
    """`overlay` or `overwrite`. `corners` are the call's six numbers. Without them, it copies where they overlap."""
    from_y, from_x, top, left, bottom, right = corners or _overlap(source, target)
    # From a place in the target to the same one in the source.
    down = from_y - top
    across = from_x - left
    rows = range(max(top, 0, -down), bottom + 1)
    cols = range(max(left, 0, -across), right + 1)
    # ncurses allows a source that is one row or column short.
    fits_source = bottom + down <= source._rows and right + across <= source._cols
    if not (rows and cols and fits_source and bottom < target._rows and right < target._cols):
        raise failed(f"copywin copywin {function}" if corners else function, "the rectangle is not inside both windows")
    rows = rows[: source._rows - down - rows.start]
    cols = cols[: source._cols - across - cols.start]
    background = target._background.attr
    blend = (lambda attr: _overlaid(attr, background)) if background else None
    copy_cells = load("colorlib.cells.copying").copy
    has_holes = function == "overlay"
    has_changed = (
        rows and cols and copy_cells(target._canvas, source._canvas, rows, cols, down, across, has_holes, blend)
    )
    if has_changed and top >= 0:
        target._canvas.touch_rows(top, bottom + 1)


def _overlap(source: View, target: View) -> list[int]:
    down = source._begin_y - target._begin_y
    across = source._begin_x - target._begin_x
    top = max(down, 0)
    left = max(across, 0)
    bottom = min(down + source._rows, target._rows) - 1
    right = min(across + source._cols, target._cols) - 1
    return [top - down, left - across, top, left, bottom, right]


def _overlaid(attr: int, background: int) -> int:
    if attr & PAIR and background & PAIR and not attr & FLAGS:
        # ncurses shows the source's pair, yet before Python 3.14 `inch` reports the background's.
        # The low byte keeps that one.
        attr = attr & A_ATTRIBUTES | pair_of(background) & A_CHARTEXT
    return laid(background, attr)


def _alive(windows: set[ref[View]]) -> list[View]:
    return [window for reference in list(windows) if (window := reference()) is not None]


def _children(parent: View) -> list[View]:
    if not parent._canvas.is_shared:
        return []
    return [window for window in _alive(parent._terminal.windows) if window._parent is parent]


def resize(window: View, rows: int, cols: int) -> bool:
    old_rows = window._rows
    old_cols = window._cols
    parent = window._parent
    if (rows, cols) == (old_rows, old_cols):
        return True
    if parent is None:
        window._canvas.resize(rows, cols, window._background.glyph)
    elif window._parent_y + rows > parent._rows or window._parent_x + cols > parent._cols:
        return False
    if window._region_bottom == old_rows - 1:
        window._region_bottom = rows - 1
    if cols != old_cols:
        window._canvas.touch_only(0, min(rows, old_rows), old_cols if cols > old_cols else 0, cols)
    _set_size(window, rows, cols)
    window._canvas.touch_rows(old_rows, rows)
    return True


def _set_size(window: View, rows: int, cols: int) -> None:
    """Bring the window's positions, and its subwindows, within a new size."""
    window._canvas.set_size(rows, cols)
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
