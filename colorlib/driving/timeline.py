"""The frames that a program has shown since the last verb began, and the search for text that appeared in them."""

from collections import deque
from collections.abc import Callable
from operator import is_not
from typing import NamedTuple

from colorlib.base.unpatched import now
from colorlib.driving.watched import WatchedEmulator
from colorlib.emulator.frame import Frame
from colorlib.screenshot.query import Query
from colorlib.screenshot.search import Match, matches_in_rows

#: At most this many frames are kept, with about this many cells that they do not share.
MAX_FRAMES = 5000
MAX_CELLS = 2_000_000
#: As terminals do, show a synchronised update after this many seconds, even if the program never closes it.
_SYNCHRONISED_LIMIT = 1.0

#: A row, counted from the first that the terminal ever had, and a column.
Place = tuple[int, int]


class Moment(NamedTuple):
    """A frame, and when the program showed it."""

    frame: Frame
    #: In seconds, on the program's clock.
    time: float
    #: How many rows had scrolled off by then.
    scrolled: int
    #: False for a glimpse of text that the program went on to overwrite without a pause.
    is_whole: bool
    #: Counts the moments of a run.
    number: int


def new_cells(frame: Frame, before: Frame) -> int:
    """About how many cells a frame does not share with the one before."""
    changed_rows = sum(map(is_not, frame.renditions, before.renditions))
    return (changed_rows + 1) * frame.size[1]


class Timeline:
    """Every method is called with the driver's lock held."""

    def __init__(self, emulator: WatchedEmulator, clock: Callable[[], float]) -> None:
        self.emulator = emulator
        self.clock = clock
        #: Is told of each whole frame.
        self.listener: Callable[[Moment], None] | None = None
        #: Whether the emulator has had output since the last whole frame.
        self.is_behind = False
        self.last = Moment(emulator.frame(), 0, 0, True, 0)
        #: Waits look at what came after this moment, and at what follows `passed_place` within it.
        self.start = self.last
        self.passed_place: Place | None = None
        self._before_start = self.verb_start = self.last
        self._moments: deque[tuple[Moment, int]] = deque()
        self._cells = 0
        self._ended_at = now()
        emulator.on_frame = self._add

    def frame(self) -> Frame:
        """What a person would see now."""
        is_held = self.emulator.is_mid_frame and now() < self._ended_at + _SYNCHRONISED_LIMIT
        return self.emulator.frame() if self.is_behind and not is_held else self.last.frame

    def end_frame(self, is_whole: bool = True) -> None:
        if self.is_behind and not self.emulator.is_mid_frame:
            self._add(is_whole)
            self.is_behind = not is_whole

    def _add(self, is_whole: bool) -> None:
        if self.emulator.is_mid_frame:
            return
        self._ended_at = now()
        frame = self.emulator.frame()
        scrolled = self.emulator.scrollback.count
        last = self.last
        is_same = scrolled == last.scrolled and frame.is_identical_to(last.frame) and frame.wraps == last.frame.wraps
        if is_same and (last.is_whole or not is_whole):
            return
        self.last = Moment(frame, self.clock(), scrolled, is_whole, last.number + 1)
        cells = new_cells(frame, last.frame)
        self._moments.append((self.last, cells))
        self._cells += cells
        while len(self._moments) > MAX_FRAMES or (self._cells > MAX_CELLS and len(self._moments) > 1):
            self._cells -= self._moments.popleft()[1]
        if is_whole and self.listener:
            self.listener(self.last)

    def begin_verb(self) -> None:
        """What has been shown so far can no longer count as having appeared."""
        self.end_frame(is_whole=False)
        self._moments.clear()
        self._cells = 0
        self.verb_start = self.last
        self.pass_over(self.last)

    def pass_over(self, moment: Moment, place: Place | None = None, before: Moment | None = None) -> None:
        """Offer later waits only what comes after this moment, or after this place in it."""
        self.start = moment
        self.passed_place = place
        self._before_start = before or moment

    def first_baseline(self) -> Moment:
        """The moment against which the first one that a wait looks at is judged."""
        return self._before_start

    def moments_after(self, number: int) -> list[Moment]:
        moments = []
        for moment, _ in reversed(self._moments):
            if moment.number <= number:
                break
            moments.append(moment)
        return moments[::-1]


