"""Exact colours, and the standard values of the indexed ones."""

from __future__ import annotations

from operator import index

from colorlib.base.lazy_imports import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

#: The terminal's own foreground or background.
DEFAULT = -1
#: The keys of a terminal's default colours among its indexes.
FOREGROUND = -10
BACKGROUND = -11


class RGB(tuple[int, int, int]):
    """A 24-bit colour: a tuple of red, green and blue, each 0 to 255. Make one with `colorlib.rgb`."""

    __slots__ = ()

    @property
    def hex(self) -> str:
        return "#{:02x}{:02x}{:02x}".format(*self)

    def __repr__(self) -> str:
        return f"rgb({self.hex!r})"

    def _repr_html_(self) -> str:
        return f'<span style="border-left:1.5em solid {self.hex};padding-left:.4em">{self.hex}</span>'


#: A palette index, DEFAULT, or an exact colour.
Color = int | RGB

_palettes: dict[int, tuple[RGB, ...]] = {}


def rgb(color: str | Sequence[int], /) -> RGB:
    """An exact colour, from "#ff8800", "#f80", an X11 name such as "orange", or (255, 136, 0)."""
    if isinstance(color, str):
        return _parse(color)
    try:
        red, green, blue = map(index, color)
    except (TypeError, ValueError) as problem:
        raise type(problem)(
            f"a colour is a hex string, an X11 name, or three integers from 0 to 255, not {color!r}"
        ) from None
    if (red | green | blue) >> 8:
        raise ValueError(f"red, green and blue must each be 0 to 255, not {color!r}")
    return RGB((red, green, blue))


def _parse(text: str) -> RGB:
    name = text.lower().replace(" ", "")
    digits = name.removeprefix("#")
    if len(digits) == 3 and name[0] == "#":
        digits = "".join(digit * 2 for digit in digits)
    if len(digits) == 6 and not digits.strip("0123456789abcdef"):
        return RGB(bytes.fromhex(digits))
    if named := load("blessed.colorspace").X11_COLORNAMES_TO_RGB.get(name):
        return RGB(named)
    raise ValueError(f"unknown colour {text!r}: use #rrggbb, #rgb, or an X11 name such as 'orange'")


def xterm_palette(size: int = 256) -> tuple[RGB, ...]:
    """What xterm shows for each index of its 256, or 88, colours."""
    if size not in _palettes:
        palette = tuple(map(RGB, load("blessed.colorspace").RGB_256TABLE))
        if size == 88:
            levels = (0, 139, 205, 255)
            cube = [RGB((red, green, blue)) for red in levels for green in levels for blue in levels]
            greys = [RGB((grey, grey, grey)) for grey in (46, 92, 115, 139, 162, 185, 208, 231)]
            palette = (*palette[:16], *cube, *greys)
        _palettes[size] = palette[:size]
    return _palettes[size]
