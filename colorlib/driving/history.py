"""The steps of a run and the screen after each, for recordings and for the report of a failed test."""

from __future__ import annotations

import re
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count, groupby
from sys import _getframe, exc_info
from types import FrameType
from typing import NamedTuple

from colorlib.base.unpatched import now
from colorlib.driving.driver import Driver
from colorlib.driving.masks import HIDDEN, Masks
from colorlib.driving.timeline import MAX_CELLS, MAX_FRAMES, Appearance, Moment, Timeline, new_cells
from colorlib.screenshot.query import Query
from colorlib.screenshot.recording import SHORTEST, Step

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


_MAX_NAME = 80
#: A step in which time passes keeps at most this many frames, and plays for at most this many seconds.
_MAX_MOMENTS = 200
_MAX_PLAY = 10.0

#: The attribute of an exception that holds the number of the step that it ended.
FAILED_STEP = "_colorlib_step"
#: The runs that the test has used lately, the latest last. The pytest plugin empties it for each test.
recent: deque[History] = deque(maxlen=8)
_step_numbers = count(1)


def _shortened(name: str) -> str:
    return name if len(name) <= _MAX_NAME else name[: _MAX_NAME - 1] + "…"


def _is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith(("colorlib.", "contextlib"))


def _caller() -> tuple[str, int] | None:
    """The innermost line that is not colorlib's."""
    frame: FrameType | None = _getframe()
    while frame and _is_ours(frame):
        frame = frame.f_back
    return (frame.f_code.co_filename, frame.f_lineno) if frame else None


class _Kept(NamedTuple):
    """A step as it happened, before any mask."""

    step: Step
    #: How many cells it does not share with the one before.
    cells: int
    typed: TypedText | None


