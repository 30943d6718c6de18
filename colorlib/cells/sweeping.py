"""Free the numbers that a screen no longer uses, so that endless new colours keep its memory flat."""

from __future__ import annotations

import gc
from _weakref import ref
from collections.abc import Callable
from itertools import filterfalse
from types import FrameType

from colorlib.base.errors import error
from colorlib.cells.cell import NUMBERED, PLAIN_TAG, SIZE, split

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol, TypeVar

    class Grid(Protocol):
        """Whatever holds rows of cells."""

        def contents(self) -> list[bytes]: ...

    Value = TypeVar("Value")

_SURROGATES = range(0xD800, 0xE000)
_END = 0x110000


class InternTable(dict["Value", int]):
    """`table[value]` is the value's number, and `table.meanings[number]` the value.

    It has no lock, which an exception could leave held and a signal handler would pass. Each step is one operation on
    a dict or a list, and leaves it sound: the worst that an interruption does is to waste one number.
    """

    __slots__ = ("_before_adding", "_free", "_idle", "_unused", "capacity", "meanings")

    def __init__(self, first: int, before_adding: Callable[[Value], None]) -> None:
        self.meanings: dict[int, Value] = {}
        self.capacity = _END - first - (len(_SURROGATES) if first < _SURROGATES.start else 0)
        self._before_adding = before_adding
        self._unused = filterfalse(_SURROGATES.__contains__, range(first, _END))
        self._free: list[int] = []
        #: What nobody has asked for since the last sweep. Whoever pops an entry from here owns its number.
        self._idle: dict[Value, int] = {}

    def __missing__(self, value: Value) -> int:
        number = self._idle.pop(value, None)
        if number is None:
            self._before_adding(value)
            try:
                number = self._free.pop() if self._free else next(self._unused)
            except IndexError:
                # Another thread has taken the last free one.
                number = next(self._unused)
            self.meanings[number] = value
        return self.setdefault(value, number)

    def retire(self) -> set[str]:
        """Make every value idle, and return the numbers of those that had been asked for."""
        asked = self.copy()
        self._idle.update(asked)
        return set(map(chr, map(self.pop, asked)))

    def free_all_but(self, kept: set[str]) -> None:
        for value in [value for value, number in self._idle.copy().items() if chr(number) not in kept]:
            if (number := self._idle.pop(value, None)) is not None:
                del self.meanings[number]
                self._free.append(number)


#: The most different attributes, and characters with marks, that one screen's cells may hold at once.
MAX_ATTRIBUTES = 1 << 20
MAX_CLUSTERS = 800_000
#: How many new numbers come between two sweeps: more where the grids are large, and so slow to search.
_FEWEST_NEW = 2048
_MOST_NEW = 16384
_CELLS_PER_NEW = 4
#: An epoch that is still pinned after this many sweeps may be pinned by a call that has failed.
_LONG_PINNED = 8


class Epoch:
    """The time between two sweeps. While anyone refers to it, no number that has been in use since is freed.

    A call that holds cells in its variables starts with `_pin = tables.epoch`. However many sweeps a signal handler
    or another thread then makes, those cells are still right when it goes on.
    """

    __slots__ = ("__weakref__", "codes", "number", "tags")

    def __init__(self, number: int, codes: set[str], tags: set[str]) -> None:
        self.number = number
        self.codes = codes
        self.tags = tags

    def unpin_failed_calls(self) -> None:
        """A traceback that the program has kept holds the variables of the calls that it passed through."""
        for holder in gc.get_referrers(self):
            if isinstance(holder, FrameType):
                try:
                    holder.clear()
                except RuntimeError:
                    # That call is still running.
                    pass


class _Claim:
    """Held by whoever is sweeping. Unlike a lock, it is released whenever an exception unwinds its holder."""


