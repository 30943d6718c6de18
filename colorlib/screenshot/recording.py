"""A run as a moving picture: which frames it has, and how long each is shown."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from colorlib.emulator.frame import Frame

#: Seconds for the first frame, for a step, for one of many quick steps, and for the last frame.
_FIRST, _STEP, _QUICK, _LAST = 1.2, 0.7, 0.25, 2.0
#: Viewers of GIF slow down anything shorter.
_SHORTEST = 0.02


class Step(NamedTuple):
    name: str
    frame: Frame
    #: For a frame in time that was let pass, the seconds for which the one before it is shown.
    moment: float | None = None
    #: Whether the step went on after this frame.
    is_partial: bool = False


class Scene(NamedTuple):
    name: str
    frame: Frame
    #: In hundredths of a second, as GIF counts.
    length: int


def scenes(steps: list[Step]) -> list[Scene]:
    """The first screen, and each that differs from the one before."""
    shown = [
        step for before, step in zip([None, *steps], steps, strict=False) if not before or before.frame != step.frame
    ]
    lengths = []
    for number, (step, following) in enumerate(pairwise(shown)):
        is_repeated = number > 1 and shown[number - 1].name == step.name == following.name
        is_typing = all(re.fullmatch("press .", each.name) for each in (step, following))
        usual = _FIRST if not number else _QUICK if is_repeated or is_typing else _STEP
        is_timed = following.moment is not None and step.moment is not None
        lengths.append(max(following.moment or 0, _SHORTEST if is_timed else usual))
    return [
        Scene(step.name, step.frame, round(100 * time)) for step, time in zip(shown, [*lengths, _LAST], strict=True)
    ]
