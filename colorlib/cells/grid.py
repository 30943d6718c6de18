"""Rows of cells, the spans of them that have changed, and the sweep that frees unused numbers."""

from __future__ import annotations

from _weakref import ref

from colorlib.cells.cell import CLUSTERS, PLAIN_STYLE, STYLES, Cells, repeated, split, to_bytes
from colorlib.cells.text import forget_numbers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

#: Row -> the (start, end) of its columns that count.
Spans = dict[int, tuple[int, int]]

_grids: set[ref[Grid]] = set()


class Grid:
    """The numbers in its cells stay valid for as long as it lives."""

    __slots__ = ("__weakref__", "lines")

    def __init__(self, rows: int, cols: int, blank: int) -> None:
        self.lines: list[Cells] = list(map(Cells.__copy__, [repeated(blank, cols)] * rows))
        _grids.add(ref(self, _grids.discard))

    def grow(self, rows: int, cols: int, blank: int) -> None:
        """Make room for this size. Nothing shrinks, so a call that a resize interrupts stays in bounds."""
        for line in self.lines[:rows]:
            if len(line) < cols:
                line += repeated(blank, cols - len(line))
        self.lines += [repeated(blank, cols) for _ in range(rows - len(self.lines))]


def widen(spans: Spans, y: int, start: int, end: int) -> None:
    first, last = spans.get(y, (start, end))
    spans[y] = (start if start < first else first, end if end > last else last)


class Epoch:
    """The time between two sweeps. While anyone refers to it, the numbers that were in use then keep their meaning.

    A call that has cells in its own variables starts with `_pin = sweeper.epoch`. However many sweeps a signal handler
    or other threads then make, its cells are still right when it goes on.
    """

    __slots__ = ("__weakref__", "in_use")

    def __init__(self, in_use: set[str]) -> None:
        #: What the sweep before it found, and the next few.
        self.in_use = [in_use]


class _Claim:
    """Held by whoever is sweeping. Unlike a lock, it cannot outlive an exception."""


class Sweeper:
    """Keeps the tables of numbers in proportion to what the grids hold."""

    #: Between two sweeps the tables may gain `_SLACK` numbers, and one more for every `_CELLS_PER_NUMBER` cells.
    _SLACK = 2048
    _CELLS_PER_NUMBER = 2
    _SWEEPS_PINNED = 4

    def __init__(self) -> None:
        #: Whoever keeps numbers outside a grid must drop them when this changes, or when called from `forgetters`.
        self.count = 0
        self.forgetters: list[Callable[[], None]] = [forget_numbers]
        self.epoch = Epoch(set())
        self._epochs = [ref(self.epoch)]
        self._claims: list[ref[_Claim]] = []
        self._limit = self._SLACK

    def is_due(self) -> bool:
        return STYLES.size() + CLUSTERS.size() > self._limit

    def sweep(self) -> None:
        """Does nothing while another sweep is under way."""
        claim = _Claim()
        try:
            self._claims.append(ref(claim, self._claims.remove))
            if self._claims[0]() is claim:
                self._sweep()
        finally:
            del claim

    def _sweep(self) -> None:
        epochs = [epoch for reference in self._epochs if (epoch := reference())]
        for forget in self.forgetters:
            forget()
        in_use = {PLAIN_STYLE} | STYLES.retire() | CLUSTERS.retire()
        size = 0
        for grid in [grid for reference in list(_grids) if (grid := reference())]:
            for line in grid.lines[:]:
                codes, styles = split(to_bytes(line))
                in_use.update(() if codes.isascii() else codes)
                in_use.update(styles if styles.strip(styles[0]) else styles[0])
                size += len(line)
        self.count += 1
        kept = in_use.union(*(numbers for epoch in epochs for numbers in epoch.in_use))
        for epoch in epochs:
            if len(epoch.in_use) < self._SWEEPS_PINNED:
                epoch.in_use.append(in_use)
        following = Epoch(in_use)
        self._epochs = [ref(epoch) for epoch in (*epochs, following)]
        self.epoch = following
        STYLES.free_all_but(kept)
        CLUSTERS.free_all_but(kept)
        self._limit = STYLES.size() + CLUSTERS.size() + self._SLACK + size // self._CELLS_PER_NUMBER


sweeper = Sweeper()