class SweptTables:
    """One screen's two tables of numbers, its grids, and the sweep that keeps the tables in proportion to those."""

    def __init__(self, on_new_attribute: Callable[[int], None]) -> None:
        self.attributes = InternTable[int](0, self._before_new_attribute)
        #: A cell's text, and the width of a `Cluster` or else 0.
        self.clusters = InternTable[tuple[str, int]](NUMBERED, self._make_room)
        self.epoch = Epoch(0, set(), set())
        #: Each drops a cache of numbers, and is called before every sweep.
        self.forgetters: list[Callable[[], None]] = []
        self._on_new_attribute = on_new_attribute
        self._grids: set[ref[Grid]] = set()
        self._epochs = [ref(self.epoch)]
        self._claims: list[ref[_Claim]] = []
        self._new_until_sweep = _FEWEST_NEW
        #: While the screen is full, the hash of its cells. Another sweep is pointless until that changes.
        self._full_of: int | None = None
        assert chr(self.attributes[0]) == PLAIN_TAG

    def watch(self, grid: Grid) -> None:
        """No sweep will free a number that this grid holds."""
        self._grids.add(ref(grid, self._grids.discard))

    def _before_new_attribute(self, attr: int) -> None:
        self._on_new_attribute(attr)
        if self._new_until_sweep > 0:
            self._new_until_sweep -= 1
        else:
            self._make_room(attr)

    def _make_room(self, value: object) -> None:
        self._new_until_sweep -= 1
        if self._new_until_sweep >= 0:
            return
        if self._full_of is None or self._full_of != self._hash_of_cells():
            self.sweep()
        if self._full_of is not None or not self._spare_numbers():
            raise error(
                f"the screen is full: its windows may hold {MAX_ATTRIBUTES} different attributes "
                f"and {MAX_CLUSTERS} different characters with marks at once"
            )

    def _spare_numbers(self) -> int:
        # A few are set aside for threads that have passed the check, and have yet to take theirs.
        spare = min(table.capacity - len(table.meanings) for table in (self.attributes, self.clusters))
        return max(spare - _FEWEST_NEW, 0)

    def _rows(self) -> list[bytes]:
        return [row for reference in list(self._grids) if (grid := reference()) for row in grid.contents()]

    def _hash_of_cells(self) -> int:
        return hash(tuple(map(hash, self._rows())))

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
        asked_codes = self.clusters.retire()
        asked_tags = self.attributes.retire()
        codes, tags, cell_count = self._held_in_grids()
        room = min(MAX_ATTRIBUTES - len(tags), MAX_CLUSTERS - len(codes))
        held = max(len(tags), len(codes))
        codes |= asked_codes
        tags |= asked_tags
        for epoch in epochs:
            epoch.codes |= codes
            epoch.tags |= tags
        following = Epoch(self.epoch.number + 1, codes, tags)
        self._epochs = [ref(epoch) for epoch in (*epochs, following)]
        self.epoch = following
        oldest = epochs[0]
        self.clusters.free_all_but(oldest.codes)
        self.attributes.free_all_but(oldest.tags)
        if (following.number - oldest.number) % _LONG_PINNED == 0:
            oldest.unpin_failed_calls()
        self._full_of = None if room > 0 else self._hash_of_cells()
        wanted = max(min(_FEWEST_NEW + cell_count // _CELLS_PER_NEW, _MOST_NEW), held // 2)
        # A nearly full screen is slow to search, so it may pass its limit by a little before that is noticed.
        margin = max(_FEWEST_NEW, held // 32)
        self._new_until_sweep = min(wanted, room + margin, self._spare_numbers() // 2) if room > 0 else 0

    def _held_in_grids(self) -> tuple[set[str], set[str], int]:
        """The codes past ASCII, the tags, and how many cells there are."""
        codes: set[str] = set()
        tags = {PLAIN_TAG}
        rows = self._rows()
        for row in rows:
            row_codes, row_tags = split(row)
            codes.update(() if row_codes.isascii() else row_codes)
            tags.update(row_tags if row_tags.strip(row_tags[0]) else row_tags[0])
        return codes, tags, sum(map(len, rows)) // SIZE
