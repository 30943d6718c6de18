"""Borders, and horizontal and vertical lines."""

from __future__ import annotations

from colorlib.base.arguments import MISSING, chtype
from colorlib.cells.cell import KIND, SPACE, TAIL, Cells, repeated
from colorlib.color.attributes import A_ALTCHARSET
from colorlib.window.text.characters import Character, parse
from colorlib.window.text.encoding import decode_byte, is_utf8
from colorlib.window.view import View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

#: Characters of the VT100's line-drawing set. The border's are in the order of `border`'s arguments.
_HORIZONTAL = "q"
_VERTICAL = "x"
_BORDER = "xxqqlkmj"
_BORDER_CODES = _BORDER.encode()
_USUAL_SIDES = (0,) * 8
#: ncurses draws these instead, in a UTF-8 locale, when a side of the border is more than a byte.
_UNICODE_BORDER = "││──┌┐└┘"


def _make_cell(view: View, char: Character, attr: int, default: str) -> int:
    """The cell to draw a line with. A 0 with no attribute stands for `default`, in the line-drawing set."""
    if char == 0 and not attr:
        char = default
        attr = A_ALTCHARSET
    elif isinstance(char, int):
        is_text = char >= 128 and not attr & A_ALTCHARSET
        char = (is_text and decode_byte(char, view._terminal.encoding)) or chr(char)
    char, attr = view._render(char, attr)
    return view._tables.cell_of(char, attr)


def _line_cell(view: View, argument: Any, attr: int, default: str) -> int:
    """`_make_cell` for a call's arguments. Programs draw the same lines in every frame, so the cell is kept."""
    is_plain = type(argument) is int or (type(argument) is str and argument.isascii())
    if not (is_plain and (attr is MISSING or type(attr) is int)):
        return _make_cell(view, *parse(view, argument, attr), default)
    background = view._background
    kept = background.lines
    key = default, argument, attr, view._attr, view._encoding
    cell = kept.get(key)
    if cell is None:
        background.family.spend()
        cell = kept[key] = _make_cell(view, *parse(view, argument, attr), default)
    return cell


def _border_cells(view: View, sides: tuple[Any, ...]) -> tuple[int, ...]:
    """As in the stdlib, a call that has a number or a byte for a side can have nothing wider for another."""
    if sides == _USUAL_SIDES and type(sum(sides)) is int:
        tag = view._tables.attributes[view._render(_HORIZONTAL, A_ALTCHARSET)[1]] << 32
        return tuple([tag | code for code in _BORDER_CODES])
    parsed = [parse(view, side, MISSING) for side in sides]
    wide = [side for side, (char, _) in zip(sides, parsed, strict=True) if isinstance(char, str)]
    if wide and any(isinstance(side, (int, bytes)) and side != 0 for side in sides):
        for side in wide:
            chtype(side, view._encoding)
    if wide and is_utf8(view._terminal.encoding):
        parsed = [(line, 0) if side == (0, 0) else side for side, line in zip(parsed, _UNICODE_BORDER, strict=True)]
    return tuple(_make_cell(view, *side, default) for side, default in zip(parsed, _BORDER, strict=True))


def _edge(left: int, middle: int, right: int, cols: int) -> Cells:
    cells = repeated(middle, cols)
    cells[0] = left
    cells[-1] = right
    return cells


def draw_border(view: View, sides: tuple[Any, ...]) -> None:
    _pin = view._tables.epoch
    cols = view._cols
    left, right, upper, lower, top_left, top_right, bottom_left, bottom_right = _border_cells(view, sides)
    top = _edge(top_left, upper, top_right, cols)
    bottom = _edge(bottom_left, lower, bottom_right, cols)
    lines = view._lines[: view._rows]
    first = view._left
    last = first + cols - 1
    inside = first + 1 if cols > 1 else first
    view._touched.add_rows(0, len(lines))
    for line in lines[1:-1]:
        if (line[last] | line[inside]) & KIND:
            blank_halves(view, line, cols - 1, 1)
        line[first] = left
        line[last] = right
    lines[0][first : last + 1] = top
    lines[-1][first : last + 1] = bottom
    view._touched.add_rows(0, len(lines))


def draw_across(view: View, y: int, x: int, argument: Any, length: int, attr: int) -> None:
    _pin = view._tables.epoch
    cell = _line_cell(view, argument, attr, _HORIZONTAL)
    view._go("hline", y, x)
    x = view._x
    end = x + length if x + length < view._cols else view._cols
    if x or end < view._cols:
        blank_halves(view, view._lines[view._y], x, end)
    view._store(view._y, x, repeated(cell, end - x))
    if view._has_hooks:
        view._changed()


def draw_down(view: View, y: int, x: int, argument: Any, length: int, attr: int) -> None:
    _pin = view._tables.epoch
    cell = _line_cell(view, argument, attr, _VERTICAL)
    view._go("vline", y, x)
    x = view._x
    first = view._y
    if length < 0:
        length = 0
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
    if view._has_hooks:
        view._changed()


def blank_halves(view: View, line: Cells, start: int, end: int) -> tuple[int, int]:
    """Blank the halves of wide characters that drawing from `start` to `end` will orphan. Returns the span then."""
    if start > 0 and line[view._left + start] & KIND == TAIL:
        start -= 1
        line[view._left + start] = SPACE
    if 0 <= end < view._cols and line[view._left + end] & KIND == TAIL:
        line[view._left + end] = SPACE
        end += 1
    return start, end
