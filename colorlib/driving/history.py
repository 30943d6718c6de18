"""The steps of a run and the screen after each, for recordings and for the report of a failed test."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from sys import _getframe, exc_info
from types import FrameType

from colorlib.base.unpatched import now
from colorlib.driving.driver import Driver
from colorlib.driving.timeline import MAX_CELLS, MAX_FRAMES, Moment, new_cells
from colorlib.screenshot.recording import Step

_MAX_NAME = 80
#: A step in which time passes keeps at most this many frames, and plays for at most this many seconds.
_MAX_MOMENTS = 200
_MAX_PLAY = 10.0

#: The attribute of an exception that holds the `id` of the step that it ended.
FAILED_STEP = "_colorlib_step"
#: The runs that the test has used lately, the latest last. The pytest plugin empties it for each test.
recent: deque[History] = deque(maxlen=8)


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
        count = min(len(self._kept), _MAX_MOMENTS)
        return [self._kept[number * len(self._kept) // count] for number in range(count)]


class History:
    """Bounded as the timeline is. The first step is always kept."""

    def __init__(self, program: str, driver: Driver) -> None:
        self.program = program
        #: Let go when the app is closed, so that a finished program is not kept alive.
        self._driver: Driver | None = driver
        self._ending: tuple[int | None, str] = (None, "")
        self._first: Step | None = None
        self._rest: deque[tuple[Step, int]] = deque()
        self._cells = 0
        #: How many steps after the first have been dropped.
        self.dropped = 0
        #: When the step that is being taken began.
        self.started_at = now()

    def touch(self) -> None:
        if not recent or recent[-1] is not self:
            with suppress(ValueError):
                recent.remove(self)
            recent.append(self)

    def add(self, name: str, pointer: tuple[int, int] | None = None) -> None:
        """Keep a step with the screen that it has left."""
        assert self._driver
        self._keep(
            Step(_shortened(name), self._driver.last_screen(), None, False, _caller(), now() - self.started_at, pointer)
        )

    @contextmanager
    def filming(self, name: str) -> Iterator[None]:
        """Keep a step in which time passes, with the frames that come meanwhile."""
        driver = self._driver
        assert driver
        name = _shortened(name)
        self.started_at = now()
        film = _Film()
        start = driver.timeline.clock()
        driver.timeline.listener = film.add
        try:
            yield
        finally:
            with driver.lock:
                driver.timeline.listener = None
                end = driver.timeline.clock()
            speed = max((end - start) / _MAX_PLAY, 1)
            shown_at = start
            for moment in film.moments():
                self._keep(Step(name, moment.frame, (moment.time - shown_at) / speed, is_partial=True))
                shown_at = moment.time
            last_moment = (end - shown_at) / speed if end > start else None
            self._keep(Step(name, driver.last_screen(), last_moment, False, _caller(), now() - self.started_at))

    def _keep(self, step: Step) -> None:
        self.touch()
        _, error, traceback = exc_info()
        if error and traceback and not step.is_partial and _is_ours(traceback.tb_frame):
            # It is on its way out of this step, and is not one that the test is handling.
            vars(error)[FAILED_STEP] = id(step)
        if self._first is None:
            self._first = step
            return
        before = self._rest[-1][0] if self._rest else self._first
        cells = new_cells(step.frame, before.frame)
        self._rest.append((step, cells))
        self._cells += cells
        while len(self._rest) >= MAX_FRAMES or (self._cells > MAX_CELLS and len(self._rest) > 1):
            self._cells -= self._rest.popleft()[1]
            self.dropped += 1

    def steps(self) -> list[Step]:
        """With a last one for what the program has drawn since."""
        steps = [self._first, *(step for step, _ in self._rest)] if self._first else []
        if self._driver and (not steps or steps[-1].frame != self._driver.last_screen()):
            steps.append(Step("later", self._driver.last_screen()))
        return steps

    def ending(self) -> tuple[int | None, str]:
        """The exit status so far, and what the program has printed."""
        return (self._driver.exit_status, self._driver.output()) if self._driver else self._ending

    def close(self) -> None:
        last = self._rest[-1][0] if self._rest else self._first
        if self._driver and (last is None or last.frame != self._driver.last_screen()):
            self._keep(Step("later", self._driver.last_screen()))
        self._ending = self.ending()
        self._driver = None
