"""A screen as a colour-blind reader sees it, without one kind of cone.

The model is that of Machado, Oliveira and Fernandes, "A Physiologically-based Model for Simulation of Color Vision
Deficiency" (2009), at full severity. Its matrices act on linear sRGB.
"""

from functools import cache, partial

from colorlib.color.attributes import A_DIM, A_REVERSE
from colorlib.color.perception import LINEAR, level_of, transformed
from colorlib.color.rgb import DEFAULT, RGB
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import Frame, seen_underline
from colorlib.themes.theme import Theme

VISIONS = {
    "protanopia": ((0.152286, 1.052583, -0.204868), (0.114503, 0.786281, 0.099216), (-0.003882, -0.048116, 1.051998)),
    "deuteranopia": ((0.367322, 0.860646, -0.227968), (0.280085, 0.672501, 0.047413), (-0.01182, 0.04294, 0.968881)),
    "tritanopia": ((1.255528, -0.076749, -0.178779), (-0.078411, 0.930809, 0.147602), (0.004733, 0.691367, 0.3039)),
}


def seen_with(vision: str, color: RGB) -> RGB:
    red, green, blue = map(level_of, transformed(VISIONS[vision], [LINEAR[level] for level in color]))
    return RGB((red, green, blue))


def as_seen(frame: Frame, theme: Theme, vision: str) -> Frame:
    """The frame with every colour worked out, and then simulated. It has the simulated theme."""
    simulated = cache(partial(seen_with, vision))
    theme = frame.defaults.applied_to(theme)

    @cache
    def converted(rendition: Rendition) -> Rendition:
        fg, bg = frame.seen_colors(rendition, theme)
        line = seen_underline(frame, rendition, fg, theme)
        return rendition._replace(
            fg=DEFAULT if fg == theme.foreground else simulated(fg),
            bg=DEFAULT if bg == theme.background else simulated(bg),
            modes=rendition.modes & ~(A_DIM | A_REVERSE),
            underline_color=DEFAULT if line == fg else simulated(line),
        )

    colors = simulated(theme.foreground), simulated(theme.background), tuple(map(simulated, theme.palette))
    renditions = [list(map(converted, row)) for row in frame.renditions]
    return Frame.of(frame.chars, renditions, frame.cursor, {}, frame.wraps, theme=Theme(*colors, theme.name))
