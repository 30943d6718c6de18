"""Exact colours, and the standard values of the indexed ones."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product
from operator import index

from colorlib.base.lazy_imports import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeGuard

#: The terminal's own foreground or background.
DEFAULT = -1
#: The keys of a terminal's default colours among its indexes.
FOREGROUND = -10
BACKGROUND = -11
#: Backgrounds that differ by this much, in CIEDE2000, are meant to be told apart.
PLAINLY_DIFFERENT = 5
EIGHT_NAMES = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
#: The names of a terminal's own colours, without spaces or underscores -> their indexes.
SIXTEEN_NAMES = {name: at for at, name in enumerate((*EIGHT_NAMES, *("bright" + each for each in EIGHT_NAMES)))}


class RGB(tuple[int, int, int]):
    """A 24-bit colour: a tuple of red, green and blue, each 0 to 255. Make one with `colorlib.rgb`."""

    __slots__ = ()

    @property
    def hex(self) -> str:
        return "#{:02x}{:02x}{:02x}".format(*self)

    def mix(self, other: str | int | Sequence[int], share: float = 0.5) -> RGB:
        """The colour that is this share of the way to another, in OKLab."""
        return RGB(load("colorlib.color.perception").mixed_levels(self, rgb(other), checked_share(share)))

    def __repr__(self) -> str:
        return f"rgb({self.hex!r})"

    def _repr_html_(self) -> str:
        return f'<span style="border-left:1.5em solid {self.hex};padding-left:.4em">{self.hex}</span>'


#: A palette index, DEFAULT, or an exact colour.
Color = int | RGB

_SIXTEEN = """000000 cd0000 00cd00 cdcd00 0000ee cd00cd 00cdcd e5e5e5
7f7f7f ff0000 00ff00 ffff00 5c5cff ff00ff 00ffff ffffff"""


def is_number(value: object) -> TypeGuard[int]:
    """Whether it is an integer of any library's. numpy's arrays have `__index__` too."""
    return hasattr(value, "__index__") and not hasattr(value, "__len__")


def rgb(color: str | int | Sequence[int], /) -> RGB:
    """An exact colour, from "#ff8800", "#f80", an X11 name like "orange", (255, 136, 0), or one of xterm's 256."""
    if isinstance(color, str):
        return _parse(color)
    if is_number(color):
        if not 0 <= index(color) <= 255:
            raise ValueError(f"only xterm's colours 0 to 255 have a value, and {color} has none")
        return xterm_palette()[color]
    try:
        red, green, blue = map(index, color)  # type: ignore[arg-type]
    except (TypeError, ValueError) as problem:
        raise type(problem)(
            f"a colour is a hex string, an X11 name, a number, or three integers from 0 to 255, not {color!r}"
        ) from None
    if (red | green | blue) >> 8:
        raise ValueError(f"red, green and blue must each be 0 to 255, not {color!r}")
    return RGB((red, green, blue))


def checked_share(share: float) -> float:
    if not 0 <= share <= 1:
        raise ValueError(f"a share is from 0 to 1, not {share!r}")
    return share


def gradient(colors: Iterable[str | int | Sequence[int]], count: int) -> list[RGB]:
    """So many colours at even steps, in OKLab, from the first of these through the others to the last."""
    if isinstance(colors, str):
        raise TypeError(f"gradient() takes a list of colours, such as [{colors!r}, 'white']")
    stops = list(map(rgb, colors))
    if not stops:
        raise ValueError("a gradient needs at least one colour")
    if index(count) < 0:
        raise ValueError(f"count must be 0 or more, not {count}")
    steps = max(count - 1, 1)
    places = (divmod(number * (len(stops) - 1), steps) for number in range(count))
    return [stops[stop].mix(stops[stop + 1], rest / steps) if rest else stops[stop] for stop, rest in places]


def untold(layer: int) -> RGB:
    """`FOREGROUND` or `BACKGROUND` of a terminal that does not tell its colours: it is taken to be light on black."""
    return xterm_palette()[7 if layer == FOREGROUND else 0]


def difference(first: RGB, second: RGB) -> float:
    """How different two colours look, by CIEDE2000. About 1 can just be seen."""
    squared: float = load("blessed.color").dist_cie2000(first, second)
    return float(squared**0.5)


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


@cache
def xterm_palette(size: int = 256) -> tuple[RGB, ...]:
    """What xterm shows for each index of its 256, or 88, colours. blessed's table has 197 and 198 swapped."""
    levels = (0, 139, 205, 255) if size == 88 else (0, 95, 135, 175, 215, 255)
    greys = (46, 92, 115, 139, 162, 185, 208, 231) if size == 88 else range(8, 248, 10)
    colors = *map(bytes.fromhex, _SIXTEEN.split()), *product(levels, repeat=3), *([grey] * 3 for grey in greys)
    return tuple(map(RGB, colors[:size]))
