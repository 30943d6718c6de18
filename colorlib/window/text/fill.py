"""Fill a window with its background, and change that background: `erase`, `bkgdset` and `bkgd`."""

from __future__ import annotations

from array import array
from itertools import groupby

from colorlib.base.memo import Memo
from colorlib.cells.cell import CODE, KIND, SPACE, TAIL, WORD, with_tags_translated
from colorlib.color.attributes import A_COLOR, INHERITED, MODES, STYLE_BIT
from colorlib.color.layering import on_new_background
from colorlib.window.text.background import Background
from colorlib.window.text.characters import Character
from colorlib.window.text.encoding import decode_byte
from colorlib.window.view import FROM_ATTRIBUTE, FROM_PARENT, LINGERING, View

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_ROWS_AT_ONCE = 64


def erase(view: View) -> None:
    left = view._left
    # A subwindow's edge may cut a wide character of its parent.
    cut = [line for line in view._lines[: view._rows] if line[left] & KIND == TAIL] if left else ()
    view._blank_rows(0, view._rows)
    for line in cut:
        if view._tables.is_head(line[left - 1]):
            line[left - 1] = line[left]


def _letter(char: Character) -> str:
    if isinstance(char, int):
        return chr(char or SPACE)
    return " " if char == "\0" else char


def _reported_byte(char: Character, encoding: str) -> int:
    """What `getbkgd` gives for a character: a space, unless it is one byte of the locale's encoding."""
    if isinstance(char, str):
        encoded = char[0].encode(encoding, "ignore")
        char = encoded[0] if len(encoded) == 1 else SPACE
    is_character = char < 128 or decode_byte(char, encoding)
    return char if char and is_character else SPACE


def _change_of_background(old: Background, char: Character, attr: int, own: int) -> tuple[Background, int, int]:
    """The new background, the window's new attribute, and what `getbkgd` gives.

    The window's attribute loses what the old background gave it, and gains the new one's.
    """
    lost = old.attr
    if lost & A_COLOR:
        own &= MODES
    own = attr | own & ~lost & (MODES if attr & A_COLOR else -1)
    reported = _reported_byte(char, old.family.encoding) | attr & MODES | own & A_COLOR
    old.family.spend()
    return old.family[_letter(char), attr], own, reported


def set_background(view: View, char: Character, attr: int) -> None:
    old = view._background
    key = char, attr, view._attr
    change = old.changes.get(key)
    if change is None:
        change = old.changes[key] = _change_of_background(old, char, attr, view._attr)
    view._background, view._attr, view._reported_background = change


def apply_background(view: View, char: Character, attr: int) -> None:
    """`bkgd`: set the background, and have each cell trade the old one for it."""
    letter = _letter(char)
    if attr & STYLE_BIT:
        view._terminal.colors.admit_style(attr)
    new = attr if view._terminal.colors.COLORS else attr & MODES
    old_char = view._background.char
    old = view._background.attr
    if letter == old_char and new == old:
        return
    _pin = view._tables.epoch
    old_blank = view._blank()
    view._touched.add_rows(0, view._rows)
    set_background(view, char, new)
    if view._pair_origin == FROM_PARENT and not new & A_COLOR:
        view._attr = new
    else:
        view._attr = new if new & A_COLOR else new | view._attr & A_COLOR
        view._pair_origin = FROM_ATTRIBUTE if view._attr == new else LINGERING
    is_character = isinstance(char, str) or char < 128 or decode_byte(char, view._terminal.encoding)
    blank_code = view._tables.code_of(letter if is_character else old_char)

    def new_attr(own: int) -> int:
        if own & A_COLOR in (0, old & A_COLOR):
            colors = new & A_COLOR
        else:
            colors = on_new_background(own, old, new) if own & STYLE_BIT else own & A_COLOR
        return (own & ~old & ~INHERITED | new) & MODES | colors

    new_blank = old_blank & ~CODE | blank_code
    if new_blank != old_blank:
        columns = slice(view._left, view._left + view._cols)
        for line in view._lines[: view._rows]:
            line[columns] = array(WORD, [new_blank if cell == old_blank else cell for cell in line[columns]])
    change_attributes(view, range(view._rows), range(view._cols), new_attr)


def change_attributes(view: View, rows: range, cols: range, change: Callable[[int], int]) -> None:
    """Pass each different attribute in a rectangle through a function."""
    tables = view._tables
    _pin = tables.epoch
    tags = Memo[int, int](lambda tag: tables.attributes[change(tables.attributes.meanings[tag])], limit=1 << 21)
    columns = slice(view._left + cols.start, view._left + cols.stop)
    try:
        # Many rows are converted as one, but not all of a large pad's.
        for first in rows[::_ROWS_AT_ONCE]:
            lines = view._lines[first : min(first + _ROWS_AT_ONCE, rows.stop)]
            cells = array(WORD)
            for line in lines:
                cells += line[columns]
            cells = with_tags_translated(cells, tags)
            for start, line in zip(range(0, len(cells), len(cols)), lines, strict=True):
                line[columns] = cells[start : start + len(cols)]
    finally:
        view._touched.add_to_each(rows, cols.start, cols.stop)
    view._changed()


def change_characters(view: View, rows: range, cols: range, change: Callable[[int], int]) -> None:
    """The same, with the other half of each wide character that the rectangle cuts."""

    def whole(y: int) -> range:
        line = view._lines[y]
        cuts_left = cols.start > 0 and line[view._left + cols.start] & KIND == TAIL
        cuts_right = cols.stop < view._cols and line[view._left + cols.stop] & KIND == TAIL
        return range(cols.start - cuts_left, cols.stop + cuts_right)

    once = Memo(change, limit=1 << 21)
    for columns, group in groupby(rows, whole):
        numbers = list(group)
        change_attributes(view, range(numbers[0], numbers[-1] + 1), columns, once.__getitem__)
