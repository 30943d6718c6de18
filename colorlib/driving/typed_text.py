"""Text that a test has typed. It may be a password, so it is written out only once the screen has shown it."""

from __future__ import annotations

import re
from itertools import groupby

from colorlib.driving.masks import HIDDEN, Masks
from colorlib.driving.timeline import Appearance, Timeline
from colorlib.screenshot.query import Query
from colorlib.screenshot.recording import Step

#: Text without the keys that type nothing, and without the blanks around it.
_PIECE = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|([^\x00-\x20\x7f](?:[^\x00-\x1f\x7f]*[^\x00-\x20\x7f])?)")
#: No more of the pieces are looked for. The rest stay hidden.
_MAX_PIECES = 20


class TypedText:
    """The text of one verb."""

    def __init__(self, verb: str, text: str, masks: Masks) -> None:
        self._verb = verb
        self._text = text
        self._masks = masks
        #: A mask covers a whole match, and not the start of one that is being typed.
        self.is_masked = masks.text(text) != text
        self._pieces = list(dict.fromkeys(filter(None, _PIECE.findall(text))))
        self._shown: set[str] = set()

    def look(self, timeline: Timeline) -> None:
        """Search the frames since its verb began. Called with the driver's lock held."""
        timeline.end_frame(is_whole=False)
        for piece in self._pieces[:_MAX_PIECES]:
            search = Appearance(timeline, Query(self._verb, piece, {"invisible": False}), is_for_a_wait=False)
            search.scan()
            if search.found:
                self._shown.add(piece)
                self._masks.reveal(piece)
            elif piece not in self._shown:
                self._masks.hide(piece)

    def written(self, step: Step) -> Step:
        """One of the verb's steps, as it may be written out."""
        if not self.is_masked and self._shown.issuperset(self._pieces):
            return step
        text = _PIECE.sub(lambda match: match[0] if not match[1] or match[1] in self._shown else HIDDEN, self._text)
        hidden = (HIDDEN if len(name) == 1 or name == "space" else name for name in step.keys)
        keys = tuple(name for name, _ in groupby(hidden))
        return step._replace(name=f"{self._verb} {self._masks.text(text)!r}", keys=keys)
