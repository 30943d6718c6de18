"""Ask a window for its state, its settings and its cells."""

from collections.abc import Iterator

from colorlib.base.arguments import c_int
from colorlib.base.errors import failed
from colorlib.base.lazy_imports import load
from colorlib.base.versions import PYTHON
from colorlib.cells.cell import Glyph
from colorlib.cells.widths import is_wide
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, FLAGS, MODES, UNDERLINE_SHAPE, pair_bits
from colorlib.color.styles import flattened
from colorlib.window.view import View


def reported(attr: int) -> int:
    """An attribute as a program is told it: a `Style` if it is one, with the colours that it shows."""
    if not attr & (FLAGS | UNDERLINE_SHAPE):
        return attr
    style: int = load("colorlib.color.style_value").Style(flattened(attr))
    return style


def read_word(view: View) -> int:
    """`inch`."""
    canvas = view._canvas
    text, attr = canvas.read(view._y, view._x)
    if PYTHON >= (3, 14):
        data = text.encode(view._terminal.encoding, "ignore")
        return reported(attr & A_ATTRIBUTES | (data[0] if len(data) == 1 else 0))
    if attr & A_CHARTEXT:
        # The pair that `overlay` has left for these versions to report.
        attr = attr & MODES | pair_bits(attr & A_CHARTEXT)
    # ncurses numbers the halves of a wide character in the low bits.
    if not text:
        text = canvas.read(view._y, canvas.start_of(view._y, view._x))[0] or " "
        attr |= 2
    elif is_wide(text):
        attr |= 1
    return reported(attr | ord(text[0]) & A_CHARTEXT)


def _clusters(view: View) -> Iterator[str]:
    return (view._canvas.read(view._y, x)[0].replace("\0", "") for x in range(view._x, view._cols))


def read_text(view: View, limit: int) -> bytes:
    """`instr`: whole cells from the cursor on, in at most `limit` bytes."""
    encoding = view._terminal.encoding
    data = view._canvas.text_from(view._y, view._x).replace("\0", "").encode(encoding, "ignore")
    if len(data) <= limit or data.isascii():
        return data[:limit]
    data = b""
    for cluster in _clusters(view):
        if len(longer := data + cluster.encode(encoding, "ignore")) > limit:
            break
        data = longer
    return data


def read_wide_text(view: View, limit: int) -> str:
    """`in_wstr`: whole cells from the cursor on, in at most `limit` code points."""
    text = ""
    for cluster in _clusters(view):
        if len(text) + len(cluster) > limit:
            break
        text += cluster
    return text


def read_cells(view: View, columns: int) -> list[Glyph]:
    """The text and the attribute of each character in so many columns from the cursor on."""
    canvas = view._canvas
    found = []
    for x in range(view._x, min(view._x + columns, view._cols)):
        text, attr = canvas.read(view._y, x)
        if not text and x == view._x:
            # The cursor is on the right half of a wide character.
            text = canvas.read(view._y, canvas.start_of(view._y, x))[0] or " "
        if text:
            found.append((text, reported(attr & A_ATTRIBUTES)))
    return found


class Queries(View):
    """A view that can be asked for its cursor, size and switches."""

    __slots__ = ()

    def getyx(self) -> tuple[int, int]:
        """The cursor's position in the window."""
        return self._y, self._x

    def getmaxyx(self) -> tuple[int, int]:
        """The window's rows and columns."""
        return self._rows, self._cols

    def getbegyx(self) -> tuple[int, int]:
        """The window's top left corner on the screen."""
        return self._begin_y, self._begin_x

    def getparyx(self) -> tuple[int, int]:
        """The window's top left corner in its parent, or (-1, -1)."""
        return self._parent_y, self._parent_x

    def getscrreg(self) -> tuple[int, int]:
        """The first and last line of the scrolling region."""
        return self._region_top, self._region_bottom

    def getdelay(self) -> int:
        """How many milliseconds a read waits for a key; negative is for ever."""
        return self._delay

    def getbkgd(self) -> int:
        """The background character and attribute."""
        return reported(self._reported_background)

    def enclose(self, y: int, x: int, /) -> bool:
        """Whether a screen position is inside the window."""
        y = c_int(y)
        x = c_int(x)
        return 0 <= y - self._begin_y < self._rows and 0 <= x - self._begin_x < self._cols

    def mouse_trafo(self, y: int, x: int, to_screen: bool, /) -> tuple[int, int] | None:
        """A position in the window as one on the screen, or the other way. None if it is outside the window."""
        y = c_int(y)
        x = c_int(x)
        if to_screen:
            is_inside = 0 <= y < self._rows and 0 <= x < self._cols
            return (y + self._begin_y, x + self._begin_x) if is_inside else None
        return (y - self._begin_y, x - self._begin_x) if self.enclose(y, x) else None

    def is_wintouched(self) -> bool:
        """Whether the window has changed since its last refresh."""
        return bool(self._canvas.touched)

    def is_linetouched(self, line: int, /) -> bool:
        """Whether a line has changed since the last refresh."""
        line = c_int(line)
        if not 0 <= line <= self._rows:
            cause = f"there is no line {line}"
            raise failed("is_linetouched", cause) if PYTHON >= (3, 15) else TypeError(f"is_linetouched: {cause}")
        return line in self._canvas.touched

    def is_pad(self) -> bool:
        """Whether this is a pad."""
        return self._is_pad

    def is_subwin(self) -> bool:
        """Whether the window shares the cells of a parent."""
        return self._parent is not None

    def is_cleared(self) -> bool:
        """What `clearok` has set."""
        return self._clears

    def is_idcok(self) -> bool:
        """What `idcok` has set."""
        return self._idcok

    def is_idlok(self) -> bool:
        """What `idlok` has set."""
        return self._idlok

    def is_immedok(self) -> bool:
        """What `immedok` has set."""
        return self._immediate

    def is_keypad(self) -> bool:
        """What `keypad` has set."""
        return self._keypad

    def is_leaveok(self) -> bool:
        """What `leaveok` has set."""
        return self._leaves_cursor

    def is_nodelay(self) -> bool:
        """Whether a read returns at once when there is no key."""
        return self._delay == 0

    def is_notimeout(self) -> bool:
        """What `notimeout` has set."""
        return self._notimeout

    def is_scrollok(self) -> bool:
        """What `scrollok` has set."""
        return self._scrolls

    def is_syncok(self) -> bool:
        """What `syncok` has set."""
        return self._syncs
