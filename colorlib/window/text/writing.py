"""Place characters at the cursor: wrapping, control characters, wide ones, marks and bytes.

Each function returns False where ncurses returns ERR, leaving drawn what ncurses leaves drawn. They hold cells
between their steps, so they are called through `Canvas.edit`.
"""

from colorlib.cells.cell import MAX_CLUSTER, WORD, Cells, Glyph, is_tail
from colorlib.cells.counting import may_continue
from colorlib.cells.widths import is_wide, width, with_marks
from colorlib.color.attributes import A_ALTCHARSET
from colorlib.color.styles import laid
from colorlib.window.text.characters import Character
from colorlib.window.text.encoding import decode_byte, decode_start, printable_form
from colorlib.window.view import STUCK, WRAPPED, View

_SPACE = 32
_DELETE = 127


def write(view: View, text: str | bytes) -> bool:
    """Draw text in the window's attribute."""
    if isinstance(text, bytes):
        decoded = None if view._partial else _decoded(view, text)
        if decoded is None:
            return all(put_byte(view, byte, 0) for byte in text)
        text = decoded
    elif view._immediate:
        return _write_staging_each(view, text)
    lines = text.split("\n")
    last = lines.pop()
    for line in lines:
        if not _write_whole_line(view, line):
            return False
    return not last or _write_line(view, last)


def _write_whole_line(view: View, text: str) -> bool:
    """Text and a newline. Where the text fits, it is stored together with the blanks that the newline leaves."""
    background = view._background
    cells = background.cells(text, view._attr) if text else None
    if cells is None or (room := view._quick_cols - view._x - len(cells)) <= 0 or view._flags & WRAPPED:
        return (not text or _write_line(view, text)) and _newline(view)
    view._canvas.put(view._y, view._x, cells + view._tables.cells_of(*background.glyph)[:1] * room)
    view._x += len(cells)
    return next_row(view)


def _decoded(view: View, data: bytes) -> str | None:
    try:
        return data.decode(view._terminal.encoding)
    except UnicodeDecodeError:
        return None


def _write_staging_each(view: View, text: str) -> bool:
    """Under `immedok`, ncurses refreshes after each character, which shows in a pad's cursor and in overlaps."""
    for cluster in view._terminal.counting.split(text):
        if not put(view, cluster, 0):
            return False
        view._stage()
    return True


def _write_line(view: View, text: str) -> bool:
    if "\t" in text:
        return _write_with_tabs(view, text)
    cells = view._background.cells(text, view._attr)
    if cells is not None:
        return write_cells(view, cells)
    return all(put(view, cluster, 0) for cluster in view._terminal.counting.split(text))


def _write_with_tabs(view: View, text: str) -> bool:
    """A tab is spaces, unless it reaches the edge."""
    size = view._terminal.tabsize
    if text.isascii() and size < view._cols:
        lead = view._x % size
        spaced = (" " * lead + text).expandtabs(size)[lead:]
        if len(spaced) < view._cols - view._x and spaced.isprintable():
            return _write_line(view, spaced)
    first, *others = text.split("\t")
    return _write_line(view, first) and all(_tab(view, 0) and _write_line(view, part) for part in others)


def write_cells(view: View, cells: Cells) -> bool:
    done = 0
    total = len(cells)
    if 0 < total < view._cols - view._x:
        view._canvas.put(view._y, view._x, cells)
        view._x += total
        return True
    while done < total:
        x = view._x
        end = min(total, done + max(view._cols - x, 0))
        splits_wide = done < end < total and is_tail(cells[end])
        if splits_wide:
            end -= 1
        if end > done:
            view._canvas.put(view._y, x, cells[done:end])
        if (end > done or not splits_wide) and not _advance(view, x + end - done):
            return False
        done = end
        if splits_wide:
            if not _place(view, view._tables.cluster_in(cells[end]), 0):
                return False
            done += 2
    return True


def put_byte(view: View, byte: int, attr: int) -> bool:
    """`waddch`, where the bytes of a multibyte character come one call at a time."""
    encoding = view._terminal.encoding
    if not view._partial and (char := chr(byte) if byte < 128 else decode_byte(byte, encoding)):
        return put(view, char, attr)
    view._canvas.touch(view._y, view._x, view._x + 1)
    char = _assemble(view, byte)
    if char is not None:
        return char in ("", "\0") or _place(view, char, attr)
    printable = printable_form(byte, encoding)
    attr = view._render(chr(byte), attr)[1]
    return all(put(view, char, attr) for char in (printable if len(printable) > 1 else " "))


