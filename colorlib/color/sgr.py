"""Read Select Graphic Rendition, the ECMA-48 sequence that sets colours and attributes."""

from __future__ import annotations

from typing import NamedTuple

from colorlib.color import attributes
from colorlib.color.attributes import STRIKE, UNDERLINE_SHAPE, underline_number
from colorlib.color.rgb import DEFAULT, RGB, Color

#: The styles of underline, in the order of their numbers in SGR 4 -> their modes.
UNDERLINES = {
    name: attributes.A_UNDERLINE | number * attributes.A_LEFT
    for number, name in enumerate(("single", "double", "curly", "dotted", "dashed"))
}
_ANY_UNDERLINE = attributes.A_UNDERLINE | UNDERLINE_SHAPE
MAX_LINK = 4096

TURNS_ON = {
    1: attributes.A_BOLD,
    2: attributes.A_DIM,
    3: attributes.A_ITALIC,
    4: attributes.A_UNDERLINE,
    5: attributes.A_BLINK,
    6: attributes.A_BLINK,
    7: attributes.A_REVERSE,
    8: attributes.A_INVIS,
    9: STRIKE,
}
_TURNS_OFF = {22: attributes.A_BOLD | attributes.A_DIM} | {20 + n: TURNS_ON[n] for n in (3, 5, 7, 8, 9)}
_FOREGROUND, _BACKGROUND, _UNDERLINE_COLOR = 38, 48, 58


class Rendition(NamedTuple):
    fg: Color = DEFAULT
    bg: Color = DEFAULT
    modes: int = 0
    underline_color: Color = DEFAULT
    link: str = ""


def underline_name(modes: int) -> str | None:
    return (None, *UNDERLINES)[underline_number(modes)]


def escape_link(link: str) -> str:
    """The link in printable ASCII, as OSC 8 wants it, so that nothing in it can end the sequence."""
    return "".join(chr(byte) if 32 <= byte < 127 else f"%{byte:02X}" for byte in link.encode(errors="replace"))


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
    fg, bg, modes, line, link = rendition
    fields = iter(parameters.split(";"))
    for field in fields:
        code, *details = map(parameter, field.split(":"))
        if code in (_FOREGROUND, _BACKGROUND, _UNDERLINE_COLOR):
            if not details:
                kind = parameter(next(fields, ""))
                counted = zip(range({5: 1, 2: 3}.get(kind, 0)), fields, strict=False)
                details = [kind, *(parameter(value) for _, value in counted)]
            color = _extended_color(details)
            if color is not None and code == _UNDERLINE_COLOR:
                line = color
            elif color is not None:
                fg, bg = (color, bg) if code == _FOREGROUND else (fg, color)
        elif code == 0:
            fg, bg, modes, line = DEFAULT, DEFAULT, 0, DEFAULT
        elif code in (4, 21, 24):
            number = {21: 2, 24: 0}.get(code, details[0] if details else 1)
            modes = modes & ~_ANY_UNDERLINE | (0, *UNDERLINES.values())[number if number <= len(UNDERLINES) else 1]
        elif code == 59:
            line = DEFAULT
        elif 30 <= code <= 39 or 90 <= code <= 97:
            fg = DEFAULT if code == 39 else code % 10 + 8 * (code >= 90)
        elif 40 <= code <= 49 or 100 <= code <= 107:
            bg = DEFAULT if code == 49 else code % 10 + 8 * (code >= 100)
        else:
            modes = modes & ~_TURNS_OFF.get(code, 0) | TURNS_ON.get(code, 0)
    return Rendition(fg, bg, modes, line, link)
