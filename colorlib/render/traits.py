"""What is known of a terminal beyond its entry."""

from __future__ import annotations

from colorlib.cells.counting import Counting
from colorlib.color.depth import Depth
from colorlib.color.rgb import RGB


class Traits:
    """A terminal's depth, the colours that it has told us, and how it counts text. Never changed once made."""

    def __init__(self, depth: Depth, own_colors: dict[int, RGB], counting: Counting) -> None:
        self.depth = depth
        self.own_colors = own_colors
        self.counting = counting
