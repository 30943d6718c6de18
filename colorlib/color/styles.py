"""A style is a value: an attribute whose pair stands for the same look on every screen, for ever.

A look is two colours, the underline's colour and a link, packed into one integer. Two exact colours do not fit the
64-bit arrays in which programs keep attributes, so the first `MAX_NUMBERED` looks get a small number for good.
Later ones stand in the attribute's high bits, and cost no memory here.
"""

from __future__ import annotations

from colorlib.color.attributes import FIRST_STYLE, LOOK_BITS, STYLE_BIT, pair_bits, pair_of
from colorlib.color.rgb import DEFAULT, RGB, Color

MAX_NUMBERED = 65535
#: A colour that a style leaves out. It is drawn as pair 0's is, and `INHERIT - n` as pair n's is.
INHERIT = -2
#: A colour is packed into `_BITS` bits: its index among xterm's plus one, `_AS_PAIR` plus a pair, or `_EXACT` plus its
#: red, green and blue.
_AS_PAIR = 257
_BITS = 25
_EXACT = 1 << 24
BACKGROUND = 1 << _BITS
_COLOR = BACKGROUND - 1
#: Where a look starts in an attribute.
_IN_ATTRIBUTE = 64
#: The looks from this one on have an underline's colour or a link.
DECORATED = 1 << 2 * _BITS

#: The numbered looks, and the attribute of each. They only grow, by single steps, so they need no lock.
_looks: list[int] = []
_attributes: dict[int, int] = {}


def packed(color: Color) -> int:
    """As a look's foreground. Its background is the same, times `BACKGROUND`."""
    if type(color) is int:
        return color - DEFAULT if color >= DEFAULT else _AS_PAIR + INHERIT - color
    red, green, blue = color  # type: ignore[misc]
    return _EXACT | red << 16 | green << 8 | blue


def _unpacked(number: int) -> Color:
    if number & _EXACT:
        return RGB((number - _EXACT).to_bytes(3, "big"))
    return number + DEFAULT if number < _AS_PAIR else _AS_PAIR + INHERIT - number


def is_borrowed(color: Color) -> bool:
    """Whether it is left out, or stands for a pair's."""
    return type(color) is int and color <= INHERIT


def look_of(fg: Color, bg: Color) -> int:
    return packed(fg) | packed(bg) * BACKGROUND


def decoration_of(underline_color: Color, link: str) -> int:
    """The rest of a look."""
    return (packed(underline_color) | int.from_bytes(link.encode(), "little") << _BITS) << 2 * _BITS


def colors_in(look: int) -> tuple[Color, Color]:
    fg = look & _COLOR
    bg = look >> _BITS & _COLOR
    return (
        _unpacked(fg) if fg >= _AS_PAIR else fg + DEFAULT,
        _unpacked(bg) if bg >= _AS_PAIR else bg + DEFAULT,
    )


def decoration_in(look: int) -> tuple[Color, str]:
    """The underline's colour and the link. A look may come from a file, so the link is kept to printable ASCII."""
    number = look >> 3 * _BITS
    data = number.to_bytes((number.bit_length() + 7) // 8, "little")
    color = _unpacked(look >> 2 * _BITS & _COLOR)
    return DEFAULT if is_borrowed(color) else color, bytes(byte for byte in data if 32 <= byte < 127).decode()


def attribute_for(look: int) -> int:
    attribute = _attributes.get(look)
    if attribute is not None:
        return attribute
    count = len(_looks)
    if count >= MAX_NUMBERED and not look >> LOOK_BITS:
        return look << _IN_ATTRIBUTE | STYLE_BIT
    _looks.append(look)
    # Another thread may have appended its own meanwhile.
    number = 1 + (count if _looks[count] is look else _looks.index(look, count))
    return _attributes.setdefault(look, STYLE_BIT | number >> 8 << 32 | (number & 0xFF) << 8)


def look_in(pair: int) -> int | None:
    """None if the pair is no style's."""
    return look_of_attribute(pair_bits(pair)) if pair >= FIRST_STYLE else None


def look_of_attribute(attribute: int) -> int | None:
    if not attribute & STYLE_BIT:
        return None
    number = attribute >> 24 & FIRST_STYLE - 256 | attribute >> 8 & 0xFF
    if not number:
        return attribute >> _IN_ATTRIBUTE
    return _looks[number - 1] if number <= len(_looks) else None


def look_for(attribute: int) -> int:
    """A style's look, or for a pair the look that follows it."""
    look = look_of_attribute(attribute)
    if look is not None:
        return look
    pair = pair_of(attribute)
    code = _AS_PAIR + (pair if _AS_PAIR + pair < _EXACT else 0)
    return code | code * BACKGROUND


def decoration_of_look(look: int) -> int:
    return look & -DECORATED


def may_follow_pairs(look: int) -> bool:
    return _AS_PAIR < look & _COLOR < _EXACT or _AS_PAIR < look >> _BITS & _COLOR < _EXACT
