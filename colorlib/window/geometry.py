"""Subwindows, and the size and place of a window."""

from __future__ import annotations

from colorlib.arguments import c_int, check_count
from colorlib.color.attributes import A_COLOR
from colorlib.errors import error
from colorlib.window.canvas import Canvas, check_size
from colorlib.window.glyphs import is_wide
from colorlib.window.stage import resize_grid

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, overload

    from typing_extensions import Self

    from colorlib.window.host import Host


class Geometry(Canvas):
    __slots__ = ()

    def getbegyx(self) -> tuple[int, int]:
        """The window's top left corner on the screen."""
        return self._begin_y, self._begin_x

    def getparyx(self) -> tuple[int, int]:
        """The window's top left corner in its parent, or (-1, -1)."""
        return self._parent_y, self._parent_x

    def enclose(self, y: int, x: int, /) -> bool:
        """Whether a screen position is inside the window."""
        y, x = c_int(y), c_int(x)
        return 0 <= y - self._begin_y < self._rows and 0 <= x - self._begin_x < self._cols

    if TYPE_CHECKING:

        @overload
        def derwin(self, begin_y: int, begin_x: int, /) -> Self: ...
        @overload
        def derwin(self, nlines: int, ncols: int, begin_y: int, begin_x: int, /) -> Self: ...

    def derwin(self, *arguments: Any) -> Self:
        """derwin([nlines, ncols,] begin_y, begin_x): a window on the same cells, placed within this one."""
        return self._derive("derwin", arguments, 0, 0)

    if TYPE_CHECKING:

        @overload
        def subwin(self, begin_y: int, begin_x: int, /) -> Self: ...
        @overload
        def subwin(self, nlines: int, ncols: int, begin_y: int, begin_x: int, /) -> Self: ...

    def subwin(self, *arguments: Any) -> Self:
        """subwin([nlines, ncols,] begin_y, begin_x): like `derwin`, placed on the screen unless in a pad."""
        return self._derive("subwin", arguments, *((0, 0) if self._is_pad else self.getbegyx()))

    subpad = subwin

    def _derive(self, function: str, arguments: tuple[Any, ...], origin_y: int, origin_x: int) -> Self:
        check_count(function, arguments, 2, 4)
        rows, cols, y, x = (0, 0, *map(c_int, arguments))[-4:]
        y, x = y - origin_y, x - origin_x
        if min(rows, cols, y, x) < 0 or y + max(rows, 1) > self._rows or x + max(cols, 1) > self._cols:
            raise error(f"{function}() failed: it does not fit in {self._rows} rows and {self._cols} columns")
        rows, cols = rows or self._rows - y, cols or self._cols - x
        child = self.__new__(type(self))
        child._set_up(self._host, rows, cols, self._begin_y + y, self._begin_x + x, self._is_pad)
        child._parent, child._parent_y, child._parent_x = self, y, x
        child._attr = self._firm_attr()
        if function == "subwin":
            child._encoding = self._encoding
        child._background_char, child._background_attr = self._background_char, self._background_attr
        child._pair_is_inherited = bool(child._attr & A_COLOR)
        self._is_shared = child._is_shared = True
        _attach(child, self)
        return child

    def mvwin(self, new_y: int, new_x: int, /) -> None:
        """Move the window on the screen."""
        y, x, stage = c_int(new_y), c_int(new_x), self._host.stage
        if self._is_pad:
            raise error("mvwin() returned ERR: a pad has no place on the screen")
        if not (0 <= y <= stage.rows - self._rows and 0 <= x <= stage.cols - self._cols):
            raise error(f"mvwin() returned ERR: at ({y}, {x}) the window would leave the screen")
        self._begin_y, self._begin_x = y, x
        self._touch_rows(0, self._rows)

    def mvderwin(self, y: int, x: int, /) -> None:
        """Show other cells of the parent, at the same place on the screen."""
        y, x, parent = c_int(y), c_int(x), self._parent
        if parent is None or not (0 <= y <= parent._rows - self._rows and 0 <= x <= parent._cols - self._cols):
            raise error(f"mvderwin() returned ERR: at ({y}, {x}) the window is not inside a parent")
        self.syncup()
        self._parent_y, self._parent_x = y, x
        _attach(self, parent)

    def cursyncup(self) -> None:
        """Put the cursor of every ancestor where this window's is."""
        child: Canvas = self
        while (parent := child._parent) is not None:
            parent._try_move(child._parent_y + child._y, child._parent_x + child._x)
            child = parent

    def resize(self, nlines: int, ncols: int, /) -> None:
        """Change the size; new cells hold the background."""
        rows, cols = c_int(nlines), c_int(ncols)
        check_size("wresize", rows, cols)
        if not _resize(self, rows, cols):
            raise error("wresize() returned ERR: a subwindow must fit in its parent")


