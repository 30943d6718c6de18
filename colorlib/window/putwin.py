"""The formats of `putwin` and `scr_dump`: a line that names the kind and its version, then one JSON object."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING, Any, TypeVar

from colorlib.base.errors import failed, not_made
from colorlib.cells.canvas import Canvas
from colorlib.cells.cell import MAX_CLUSTER, WORD, Cells, repeated
from colorlib.cells.counting import checked_cluster
from colorlib.cells.tables import CellTables
from colorlib.cells.widths import Cluster
from colorlib.color.attributes import A_ATTRIBUTES, A_CHARTEXT, A_COLOR, FIRST_FIELD, MODES, pair_bits
from colorlib.color.rgb import DEFAULT, RGB
from colorlib.color.styles import BG, FG, GROUND_BG, GROUND_FG, UNDERLINE_COLOR, as_ground, link_bits, with_color
from colorlib.window.layout.stage import Stage
from colorlib.window.text.characters import is_cluster
from colorlib.window.view import MAX_SIDE, View, check_size

if TYPE_CHECKING:
    from _typeshed import SupportsRead

    from colorlib.window.protocols import WindowOwner

Window = TypeVar("Window", bound=View)
Result = TypeVar("Result")
#: Turns a stored attribute into one of today's.
Reader = Callable[[Any], int]

_WINDOW = b"colorlib window "
_SCREEN = b"colorlib screen dump "
#: The start of a file's first line -> its newest version, and the call that writes it.
_KINDS = {_WINDOW: (5, "putwin"), _SCREEN: (4, "scr_dump")}
MAX_BYTES = 1 << 28
_LOW_BITS = (1 << 63) - 1
#: As many hex digits as the fields of a style with the longest link have.
_MAX_DIGITS = 8300
#: In the older versions, a style's colours had 25 bits each, and these two modes said that they were the window's.
_OLD_BITS = 25
_WAS_INHERITED = {FG: 1 << 59, BG: 1 << 60}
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


def _stored_attribute(attr: int) -> int | list[int | str]:
    """A style's fields are in hex, since Python refuses to read a long number in decimal."""
    return [attr & _LOW_BITS, f"{attr >> FIRST_FIELD:x}"] if attr >> FIRST_FIELD else attr & _LOW_BITS


def _stored_cell(canvas: Canvas, y: int, x: int) -> tuple[object, int]:
    """The right half of a wide character is stored as that character in a list."""
    cluster, attr = canvas.read(y, x)
    if isinstance(cluster, Cluster):
        return {"text": cluster, "width": cluster.columns}, attr
    return cluster or [canvas.read(y, canvas.start_of(y, x))[0][:1] or " "], attr


def _encode(kind: bytes, canvas: Canvas, record: dict[str, object]) -> bytes:
    version, writer = _KINDS[kind]
    rows = (groupby(_stored_cell(canvas, y, x) for x in range(canvas.cols)) for y in range(canvas.rows))
    lines = [[[len(list(run)), char, _stored_attribute(attr)] for (char, attr), run in row] for row in rows]
    body = json.dumps({"size": [canvas.rows, canvas.cols], **record, "lines": lines}, separators=(",", ":"))
    data = b"%s%d\n%s\n" % (kind, version, body.encode())
    if len(data) > MAX_BYTES:
        raise failed(writer, f"the cells take more than {MAX_BYTES} bytes")
    return data


def dump(window: View) -> bytes:
    char, attr = window._background.glyph
    switches = [name for name, field in _SWITCHES.items() if getattr(window, field)]
    if not window._idcok:
        switches.append("noidcok")
    record: dict[str, object] = {
        "begin": [window._begin_y, window._begin_x],
        "cursor": [window._y, window._x],
        "region": [window._region_top, window._region_bottom],
        "pad": window._is_pad,
        "attr": _stored_attribute(window._attr),
        "background": [char, _stored_attribute(attr), _stored_attribute(window._reported_background)],
        "delay": window._delay,
        "switches": switches,
    }
    return _encode(_WINDOW, window._canvas, record)


def dump_screen(stage: Stage) -> bytes:
    cursor = [min(stage.cursor[0], stage.rows - 1), min(stage.cursor[1], stage.cols - 1)]
    return _encode(_SCREEN, stage.grid.as_canvas(), {"cursor": [max(place, 0) for place in cursor]})


def _decode(function: str, kind: bytes, file: SupportsRead[bytes], build: Callable[[Any, Reader], Result]) -> Result:
    newest, writer = _KINDS[kind]
    refusal = not_made if function == "getwin" else failed
    data = file.read(MAX_BYTES + 1)
    if not isinstance(data, bytes):
        raise TypeError(f"f.read() returned {type(data).__name__} instead of bytes")
    header, _, body = data.partition(b"\n")
    if not header.startswith(kind):
        raise refusal(function, f"the file was not written by colorlib's {writer}()")
    version = header[len(kind) :].strip()
    if version not in [b"%d" % number for number in range(1, newest + 1)]:
        raise refusal(function, f"format version {version[:20]!r} needs a newer colorlib")
    if len(data) > MAX_BYTES:
        raise refusal(function, f"the file is larger than {MAX_BYTES} bytes")
    try:
        record = json.loads(body)
        return build(record, _attribute if int(version) == newest else _reader_of_old(record))
    except (ValueError, TypeError, LookupError, RecursionError) as problem:
        raise refusal(function, f"the file is damaged ({type(problem).__name__}: {problem})") from None