class _Film:
    """An even sample of any number of frames."""

    def __init__(self) -> None:
        self._kept: list[Moment] = []
        self._count = 0
        self._stride = 1

    def add(self, moment: Moment) -> None:
        if self._count % self._stride == 0:
            self._kept.append(moment)
        self._count += 1
        if len(self._kept) == 2 * _MAX_MOMENTS:
            del self._kept[1::2]
            self._stride *= 2

    def moments(self) -> list[Moment]:
        total = min(len(self._kept), _MAX_MOMENTS)
        return [self._kept[number * len(self._kept) // total] for number in range(total)]


class History:
    """Bounded as the timeline is. The first step is always kept."""

    def __init__(self, program: str, driver: Driver, masks: Masks) -> None:
        self.program = masks.text(program)
        self.masks = masks
        #: The text of the present verb.
        self.typed: TypedText | None = None
        self.is_recording = True
        self._film = _Film()
        self._began = driver.timeline.clock()
        driver.timeline.listener = lambda moment: self._film.add(moment)
        #: Let go when the app is closed, so that a finished program is not kept alive.
        self._driver: Driver | None = driver
        self._ending: tuple[int | None, str] = (None, "")
        self._first: Step | None = None
        self._rest: deque[_Kept] = deque()
        self._cells = 0
        #: How many steps after the first have been dropped, and whether a recording would have had one of them.
        self.dropped = 0
        self.has_lost_recorded = False
        #: When the step that is being taken began.
        self.started_at = now()

    def touch(self) -> None:
        if not recent or recent[-1] is not self:
            with suppress(ValueError):
                recent.remove(self)
            recent.append(self)

    def note_what_was_shown(self) -> None:
        if self.typed and self._driver:
            with self._driver.lock:
                self.typed.look(self._driver.timeline)

    def begin(self) -> None:
        assert self._driver
        self.started_at = now()
        self._began = self._driver.timeline.clock()

    def _take_film(self) -> tuple[list[Moment], float]:
        """The frames that have come since the last step, and the program's time."""
        assert self._driver
        with self._driver.lock:
            film = self._film
            self._film = _Film()
            return film.moments(), self._driver.timeline.clock()

    def add(
        self, name: str, pointer: tuple[int, int] | None = None, keys: tuple[str, ...] = (), pace: float | None = None
    ) -> None:
        """Keep a verb, with the frames that the program has shown on its way to the screen that it has left."""
        assert self._driver
        moments, end = self._take_film()
        frame = self._driver.last_screen()
        if moments and moments[-1].frame.is_identical_to(frame):
            end = moments.pop().time
        if self.typed and self.typed.is_masked:
            moments = []
        speed = max((end - self._began) / _MAX_PLAY, 1)
        shown_at = None
        for moment, following in zip(moments, [*(each.time for each in moments[1:]), end], strict=False):
            # A program may refresh several times for one key, and nobody sees those frames.
            is_seen = moment.time >= self._began and following - (shown_at or moment.time) >= SHORTEST
            wait = None if shown_at is None else (moment.time - shown_at) / speed
            self._keep(Step(name, moment.frame, wait, is_partial=True, is_recorded=is_seen, keys=keys), self.typed)
            shown_at = moment.time if is_seen else shown_at
        wait = None if shown_at is None else (end - shown_at) / speed
        step = Step(name, frame, wait, False, _caller(), now() - self.started_at, pointer, keys=keys, pace=pace)
        self._keep(step, self.typed)

    @contextmanager
    def filming(self, name: str) -> Iterator[None]:
        """Keep a step in which time passes, with the frames that come meanwhile."""
        driver = self._driver
        assert driver
        self.begin()
        start = self._began
        try:
            yield
        finally:
            moments, end = self._take_film()
            speed = max((end - start) / _MAX_PLAY, 1)
            shown_at = start
            for moment in moments:
                wait = max(moment.time - shown_at, 0) / speed
                self._keep(Step(name, moment.frame, wait, is_partial=True, is_recorded=moment.time >= start))
                shown_at = max(moment.time, start)
            last_moment = (end - shown_at) / speed if end > start else None
            self._keep(Step(name, driver.last_screen(), last_moment, False, _caller(), now() - self.started_at))

    def _keep(self, step: Step, typed: TypedText | None = None) -> None:
        self.touch()
        step = step._replace(number=next(_step_numbers))
        if not self.is_recording:
            step = step._replace(is_recorded=False)
        _, error, traceback = exc_info()
        if error and traceback and not step.is_partial and _is_ours(traceback.tb_frame):
            # The exception was raised in this step. It is not an older one that the test is handling.
            vars(error)[FAILED_STEP] = step.number
        if self._first is None:
            # The frames on the way to the first screen are left out, so that this one is always kept.
            self._first = None if step.is_partial else step
            return
        before = self._rest[-1][0] if self._rest else self._first
        cells = new_cells(step.frame, before.frame)
        self._rest.append(_Kept(step, cells, typed))
        self._cells += cells
        while len(self._rest) >= MAX_FRAMES or (self._cells > MAX_CELLS and len(self._rest) > 1):
            oldest = self._rest.popleft()
            self._cells -= oldest.cells
            self.dropped += 1
            self.has_lost_recorded |= oldest.step.is_recorded

    def steps(self) -> list[Step]:
        """As they may be written out, with a last one for what the program has drawn since."""
        self.note_what_was_shown()
        steps = [self._first] if self._first else []
        steps += [typed.written(step) if typed else step for step, _, typed in self._rest]
        if self._driver and (not steps or steps[-1].frame != self._driver.last_screen()):
            steps.append(Step("later", self._driver.last_screen()))
        names = {name: _shortened(self.masks.scrub(name)) for name in {step.name for step in steps}}
        frames = {id(step.frame): step.frame for step in steps}
        frames = {key: self.masks.frame(frame) for key, frame in frames.items()}
        return [step._replace(name=names[step.name], frame=frames[id(step.frame)]) for step in steps]

    def has_failed_unseen(self) -> bool:
        return bool(self._driver and self._driver.unseen_failure())

    def ending(self) -> tuple[int | None, str]:
        """The exit status so far, and what the program has printed."""
        status, output = (self._driver.exit_status, self._driver.output()) if self._driver else self._ending
        return status, self.masks.scrub(self.masks.text(output))

    def close(self) -> None:
        self.note_what_was_shown()
        if self._driver:
            last = self._rest[-1].step if self._rest else self._first
            if last is None or last.frame != self._driver.last_screen():
                self._keep(Step("later", self._driver.last_screen()))
            self._ending = self._driver.exit_status, self._driver.output()
            self._driver.timeline.listener = None
        self._driver = None
