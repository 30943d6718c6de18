"""A run as a moving picture: which frames it has, how long each is shown, and the keys under them."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from colorlib.color.attributes import A_DIM, A_REVERSE
from colorlib.color.sgr import Rendition
from colorlib.emulator.frame import PLAIN, Frame, as_cells
from colorlib.input import modified_keys
from colorlib.terminfo.key_sequences import CHARACTER_NAMES, CTRL, SPECIAL, key_name

_MAX_KEYS = 12
_LATEST = Rendition(modes=A_REVERSE)
_EARLIER = Rendition(modes=A_DIM)
#: One key's characters: a sequence, or any character with or without Alt.
_KEY = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[@-~]|\x1b?[^\x1b]|\x1b")
#: The keys that no protocol's grammar covers.
_OTHERS = {"\n": "enter", "\x1b[Z": "shift+tab", "\x1b[1~": "home", "\x1b[4~": "end"}


def split_keys(typed: str) -> list[str]:
    return _KEY.findall(typed)


def key_names(typed: str) -> tuple[str, ...]:
    """Reports and answers are no keys, and are left out."""
    return tuple(filter(None, map(_name, split_keys(typed))))


def _name(key: str) -> str:
    if name := _OTHERS.get(key) or CHARACTER_NAMES.get(key):
        return name
    if len(key) == 1:
        return key_name(CTRL, chr(ord(key) + 64).lower()) if key < " " else key
    if len(key) == 2:
        return "alt+" + _name(key[1])
    special = modified_keys.parse(b"\x1b[" + key[2:].encode())
    return key_name(*special) if special and special[1] in SPECIAL else ""


class KeyStrip:
    """The last few keys. The latest stands out."""

    def __init__(self) -> None:
        self._names: deque[str] = deque(maxlen=_MAX_KEYS)

    def add(self, names: Iterable[str]) -> None:
        self._names.extend(name for name in names if name.isprintable())

    def under(self, frame: Frame) -> Frame:
        """The frame with two more rows: a gap, and the keys."""
        cols = frame.size[1]
        chars: list[str] = []
        renditions: list[Rendition] = []
        for name in reversed(self._names):
            cells = as_cells(f" {name} ")
            if chars and len(chars) + len(cells) > cols:
                break
            renditions[:0] = [_EARLIER if chars else _LATEST] * len(cells)
            chars[:0] = cells
        blanks = [" "] * cols, [PLAIN] * cols
        all_chars = *frame.chars, blanks[0], (chars + blanks[0])[:cols]
        all_renditions = *frame.renditions, blanks[1], (renditions + blanks[1])[:cols]
        return frame.with_cells(all_chars, all_renditions, frame.cursor, frame.wraps)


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
