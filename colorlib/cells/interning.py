"""Small numbers for what does not fit in a cell. Each is a code point, so a row can be searched as a string."""

from __future__ import annotations

from collections.abc import Callable
from itertools import filterfalse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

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