def read_window(kind: type[Window], terminal: WindowOwner, file: SupportsRead[bytes]) -> Window:
    return _decode("getwin", _WINDOW, file, partial(_build, kind, terminal))


def load_screen(tables: CellTables, function: str, file: SupportsRead[bytes]) -> tuple[Canvas, tuple[int, int]]:
    """The cells and the cursor."""
    return _decode(function, _SCREEN, file, partial(_cells_and_cursor, tables, function))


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
        return _number(value, 0, _LOW_BITS)
    low, fields = value
    if not isinstance(fields, str) or not 0 < len(fields) <= _MAX_DIGITS or fields.strip("0123456789abcdef"):
        raise ValueError("expected a style's fields, in hex")
    return _number(low, 0, _LOW_BITS) | int(fields, 16) << FIRST_FIELD


def _old_attribute(value: Any) -> int:
    stored = _attribute(value)
    if not isinstance(value, list):
        return stored
    attr = stored & (MODES | A_CHARTEXT) & ~sum(_WAS_INHERITED.values())
    look = stored >> FIRST_FIELD
    for start, ground in ((FG, GROUND_FG), (BG, GROUND_BG), (UNDERLINE_COLOR, UNDERLINE_COLOR)):
        look, number = divmod(look, 1 << _OLD_BITS)
        # Bit 24 marked red, green and blue. Else 0 was the default, 1 to 256 an index, and the rest a pair's colour.
        color = RGB(number.to_bytes(4, "big")[1:]) if number >> 24 else number + DEFAULT
        if isinstance(color, int) and color > 255:
            attr |= pair_bits(color - 256)
        elif number or start != UNDERLINE_COLOR:
            attr = with_color(attr, ground if stored & _WAS_INHERITED.get(start, 0) else start, color)
    return attr | link_bits(look.to_bytes(look.bit_length() // 8 + 1, "little").rstrip(b"\0").decode("latin-1"))


def _reader_of_old(record: Any) -> Reader:
    """Those versions had no ground: a cell in the colours of its window's background followed `bkgd`."""
    background = _old_attribute(record["background"][1]) & A_COLOR if "background" in record else 0

    def read(value: Any) -> int:
        attr = _old_attribute(value)
        return as_ground(attr) if attr & A_COLOR == background else attr

    return read


def _background_char(value: Any) -> str:
    char = _cluster(value)
    if len(char) > 1 and not is_cluster(char):
        raise ValueError("the background is more than one character")
    return char


def _cell(tables: CellTables, value: Any, attr: int) -> int:
    if isinstance(value, list):
        _cluster(value[0])
        return tables.right_half(attr)
    if isinstance(value, dict):
        return tables.cell_of(checked_cluster(value["text"], value["width"]), attr)
    return tables.cell_of(_cluster(value), attr)


def _fill(canvas: Canvas, lines: Any, read: Reader) -> None:
    for y, runs in enumerate(lines):
        cells = Cells(WORD)
        for count, char, attr in runs:
            cells += repeated(_cell(canvas.tables, char, read(attr)), _number(count, 1, canvas.cols - len(cells)))
        canvas.put(y, 0, cells)


def _cells_and_cursor(tables: CellTables, function: str, record: Any, read: Reader) -> tuple[Canvas, tuple[int, int]]:
    rows, cols = (_number(side, 1, MAX_SIDE) for side in record["size"])
    check_size(function, rows, cols)
    if len(record["lines"]) != rows or any(sum(run[0] for run in line) != cols for line in record["lines"]):
        raise ValueError("the cells do not fill the window")
    canvas = Canvas(tables, rows, cols)
    canvas.edit(_fill, canvas, record["lines"], read)
    return canvas, (_number(record["cursor"][0], 0, rows - 1), _number(record["cursor"][1], 0, cols - 1))


def _build(kind: type[Window], terminal: WindowOwner, record: Any, read: Reader) -> Window:
    canvas, cursor = _cells_and_cursor(terminal.tables, "getwin", record, read)
    rows = canvas.rows
    y, x = (_number(place, -MAX_SIDE, 1 << 31) for place in record["begin"])
    window = kind._create(terminal, canvas, y, max(x, 0), bool(record["pad"]))
    window._y, window._x = cursor
    window._region_top = _number(record["region"][0], 0, rows - 1)
    window._region_bottom = _number(record["region"][1], window._region_top, rows - 1)
    window._attr = read(record["attr"]) & A_ATTRIBUTES
    char, attr, reported = record["background"]
    attr = read(attr) & A_ATTRIBUTES
    window._background = terminal.backgrounds[_background_char(char), attr]
    window._reported_background = read(reported)
    window._delay = _number(record["delay"], -(1 << 31), 1 << 31)
    for name, field in _SWITCHES.items():
        setattr(window, field, name in record["switches"])
    window._idcok = "noidcok" not in record["switches"]
    window._update_shortcuts()
    return window
