"""Turn a row with halves of wide characters, or with what cannot be printed, into one that a terminal can show.

The functions work on a row's "kinds": one byte for each cell, which is 0 for a plain character, 1 for the left
half of a wide one, `TAIL` for a right half, and `NUMBERED` for anything else.
"""

from __future__ import annotations

from array import array

from colorlib.cells import cell as cells
from colorlib.cells.cell import CODE, KIND, KIND_BYTE, SIZE, SPACE, WORD, Cells, is_tail, to_bytes
from colorlib.cells.tables import CellTables
from colorlib.cells.widths import Cluster, width

TAIL = 2
NUMBERED = 3
_WHOLE_WIDE = b"\1\2"
_KINDS = bytes(min(byte, NUMBERED) for byte in range(256))


def kinds_of(data: bytes) -> bytes:
    return data[KIND_BYTE::SIZE].translate(_KINDS)


def has_whole_characters(kinds: bytes) -> bool:
    """Whether there are only plain characters and whole wide ones."""
    return kinds.count(0) + 2 * kinds.count(_WHOLE_WIDE) == len(kinds)


def displayable(tables: CellTables, line: Cells) -> Cells:
    """A right half alone is a space. A left half alone stays readable, and pushes what follows into spare spaces."""
    odd = kinds_of(to_bytes(line)).replace(_WHOLE_WIDE, b"\0\0")
    if not odd.strip(b"\0"):
        return line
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
                row.append(tag | cells.TAIL)
                if x < cols and is_tail(line[x]):
                    x += 1
    if len(row) > cols and is_tail(row[cols]):
        row[cols - 1] = row[cols - 1] & ~CODE | SPACE
    return row[:cols]