def _attach(child: Canvas, parent: Canvas) -> None:
    rows = slice(child._parent_y, child._parent_y + child._rows)
    child._char_rows, child._attr_rows = parent._chars[rows], parent._attrs[rows]
    child._left = parent._left + child._parent_x
    child._choose_path()


def _children(parent: Canvas) -> list[Canvas]:
    return [window for window in parent._host.windows if window._parent is parent] if parent._is_shared else []


def _resize(window: Canvas, rows: int, cols: int) -> bool:
    old_rows, old_cols, parent = window._rows, window._cols, window._parent
    if (rows, cols) == (old_rows, old_cols):
        return True
    if parent is None:
        if cols < old_cols:
            for chars, attrs in zip(window._chars, window._attrs, strict=True):
                if is_wide(chars[cols - 1]):
                    chars[cols - 1], attrs[cols - 1] = window._background_char, window._background_attr
        resize_grid(window._chars, rows, cols, window._background_char)
        resize_grid(window._attrs, rows, cols, window._background_attr)
    elif window._parent_y + rows > parent._rows or window._parent_x + cols > parent._cols:
        return False
    if window._region_bottom == old_rows - 1:
        window._region_bottom = rows - 1
    if cols != old_cols:
        for y in range(min(rows, old_rows)):
            window._touched[y] = [old_cols if cols > old_cols else 0, cols]
    _set_size(window, rows, cols)
    window._touch_rows(old_rows, rows)
    return True


def _set_size(window: Canvas, rows: int, cols: int) -> None:
    """Bring the window's positions, and its subwindows, within a new size."""
    window._rows, window._cols = rows, cols
    window._y, window._x = min(window._y, rows - 1), min(window._x, cols - 1)
    window._region_top = min(window._region_top, rows - 1)
    window._region_bottom = min(window._region_bottom, rows - 1)
    window._is_all_touched = False
    window._touched = {y: span for y, span in window._touched.items() if y < rows}
    window._choose_path()
    if window._parent is not None:
        _attach(window, window._parent)
    for child in _children(window):
        y = child._parent_y = min(child._parent_y, rows - 1)
        x = child._parent_x = min(child._parent_x, cols - 1)
        _set_size(child, min(child._rows, rows - y), min(child._cols, cols - x))


def _ancestors(window: Canvas) -> int:
    return 0 if window._parent is None else 1 + _ancestors(window._parent)


def _generations_below(window: Canvas) -> int:
    return max((1 + _generations_below(child) for child in _children(window)), default=0)


def resize_screen(host: Host, rows: int, cols: int) -> None:
    """`resize_term`: windows that spanned the screen follow it, and the others are cut to fit."""
    stage = host.stage
    windows = [window for window in host.windows if not window._is_pad]
    # Parents grow before their subwindows, and shrink after them.
    steps = [
        (max(rows, stage.rows), stage.cols),
        (max(rows, stage.rows), max(cols, stage.cols)),
        (rows, cols),
    ]
    for (to_rows, to_cols), order in zip(steps, (_ancestors, _ancestors, _generations_below), strict=True):
        if (to_rows, to_cols) == (stage.rows, stage.cols):
            continue
        for window in sorted(windows, key=order):
            new_rows = min(window._rows, to_rows)
            if window._begin_y >= stage.rows:
                window._begin_y += to_rows - stage.rows
            elif window._rows == stage.rows:
                new_rows = to_rows
            new_cols = min(window._cols, to_cols)
            _resize(window, new_rows, to_cols if new_cols == stage.cols else new_cols)
        stage.resize(to_rows, to_cols)
