"""Fill a window with its background, and change that background: `erase`, `bkgdset` and `bkgd`."""

from __future__ import annotations

from array import array

from colorlib.base.memo import Memo
from colorlib.cells.cell import CODE, KIND, SPACE, TAIL, WORD, with_tags_translated
from colorlib.color.attributes import A_COLOR, MODES, combine
from colorlib.window.text.characters import Character
from colorlib.window.text.encoding import decode_byte
from colorlib.window.view import FROM_ATTRIBUTE, INHERITED, LINGERING, View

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


def _change_of_background(key: tuple[Character, int, int, int, str]) -> tuple[tuple[str, int], int, int]:
    """The new background, the window's new attribute, and what `getbkgd` gives.

    The window's attribute loses what the old background gave it, and gains the new one's.
    """
    char, attr, lost, own, encoding = key
    if lost & A_COLOR:
        own &= MODES
    own = combine(attr, own & ~lost)
    reported = _reported_byte(char, encoding) | attr & MODES | own & A_COLOR
    return (_letter(char), attr), own, reported


_CHANGES = Memo(_change_of_background, limit=256)


def set_background(view: View, char: Character, attr: int) -> None:
    family = view._background.family
    key, view._attr, view._reported_background = _CHANGES[
        char, attr, view._background.attr, view._attr, family.encoding
    ]
    view._background = family[key]


def apply_background(view: View, char: Character, attr: int) -> None:
    """`bkgd`: set the background, and have each cell trade the old one for it."""
    letter = _letter(char)
    new = attr if view._terminal.colors.COLORS else attr & MODES
    old_char = view._background.char
    old = view._background.attr
    if letter == old_char and new == old:
        return
    _pin = view._tables.epoch
    old_blank = view._blank()
    view._touch_rows(0, view._rows)
    set_background(view, char, new)
    if view._pair_origin == INHERITED and not new & A_COLOR:
        view._attr = new
    else:
        view._attr = combine(new, view._attr & A_COLOR)
        view._pair_origin = FROM_ATTRIBUTE if view._attr == new else LINGERING
    is_character = isinstance(char, str) or char < 128 or decode_byte(char, view._terminal.encoding)
    blank_code = view._tables.code_of(letter if is_character else old_char)

    def new_tag(tag: int) -> int:
        own = view._tables.attributes.meanings[tag]
        has_own_pair = own & A_COLOR not in (0, old & A_COLOR)
        pair = (own if has_own_pair else new) & A_COLOR
        return view._tables.attributes[(own & ~old | new) & MODES | pair]

    tags = Memo(new_tag)
    new_blank = old_blank & ~CODE | blank_code
    cols = view._cols
    columns = slice(view._left, view._left + cols)
    # Many rows are converted as one, but not all of a large pad's.
    for first in range(0, view._rows, _ROWS_AT_ONCE):
        lines = view._lines[first : min(first + _ROWS_AT_ONCE, view._rows)]
        cells = array(WORD)
        for line in lines:
            cells += line[columns]
        if new_blank != old_blank:
            cells = array(WORD, [new_blank if cell == old_blank else cell for cell in cells])
        cells = with_tags_translated(cells, tags)
        for start, line in zip(range(0, len(cells), cols), lines, strict=True):
            line[columns] = cells[start : start + cols]
    view._touch_rows(0, view._rows)
    view._changed()
