"""What is sent for cells that hold pixels. The work is left to operations on bytes."""

from itertools import groupby

from colorlib.cells.cell import EXACT_PIXELS, UPPER_HALF, WORD, Cells, from_bytes, to_bytes
from colorlib.cells.pixels import PLACES, channels_of
from colorlib.color.rgb import RGB
from colorlib.render.pen import Pen

#: For each of a number's three digits: a level -> that digit, or NUL for a leading zero.
_DIGITS = [bytes(f"{level:\0>3}".encode()[place] for level in range(256)) for place in range(3)]
#: Numbers that stand in a template where the levels go.
_MARKS = range(201, 207)


def template_for(pen: Pen, kind: int) -> tuple[bytes, list[int]] | None:
    """What sets a cell's two colours, and where each of its numbers starts in that. None if it has no such form."""
    colors = (RGB(_MARKS[:3]), RGB(_MARKS[3:])) if kind == EXACT_PIXELS else _MARKS[:2]
    template = pen.colors_sequence(*colors).encode("ascii", "surrogateescape")
    marks = [b"%d" % mark for mark in _MARKS[: len(PLACES[kind])]]
    is_usable = template.isascii() and all(template.count(mark) == 1 for mark in marks)
    return (template, list(map(template.index, marks))) if is_usable else None


def encode(pen: Pen, kind: int, data: bytes) -> str:
    cells = from_bytes(data)
    if 2 * len(set(cells[::4])) > len(cells) // 4:
        return _filled(pen, kind, data)
    # In flat art, the colours are sent once for each run.
    runs = [(cell, len(list(run))) for cell, run in groupby(cells)]
    colors = _filled(pen, kind, to_bytes(Cells(WORD, [cell for cell, _ in runs]))).split(UPPER_HALF)
    return "".join([start + UPPER_HALF * count for start, (_, count) in zip(colors, runs, strict=False)])


def _filled(pen: Pen, kind: int, data: bytes) -> str:
    form = template_for(pen, kind)
    assert form, "`add_image` draws ordinary cells for such a terminal"
    template = form[0] + UPPER_HALF.encode()
    channels = channels_of(kind, data)
    text = bytearray(template * len(channels[0]))
    for start, levels in zip(form[1], channels, strict=True):
        for place, digits in enumerate(_DIGITS, start):
            text[place :: len(template)] = levels.translate(digits)
    return text.translate(None, b"\0").decode()
