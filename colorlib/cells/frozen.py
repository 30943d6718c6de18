"""Rows as the bytes of their cells, which are quick to compare and to look up. The renderer works on these.

The work is left to operations on bytes, never a Python loop over cells. A row's "kinds" are one byte for each cell:
0 for a plain character, 1 and 2 for the halves of a wide one, and 3 for anything else.
"""

from array import array

from colorlib.cells.cell import (
    CODE,
    KIND,
    KIND_BYTE,
    NUMBERED_PIXELS,
    SIZE,
    SPACE,
    TAG_BYTE,
    TAIL,
    WORD,
    blanked,
    from_bytes,
    is_tail,
    letters,
    split,
    to_bytes,
)
from colorlib.cells.tables import CellTables
from colorlib.cells.widths import Cluster, width

_TAIL = 2
_NUMBERED = 3
_WHOLE_WIDE = b"\1\2"
_KINDS = bytes(min(byte, _NUMBERED) * (byte < NUMBERED_PIXELS) for byte in range(256))
_SPACE_CODE = b" \0\0\0"
_number = int.from_bytes


def blanks(tag: str | None, count: int) -> bytes:
    """With no tag, cells that are not known. They equal no real ones, so they are sent again."""
    return bytes(SIZE * count) if tag is None else (_SPACE_CODE + ord(tag).to_bytes(4, "little")) * count


def with_unknown(row: bytes, start: int, end: int) -> bytes:
    return row[: start * SIZE] + blanks(None, end - start) + row[end * SIZE :]


def with_blanks(row: bytes, start: int, end: int) -> bytes:
    """Spaces in place of these columns' text."""
    cells = array(WORD, map(blanked, from_bytes(row[start * SIZE : end * SIZE])))
    return row[: start * SIZE] + to_bytes(cells) + row[end * SIZE :]


def last_tag(row: bytes) -> str:
    return split(row[-SIZE:])[1]


def has_numbered(row: bytes) -> bool:
    """Whether it has marks, emoji or anything else on whose width terminals may disagree."""
    return _NUMBERED in row[KIND_BYTE::SIZE].translate(_KINDS)


def plain_text(data: bytes) -> str | None:
    """Their text, with NUL for each right half. None unless they are plain characters and whole wide ones."""
    return None if data[KIND_BYTE::SIZE].replace(_WHOLE_WIDE, b"\0").strip(b"\0") else letters(data)


def changed_columns(old: bytes, new: bytes) -> tuple[int, int]:
    """The first cell that differs, and the one after the last. The rows must differ."""
    # The lowest bytes of each cell's code and tag give a guess, and what lies outside it is checked.
    differences = _number(old[::TAG_BYTE], "little") ^ _number(new[::TAG_BYTE], "little")
    end = (differences.bit_length() + 15) >> 4
    start = (differences ^ (differences - 1)).bit_length() - 1 >> 4
    if new.endswith(old[end * SIZE :]) and new.startswith(old[: start * SIZE]):
        return start, end
    differences = _number(old, "little") ^ _number(new, "little")
    return (differences ^ (differences - 1)).bit_length() - 1 >> 6, (differences.bit_length() + 63) >> 6


def changed_stretch(old: bytes, new: bytes) -> tuple[int, int, bytes, bool]:
    """The same, cutting no wide character. With those cells, and whether their last is a blank that fills the rest."""
    first, last = changed_columns(old, new)
    start = first * SIZE
    end = last * SIZE
    if first and (old[start + KIND_BYTE] == _TAIL or new[start + KIND_BYTE] == _TAIL):
        first -= 1
        start -= SIZE
    if end < len(new) and new[end + KIND_BYTE] == _TAIL:
        last += 1
        end += SIZE
    blanks_follow = new.startswith(_SPACE_CODE, end - SIZE) and new.startswith(new[end:], end - SIZE)
    return first, last, new[start:end], blanks_follow


def distance(old: bytes, new: bytes) -> int:
    """About how many cells differ, judged by every third."""
    codes, tags = (_number(old[at::24], "little") ^ _number(new[at::24], "little") for at in (0, TAG_BYTE))
    differences = (codes | tags).to_bytes(len(old) // 24 + 1, "little")
    return 3 * (len(differences) - differences.count(0))


def letter_count(row: bytes) -> int:
    """About how many cells are not blank."""
    return len(row) // SIZE - row[::SIZE].count(SPACE)


def ends_as_it_starts(row: bytes) -> bool:
    """Whether its first and last cells have one tag."""
    return row.endswith(row[TAG_BYTE:SIZE])


def displayable(tables: CellTables, staged: bytes) -> bytes:
    """A right half alone is a space. A left half alone stays readable, and pushes what follows into spare spaces."""
    odd = staged[KIND_BYTE::SIZE].replace(_WHOLE_WIDE, b"\0\0")
    if not odd.strip(b"\0"):
        return staged
    line = from_bytes(staged)
    row = array(WORD)
    x = 0
    cols = len(line)
    while x < cols:
        cell = line[x]
        if not odd[x] and len(row) == x:
            end = cols - len(odd[x:].lstrip(b"\0"))
            row += line[x:end]
            x = end
            continue
        x += 1
        cluster = tables.cluster_in(cell)
        tag = cell & ~CODE
        columns = width(cluster[0]) if cluster else 0
        if isinstance(cluster, Cluster):
            columns = cluster.columns
        elif columns > 0 and cell & KIND:
            # A file can hold anything in place of marks.
            marks = "".join(mark for mark in cluster[1:] if not width(mark))
            cell = tag | tables.code_of(cluster[0] + marks)
        if columns <= 0:
            row.append(tag | SPACE)
        elif cluster != " " or len(row) < x or row[-1] & CODE != SPACE:
            row.append(cell)
            if columns == 2:
                row.append(tag | TAIL)
                if x < cols and is_tail(line[x]):
                    x += 1
    if len(row) > cols and is_tail(row[cols]):
        row[cols - 1] = blanked(row[cols - 1])
    return to_bytes(row[:cols])
