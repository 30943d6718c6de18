"""An attribute: ncurses' 32 bits, which hold 8 bits of the pair, and above them the pair's further bits.

| Bits | Hold |
|---|---|
| 0 to 7 | A character, where a call takes both in one number |
| 8 to 15 | The pair's low 8 bits |
| 16 to 31 | ncurses' modes: bold, underline and the rest |
| 32 to 54 | The rest of a pair that fits a C int |
| 55 to 62 | Modes that curses lacks, such as strike-through |
| From 64 | A style's five fields of colour, and then its link: see `styles.py` |
"""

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
#: Three bits that hold a number: 0 for no choice, then double, curly, dotted, dashed and single.
SHAPE_UNIT = 1 << 56
UNDERLINE_SHAPE = 7 * SHAPE_UNIT
#: The styles of underline, in the order of their numbers in SGR 4 -> their modes on a terminal.
UNDERLINES = {
    name: A_UNDERLINE | number * SHAPE_UNIT
    for number, name in enumerate(("single", "double", "curly", "dotted", "dashed"))
}
#: In a style, a single line is a choice too, so that it can replace another shape.
CHOSEN_UNDERLINES = UNDERLINES | {"single": A_UNDERLINE | len(UNDERLINES) * SHAPE_UNIT}
REVERSING = A_REVERSE | A_STANDOUT
#: Set by `fade`, with A_DIM, which then counts even where the entry says that it hides the text's colour.
FADED = 1 << 61

FIRST_FIELD = 64
FIELD_BITS = 26
LINK_FLAG = 1 << FIRST_FIELD + 5 * FIELD_BITS
#: The bit of each field that says that it is set. An attribute with any of them is a style's.
FLAGS = sum(LINK_FLAG >> 1 + place * FIELD_BITS for place in range(5)) | LINK_FLAG
#: Room for a link of 1,024 bytes. Python refuses to print a number of much more.
PRINTABLE = (LINK_FLAG << 1 + 8 * 1024) - 1

MODES = 0xFF << 55 | 0xFFFF0000
PAIR = 0x7FFFFF << 32 | 0xFF00
#: These two are negative, since a link has no fixed length. `curses` has their `PRINTABLE` parts.
A_COLOR = -1 << FIRST_FIELD | PAIR
A_ATTRIBUTES = ~A_CHARTEXT
MAX_PAIR = 0x7FFFFFFF


class TextAttribute:
    """One mode of text, such as bold, under all of its names."""

    def __init__(self, name: str, mode: int, capability: str, sgr: tuple[int, ...] = (), off: int = 0) -> None:
        #: As in `Cell` and in stored screens.
        self.name = name
        self.mode = mode
        self.capability = capability
        #: The parameters of SGR that turn it on, and the one that turns it off. Without any, only curses knows it.
        self.sgr = sgr
        self.off = off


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


def is_styles_pair(pair: int) -> bool:
    """Whether `pair_number` gives this number for a style."""
    return pair > MAX_PAIR and pair_bits(pair) & FLAGS != 0 and not pair_bits(pair) & ~A_COLOR


def underline_number(modes: int) -> int:
    """The parameter of SGR 4: 0 for no underline, 1 for a single one."""
    return (modes & UNDERLINE_SHAPE) // SHAPE_UNIT % len(UNDERLINES) + 1 if modes & A_UNDERLINE else 0


def attribute_word(value: object) -> int:
    """An attribute argument. Before Python 3.16 a negative one, such as `~A_BOLD`, means its low 32 bits."""
    number = index(value)  # type: ignore[arg-type]
    if number >= 0 and (number <= 0x7FFFFFFFFFFFFFFF or number & FLAGS):
        return number
    if number >= 0 or not ~number & FLAGS:
        # Apart from styles and their masks, a number that does not fit a C long is an error.
        c_long(number)
    if PYTHON >= (3, 16):
        raise OverflowError("an attribute cannot be negative")
    return number & 0xFFFFFFFF


def chtype(value: object, encoding: str) -> int:
    """A character of one byte, or a number that holds one together with its attributes."""
    if isinstance(value, int):
        number = index(value)
        if number < 0 or (number >> 62 and not number & FLAGS):
            raise OverflowError("int doesn't fit in chtype")
        return number
    if isinstance(value, bytes) and len(value) == 1:
        return value[0]
    if isinstance(value, str) and len(value) == 1:
        encoded = value.encode(encoding)
        if len(encoded) != 1:
            raise OverflowError(f"{value!r} is more than one byte in {encoding}, and doesn't fit in chtype")
        return encoded[0]
    size = f" of length {len(value)}" if isinstance(value, (str, bytes)) else ""
    raise TypeError(f"expect int or bytes or str of length 1, got {type(value).__name__}{size}")


def COLOR_PAIR(pair: int, /) -> int:
    """The attribute that draws with colour pair `pair`. Needs no screen."""
    number = pair if is_styles_pair(index(pair)) else c_int(pair)
    return pair_bits(number if number >= 0 else number & 0xFF)


def PAIR_NUMBER(attr: int, /) -> int:
    """The colour pair of the attribute `attr`. Needs no screen."""
    return pair_of(attribute_word(attr))
