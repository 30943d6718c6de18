"""Colours as they are seen without one kind of cone.

The model is that of Machado, Oliveira and Fernandes, "A Physiologically-based Model for Simulation of Color Vision
Deficiency" (2009), at full severity. Its matrices act on linear sRGB.
"""

from __future__ import annotations

from colorlib.color.oklab import transformed
from colorlib.color.rgb import RGB
from colorlib.color.wcag import LINEAR, level_of

VISIONS = {
    "protanopia": ((0.152286, 1.052583, -0.204868), (0.114503, 0.786281, 0.099216), (-0.003882, -0.048116, 1.051998)),
    "deuteranopia": ((0.367322, 0.860646, -0.227968), (0.280085, 0.672501, 0.047413), (-0.01182, 0.04294, 0.968881)),
    "tritanopia": ((1.255528, -0.076749, -0.178779), (-0.078411, 0.930809, 0.147602), (0.004733, 0.691367, 0.3039)),
}


def seen_with(vision: str, color: RGB) -> RGB:
    red, green, blue = map(level_of, transformed(VISIONS[vision], [LINEAR[level] for level in color]))
    return RGB((red, green, blue))
