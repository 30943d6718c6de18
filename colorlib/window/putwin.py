"""The formats of `putwin` and `scr_dump`: a line that names the kind and its version, then one JSON object."""

from __future__ import annotations

import json
from array import array
from collections.abc import Callable
from itertools import groupby
from typing import TYPE_CHECKING, Any, TypeVar

from colorlib.base.errors import error
from colorlib.cells.cell import MAX_CLUSTER, SPACE, TAIL, WORD, Cells
from colorlib.cells.counting import checked_cluster
from colorlib.cells.grid import Grid
from colorlib.cells.tables import CellTables
from colorlib.cells.widths import Cluster
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, INHERITED, MODES, pair_of
from colorlib.color.styles import attribute_for, colors_in, is_borrowed, look_in
from colorlib.window.layout.stage import Stage
from colorlib.window.text.characters import is_cluster
from colorlib.window.view import MAX_SIDE, View, check_size

if TYPE_CHECKING:
    from _typeshed import SupportsRead

    from colorlib.window.protocols import WindowOwner

Window = TypeVar("Window", bound=View)
Result = TypeVar("Result")

_WINDOW = b"colorlib window "
_SCREEN = b"colorlib screen dump "
#: The start of a file's first line -> the versions that can be read, and the call that writes it.
_KINDS = {_WINDOW: ((b"1", b"2", b"3", b"4"), "putwin"), _SCREEN: ((b"1", b"2", b"3"), "scr_dump")}
MAX_BYTES = 1 << 28
_ATTRIBUTE_BITS = (1 << 63) - 1
#: The bits of an attribute in the first versions.
_FIRST_BITS = 55
#: As many hex digits as the look of a style with the longest link has.
_MAX_LOOK = 8300
#: Name in the file -> attribute of the window.
_SWITCHES = {
    "clearok": "_clears",
    "idlok": "_idlok",
    "immedok": "_immediate",
    "keypad": "_keypad",
    "leaveok": "_leaves_cursor",
    "notimeout": "_notimeout",
    "scrollok": "_scrolls",
    "syncok": "_syncs",
}


class _Writer:
    """Puts cells and attributes in their stored form, and notes which version they need."""

    def __init__(self, tables: CellTables) -> None:
        self._tables = tables
        #: Whether it has met a style, one of our own modes or a joined cell; and a colour that is inherited.
        self.has_styles = False
        self.has_inheritance = False

    def attribute(self, attr: int) -> int | list[int | str]:
        """A style's number means nothing in another process, so its look is stored."""
        look = look_in(pair_of(attr))
        if look is None:
            self.has_styles |= attr >> _FIRST_BITS != 0
            return attr & _ATTRIBUTE_BITS
        self.has_styles = True
        self.has_inheritance |= bool(attr & INHERITED) or any(map(is_borrowed, colors_in(look)))
        return [attr & (MODES | A_CHARTEXT), f"{look:x}"]

    def rows(self, lines: list[Cells], columns: range) -> list[list[list[object]]]:
        runs = (groupby(_stored(self._tables, line, x) for x in columns) for line in lines)
        return [[[len(list(run)), self._char(char), self.attribute(attr)] for (char, attr), run in row] for row in runs]

    def _char(self, char: object) -> object:
        self.has_styles |= isinstance(char, dict)
        return char


def _stored(tables: CellTables, line: Cells, x: int) -> tuple[object, int]:
    """The right half of a wide character is stored as that character in a list."""
    cluster = tables.cluster_in(line[x])
    if isinstance(cluster, Cluster):
        return {"text": cluster, "width": cluster.columns}, tables.attr_in(line[x])
    return cluster or [tables.base_at(line, x)], tables.attr_in(line[x])


def _encode(kind: bytes, version: bytes, record: dict[str, object]) -> bytes:
    data = kind + version + b"\n" + json.dumps(record, separators=(",", ":")).encode() + b"\n"
    if len(data) > MAX_BYTES:
        raise error(f"{_KINDS[kind][1]}() failed: the cells take more than {MAX_BYTES} bytes")
    return data


def dump(window: View) -> bytes:
    background = window._background
    writer = _Writer(window._tables)
    switches = [name for name, field in _SWITCHES.items() if getattr(window, field)]
    if not window._idcok:
        switches.append("noidcok")
    record: dict[str, object] = {
        "size": [window._rows, window._cols],
        "begin": [window._begin_y, window._begin_x],
        "cursor": [window._y, window._x],
        "region": [window._region_top, window._region_bottom],
        "pad": window._is_pad,
        "attr": writer.attribute(window._attr),
        "background": [background.char, *map(writer.attribute, (background.attr, window._reported_background))],
        "delay": window._delay,
        "switches": switches,
        "lines": writer.rows(window._lines[: window._rows], range(window._left, window._left + window._cols)),
    }
    fits_version_1 = len(background.char) == 1 and background.char <= "\xff"
    if writer.has_styles:
        return _encode(_WINDOW, b"4" if writer.has_inheritance else b"3", record)
    return _encode(_WINDOW, b"1" if fits_version_1 else b"2", record)


