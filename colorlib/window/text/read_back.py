"""Read a window's cells back."""

from __future__ import annotations

from colorlib.cells.cell import split, to_bytes
from colorlib.color.attributes import A_ATTRIBUTES, INHERITED
from colorlib.window.view import View


def cluster_at_cursor(view: View) -> str:
    return view._tables.cluster_in(view._lines[view._y][view._left + view._x])


def read_text(view: View, limit: int) -> bytes:
    """`instr`: whole cells from the cursor on, in at most `limit` bytes."""
    row = view._lines[view._y][view._left + view._x : view._left + view._cols]
    encoding = view._terminal.encoding
    codes, _ = split(to_bytes(row))
    data = view._tables.text_of(codes).replace("\0", "").encode(encoding, "ignore")
    if len(data) <= limit or data.isascii():
        return data[:limit]
    data = b""
    for cell in row:
        encoded = view._tables.cluster_in(cell).replace("\0", "").encode(encoding, "ignore")
        if len(data) + len(encoded) > limit:
            break
        data += encoded
    return data


def read_wide_text(view: View, limit: int) -> str:
    """`in_wstr`: whole cells from the cursor on, in at most `limit` code points."""
    text = ""
    for cell in view._lines[view._y][view._left + view._x : view._left + view._cols]:
        cluster = view._tables.cluster_in(cell).replace("\0", "")
        if len(text) + len(cluster) > limit:
            break
        text += cluster
    return text


def read_cells(view: View, columns: int) -> list[tuple[str, int]]:
    """The text and the attribute of each character in so many columns from the cursor on."""
    line = view._lines[view._y]
    start = view._left + view._x
    end = min(start + columns, view._left + view._cols)
    found = []
    for x in range(start, end):
        cluster = view._tables.cluster_in(line[x])
        if not cluster and x == start:
            # The cursor is on the right half of a wide character.
            cluster = view._tables.cluster_in(line[x - 1]) if x and view._tables.is_head(line[x - 1]) else " "
        if cluster:
            found.append((cluster, view._tables.attr_in(line[x]) & A_ATTRIBUTES & ~INHERITED))
    return found
