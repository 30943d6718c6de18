"""A style's colours and link, in the high bits of its attribute, and how one attribute is laid over another.

Each colour has a field, in which 0 means that it is left out. So a style's number depends on nothing but what it sets.
A window's background has two fields of its own, the **ground**. A cell shows the colour that its text has set, else
the ground's, else its pair's. So no call has to note which colours were inherited.
"""

from colorlib.color.attributes import (
    A_CHARTEXT,
    A_UNDERLINE,
    FIELD_BITS,
    FIRST_FIELD,
    FLAGS,
    LINK_FLAG,
    PAIR,
    PRINTABLE,
    UNDERLINE_SHAPE,
)
from colorlib.color.rgb import DEFAULT, RGB, Color

#: Where each field starts.
FG, BG, UNDERLINE_COLOR, GROUND_FG, GROUND_BG = (FIRST_FIELD + place * FIELD_BITS for place in range(5))
#: A field's top bit says that it is set. Its low 24 are red, green and blue, unless the bit between says that they are
#: one of xterm's 256 numbers, or the terminal's own. No colour sets every bit, so only a mask does.
_SET = 1 << FIELD_BITS - 1
_NUMBERED = _SET | 1 << 24
_TERMINALS_OWN = 256
_FIELD = (1 << FIELD_BITS) - 1
_SETS_FG = _SET << FG
_SETS_BG = _SET << BG
_LINK_START = LINK_FLAG.bit_length()

#: Masks. A link has no fixed length, so its mask is negative: all the bits from its flag up.
LINK = -LINK_FLAG
OWN = _FIELD << FG | _FIELD << BG
GROUND = _FIELD << GROUND_FG | _FIELD << GROUND_BG
DECORATION = _FIELD << UNDERLINE_COLOR | LINK
#: What a cell takes from its window's background.
BASE = PAIR | GROUND
#: What is taken whole or not at all.
_PARTS = (*(_FIELD << start for start in (FG, BG, UNDERLINE_COLOR, GROUND_FG, GROUND_BG)), LINK, UNDERLINE_SHAPE)


def packed(color: Color) -> int:
    """A field's value, to be shifted to its place."""
    if type(color) is int:
        return _NUMBERED | (_TERMINALS_OWN if color == DEFAULT else color)
    red, green, blue = color  # type: ignore[misc]
    return _SET | red << 16 | green << 8 | blue


def color_at(attr: int, start: int) -> Color | None:
    """None if it is left out."""
    value = attr >> start & _FIELD
    if value < _SET:
        return None
    if value < _NUMBERED:
        return RGB((value >> 16 & 0xFF, value >> 8 & 0xFF, value & 0xFF))
    return value - _NUMBERED if value - _NUMBERED < _TERMINALS_OWN else DEFAULT


def with_color(attr: int, start: int, color: Color | None) -> int:
    rest = attr & ~(_FIELD << start)
    return rest if color is None else rest | packed(color) << start


def colors_of(attr: int) -> tuple[Color | None, Color | None]:
    """The foreground and the background, its own or the ground's."""
    fg = color_at(attr, FG) if attr & _SETS_FG else None
    bg = color_at(attr, BG) if attr & _SETS_BG else None
    if attr >> GROUND_FG:
        fg = color_at(attr, GROUND_FG) if fg is None else fg
        bg = color_at(attr, GROUND_BG) if bg is None else bg
    return fg, bg


def link_bits(link: str) -> int:
    return LINK_FLAG | int.from_bytes(link.encode(), "little") << _LINK_START if link else 0


def link_of(attr: int) -> str:
    """An attribute may come from a file, so its link is kept to printable ASCII."""
    number = attr >> _LINK_START if attr & LINK_FLAG else 0
    data = number.to_bytes((number.bit_length() + 7) // 8, "little")
    return bytes(byte for byte in data if 32 <= byte < 127).decode()


def fields_set_by(attr: int) -> int:
    """A mask of the whole of each field that it sets."""
    flags = attr & FLAGS
    link_flag = flags & LINK_FLAG
    color_flags = flags ^ link_flag
    # Each flag is the top bit of its field.
    mask = (color_flags << 1) - (color_flags >> FIELD_BITS - 1) | -link_flag
    return mask | UNDERLINE_SHAPE if attr & UNDERLINE_SHAPE else mask


def laid(under: int, over: int) -> int:
    """Both sets of modes. Of the rest, whatever `over` sets wins, and a pair sets both colours."""
    if not (under and over):
        return under | over
    hidden = 0
    if over >> 32:
        hidden = fields_set_by(over)
        # A plain integer's `&` may have left a part of a colour, without its flag.
        over &= hidden | (1 << FIRST_FIELD) - 1
    if over & PAIR:
        hidden |= BASE | OWN
    if over & A_CHARTEXT:
        hidden |= A_CHARTEXT
    return under & ~hidden | over


def masked(attr: int, mask: int) -> int:
    """`attr & mask`, which keeps a field only if the mask has all of it, or the same value."""
    if mask & LINK & PRINTABLE == LINK & PRINTABLE:
        # `curses.A_COLOR` is cut short, so that it can be printed. It still means the whole link.
        mask |= LINK
    kept = attr & mask
    for part in _PARTS:
        if mask & part not in (part, attr & part):
            kept &= ~part
    return kept if kept & A_UNDERLINE else kept & ~UNDERLINE_SHAPE


def without(attr: int, other: int) -> int:
    """Take off whatever the other attribute sets."""
    kept = attr & ~(other | fields_set_by(other))
    return kept if kept & A_UNDERLINE else kept & ~UNDERLINE_SHAPE


def as_ground(attr: int) -> int:
    """A style as a window's background, whose colours give way to those of any text."""
    own = attr & OWN
    return laid(attr ^ own, own << GROUND_FG - FG) if own else attr


def flattened(attr: int) -> int:
    """The other way: a style that sets the colours which a cell shows."""
    ground = attr & GROUND
    flat = laid(ground >> GROUND_FG - FG, attr & ~BASE)
    return flat if fields_set_by(flat) & OWN == OWN else flat | attr & PAIR


def style_of_pixels(colors: bytes) -> int:
    """The attribute of a half block, from two of xterm's numbers or from six levels."""
    upper, lower = colors if len(colors) == 2 else (RGB(colors[:3]), RGB(colors[3:]))
    return packed(upper) << FG | packed(lower) << BG
