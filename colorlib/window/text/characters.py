"""The arguments that stand for one character, and what lines and borders are drawn with."""

from colorlib.base.arguments import MISSING, OMITTED, c_int
from colorlib.base.hints import Any
from colorlib.base.versions import PYTHON
from colorlib.cells.cell import WORD, Cells, Glyph
from colorlib.cells.widths import width
from colorlib.color.attributes import (
    A_ALTCHARSET,
    A_ATTRIBUTES,
    A_CHARTEXT,
    FLAGS,
    UNDERLINE_SHAPE,
    attribute_word,
    chtype,
)
from colorlib.color.styles import laid
from colorlib.window.text.encoding import decode_byte, in_locale, is_utf8
from colorlib.window.view import View

#: A byte of the locale's encoding, or a character with its marks.
Character = int | str
#: The most that the stdlib takes for one cell.
MAX_CODE_POINTS = 5
#: The types of argument that can be a cache's key.
PLAIN_CHARACTERS = (str, int, bytes)
_NARROWS = PYTHON < (3, 16)
#: The characters that are the same byte in every locale.
_NARROWED = {chr(byte): byte for byte in range(128) if _NARROWS}


def is_cluster(text: str) -> bool:
    """Whether this is a spacing character, followed only by marks."""
    return width(text[0]) > 0 and "\0" not in text and not any(map(width, text[1:]))


def check_cluster(text: str) -> None:
    if not 0 < len(text) <= MAX_CODE_POINTS:
        raise TypeError(f"expect a str of 1 to {MAX_CODE_POINTS} characters, got one of length {len(text)}")
    if len(text) > 1 and not is_cluster(text):
        raise ValueError(f"a cell holds one character and its marks, not {text!r}")


def parse_wide(view: View, char: Any, attr: int) -> tuple[Character, int]:
    """The character and its attribute. A str is taken as text."""
    word = 0 if attr is MISSING else attribute_word(attr)
    if isinstance(char, str):
        char = str.__str__(char)
        if len(char) > 1 and (joins := view._terminal.counting.joins) and len(found := joins(char)) == 1:
            return found[0], word & A_ATTRIBUTES
        if len(char) != 1 and (PYTHON >= (3, 16) or (char and is_cluster(char))):
            check_cluster(char)
        elif len(char) != 1:
            raise TypeError(f"expect int or bytes or str of length 1, got str of length {len(char)}")
        return in_locale(char, view._terminal.encoding), word & A_ATTRIBUTES
    # The class is not imported, so that only the programs that use it load it.
    if not isinstance(char, (int, bytes)) and hasattr(char, "_attribute"):
        if attr is not MISSING and attr is not OMITTED:
            raise TypeError("attr cannot be given with a complexchar, which has its own")
        return in_locale(char._text, view._terminal.encoding), char._attribute
    own = chtype(char, view._encoding)
    # Two pairs are mixed, as in the stdlib.
    word = laid(own, word) if (own | word) & (FLAGS | UNDERLINE_SHAPE) else own | word
    return word & A_CHARTEXT, word & A_ATTRIBUTES


def parse(view: View, char: Any, attr: int) -> tuple[Character, int]:
    """Like `parse_wide`, but before Python 3.16 a str that fits one byte is taken as that byte."""
    if type(char) is str and char in _NARROWED and view._encoding is view._terminal.encoding:
        char = _NARROWED[char]
    elif type(char) is not int:
        if not (_NARROWS and isinstance(char, str) and len(char) == 1):
            return parse_wide(view, char, attr)
        encoded = char.encode(view._encoding, "replace" if view._terminal.colors.is_adaptive else "strict")
        if len(encoded) != 1:
            return parse_wide(view, char, attr)
        char = encoded[0]
    if attr is MISSING or attr is OMITTED:
        attr = 0
    # Numbers below 2**30 are quick in Python, and need none of the wide masks.
    if type(attr) is int and (word := char | attr) >= 0 and word < 0x3FFFFFFF:
        return word & 0xFF, word & 0x3FFFFF00
    return parse_wide(view, char, attr)


# Lines and borders

#: Characters of the VT100's line-drawing set. The border's are in the order of `border`'s arguments.
HORIZONTAL = "q"
VERTICAL = "x"
_BORDER = "xxqqlkmj"
_LONGEST_KEPT = 1000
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


def line_cells(view: View, argument: Any, length: int, attr: int, default: str) -> Cells:
    """Not to be changed. A grid has hundreds of lines and few different ones, so they are kept."""
    kept = view._background.lines
    key = default, argument, length, attr, view._attr, view._encoding
    is_plain = type(length) is int and type(argument) in PLAIN_CHARACTERS and (attr is MISSING or isinstance(attr, int))
    if is_plain and (cells := kept.get(key)):
        return cells
    count = min(c_int(length), max(view._rows, view._cols, _LONGEST_KEPT))
    cells = view._tables.runs[_glyph(view, *parse(view, argument, attr), default), count]
    if is_plain and length <= _LONGEST_KEPT:
        view._background.family.spend(len(cells))
        kept[key] = cells
    return cells


def border_cells(view: View, sides: tuple[Any, ...]) -> Cells:
    """As in the stdlib, a call that has a number or a byte for a side can have nothing wider for another."""
    if sides == _USUAL_SIDES and type(sum(sides)) is int:
        return view._background.cells(_BORDER, laid(view._attr, A_ALTCHARSET)) or Cells(WORD)
    parsed = [parse(view, side, MISSING) for side in sides]
    wide = [side for side, (char, _) in zip(sides, parsed, strict=True) if isinstance(char, str)]
    if wide and any(isinstance(side, (int, bytes)) and side != 0 for side in sides):
        for side in wide:
            chtype(side, view._encoding)
    if wide and is_utf8(view._terminal.encoding):
        parsed = [(line, 0) if side == (0, 0) else side for side, line in zip(parsed, _UNICODE_BORDER, strict=True)]
    glyphs = [_glyph(view, *side, default) for side, default in zip(parsed, _BORDER, strict=True)]
    return Cells(WORD, [view._tables.cell_of(*glyph) for glyph in glyphs])