def _assemble(view: View, byte: int) -> str | None:
    """The character that this byte completes, "" if more must follow, or None if it is invalid."""
    data, y, x = view._partial or (b"", view._y, view._x)
    data = (data if (y, x) == (view._y, view._x) else b"") + bytes((byte,))
    try:
        char = decode_start(data, view._terminal.encoding)[:1]
    except UnicodeDecodeError:
        char = None
    view._partial = (data, view._y, view._x) if char == "" else None
    view._update_shortcuts()
    return char


def put(view: View, char: str, attr: int) -> bool:
    """`wadd_wch`."""
    if " " <= char < "\x7f" or char >= "\xa0" or (attr & A_ALTCHARSET):
        return _place(view, char, attr)
    if char == "\n":
        return _newline(view)
    if char == "\t":
        return _tab(view, attr)
    if char == "\r" or char == "\b":
        if char == "\r" or view._x:
            view._x = 0 if char == "\r" else view._x - 1
            view._flags &= ~WRAPPED
        return True
    if char >= "\x80" and decode_byte(ord(char), view._terminal.encoding) != char:
        return _place(view, char, attr)
    return all(_place(view, part, attr) for part in printable_form(ord(char), view._terminal.encoding))


def _place(view: View, char: str, attr: int) -> bool:
    char, attr = view._render(char, attr)
    view._canvas.touch(view._y, view._x, view._x + 1)
    if view._terminal.counting.joins and not char.isascii():
        char, attr = _joined(view, char, attr)
    if not width(char[0]):
        _add_mark(view, char)
        return True
    cells = view._tables.cells_of(char, attr)
    if len(cells) == 2 and view._x + 2 > view._cols:
        if view._cols < 2:
            return False
        # The last cell is blanked. ncurses lets that wrap, and even scroll, before it wraps itself.
        position = view._y, view._x
        _place(view, " ", 0)
        view._y, view._x = position
        if not _advance(view, view._cols):
            return False
    view._canvas.put(view._y, view._x, cells)
    return _advance(view, view._x + len(cells))


def _before_cursor(view: View) -> tuple[int, int] | None:
    """The place of the character before the cursor, or of the one that filled the window's last cell."""
    y = view._y
    x = view._x
    if not (view._flags & STUCK and x == view._cols - 1):
        x -= 1
        if x < 0:
            y -= 1
            x = view._cols - 1
    return None if y < 0 or x >= view._cols else (y, view._canvas.start_of(y, x))


def _add_mark(view: View, mark: str) -> None:
    if place := _before_cursor(view):
        cluster, _ = view._canvas.read(*place)
        if 0 < len(cluster) < MAX_CLUSTER:
            view._canvas.set_text(*place, with_marks(cluster, mark))


def _joined(view: View, char: str, attr: int) -> tuple[str, int]:
    """The cluster to draw. If `char` continues the one before the cursor, that is taken back, to be drawn with it."""
    place = _before_cursor(view) if may_continue(char[0]) else None
    if place and place[1] >= 0:
        y, x = place
        before, its_attr = view._canvas.read(y, x)
        if before.strip() and len(found := view._terminal.counting.split(before + char)) == 1:
            view._canvas.put(y, x, view._tables.cells_of(" ", its_attr) * min(1 + is_wide(before), view._cols - x))
            view._y = y
            view._x = x
            view._flags &= ~(WRAPPED | STUCK)
            return found[0], its_attr
    return _measured(view, char), attr


def _measured(view: View, char: str) -> str:
    """One cell's text, with the width that this screen gives it."""
    found = view._terminal.counting.split(char)
    return found[0] if len(found) == 1 and view._terminal.counting.joins else char


def _advance(view: View, x: int) -> bool:
    """Move the cursor on to column `x`, wrapping if that is past the edge."""
    if x < view._cols:
        view._x = x
        return True
    view._flags = view._flags & ~STUCK | WRAPPED
    view._x = view._cols - 1
    if not _line_feed(view):
        view._flags |= STUCK
        return False
    view._x = 0
    return True


def _line_feed(view: View) -> bool:
    if view._y != view._region_bottom:
        view._y = min(view._y + 1, view._rows - 1)
    elif view._scrolls:
        view._shift_rows(1, view._region_top, view._region_bottom)
    else:
        return False
    return True


def _newline(view: View) -> bool:
    view._clear_line()
    return next_row(view)


