"""`launch(masks=...)`: the parts of a screen that vary, covered in every screenshot."""

from __future__ import annotations

from collections.abc import Iterable

from colorlib.emulator.frame import Frame
from colorlib.screenshot.masking import Mask, sorted_masks
from colorlib.screenshot.screenshot import Screenshot


class Masks:
    """The text, patterns and regions to cover in a program's screens."""

    def __init__(self, masks: Iterable[Mask], size: tuple[int, int]) -> None:
        self._texts, self._regions = sorted_masks(masks, "masks")
        for region in self._regions:
            y, x, rows, cols = region
            if not (0 <= y < y + rows <= size[0] and 0 <= x < x + cols <= size[1]):
                raise ValueError(f"the mask {region} is not inside the screen's {size[0]} rows and {size[1]} columns")

    def cover(self, frame: Frame, rows_above: int = 0) -> Screenshot:
        """`rows_above` is how many of the frame's rows are scrollback. A region is cut to a screen that has shrunk."""
        shot = Screenshot(frame)
        for text, replacement in self._texts:
            shot = shot.mask_text(text, replacement)
        for y, x, rows, cols in self._regions:
            rows = min(rows, frame.size[0] - rows_above - y)
            cols = min(cols, frame.size[1] - x)
            if rows > 0 and cols > 0:
                shot = shot.mask(rows_above + y, x, rows, cols)
        return self.screenshot(shot._frame)

    def screenshot(self, covered: Frame) -> Screenshot:
        shot = Screenshot(covered)
        shot._origin = self
        return shot
