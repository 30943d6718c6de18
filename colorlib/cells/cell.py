"""A cell is 64 bits: a code for its character, and above that a tag, which stands for its attribute.

| Code | Stands for |
|---|---|
| Below `HEAD` | That character, which is printable and one column wide |
| `HEAD` + c | The left half of the wide character c |
| `TAIL` | The right half of a wide character |
| From `NUMBERED` | Anything else: marks, emoji, vowel signs, what cannot be printed |
| From `PIXELS` | Two pixels, whose colours take the rest of the cell: see `pixels.py` |

Only its screen's `CellTables` know what a tag or a numbered code stands for. What is here needs no tables.
"""

from __future__ import annotations

import sys
from array import array
from codecs import utf_16_le_decode, utf_32_le_decode, utf_32_le_encode
from collections.abc import Mapping

from colorlib.base.lazy_imports import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Literal

    Cells = array[int]
else:
    Cells = array

HEAD = 0x10000
TAIL = 0x20000
NUMBERED = 0x30000
#: The two values of the kind byte that are past any code point, and what such a cell shows.
NUMBERED_PIXELS = 0x1E
EXACT_PIXELS = 0x1F
PIXELS = NUMBERED_PIXELS << 16
UPPER_HALF = "▀"
#: Masks: a cell's code, and the bits of it that are 0 for a plain character.
CODE = 0x1FFFFF
KIND = 0x1F0000
#: The bytes of a cell.
SIZE = 8
#: Which of them has the bits of `KIND`, and at which the tag starts.
KIND_BYTE = 2
TAG_BYTE = 4
#: The type code of a row. Where a C `long` is enough, Python stores one in half the time.
WORD: Literal["L", "Q"] = "L" if array("L").itemsize == SIZE else "Q"
SPACE = 32
#: The most characters in one cell: Unicode's stream-safe text has at most 30 marks in a row.
MAX_CLUSTER = 32
#: The tag of attribute 0, as `split` gives it.
PLAIN_TAG = "\0"
#: A character with its marks, and its attribute. Unlike a cell, it means the same after any sweep.
Glyph = tuple[str, int]

_IS_BIG_ENDIAN = sys.byteorder == "big"

#: Repeating an array takes a third of the time of calling its constructor.
_ONE_CELL = array(WORD, (SPACE,))


def blanked(cell: int) -> int:
    """A space in the cell's attribute."""
    return cell & ~CODE | SPACE


def is_tail(cell: int) -> bool:
    return cell & KIND == TAIL


def repeated(cell: int, count: int) -> Cells:
    cells = _ONE_CELL * 1
    cells[0] = cell
    return cells * count


def new_rows(rows: int, cols: int, cell: int = SPACE) -> list[Cells]:
    return list(map(Cells.__copy__, [repeated(cell, cols)] * rows))


def from_bytes(data: bytes | bytearray) -> Cells:
    """Bytes of cells are little-endian on every machine."""
    cells = _ONE_CELL * 0
    cells.frombytes(data)
    if _IS_BIG_ENDIAN:
        cells.byteswap()
    return cells


def _swapped_bytes(cells: Cells) -> bytes:
    return from_bytes(cells.tobytes()).tobytes()


to_bytes = _swapped_bytes if _IS_BIG_ENDIAN else array.tobytes


def split(data: bytes) -> tuple[str, str]:
    """The codes and the tags of cells, each as a string with one character to a cell. Pixels count as plain blocks."""
    try:
        both = utf_32_le_decode(data)[0]
    except UnicodeDecodeError:
        both = utf_32_le_decode(load("colorlib.cells.pixels").replaced(data))[0]
    return both[::2], both[1::2]


def has_pixels(data: bytes) -> bool:
    kinds = data[KIND_BYTE::SIZE]
    return EXACT_PIXELS in kinds or NUMBERED_PIXELS in kinds


def letters(data: bytes) -> str:
    """The codes of cells of which none is numbered, as text with NUL for each right half."""
    units = bytearray(len(data) // 4)
    units[::2] = data[::SIZE]
    units[1::2] = data[1::SIZE]
    return utf_16_le_decode(units)[0]


def tagged(codes: str, tag: int) -> Cells:
    """Cells that have one tag."""
    # For longer Latin-1 text, storing one byte into each cell is faster than interleaving two strings.
    if len(codes) > 24 and len(latin := codes.encode("latin-1", "ignore")) == len(codes):
        data = bytearray((tag << 32).to_bytes(SIZE, "little")) * len(codes)
        data[::SIZE] = latin
        return from_bytes(data)
    return from_bytes(utf_32_le_encode(codes.replace("", chr(tag))[1:])[0])


def from_runs(runs: list[tuple[str, int]]) -> Cells:
    """The same for several runs, each of codes and a tag."""
    return from_bytes(utf_32_le_encode("".join([codes.replace("", chr(tag))[1:] for codes, tag in runs]))[0])


def single(code: str, tag: int) -> int:
    return tag << 32 | ord(code)


def with_tags_translated(cells: Cells, table: Mapping[int, int]) -> Cells:
    """The same characters, with each tag looked up in a table."""
    halves = array("I", to_bytes(cells))
    tags = utf_32_le_decode(halves[1::2])[0]
    halves[1::2] = array("I", utf_32_le_encode(tags.translate(table))[0])
    return from_bytes(halves.tobytes())