def next_row(view: View) -> bool:
    if not _line_feed(view):
        return False
    view._x = 0
    view._flags &= ~WRAPPED
    return True


def _tab(view: View, attr: int) -> bool:
    size = view._terminal.tabsize
    stop = view._x + size - view._x % size
    if stop < view._cols or (view._y == view._region_bottom and not view._scrolls):
        return write_cells(view, view._tables.cells_of(*view._render(" ", attr)) * (min(stop, view._cols) - view._x))
    view._clear_line()
    return _advance(view, view._cols)


def insert(view: View, text: str | bytes, count: int | None) -> bool:
    """Push the rest of the line to the right with `count` characters, and leave the cursor where it is."""
    position = view._y, view._x
    try:
        decoded = text if isinstance(text, str) else _decoded(view, text)
        if decoded is not None and _insert_text(view, decoded[:count]):
            return True
        view._y, view._x = position
        if isinstance(text, bytes):
            for byte in text[:count]:
                insert_byte(view, byte, 0)
        return isinstance(text, bytes)
    finally:
        view._y, view._x = position


def _insert_text(view: View, text: str) -> bool:
    cells = None if view._partial else view._background.cells(text, view._attr)
    if cells is not None:
        return _insert_cells(view, cells)
    for cluster in view._terminal.counting.split(text):
        position = (view._y, view._x)
        is_unprintable = cluster >= "\x80" and width(cluster[0]) < 0
        is_byte = len(cluster) == 1 and cluster <= ("\xff" if is_unprintable else "\x7f")
        if not (insert_byte(view, ord(cluster), 0) if is_byte else _insert_cluster(view, cluster, 0)):
            return False
        if is_unprintable:
            view._y, view._x = position
    return True


def insert_byte(view: View, byte: int, attr: int) -> bool:
    char = chr(byte)
    encoding = view._terminal.encoding
    if not attr and char == "\t":
        size = view._terminal.tabsize
        return all(insert_byte(view, 32, 0) for _ in range(min(size - view._x % size, view._cols)))
    if not attr and char in "\n\r\b":
        # Inserting can leave the cursor past the edge, where nothing may be erased.
        view._x = min(view._x, view._cols)
        put_byte(view, byte, 0)
        return True
    printable = printable_form(byte, encoding)
    if not view._partial and (len(printable) == 1 or attr & A_ALTCHARSET):
        return _insert_cluster(view, decode_byte(byte, encoding) or char, attr)
    if byte >= 32 and byte != 127:
        whole = _assemble(view, byte)
        if whole is not None:
            return not whole or _insert_cluster(view, whole, attr)
    return len(printable) > 1 and all(insert_byte(view, ord(part), attr) for part in printable)


def _insert_cluster(view: View, cluster: str, attr: int) -> bool:
    if width(cluster[0]):
        return _insert_cells(view, view._tables.cells_of(*view._render(cluster, attr)))
    _add_mark(view, cluster)
    return True


def _insert_cells(view: View, cells: Cells) -> bool:
    if view._x < view._cols and cells:
        view._canvas.insert(view._y, view._x, cells)
        view._x += len(cells)
    return True


def put_any(view: View, char: Character, attr: int) -> bool:
    return put(view, char, attr) if isinstance(char, str) else put_byte(view, char, attr)


def insert_any(view: View, char: Character, attr: int) -> bool:
    """`insch`, which leaves the cursor where it is."""
    y = view._y
    x = view._x
    try:
        if isinstance(char, int) and _SPACE < char < _DELETE and not view._partial:
            return _insert_cells(view, view._background.cells(chr(char), laid(view._attr, attr)) or Cells(WORD))
        if isinstance(char, int):
            return insert_byte(view, char, attr)
        if "\0" < char < "\xa0" and width(char[0]) < 0:
            # `wins_wch` passes a control character on without its attribute.
            return insert_byte(view, ord(char), 0)
        return _insert_cells(view, view._tables.cells_of(*view._render(_measured(view, char), attr)))
    finally:
        view._y = y
        view._x = x


def overwrite(view: View, chars: list[Glyph], cols: int) -> None:
    """`wadd_wchnstr`: store the characters that fit in so many columns. The cursor stays, and nothing wraps."""
    cells = Cells(WORD)
    for char, attr in chars:
        cells += view._tables.cells_of(*view._render(_measured(view, char), attr))
    view._canvas.cover(view._y, view._x, cells, min(cols, view._cols - view._x))
