"""Borders, and horizontal and vertical lines."""

from __future__ import annotations

from colorlib.arguments import MISSING, chtype
from colorlib.cells.cell import KIND, SPACE, STYLES, TAIL, Cells, cell_of, repeated
from colorlib.cells.grid import sweeper
from colorlib.color.attributes import A_ALTCHARSET
from colorlib.window.text.characters import Character, parse
from colorlib.window.text.encoding import decode_byte, is_utf8
from colorlib.window.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: Characters of the VT100's line-drawing set. The border's are in the order of `border`'s arguments.
HORIZONTAL = "q"
VERTICAL = "x"
_BORDER = "xxqqlkmj"
_USUAL_SIDES = (0,) * 8
#: ncurses draws these instead, in a UTF-8 locale, when a side of the border is more than a byte.
_UNICODE_BORDER = "││──┌┐└┘"


def line_cell(view: View, char: Any, attr: int, default: str) -> int:
    """The cell to draw a line with. A 0 with no attribute stands for `default`, in the line-drawing set."""
    return _make_cell(view, *parse(view, char, attr), default)


def _make_cell(view: View, char: Character, attr: int, default: str) -> int:
    if char == 0 and not attr:
        char = default
        attr = A_ALTCHARSET
    elif isinstance(char, int):
        is_text = char >= 128 and not attr & A_ALTCHARSET
        decoded = decode_byte(char, view._terminal.encoding) if is_text else None
        char = decoded or chr(char)
    return cell_of(*view._render(char, attr))


def _border_cells(view: View, sides: tuple[Any, ...]) -> tuple[int, ...]:
    """As in the stdlib, a call that has a number or a byte for a side can have nothing wider for another."""
    if sides == _USUAL_SIDES and {*map(type, sides)} == {int}:
        style = STYLES[view._render(HORIZONTAL, A_ALTCHARSET)[1]] << 32
        return tuple(map(style.__or__, _BORDER.encode()))
    if any(isinstance(side, (int, bytes)) and side != 0 for side in sides):
        for side in sides:
            if not isinstance(parse(view, side, MISSING)[0], int):
                chtype(side, view._encoding)
    parsed = [parse(view, side, MISSING) for side in sides]
    if is_utf8(view._terminal.encoding) and any(isinstance(char, str) for char, _ in parsed):
        parsed = [(line, 0) if side == (0, 0) else side for side, line in zip(parsed, _UNICODE_BORDER, strict=True)]
    return tuple(_make_cell(view, *side, default) for side, default in zip(parsed, _BORDER, strict=True))


def _edge(left: int, middle: int, right: int, cols: int) -> Cells:
    cells = repeated(middle, cols)
    cells[0] = left
    cells[-1] = right
    return cells


def draw_border(view: View, sides: tuple[Any, ...]) -> None:
    _pin = sweeper.epoch
    cols = view._cols
    left, right, upper, lower, top_left, top_right, bottom_left, bottom_right = _border_cells(view, sides)
    top = _edge(top_left, upper, top_right, cols)
    bottom = _edge(bottom_left, lower, bottom_right, cols)
    lines = view._lines[: view._rows]
    first = view._left
    last = first + cols - 1
    inside = first + 1 if cols > 1 else first
    view._touch_rows(0, len(lines))
    for line in lines[1:-1]:
        if (line[last] | line[inside]) & KIND:
            blank_halves(view, line, cols - 1, 1)
        line[first] = left
        line[last] = right
    lines[0][first : last + 1] = top
    lines[-1][first : last + 1] = bottom
    view._touch_rows(0, len(lines))


def draw_across(view: View, cell: int, length: int) -> None:
    x = view._x
    end = x + length if x + length < view._cols else view._cols
    blank_halves(view, view._lines[view._y], x, end)
    view._store(view._y, x, repeated(cell, end - x))


def draw_down(view: View, cell: int, length: int) -> None:
    if length <= 0:
        return
    x = view._x
    first = view._y
    stop = first + length if first + length < view._rows else view._rows
    at = view._left + x
    beside = at + 1 if x + 1 < view._cols else at
    try:
        for line in view._lines[first:stop]:
            old = line[at]
            if old != cell:
                if (old | line[beside]) & KIND:
                    blank_halves(view, line, x, x + 1)
                line[at] = cell
        view._touched.add_to_each(range(first, stop), x, x + 1)
    except BaseException:
        view._touch_all()
        raise


def blank_halves(view: View, line: Cells, start: int, end: int) -> tuple[int, int]:
    """Blank the halves of wide characters that drawing from `start` to `end` will orphan. Returns the span then."""
    if start > 0 and line[view._left + start] & KIND == TAIL:
        start -= 1
        line[view._left + start] = SPACE
    if 0 <= end < view._cols and line[view._left + end] & KIND == TAIL:
        line[view._left + end] = SPACE
        end += 1
    return start, end
