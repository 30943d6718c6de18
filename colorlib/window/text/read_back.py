"""Read a window's cells back."""

from __future__ import annotations

from collections.abc import Iterator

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
