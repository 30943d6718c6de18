"""Calls that work on whole stretches of cells: lines, backgrounds, copies, and reading text back."""

from __future__ import annotations

from array import array

from colorlib.cells import cell as cells
from colorlib.cells.cell import CODE, KIND, SPACE, WORD, attr_in, cell_of, cluster_in, is_head, is_tail, repeated
from colorlib.cells.text import text_of
from colorlib.color.attributes import A_ALTCHARSET, A_ATTRIBUTES, A_CHARTEXT, A_COLOR, MODES, combine, pair_of
from colorlib.errors import error
from colorlib.memo import Memo
from colorlib.window.brushes import brush_for
from colorlib.window.spelling import decode_byte
from colorlib.window.view import INHERITED, LINGERING, View


def line_cell(view: View, word: int, default: str) -> int:
    word = word or ord(default) | A_ALTCHARSET
    byte = word & A_CHARTEXT
    letter = chr(byte) if byte < 128 or word & A_ALTCHARSET else decode_byte(byte, view._host.encoding) or chr(byte)
    char, attr = view._render(letter, word & A_ATTRIBUTES)
    return cell_of(char, attr)


def draw_border(view: View, words: list[int]) -> None:
    # The defaults are VT100 line-drawing characters, in the order of `border`'s arguments.
    left, right, top, bottom, *corners = map(line_cell, [view] * 8, words, "xxqqlkmj")
    last_y, last_x = view._rows - 1, view._cols - 1
    lines, start, end = view._lines[: last_y + 1], view._left, view._left + last_x
    lines[0][start : end + 1] = repeated(top, last_x + 1)
    lines[-1][start : end + 1] = repeated(bottom, last_x + 1)
    sides = (slice(start, start + 1), repeated(left, 1)), (slice(end, end + 1), repeated(right, 1))
    for line in lines if last_x else ():
        if (line[end] | line[start + 1]) & KIND:
            _blank_halves(view, line, 1, last_x)
    for column, cell in sides:
        for line in lines:
            line[column] = cell
    lines[0][start], lines[0][end], lines[-1][start], lines[-1][end] = corners
    view._touch_rows(0, last_y + 1)


def draw_across(view: View, cell: int, length: int) -> None:
    y, x = view._y, view._x
    end = min(x + length, view._cols)
    _blank_halves(view, view._lines[y], end, x)
    view._store(y, x, repeated(cell, end - x))


def draw_down(view: View, cell: int, length: int) -> None:
    x, lines, rows = view._x, view._lines, range(view._y, min(view._y + length, view._rows))
    at = view._left + x
    beside, unit = at + (x + 1 < view._cols), repeated(cell, 1)
    for y in rows:
        line = lines[y]
        if (line[at] | line[beside]) & KIND:
            _blank_halves(view, line, x + 1, x)
        line[at : at + 1] = unit
    view._touched.add_to_each(rows, x, x + 1)


def _blank_halves(view: View, line: cells.Cells, after: int, before: int) -> None:
    """Blank the halves of wide characters that a line will orphan: at `after`, and left of `before`."""
    if before > 0 and is_tail(line[view._left + before]):
        line[view._left + before - 1] = SPACE
    if 0 <= after < view._cols and is_tail(line[view._left + after]):
        line[view._left + after] = SPACE


def erase(view: View) -> None:
    if left := view._left:
        # A subwindow's edge may cut a wide character of its parent.
        for line in view._lines[: view._rows]:
            if line[left] & KIND and is_tail(line[left]) and is_head(line[left - 1]):
                line[left - 1] = view._blank()
    view._blank_rows(0, view._rows)


def set_background(view: View, word: int) -> None:
    """`bkgdset`."""
    byte, attr, old, encoding = word & A_CHARTEXT or SPACE, word & A_ATTRIBUTES, view._brush.attr, view._host.encoding
    own = view._attr and view._attr & ~(old | A_COLOR if old & A_COLOR else old)
    view._attr = own = combine(attr, own) if own else attr
    if attr & A_COLOR:
        view._pair_state = 0
    view._brush = brush_for(chr(byte), attr, encoding)
    reported = byte if byte < 128 or decode_byte(byte, encoding) else SPACE
    view._reported_background = reported | (attr if own == attr else attr & MODES | own & A_COLOR)


