"""A run as a moving picture: which frames it has, and how long each is shown."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from colorlib.emulator.frame import Frame
from colorlib.screenshot.key_strip import KeyStrip

#: Seconds for the first frame, for a step, for one of many quick steps, and for the last frame.
_FIRST = 1.2
_STEP = 0.7
_QUICK = 0.25
_LAST = 2.0
#: Viewers of GIF slow down anything shorter.
SHORTEST = 0.02
#: GIF cannot count much further.
_LONGEST = 600


class Step(NamedTuple):
    """A verb or a wait, and the screen that it left."""

    name: str
    frame: Frame
    #: For a frame in time that was let pass, the seconds for which the one before it is shown.
    moment: float | None = None
    #: Whether the step went on after this frame.
    is_partial: bool = False
    #: For a trace: the file and line of the test that took the step, how long it took, and the cell under the mouse.
    source: tuple[str, int] | None = None
    seconds: float = 0.0
    pointer: tuple[int, int] | None = None
    #: False for what only a trace shows: a frame too brief to see, and all inside `unrecorded`.
    is_recorded: bool = True
    #: For a recording: the keys that led here, as `press` names them, and how long this is shown, if that was chosen.
    keys: tuple[str, ...] = ()
    pace: float | None = None
    #: No other step of any run has it.
    number: int = 0


class Scene(NamedTuple):
    """A screen of a recording, and how long it is shown."""

    name: str
    frame: Frame
    #: In hundredths of a second, as GIF counts.
    length: int


def still(frame: Frame) -> list[Scene]:
    return [Scene("", frame, round(100 * _LAST))]


def scenes(steps: list[Step], show_keys: bool = False) -> list[Scene]:
    """The first screen that shows anything, and each that differs from the one before."""
    steps = steps[next((at for at, step in enumerate(steps) if step.is_recorded and not step.frame.is_blank()), 0) :]
    shown: list[Step] = []
    for step in _with_keys(steps) if show_keys else steps:
        if not step.is_recorded:
            continue
        if not shown or not shown[-1].frame.is_identical_to(step.frame):
            shown.append(step)
        elif step.pace is not None and shown[-1].pace is not None:
            # A key that shows nothing, as in a password, takes its time too.
            shown[-1] = shown[-1]._replace(pace=shown[-1].pace + step.pace)
    shown = shown or steps[-1:]
    return [Scene(step.name, step.frame, round(100 * _seconds_for(shown, at))) for at, step in enumerate(shown)]


def _with_keys(steps: list[Step]) -> Iterator[Step]:
    strip = KeyStrip()
    has_added = False
    for step in steps:
        if step.is_recorded:
            strip.add(() if has_added else step.keys)
            yield step._replace(frame=strip.under(step.frame))
        has_added = step.is_partial and (has_added or step.is_recorded)


def _seconds_for(steps: list[Step], at: int) -> float:
    """How long one of the steps is shown."""
    if at == len(steps) - 1:
        return _LAST
    step = steps[at]
    following = steps[at + 1]
    if step.pace is not None:
        return min(max(step.pace, SHORTEST), _LONGEST)
    is_repeated = at > 1 and steps[at - 1].name == step.name == following.name
    is_typing = all(re.fullmatch("press .", each.name) for each in (step, following))
    if following.moment is not None and (step.moment is not None or step.is_partial):
        least = SHORTEST
    elif at == 0:
        least = _FIRST
    elif is_repeated or is_typing:
        least = _QUICK
    else:
        least = _STEP
    return max(following.moment or 0, least)
