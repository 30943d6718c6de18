"""One cell of a screenshot."""

from __future__ import annotations

from dataclasses import dataclass

from colorlib.color.rgb import RGB, Color


@dataclass(frozen=True)
class Cell:
    """`fg` and `bg` are as drawn: a palette index, an `RGB`, or -1 for the terminal's default."""

    #: With its combining marks; "" for the right half of a wide character.
    char: str
    #: 1, 2 for a wide character, or 0 for its right half.
    width: int
    fg: Color
    bg: Color
    #: Through the palette as the program set it; a default colour is the dark theme's.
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
