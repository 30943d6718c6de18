"""What is known of a terminal beyond its entry, and what its user has asked of the colours."""

from colorlib.cells.counting import Counting
from colorlib.color.depth import Depth
from colorlib.color.rgb import RGB


class Traits:
    """A terminal's depth, the colours that it has told us, and how it counts text. Never changed once made."""

    def __init__(self, depth: Depth, own_colors: dict[int, RGB], counting: Counting) -> None:
        self.depth = depth
        self.own_colors = own_colors
        self.counting = counting


class Legibility:
    """How far adaptive mode may change a program's colours for its reader. Never changed once made."""

    def __init__(
        self, min_contrast: float | None = None, keep_background: bool = False, may_brighten: bool = True
    ) -> None:
        self.min_contrast = min_contrast
        self.keep_background = keep_background
        #: Whether the terminal may draw bold in the bright colours. None says so itself, but a test's theme does.
        self.may_brighten = may_brighten
        #: Whether what is drawn depends on the terminal's own colours.
        self.follows_theme = bool(min_contrast or keep_background)


AS_DRAWN = Legibility()
