"""A cell is 64 bits: a code for its character, and above that the number of its style.

| Code | Stands for |
|---|---|
| Below `HEAD` | That character, which is printable and one column wide |
| `HEAD` + c | The left half of the wide character c |
| `TAIL` | The right half of a wide character |
| From `NUMBERED` | Anything else, by its number in `CLUSTERS`: marks, emoji, vowel signs, what cannot be printed |
"""

from __future__ import annotations

import sys
from array import array
from codecs import utf_16_le_decode, utf_32_le_decode, utf_32_le_encode

from colorlib.cells.interning import InternTable
from colorlib.cells.widths import Cluster, is_joining, is_wide, width

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Literal

    Cells = array[int]
else:
    Cells = array

HEAD = 0x10000
TAIL = 0x20000
NUMBERED = 0x30000
#: Masks: a cell's code, and the bits of it that are 0 for a plain character.
CODE = 0x1FFFFF
KIND = 0x1F0000
#: The bytes of a cell.
SIZE = 8
#: The type code of a row. Where a C `long` is enough, Python stores one in half the time.
WORD: Literal["L", "Q"] = "L" if array("L").itemsize == SIZE else "Q"
SPACE = 32
#: The most characters in one cell: Unicode's stream-safe text has at most 30 marks in a row.
MAX_CLUSTER = 32
#: Wide characters here are emoji, on whose width terminals disagree.
_SYMBOLS = range(0x2300, 0x2C00)
#: Up to this many cells are changed sooner one by one than through a string.
_FEW = 7

_IS_BIG_ENDIAN = sys.byteorder == "big"

#: Repeating an array takes a third of the time of calling its constructor.
_ONE_CELL = array(WORD, (SPACE,))

STYLES = InternTable[int](0)
#: A cell's text, and the width of a `Cluster` or else 0.
CLUSTERS = InternTable[tuple[str, int]](NUMBERED)
PLAIN_STYLE = chr(STYLES[0])


def code_of(cluster: str) -> int:
    if type(cluster) is Cluster:
        return CLUSTERS[cluster, cluster.columns]
    point = ord(cluster[0])
    if SPACE <= point < 127 and len(cluster) == 1:
        return point
    columns = width(cluster[0])
    if len(cluster) > 1 or point >= HEAD or columns < 1 or (columns == 2 and point in _SYMBOLS) or is_joining(cluster):
        return CLUSTERS[cluster, 0]
    return point if columns == 1 else HEAD + point


def cell_of(cluster: str, attr: int) -> int:
    """The cell, or for a wide character its left half."""
    return code_of(cluster) | STYLES[attr] << 32


def cells_of(cluster: str, attr: int) -> Cells:
    head = cell_of(cluster, attr)
    return array(WORD, (head, head & ~CODE | TAIL) if is_wide(cluster) else (head,))


def cluster_in(cell: int) -> str:
    """A cell's character with its marks, or "" for a right half."""
    code = cell & CODE
    if code >= NUMBERED:
        return CLUSTERS.meanings[code][0]
    if code >= TAIL:
        return ""
    return chr(code % HEAD)


def base_at(line: Cells, x: int) -> str:
    """The character, without its marks, that a cell is or is half of."""
    if cluster := cluster_in(line[x]):
        return cluster[0]
    if x and is_head(line[x - 1]):
        return cluster_in(line[x - 1])[0]
    return " "


def attr_in(cell: int) -> int:
    return STYLES.meanings[cell >> 32]


def blanked(cell: int) -> int:
    """A space in the cell's style."""
    return cell & ~CODE | SPACE


def is_tail(cell: int) -> bool:
    return cell & KIND == TAIL


def is_head(cell: int) -> bool:
    return cell & KIND == HEAD or (cell & KIND > TAIL and is_wide(cluster_in(cell)))


def repeated(cell: int, count: int) -> Cells:
    cells = _ONE_CELL * 1
    cells[0] = cell
    return cells * count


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
    """The codes and the styles of cells, each as a string with one character to a cell."""
    both = utf_32_le_decode(data)[0]
    return both[::2], both[1::2]


def letters(data: bytes) -> str:
    """The codes of cells of which none is numbered, as text with NUL for each right half."""
    units = bytearray(len(data) // 4)
    units[::2] = data[::SIZE]
    units[1::2] = data[1::SIZE]
    return utf_16_le_decode(units)[0]


def styled(codes: str, attr: int) -> Cells:
    """Cells of one attribute."""
    if len(codes) == 1:
        cells = _ONE_CELL * 1
        cells[0] = STYLES[attr] << 32 | ord(codes)
        return cells
    # For longer Latin-1 text, storing one byte into each cell is faster than interleaving two strings.
    if len(codes) > 24 and len(latin := codes.encode("latin-1", "ignore")) == len(codes):
        data = bytearray((STYLES[attr] << 32).to_bytes(SIZE, "little")) * len(codes)
        data[::SIZE] = latin
        return from_bytes(data)
    return from_bytes(utf_32_le_encode(codes.replace("", chr(STYLES[attr]))[1:])[0])


def restyle(line: Cells, start: int, end: int, attr: int) -> None:
    """Give cells another attribute."""
    if end - start > _FEW:
        line[start:end] = styled(utf_32_le_decode(to_bytes(line[start:end]))[0][::2], attr)
        return
    style = STYLES[attr] << 32
    while start < end:
        line[start] = line[start] & CODE | style
        start += 1


def with_styles_translated(cells: Cells, table: Mapping[int, int]) -> Cells:
    """The same characters, with each style's number looked up in a table."""
    halves = array("I", to_bytes(cells))
    styles = utf_32_le_decode(halves[1::2])[0]
    halves[1::2] = array("I", utf_32_le_encode(styles.translate(table))[0])
    return from_bytes(halves.tobytes())
