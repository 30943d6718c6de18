"""A screen as a colour-blind reader sees it."""

from __future__ import annotations

from functools import cache, partial

from colorlib.color.attributes import A_DIM, A_REVERSE
from colorlib.color.rgb import DEFAULT
from colorlib.color.sgr import Rendition
from colorlib.color.vision import seen_with
from colorlib.emulator.frame import Frame, seen_underline
from colorlib.themes.theme import Theme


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
