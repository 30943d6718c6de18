"""Read Select Graphic Rendition, the ECMA-48 sequence that sets colours and attributes."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple
from urllib.parse import quote

from colorlib.color import attributes
from colorlib.color.attributes import ATTRIBUTES, UNDERLINE_SHAPE, UNDERLINES, underline_number
from colorlib.color.rgb import DEFAULT, RGB, Color

_UNDERLINE_NAMES = tuple(UNDERLINES)
_ANY_UNDERLINE = attributes.A_UNDERLINE | UNDERLINE_SHAPE
MAX_LINK = 4096
_PRINTABLE = bytes(range(32, 127))

_TURNS_ON = {code: each.mode for each in ATTRIBUTES for code in each.sgr}
_TURNS_OFF = {each.off: sum(other.mode for other in ATTRIBUTES if other.off == each.off) for each in ATTRIBUTES}
_FOREGROUND = 38
_BACKGROUND = 48
_UNDERLINE_COLOR = 58
#: Parameter -> colour: the first eight, the bright eight, and the default.
_FOREGROUNDS = {30 + n: n for n in range(8)} | {90 + n: 8 + n for n in range(8)} | {39: DEFAULT}
_BACKGROUNDS = {code + 10: color for code, color in _FOREGROUNDS.items()}


class Rendition(NamedTuple):
    """How a terminal draws a cell: its colours, modes and link."""

    fg: Color = DEFAULT
    bg: Color = DEFAULT
    modes: int = 0
    underline_color: Color = DEFAULT
    link: str = ""


def underline_name(modes: int) -> str | None:
    number = underline_number(modes)
    return _UNDERLINE_NAMES[number - 1] if number else None


def _with_underline(modes: int, number: int) -> int:
    """`number` is the parameter of SGR 4. A shape that is not known is drawn as a single line."""
    modes &= ~_ANY_UNDERLINE
    if number > len(_UNDERLINE_NAMES):
        number = 1
    return modes | UNDERLINES[_UNDERLINE_NAMES[number - 1]] if number else modes


def escape_link(link: str) -> str:
    """The link in printable ASCII, as OSC 8 wants it, so that nothing in it can end the sequence."""
    return quote(link, safe=_PRINTABLE, errors="replace")


def link_in(command: str) -> str:
    """The link that the text of an OSC 8 starts, or "" if it ends one."""
    link = escape_link(command.partition(";")[2].partition(";")[2][: MAX_LINK + 1])
    return link if len(link) <= MAX_LINK else ""


def parameter(field: str) -> int:
    """One numeric parameter of a control sequence; a huge one is capped."""
    digits = field.lstrip("0")
    return int(digits[:6]) if digits.isascii() and digits.isdigit() else 0


def _extended_color(numbers: list[int]) -> Color | None:
    """What follows 38 or 48: 5 and an index, or 2 and red, green and blue."""
    if len(numbers) >= 2 and numbers[0] == 5 and numbers[1] < 256:
        return numbers[1]
    if len(numbers) >= 4 and numbers[0] == 2:
        # The colon form may name a colour space before the channels.
        red, green, blue = numbers[2:5] if len(numbers) > 4 else numbers[1:4]
        if max(red, green, blue) < 256:
            return RGB((red, green, blue))
    return None


def apply_sgr(rendition: Rendition, parameters: str) -> Rendition:
    """The rendition after `CSI parameters m`. What is unknown or malformed is ignored."""
    fg, bg, modes, underline_color, link = rendition
    fields = iter(parameters.split(";"))
    for field in fields:
        code, *details = map(parameter, field.split(":"))
        if code in (_FOREGROUND, _BACKGROUND, _UNDERLINE_COLOR):
            color = _extended_color(details or _take_color_fields(fields))
            if color is None:
                continue
            if code == _FOREGROUND:
                fg = color
            elif code == _BACKGROUND:
                bg = color
            else:
                underline_color = color
        elif code == 0:
            fg = bg = underline_color = DEFAULT
            modes = 0
        elif code == 4:
            modes = _with_underline(modes, details[0] if details else 1)
        elif code == 21:
            modes = _with_underline(modes, 2)
        elif code == 24:
            modes = _with_underline(modes, 0)
        elif code in _FOREGROUNDS:
            fg = _FOREGROUNDS[code]
        elif code in _BACKGROUNDS:
            bg = _BACKGROUNDS[code]
        elif code == 59:
            underline_color = DEFAULT
        else:
            modes &= ~_TURNS_OFF.get(code, 0)
            modes |= _TURNS_ON.get(code, 0)
    return Rendition(fg, bg, modes, underline_color, link)


def _take_color_fields(fields: Iterator[str]) -> list[int]:
    """In the form with semicolons, the kind of colour says how many of the next fields belong to it."""
    kind = parameter(next(fields, ""))
    count = {5: 1, 2: 3}.get(kind, 0)
    return [kind, *map(parameter, islice(fields, count))]