class Appearance:
    """One wait's search of the timeline. Text has appeared where a frame has it more often than the one before."""

    def __init__(self, timeline: Timeline, query: Query, is_for_a_wait: bool = True) -> None:
        """A wait goes on from where the last one passed. Any other search has all since the verb began."""
        self._timeline = timeline
        self._is_for_a_wait = is_for_a_wait
        self._text = query.text
        self._find = query.matches
        self._baseline = timeline.first_baseline() if is_for_a_wait else timeline.verb_start
        self._known = self._places(self._baseline.frame, self._baseline.scrolled)
        self._seen_number = self._baseline.number
        #: The rows that scrolled off before this one are known not to hold the text, or to be old.
        self._first_row = self._baseline.scrolled
        #: A frame that shows the text, once it has appeared.
        self.found: Frame | None = None

    def scan(self) -> None:
        """Search the frames that have come since the last call."""
        timeline = self._timeline
        if self.found:
            return
        for moment in timeline.moments_after(self._seen_number):
            self._seen_number = moment.number
            if (moment.number >= timeline.start.number or not self._is_for_a_wait) and self._search(moment):
                return

    def _search(self, moment: Moment) -> bool:
        timeline = self._timeline
        frame, top = self._with_scrolled_rows(moment)
        matches = self._find(frame)
        places = [(top + match[0].y, match[0].start) for match in matches]
        is_start = self._is_for_a_wait and moment.number == timeline.start.number
        if len(places) > len(self._known):
            for match, place in zip(matches, places, strict=True):
                is_passed = is_start and (timeline.passed_place is None or place <= timeline.passed_place)
                if place not in self._known and not is_passed:
                    if self._is_for_a_wait:
                        timeline.pass_over(moment, place, self._baseline)
                    self.found = screenful(frame, match, moment.frame)
                    return True
        if moment.is_whole or is_start:
            self._baseline = moment
            self._known = {place for place in places if place[0] >= moment.scrolled}
            self._first_row = moment.scrolled
        elif not places and not self._known:
            self._first_row = moment.scrolled
        return False

    def _places(self, frame: Frame, top: int) -> set[Place]:
        return {(top + match[0].y, match[0].start) for match in self._find(frame)}

    def _with_scrolled_rows(self, moment: Moment) -> tuple[Frame, int]:
        """The moment's frame under the rows that have scrolled off, if those may hold the text, and its top row."""
        emulator = self._timeline.emulator
        rows = emulator.scrollback.rows_between(self._first_row, moment.scrolled)
        if rows:
            # Search the rows' plain text first, since making their cells is slow.
            frame = moment.frame
            cols = frame.size[1]
            texts = [row.text() for row in rows]
            wrapped = {y: texts[y] for y, row in enumerate(rows) if row.wraps}
            wrapped |= {len(rows) + y: "".join(frame.chars[y][:length]) for y, length in frame.wraps.items()}
            padded = [text.ljust(cols) for text in texts] + ["".join(row) for row in frame.chars]
            if matches_in_rows(padded, wrapped, self._text):
                return emulator.with_rows_above(rows, frame), moment.scrolled - len(rows)
        return moment.frame, moment.scrolled


def screenful(tall: Frame, match: Match, screen: Frame) -> Frame:
    """The screen if the match is on it, or else as much of the scrollback as starts with the match."""
    rows = screen.size[0]
    top = match[0].y
    if top >= tall.size[0] - rows:
        return screen
    end = max(top + rows, match[-1].y + 1)
    wraps = {y - top: length for y, length in tall.wraps.items() if top <= y < end}
    return tall.with_cells(tall.chars[top:end], tall.renditions[top:end], None, wraps)
