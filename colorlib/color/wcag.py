"""WCAG 2's measure of contrast."""

from __future__ import annotations

from colorlib.color.rgb import RGB

#: A channel's level -> its share of light.
_LINEAR = [level / 255 / 12.92 if level <= 10 else ((level / 255 + 0.055) / 1.055) ** 2.4 for level in range(256)]
#: The light that a screen reflects, which is added to both sides of a ratio.
FLARE = 0.05


def luminance(color: RGB) -> float:
    red, green, blue = color
    return 0.2126 * _LINEAR[red] + 0.7152 * _LINEAR[green] + 0.0722 * _LINEAR[blue]


def ratio_of(first: float, second: float) -> float:
    """The contrast of two luminances, from 1 to 21."""
    return (first + FLARE) / (second + FLARE) if first > second else (second + FLARE) / (first + FLARE)


def contrast_ratio(first: RGB, second: RGB) -> float:
    return ratio_of(luminance(first), luminance(second))


def is_dark(background: RGB) -> bool:
    """Whether white has more contrast with it than black has."""
    return (luminance(background) + 0.05) ** 2 < 1.05 * 0.05
