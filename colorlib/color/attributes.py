"""An attribute: ncurses' 32 bits, which hold 8 bits of the pair, and above them the pair's further bits.

| Bits | Hold |
|---|---|
| 0 to 7 | A character, where a call takes both in one number |
| 8 to 15 | The pair's low 8 bits |
| 16 to 31 | ncurses' modes: bold, underline and the rest |
| 32 to 54 | The rest of a pair that fits a C int |
| 55 to 62 | Modes that curses lacks, such as strike-through |
| From 64 | The look of a style that has no small number: see `styles.py` |
"""

from __future__ import annotations

from operator import index

from colorlib.base.arguments import c_int, c_long
from colorlib.base.versions import PYTHON

A_NORMAL = 0
A_CHARTEXT = 0xFF
A_STANDOUT = 1 << 16
A_UNDERLINE = 1 << 17
A_REVERSE = 1 << 18
A_BLINK = 1 << 19
A_DIM = 1 << 20
A_BOLD = 1 << 21
A_ALTCHARSET = 1 << 22
A_INVIS = 1 << 23
A_PROTECT = 1 << 24
A_HORIZONTAL = 1 << 25
A_LEFT = 1 << 26
A_LOW = 1 << 27
A_RIGHT = 1 << 28
A_TOP = 1 << 29
A_VERTICAL = 1 << 30
A_ITALIC = 1 << 31

STRIKE = 1 << 55
#: Three bits that hold a number: 0 for a single line, then double, curly, dotted and dashed.
SHAPE_UNIT = 1 << 56
UNDERLINE_SHAPE = 7 * SHAPE_UNIT
#: The styles of underline, in the order of their numbers in SGR 4 -> their modes.
UNDERLINES = {
    name: A_UNDERLINE | number * SHAPE_UNIT
    for number, name in enumerate(("single", "double", "curly", "dotted", "dashed"))
}
REVERSING = A_REVERSE | A_STANDOUT
#: Set in a cell alone, whose style left out its foreground, or its background, and took its window's.
INHERITED_FG = 1 << 59
INHERITED_BG = 1 << 60
INHERITED = INHERITED_FG | INHERITED_BG
#: Set by `fade`, with A_DIM, which then counts even where the entry says that it hides the text's colour.
FADED = 1 << 61
#: Set by the renderer alone, on a highlight that would not be seen: see `render/colorless.py` and `highlights.py`.
INLAID = 1 << 62

#: Every attribute but the pair.
MODES = 0xFF << 55 | 0xFFFF0000
#: Room for three colours and a link of 1,024 bytes. Python refuses to print a number of much more.
LOOK_BITS = 75 + 8 * 1024
A_COLOR = (1 << LOOK_BITS) - 1 << 64 | 0x7FFFFF << 32 | 0xFF00
A_ATTRIBUTES = MODES | A_COLOR
_ANY_BIT = A_ATTRIBUTES | A_CHARTEXT
#: The pairs from this one on are styles'. Programs' own stay below it.
FIRST_STYLE = 1 << 30
STYLE_BIT = FIRST_STYLE >> 8 << 32
_MAX_PAIR = A_COLOR >> 32 << 8 | 0xFF


class TextAttribute:
    """One mode of text, such as bold, under all of its names."""

    def __init__(
        self, name: str, mode: int, capability: str, sgr: tuple[int, ...] = (), off: int = 0, version: int = 1
    ) -> None:
        #: As in `Cell` and in stored screens.
        self.name = name
        self.mode = mode
        self.capability = capability
        #: The parameters of SGR that turn it on, and the one that turns it off. Without any, only curses knows it.
        self.sgr = sgr
        self.off = off
        #: The first version of the stored screens that can hold it.
        self.version = version


ATTRIBUTES = (
    TextAttribute("bold", A_BOLD, "bold", (1,), 22),
    TextAttribute("dim", A_DIM, "dim", (2,), 22),
    TextAttribute("italic", A_ITALIC, "sitm", (3,), 23),
    TextAttribute("underline", A_UNDERLINE, "smul", (4,), 24),
    TextAttribute("blink", A_BLINK, "blink", (5, 6), 25),
    TextAttribute("reverse", A_REVERSE, "rev", (7,), 27),
    TextAttribute("invisible", A_INVIS, "invis", (8,), 28),
    TextAttribute("strike", STRIKE, "smxx", (9,), 29),
    TextAttribute("standout", A_STANDOUT, "smso"),
    TextAttribute("protected", A_PROTECT, "prot"),
    TextAttribute("alternate set", A_ALTCHARSET, "smacs"),
)
#: The attributes that a terminal's cell can have: name -> mode.
MODE_NAMES = {each.name: each.mode for each in ATTRIBUTES if each.sgr}


def pair_bits(pair: int) -> int:
    return (pair & 0xFF) << 8 | pair >> 8 << 32


def pair_of(attribute: int) -> int:
    if 0 <= attribute < 0x3FFFFFFF:
        return attribute >> 8 & 0xFF
    return attribute >> 8 & 0xFF | (attribute & A_COLOR) >> 32 << 8


def is_wide_style(pair: int) -> bool:
    """Whether a number that is past a C int is the pair of a style."""
    return pair > 0x7FFFFFFF and pair & FIRST_STYLE != 0 and pair & _MAX_PAIR == pair


def underline_number(modes: int) -> int:
    """The parameter of SGR 4: 0 for no underline, 1 for a single one."""
    return min((modes & UNDERLINE_SHAPE) // SHAPE_UNIT + 1, 5) if modes & A_UNDERLINE else 0


def attribute_word(value: object) -> int:
    """An attribute argument. Before Python 3.16 a negative one, such as `~A_BOLD`, means its low 32 bits."""
    if type(value) is int and value >= 0 and (value <= 0x7FFFFFFFFFFFFFFF or value & STYLE_BIT):
        return value
    number = index(value)  # type: ignore[arg-type]
    if 0 <= number <= 0x7FFFFFFFFFFFFFFF:
        return number
    if (number if number >= 0 else ~number) & STYLE_BIT == 0:
        # Only a style, a mask or the complement of one is wider than a C long.
        c_long(number)
    if number >= 0:
        return number & _ANY_BIT
    if PYTHON >= (3, 16):
        raise OverflowError("an attribute cannot be negative")
    return number & 0xFFFFFFFF


def COLOR_PAIR(pair: int, /) -> int:
    """The attribute that draws with colour pair `pair`. Needs no screen."""
    number = pair if is_wide_style(index(pair)) else c_int(pair)
    return pair_bits(number if number >= 0 else number & 0xFF)


def PAIR_NUMBER(attr: int, /) -> int:
    """The colour pair of the attribute `attr`. Needs no screen."""
    return pair_of(attribute_word(attr))
