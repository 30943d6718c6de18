"""The one filter for all that leaves a driver: it covers what `masks` names, and what was typed and never shown."""

import re
from collections import deque
from collections.abc import Iterable

from colorlib.driving.driver import Tail
from colorlib.emulator.frame import Frame
from colorlib.screenshot import masking
from colorlib.screenshot.screenshot import Screenshot

HIDDEN = "<hidden>"
#: Shorter text is too likely to stand by chance in a traceback or a message.
_SHORTEST_SECRET = 4
_MAX_SECRETS = 200


class Masks:
    """The text, patterns and regions to cover in all that a program shows."""

    def __init__(self, masks: Iterable[masking.Mask], size: tuple[int, int]) -> None:
        self._texts, self._regions = masking.sorted_masks(masks, "masks")
        for region in self._regions:
            y, x, rows, cols = region
            if not (0 <= y < y + rows <= size[0] and 0 <= x < x + cols <= size[1]):
                raise ValueError(f"the mask {region} is not inside the screen's {size[0]} rows and {size[1]} columns")
        #: What was typed and not shown, and what has stood in a region.
        self._unseen: set[str] = set()
        self._in_regions: deque[str] = deque(maxlen=_MAX_SECRETS)

    def hide(self, secret: str) -> None:
        self._unseen.add(secret)

    def reveal(self, text: str) -> None:
        self._unseen.discard(text)

    def frame(self, frame: Frame, rows_above: int = 0) -> Frame:
        """`rows_above` is how many of the frame's rows are scrollback. A region is cut to a screen that has shrunk."""
        above = frame.above
        for text, replacement in self._texts:
            frame = masking.masked(frame, text, replacement, above)
        height, width = frame.size
        for y, x, rows, cols in self._regions:
            spans = [(row, x, min(x + cols, width)) for row in range(height)[rows_above + y :][:rows] if x < width]
            texts = ("".join(frame.chars[row][start:end]).strip() for row, start, end in spans)
            self._in_regions.extend(text for text in texts if text not in self._in_regions)
            frame = masking.covered(frame, spans)
        return frame

    def cover(self, frame: Frame, rows_above: int = 0) -> Screenshot:
        return self.screenshot(self.frame(frame, rows_above))

    def screenshot(self, covered: Frame) -> Screenshot:
        shot = Screenshot(covered)
        shot._origin = self
        return shot

    def text(self, text: str, shortest: int = 0) -> str:
        """For the program's own words, such as its output and its title."""
        covered = text
        for mask, replacement in self._texts:
            covered = masking.in_text(covered, mask, replacement, shortest)
        return Tail(covered) if isinstance(text, Tail) else covered

    def scrub(self, text: str) -> str:
        """For any other text that is written out, such as a message, a traceback or a line of the test."""
        secrets = [each for each in (*self._unseen, *self._in_regions) if len(each) >= _SHORTEST_SECRET]
        for secret in sorted(secrets, key=len, reverse=True):
            # Hide whole words only. An escape such as \n just before the secret counts as a boundary.
            for spelling in {secret, repr(secret)[1:-1]}:
                text = re.sub(rf"(?:(?<![^\W_])|(?<=\\[nrt])){re.escape(spelling)}(?![^\W_])", HIDDEN, text)
        return self.text(text, _SHORTEST_SECRET)
