"""Björn Ottosson's OKLab, in which a straight line between two colours looks even."""

from __future__ import annotations

from collections.abc import Sequence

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


def _cube_roots(color: Sequence[int]) -> list[float]:
    return [response ** (1 / 3) for response in transformed(_TO_CONES, [LINEAR[level] for level in color])]


def mixed(first: Sequence[int], second: Sequence[int], share: float) -> list[int]:
    """OKLab is a linear map of the responses' cube roots, so to mix those is to mix in it."""
    pairs = zip(_cube_roots(first), _cube_roots(second), strict=True)
    responses = [(start + (end - start) * share) ** 3 for start, end in pairs]
    return [level_of(light) for light in transformed(_FROM_CONES, responses)]
