"""What the two formats that load again, snapshot and JSON, have in common."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from colorlib.base.files import decode_text, with_plain_newlines
from colorlib.cells.cell import MAX_CLUSTER
from colorlib.color.attributes import MODE_NAMES, UNDERLINES
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.sgr import Rendition, escape_link
from colorlib.device.sizes import MAX_SIDE
from colorlib.emulator.frame import PLAIN, UNCHANGED, Frame, cells_of

VERSION = 4
MAX_BYTES = 1 << 28
MAX_ROWS = 250_000
MAX_CELLS = 1 << 25


def decode(data: bytes) -> str:
    """The text of a file that an editor or a checkout may have saved in its own way."""
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than {MAX_BYTES} bytes")
    return with_plain_newlines(decode_text(data))


def check_size(rows: int, cols: int) -> tuple[int, int]:
    """A screenshot may be much taller than a screen, with its scrollback."""
    if type(rows) is not int or type(cols) is not int:
        raise ValueError(f"a size is two numbers, not {rows!r:.20} and {cols!r:.20}")
    if not (0 < rows <= MAX_ROWS and 0 < cols <= MAX_SIDE and rows * cols <= MAX_CELLS):
        raise ValueError(
            f"a screenshot of {rows} rows and {cols} columns is not possible; "
            f"it has 1 to {MAX_ROWS} rows, 1 to {MAX_SIDE} columns, and at most {MAX_CELLS} cells"
        )
    return rows, cols


def loadable(frame: Frame, text: str) -> str:
    """Refuse to write what could not be read."""
    check_size(*frame.size)
    if len(text) > MAX_BYTES // 4 and len(text.encode()) > MAX_BYTES:
        raise ValueError(f"the file would be larger than {MAX_BYTES} bytes; save a region")
    return text


def check_version(version: object) -> None:
    if version not in range(1, VERSION + 1):
        raise ValueError(f"format version {version!r} needs a newer colorlib; this one reads versions 1 to {VERSION}")


def number(value: object, limit: int, what: str) -> int:
    if type(value) is not int or not 0 <= value < limit:
        raise ValueError(f"{what} must be 0 to {limit - 1}, not {value!r}")
    return value


def exact_color(value: object) -> RGB:
    if not isinstance(value, str) or not re.fullmatch("#[0-9a-fA-F]{6}", value):
        raise ValueError(f"a colour is an index, #rrggbb or default, not {value!r}")
    return RGB(bytes.fromhex(value[1:]))


def color(value: object) -> Color:
    if value == "default":
        return DEFAULT
    return number(value, 256, "a colour index") if isinstance(value, int) else exact_color(value)


class FrameBuilder:
    """Puts a frame together from a file's parts, checking each."""

    def __init__(self, rows: int, cols: int) -> None:
        self.rows, self.cols = check_size(rows, cols)
        self.chars: list[list[str]] = []
        self._renditions: defaultdict[int, list[Rendition]] = defaultdict(lambda: [PLAIN] * cols)
        self._styled = 0
        self._clusters: dict[int, dict[int, tuple[int, int]]] = {}
        self._palette: dict[int, RGB] = {}
        self.defaults = UNCHANGED
        self._cursor: tuple[int, int] | None = None

    def add_line(self, text: str) -> None:
        if len(self.chars) == self.rows:
            raise ValueError(f"there are more than {self.rows} rows of text")
        self.chars.append(cells_of(text, self.cols, self._clusters.get(len(self.chars))))

    def add_cluster(self, y: int, x: int, length: int, columns: int) -> None:
        """Before the text of its row."""
        if number(y, self.rows, "a row") < len(self.chars):
            raise ValueError(f"the clusters of row {y} must come before its text")
        if not number(length, MAX_CLUSTER + 1, "a cluster's length"):
            raise ValueError("a cluster has at least one code point")
        self._clusters.setdefault(y, {})[number(x, self.cols, "a column")] = length, columns

    def add_style(self, y: int, first: int, last: int, names: Iterable[str], values: Mapping[str, object]) -> None:
        """`values` has "fg" and "bg", and may have the decorations."""
        row = self._renditions[number(y, self.rows, "a row")]
        count = number(last, self.cols, "a column") + 1 - number(first, last + 1, "the first column")
        self._styled += count
        if self._styled > self.rows * self.cols:
            raise ValueError("the styles overlap")
        modes = 0
        for name in names:
            if name not in MODE_NAMES:
                raise ValueError(f"unknown attribute {name!r}; the attributes are {', '.join(MODE_NAMES)}")
            modes |= MODE_NAMES[name]
        if "underline_style" in values:
            if (shape := values["underline_style"]) not in list(UNDERLINES):
                raise ValueError(f"unknown underline {shape!r}; the styles are {', '.join(UNDERLINES)}")
            modes |= UNDERLINES[str(shape)]
        if not isinstance(link := values.get("link", ""), str):
            raise ValueError(f"a link is text, not {link!r}")
        fg, bg, line = map(color, (values["fg"], values["bg"], values.get("underline_color", "default")))
        row[first : last + 1] = [Rendition(fg, bg, modes, line, escape_link(link))] * count

    def add_color(self, index: int, value: object) -> None:
        self._palette[number(index, 256, "a colour index")] = exact_color(value)

    def set_cursor(self, y: int, x: int) -> None:
        self._cursor = number(y, self.rows, "the cursor's row"), number(x, self.cols, "the cursor's column")

    def frame(self) -> Frame:
        if len(self.chars) != self.rows:
            raise ValueError(f"there are {len(self.chars)} rows of text, not {self.rows}")
        renditions = map(self._renditions.__getitem__, range(self.rows))
        return Frame.of(self.chars, renditions, self._cursor, self._palette, defaults=self.defaults)
