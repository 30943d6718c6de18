"""WCAG 2's measure of contrast."""

from __future__ import annotations

from collections.abc import Sequence


def light_of(share: float) -> float:
    """The share of light that an sRGB channel gives at this share of its highest level."""
    return share / 12.92 if share <= 0.04045 else float(((share + 0.055) / 1.055) ** 2.4)


#: A channel's level -> its share of light.
LINEAR = [light_of(level / 255) for level in range(256)]
#: The light that a screen reflects, which is added to both sides of a ratio.
FLARE = 0.05


def level_of(light: float) -> int:
    """The other way. What is outside sRGB is cut to it."""
    share = light * 12.92 if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055
    return round(255 * min(max(share, 0), 1))


def luminance(color: Sequence[int]) -> float:
    red, green, blue = color
    return 0.2126 * LINEAR[red] + 0.7152 * LINEAR[green] + 0.0722 * LINEAR[blue]


def ratio_of(first: float, second: float) -> float:
    """The contrast of two luminances, from 1 to 21."""
    return (first + FLARE) / (second + FLARE) if first > second else (second + FLARE) / (first + FLARE)


def contrast_ratio(first: Sequence[int], second: Sequence[int]) -> float:
    return ratio_of(luminance(first), luminance(second))


def is_dark(background: Sequence[int]) -> bool:
    """Whether white has more contrast with it than black has."""
    return (luminance(background) + 0.05) ** 2 < 1.05 * 0.05
