"""The window type, put together from its parts."""

from __future__ import annotations

from colorlib.arguments import c_int
from colorlib.errors import error
from colorlib.window.canvas import check_size
from colorlib.window.contents import Contents
from colorlib.window.geometry import Geometry
from colorlib.window.inserting import Inserting
from colorlib.window.lines import Lines
from colorlib.window.reading import Reading
from colorlib.window.refreshing import Refreshing
from colorlib.window.rendition import Rendition

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from _typeshed import SupportsWrite

    from colorlib.window.host import Host


class window(Refreshing, Reading, Inserting, Lines, Rendition, Contents, Geometry):
    """A rectangle of cells with a cursor. `initscr`, `newwin` and `newpad` make one."""

    __slots__ = ()

    def putwin(self, file: SupportsWrite[bytes], /) -> object:
        """Write the window to a binary file, for `getwin` to read."""
        from colorlib.window.storage import dump

        return file.write(dump(self))

    def __reduce_ex__(self, protocol: object) -> NoReturn:
        raise TypeError("a window cannot be copied or pickled; use putwin()")


def new_window(host: Host, rows: int, cols: int, y: int, x: int) -> window:
    rows, cols, y, x = c_int(rows), c_int(cols), c_int(y), c_int(x)
    rows, cols = rows or host.stage.rows - y, cols or host.stage.cols - x
    if y < 0 or x < 0:
        raise error(f"newwin() failed: ({y}, {x}) is not on the screen")
    check_size("newwin", rows, cols)
    return window._create(host, rows, cols, y, x)


def new_pad(host: Host, rows: int, cols: int) -> window:
    rows, cols = c_int(rows), c_int(cols)
    check_size("newpad", rows, cols)
    return window._create(host, rows, cols, 0, 0, is_pad=True)
