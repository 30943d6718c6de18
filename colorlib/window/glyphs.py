"""What a cell can hold, and how many cells a character takes."""

from __future__ import annotations

from itertools import chain

#: A cell holds a character and up to four combining marks.
MAX_CELL_LENGTH = 5
_MAX_KNOWN = 30000
_MAX_RUNS, _MAX_RUN_LENGTH = 2048, 256

#: Where the C library, and so ncurses, departs from the Unicode properties: (first, last, width).
_EXCEPTIONS = (
    (0x00AD, 0x00AD, 1),
    (0x0600, 0x0605, 1),
    (0x06DD, 0x06DD, 1),
    (0x070F, 0x070F, 1),
    (0x0890, 0x0891, 1),
    (0x08E2, 0x08E2, 1),
    (0x1160, 0x11FF, 0),
    (0x3248, 0x324F, 2),
    (0x4DC0, 0x4DFF, 2),
    (0xD7B0, 0xD7FB, 0),
    (0x110BD, 0x110BD, 1),
    (0x110CD, 0x110CD, 1),
)


class Tail(str):
    """The right half of a wide character. It is empty, so a joined row reads as text."""

    head: str


def tail_of(char: str) -> Tail:
    tail = Tail()
    tail.head = char
    return tail


def base_of(cell: str) -> str:
    """The spacing character of a cell, or of the wide character that it is half of."""
    return cell.head if isinstance(cell, Tail) else cell[0]


#: Spacing character -> its cells. Rows share these strings instead of holding a copy in each cell.
CELLS: dict[str, tuple[str, ...]] = {}
#: The same for the characters of one cell.
NARROW: dict[str, str] = {}
#: Text beyond ASCII that was drawn lately -> its cells. Most of a frame's text was in the frame before.
RUNS: dict[str, list[str]] = {}
_widths: dict[str, int] = {}


def _forget_characters() -> None:
    for table in (_widths, CELLS, NARROW):
        table.clear()
    for char in map(chr, range(32, 127)):
        CELLS[char], NARROW[char] = (char,), char


_forget_characters()


def width(char: str) -> int:
    """0 for a combining mark, 1 or 2 for a spacing character, -1 for what cannot be printed."""
    known = _widths.get(char)
    if known is None:
        if len(_widths) >= _MAX_KNOWN:
            _forget_characters()
        known = _widths[char] = _measure(char)
        if known == 1:
            CELLS[char], NARROW[char] = (char,), char
        elif known == 2:
            CELLS[char] = (char, tail_of(char))
    return known


def spacing_cells(text: str) -> list[str]:
    """The cells of text, not to be changed. KeyError unless each character is known to be a spacing one."""
    cells = list(chain.from_iterable(map(CELLS.__getitem__, text)))
    if 0 < len(cells) <= _MAX_RUN_LENGTH:
        if len(RUNS) >= _MAX_RUNS:
            RUNS.clear()
        RUNS[text] = cells
    return cells


def is_wide(cell: str) -> bool:
    return cell >= "\u1100" and width(cell[0]) == 2


def _measure(char: str) -> int:
    if char.isascii():
        return 1 if char.isprintable() else -1
    import unicodedata

    code = ord(char)
    for first, last, columns in _EXCEPTIONS:
        if first <= code <= last:
            return columns
    category = unicodedata.category(char)
    if category in ("Cc", "Cs", "Zl", "Zp") or code & 0xFFFE == 0xFFFE:
        return -1
    if category == "Cn":
        # Newer than this Python's Unicode tables, perhaps.
        from wcwidth import wcwidth

        return int(wcwidth(char))
    if category in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(char) in "WF" else 1


def decode_byte(byte: int, encoding: str) -> str | None:
    """The character that this byte is on its own, if it is one."""
    try:
        return bytes((byte,)).decode(encoding)
    except UnicodeDecodeError:
        return None


def unctrl(byte: int, encoding: str) -> str:
    """The printable form of a byte: ^A, ~A, M-A, or the character itself."""
    if byte < 32 or byte == 127:
        return "^" + chr(byte ^ 64)
    if 128 <= byte < 160:
        return "~" + chr(byte - 64)
    char = decode_byte(byte, encoding)
    if char is not None:
        return char
    return "~?" if byte == 255 else "M-" + chr(byte - 128)
