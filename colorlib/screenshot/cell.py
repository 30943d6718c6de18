"""One cell of a screenshot."""

from dataclasses import dataclass

from colorlib.color.attributes import MODE_NAMES
from colorlib.color.rgb import RGB, Color
from colorlib.color.sgr import underline_name
from colorlib.emulator.frame import Frame, cell_width
from colorlib.themes.theme import THEMES


@dataclass(frozen=True)
class Cell:
    """`fg` and `bg` are as drawn: a palette index, an `RGB`, or -1 for the terminal's default."""

    #: With its combining marks; "" for the right half of a wide character.
    char: str
    #: 1, 2 for a wide character, or 0 for its right half.
    width: int
    fg: Color
    bg: Color
    #: Through the palette as the program set it; a default colour is the dark theme's, unless the program has set it.
    fg_rgb: RGB
    bg_rgb: RGB
    bold: bool
    dim: bool
    italic: bool
    underline: bool
    blink: bool
    reverse: bool
    invisible: bool
    strike: bool
    #: "single", "double", "curly", "dotted", "dashed", or None without an underline.
    underline_style: str | None = None
    #: -1 if the underline has the colour of the text.
    underline_color: Color = -1
    link: str | None = None


def cell_at(frame: Frame, y: int, x: int) -> Cell:
    char = frame.chars[y][x]
    theme = frame.defaults.applied_to(THEMES["dark"])
    fg, bg, modes, underline_color, link = frame.renditions[y][x]
    return Cell(
        str.__str__(char),
        cell_width(char),
        fg,
        bg,
        frame.resolve(fg, theme.foreground),
        frame.resolve(bg, theme.background),
        **{name: bool(modes & mode) for name, mode in MODE_NAMES.items()},
        underline_style=underline_name(modes),
        underline_color=underline_color,
        link=link or None,
    )
