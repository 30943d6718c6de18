"""`launch(masks=...)`: the parts of a screen that vary, covered in every screenshot."""

from __future__ import annotations

import re
from collections.abc import Iterable

from colorlib.emulator.frame import Frame
from colorlib.screenshot.screenshot import Screenshot

#: Text, a compiled pattern, or (y, x, rows, cols).
Mask = str | re.Pattern[str] | tuple[int, int, int, int]


class Masks:
    """The text, patterns and regions to cover in a program's screens."""

    def __init__(self, masks: Iterable[Mask], size: tuple[int, int]) -> None:
        if isinstance(masks, (str, re.Pattern)):
            raise TypeError(f"masks must be a list, such as [{masks!r}]")
        self._texts: list[str | re.Pattern[str]] = []
        self._regions: list[tuple[int, ...]] = []
        for mask in masks:
            if isinstance(mask, (str, re.Pattern)):
                self._texts.append(mask)
            elif isinstance(mask, (tuple, list)) and len(mask) == 4 and all(isinstance(each, int) for each in mask):
                y, x, rows, cols = mask
                if not (0 <= y < y + rows <= size[0] and 0 <= x < x + cols <= size[1]):
                    raise ValueError(f"the mask {mask} is not inside the screen's {size[0]} rows and {size[1]} columns")
                self._regions.append(tuple(mask))
            else:
                raise TypeError(f"masks is a list of text, compiled patterns and (y, x, rows, cols), not of {mask!r}")

    def cover(self, frame: Frame, rows_above: int = 0) -> Screenshot:
        """`rows_above` is how many of the frame's rows are scrollback. A region is cut to a screen that has shrunk."""
        shot = Screenshot(frame)
        for text in self._texts:
            shot = shot.mask_text(text)
        for y, x, rows, cols in self._regions:
            rows = min(rows, frame.size[0] - rows_above - y)
            cols = min(cols, frame.size[1] - x)
            if rows > 0 and cols > 0:
                shot = shot.mask(rows_above + y, x, rows, cols)
        return shot
