"""Change a window's background: `bkgdset` and `bkgd`."""

from colorlib.color.attributes import A_ATTRIBUTES, A_COLOR, MODES
from colorlib.color.styles import BASE, GROUND_FG, as_ground, laid, masked, with_color
from colorlib.window.text.background import Background
from colorlib.window.text.characters import Character
from colorlib.window.text.encoding import decode_byte
from colorlib.window.view import FROM_ATTRIBUTE, FROM_PARENT, LINGERING, View

_SPACE = 32


def _letter(char: Character) -> str:
    if isinstance(char, int):
        return chr(char or _SPACE)
    return " " if char == "\0" else char


def _reported_byte(char: Character, encoding: str) -> int:
    """What `getbkgd` gives for a character: a space, unless it is one byte of the locale's encoding."""
    if isinstance(char, str):
        encoded = char[0].encode(encoding, "ignore")
        char = encoded[0] if len(encoded) == 1 else _SPACE
    is_character = char < 128 or decode_byte(char, encoding)
    return char if char and is_character else _SPACE


def _change_of_background(old: Background, char: Character, attr: int, own: int) -> tuple[Background, int, int]:
    """The new background, the window's new attribute, and what `getbkgd` gives.

    The window's attribute loses what the old background gave it, and gains the new one's.
    """
    attr = as_ground(attr)
    lost = old.attr
    if lost & A_COLOR:
        own &= MODES
    own = laid(own & ~lost & (MODES if attr & A_COLOR else -1), attr)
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
    view._terminal.colors.admit_style(attr)
    new = as_ground(attr) if view._terminal.colors.COLORS else attr & MODES
    old_char = view._background.char
    old = view._background.attr
    if letter == old_char and new == old:
        return
    set_background(view, char, new)
    if view._pair_origin == FROM_PARENT and not new & A_COLOR:
        view._attr = new
    else:
        view._attr = new if new & A_COLOR else new | view._attr & A_COLOR
        view._pair_origin = FROM_ATTRIBUTE if view._attr == new else LINGERING
    is_character = isinstance(char, str) or char < 128 or decode_byte(char, view._terminal.encoding)
    if is_character and letter != old_char:
        view._canvas.replace((old_char, old), letter)
    view._canvas.restyle(range(view._rows), range(view._cols), lambda own: _on_new_background(own, old, new))
    view._changed()


def _on_new_background(attr: int, old: int, new: int) -> int:
    """A cell's attribute loses what it shares with the old background. It keeps a pair or a ground of its own."""
    own = attr & A_ATTRIBUTES & ~masked(attr, old & ~BASE)
    # `fade` changes the ground's foreground, so that is not compared.
    if with_color(attr & BASE, GROUND_FG, None) in (0, with_color(old & BASE, GROUND_FG, None)):
        return laid(new, own & ~BASE)
    return laid(new & ~BASE, own)