def apply_background(view: View, word: int) -> None:
    """`bkgd`."""
    char, new = chr(word & A_CHARTEXT or SPACE), word & (A_ATTRIBUTES if view._host.colors.COLORS else MODES)
    old_char, old, old_blank = view._brush.char, view._brush.attr, view._blank()
    if (char, new) == (old_char, old):
        return
    set_background(view, ord(char) | new)
    is_inherited = view._pair_state == INHERITED
    view._attr = combine(new, 0 if is_inherited else view._attr & A_COLOR)
    view._pair_state = LINGERING if view._attr != new else INHERITED * is_inherited
    code = cells.code_of(char if decode_byte(ord(char), view._host.encoding) else old_char)

    def converted(cell: int) -> int:
        attr = attr_in(cell)
        pair = new if attr & A_COLOR in (0, old & A_COLOR) else attr
        style = cells.STYLES[(attr & ~old | new) & MODES | pair & A_COLOR]
        return (code if cell == old_blank else cell & CODE) | style << 32

    convert, columns = Memo(converted).__getitem__, slice(view._left, view._left + view._cols)
    before = after = array(WORD)
    for line in view._lines[: view._rows]:
        if line[columns] != before:
            before = line[columns]
            after = repeated(convert(before[0]), len(before))
            if before[1:] != before[:-1]:
                after = array(WORD, map(convert, before))
        line[columns] = after
    view._touch_rows(0, view._rows)
    view._changed()


def cluster_at_cursor(view: View) -> str:
    return cluster_in(view._lines[view._y][view._left + view._x])


def read_text(view: View, limit: int) -> bytes:
    """`instr`: whole cells from the cursor on, in at most `limit` bytes."""
    row, encoding = view._lines[view._y][view._left + view._x : view._left + view._cols], view._host.encoding
    data = text_of(cells.split(cells.to_bytes(row))[0]).replace("\0", "").encode(encoding, "ignore")
    if len(data) <= limit or data.isascii():
        return data[:limit]
    data = b""
    for cell in row:
        encoded = cluster_in(cell).replace("\0", "").encode(encoding, "ignore")
        if len(data) + len(encoded) > limit:
            break
        data += encoded
    return data


def copy(function: str, source: View, target: View, corners: list[int]) -> None:
    """`overlay` and `overwrite`. Without corners, they copy where the windows overlap."""
    if not corners:
        down, across = source._begin_y - target._begin_y, source._begin_x - target._begin_x
        top, left = max(down, 0), max(across, 0)
        bottom, right = min(down + source._rows, target._rows) - 1, min(across + source._cols, target._cols) - 1
        corners = [top - down, left - across, top, left, bottom, right]
    from_y, from_x, top, left, bottom, right = corners
    down, across = from_y - top, from_x - left
    rows, columns = range(max(top, 0, -down), bottom + 1), range(max(left, 0, -across), right + 1)
    # ncurses allows a source that is one row or column short.
    fits_source = bottom + down <= source._rows and right + across <= source._cols
    if not (rows and columns and fits_source and bottom < target._rows and right < target._cols):
        raise error(f"{function}() returned ERR: the rectangle is not inside both windows")
    start, end = target._left + columns.start, target._left + min(columns.stop, source._cols - across)
    shift, background, changed = source._left + across - target._left, target._brush.attr, False
    for y in range(rows.start, min(rows.stop, source._rows - down)):
        from_line, line = source._lines[y + down], target._lines[y]
        if start >= end or from_line[start + shift : end + shift] == line[start:end]:
            continue
        if function == "overwrite" and from_line is not line:
            line[start:end], changed = from_line[start + shift : end + shift], True
            continue
        # Cell by cell, since the two may share their cells.
        for at in range(start, end):
            cell = from_line[at + shift]
            if cell != line[at] and (function == "overwrite" or cluster_in(cell)[:1] != " "):
                line[at], changed = cell if function == "overwrite" else _laid_over(cell, background), True
    if changed and top >= 0:
        target._touch_rows(top, bottom + 1)


def _laid_over(cell: int, background: int) -> int:
    attr = attr_in(cell)
    if attr & A_COLOR and background & A_COLOR:
        # ncurses shows the source's pair, yet `inch` reports the background's: the low byte keeps it.
        attr = attr & A_ATTRIBUTES | pair_of(background) & A_CHARTEXT
    return cell & CODE | cells.STYLES[combine(attr, background)] << 32
