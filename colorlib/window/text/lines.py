"""What borders, and horizontal and vertical lines, are drawn with."""

from __future__ import annotations

from colorlib.base.arguments import MISSING
from colorlib.cells.cell import Glyph
from colorlib.color.attributes import A_ALTCHARSET, chtype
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


def _glyph(view: View, char: Character, attr: int, default: str) -> Glyph:
    """What to draw a line with. A 0 with no attribute stands for `default`, in the line-drawing set."""
    if char == 0 and not attr:
        char = default
        attr = A_ALTCHARSET
    elif isinstance(char, int):
        is_text = char >= 128 and not attr & A_ALTCHARSET
        char = (is_text and decode_byte(char, view._terminal.encoding)) or chr(char)
    return view._render(char, attr)


def line_glyph(view: View, argument: Any, attr: int, default: str) -> Glyph:
    """`_glyph` for a call's arguments. Programs draw the same lines in every frame, so it is kept."""
    is_plain = type(argument) is int or (type(argument) is str and argument.isascii())
    if not (is_plain and (attr is MISSING or isinstance(attr, int))):
        return _glyph(view, *parse(view, argument, attr), default)
    kept = view._background.lines
    key = default, argument, attr, view._attr, view._encoding
    glyph = kept.get(key)
    if glyph is None:
        view._background.family.spend()
        glyph = kept[key] = _glyph(view, *parse(view, argument, attr), default)
    return glyph


def border_glyphs(view: View, sides: tuple[Any, ...]) -> list[Glyph]:
    """As in the stdlib, a call that has a number or a byte for a side can have nothing wider for another."""
    if sides == _USUAL_SIDES and type(sum(sides)) is int:
        attr = view._render(HORIZONTAL, A_ALTCHARSET)[1]
        return [(char, attr) for char in _BORDER]
    parsed = [parse(view, side, MISSING) for side in sides]
    wide = [side for side, (char, _) in zip(sides, parsed, strict=True) if isinstance(char, str)]
    if wide and any(isinstance(side, (int, bytes)) and side != 0 for side in sides):
        for side in wide:
            chtype(side, view._encoding)
    if wide and is_utf8(view._terminal.encoding):
        parsed = [(line, 0) if side == (0, 0) else side for side, line in zip(parsed, _UNICODE_BORDER, strict=True)]
    return [_glyph(view, *side, default) for side, default in zip(parsed, _BORDER, strict=True)]
