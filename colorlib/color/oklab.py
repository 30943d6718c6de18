"""Björn Ottosson's OKLab, in which a straight line between two colours looks even."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from colorlib.color.wcag import LINEAR, level_of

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


def mixed(first: Sequence[int], second: Sequence[int], share: float) -> list[int]:
    return list(map(level_of, mixed_lights([LINEAR[level] for level in first], second, share)))