def dump_screen(stage: Stage) -> bytes:
    writer = _Writer(stage.tables)
    cursor = [min(stage.cursor[0], stage.rows - 1), min(stage.cursor[1], stage.cols - 1)]
    record: dict[str, object] = {
        "size": [stage.rows, stage.cols],
        "cursor": [max(place, 0) for place in cursor],
        "lines": writer.rows(stage.grid.lines, range(stage.cols)),
    }
    version = 1 + writer.has_styles + writer.has_inheritance
    return _encode(_SCREEN, b"%d" % version, record)


def _decode(function: str, kind: bytes, file: SupportsRead[bytes], build: Callable[[Any], Result]) -> Result:
    versions, writer = _KINDS[kind]
    data = file.read(MAX_BYTES + 1)
    if not isinstance(data, bytes):
        raise TypeError(f"f.read() returned {type(data).__name__} instead of bytes")
    header, _, body = data.partition(b"\n")
    if not header.startswith(kind):
        raise error(f"{function}() failed: the file was not written by colorlib's {writer}()")
    if (version := header[len(kind) :].strip()) not in versions:
        raise error(f"{function}() failed: format version {version[:20]!r} needs a newer colorlib")
    if len(data) > MAX_BYTES:
        raise error(f"{function}() failed: the file is larger than {MAX_BYTES} bytes")
    try:
        return build(json.loads(body))
    except (ValueError, TypeError, LookupError, RecursionError) as problem:
        raise error(f"{function}() failed: the file is damaged ({type(problem).__name__}: {problem})") from None


def read_window(kind: type[Window], terminal: WindowOwner, file: SupportsRead[bytes]) -> Window:
    return _decode("getwin", _WINDOW, file, lambda record: _build(kind, terminal, record))


def load_screen(tables: CellTables, function: str, file: SupportsRead[bytes]) -> tuple[Grid, tuple[int, int]]:
    """The cells and the cursor."""
    return _decode(function, _SCREEN, file, lambda record: _cells_and_cursor(tables, function, record))


def _number(value: Any, lowest: int, highest: int) -> int:
    if type(value) is not int or not lowest <= value <= highest:
        raise ValueError(f"expected a number from {lowest} to {highest}")
    return value


def _cluster(value: Any) -> str:
    if not isinstance(value, str) or not 0 < len(value) <= MAX_CLUSTER:
        raise ValueError("expected a character")
    return value


def _attribute(value: Any) -> int:
    if not isinstance(value, list):
        return _number(value, 0, _ATTRIBUTE_BITS)
    modes, look = value
    if not isinstance(look, str) or not 0 < len(look) <= _MAX_LOOK or look.strip("0123456789abcdef"):
        raise ValueError("expected a style's look, in hex")
    return _number(modes, 0, _ATTRIBUTE_BITS) & (MODES | A_CHARTEXT) | attribute_for(int(look, 16))


def _background_char(value: Any) -> str:
    char = _cluster(value)
    if len(char) > 1 and not is_cluster(char):
        raise ValueError("the background is more than one character")
    return char


def _cell(tables: CellTables, value: Any, attr: int) -> int:
    if isinstance(value, list):
        _cluster(value[0])
        return TAIL | tables.attributes[attr] << 32
    if isinstance(value, dict):
        return tables.cell_of(checked_cluster(value["text"], value["width"]), attr)
    return tables.cell_of(_cluster(value), attr)


def _cells_and_cursor(tables: CellTables, function: str, record: Any) -> tuple[Grid, tuple[int, int]]:
    rows, cols = (_number(side, 1, MAX_SIDE) for side in record["size"])
    check_size(function, rows, cols)
    if len(record["lines"]) != rows or any(sum(run[0] for run in line) != cols for line in record["lines"]):
        raise ValueError("the cells do not fill the window")
    _pin = tables.epoch
    grid = tables.new_grid(rows, cols, SPACE)
    for line, runs in zip(grid.lines, record["lines"], strict=True):
        cells: list[int] = []
        for count, char, attr in runs:
            cell = _cell(tables, char, _attribute(attr))
            cells += [cell] * _number(count, 1, cols - len(cells))
        line[:] = array(WORD, cells)
    return grid, (_number(record["cursor"][0], 0, rows - 1), _number(record["cursor"][1], 0, cols - 1))


def _build(kind: type[Window], terminal: WindowOwner, record: Any) -> Window:
    grid, cursor = _cells_and_cursor(terminal.tables, "getwin", record)
    rows, cols = record["size"]
    y, x = (_number(place, -MAX_SIDE, 1 << 31) for place in record["begin"])
    window = kind._create(terminal, rows, cols, y, max(x, 0), bool(record["pad"]), grid)
    window._y, window._x = cursor
    window._region_top = _number(record["region"][0], 0, rows - 1)
    window._region_bottom = _number(record["region"][1], window._region_top, rows - 1)
    window._attr = _attribute(record["attr"]) & A_ATTRIBUTES
    char, attr, reported = record["background"]
    attr = _attribute(attr) & A_ATTRIBUTES
    window._background = terminal.backgrounds[_background_char(char), attr]
    window._reported_background = _attribute(reported)
    window._delay = _number(record["delay"], -(1 << 31), 1 << 31)
    for name, field in _SWITCHES.items():
        setattr(window, field, name in record["switches"])
    window._idcok = "noidcok" not in record["switches"]
    window._update_shortcuts()
    return window
