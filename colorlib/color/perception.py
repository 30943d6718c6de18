"""How colours look: WCAG 2's contrast, and Björn Ottosson's OKLab, in which a straight line looks even."""

from collections.abc import Sequence

from colorlib.base.hints import Any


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


#: From linear sRGB to the responses of the three kinds of cone, and back.
_TO_CONES = (
    (0.4122214708, 0.5363325363, 0.0514459929),
    (0.2119034982, 0.6806995451, 0.1073969566),
    (0.0883024619, 0.2817188376, 0.6299787005),
)
_FROM_CONES = (
    (4.0767416621, -3.3077115913, 0.2309699292),
    (-1.2684380046, 2.6097574011, -0.3413193965),
    (-0.0041960863, -0.7034186147, 1.7076147010),
)


def transformed(matrix: Sequence[Sequence[float]], vector: Sequence[float]) -> list[float]:
    first, second, third = vector
    return [row[0] * first + row[1] * second + row[2] * third for row in matrix]


def _cube_roots(lights: Sequence[Any]) -> list[Any]:
    return [response ** (1 / 3) for response in transformed(_TO_CONES, lights)]


def mixed_lights(lights: Sequence[Any], other: Sequence[int], share: float) -> list[Any]:
    """OKLab is a linear map of the responses' cube roots, so to mix those is to mix in it.

    Each light is a number, or an image of them.
    """
    pairs = zip(_cube_roots(lights), _cube_roots([LINEAR[level] for level in other]), strict=True)
    roots = [start + (end - start) * share for start, end in pairs]
    return transformed(_FROM_CONES, [root * root * root for root in roots])


def mixed_levels(first: Sequence[int], second: Sequence[int], share: float) -> list[int]:
    return list(map(level_of, mixed_lights([LINEAR[level] for level in first], second, share)))
