"""Small numbers for what does not fit in a cell: attribute words, and characters with their marks.

Each number is a code point, so a row decodes to a string and is searched at the speed of C. The
tables belong to the process, which lets cells be copied between screens.

They have no lock, which an exception could leave held and a signal handler would pass. Each step is one operation on
a dict or a list, and leaves them sound: the worst that an interruption does is to waste one number.
"""

from __future__ import annotations

from itertools import count, filterfalse

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import TypeVar

    Value = TypeVar("Value")

_SURROGATES = range(0xD800, 0xE000)
_END = 0x110000


class InternTable(dict["Value", int]):
    """`table[value]` is the value's number, and `table.meanings[number]` the value."""

    __slots__ = ("_free", "_idle", "_unused", "meanings")

    def __init__(self, first: int) -> None:
        self.meanings: dict[int, Value] = {}
        self._unused = filterfalse(_SURROGATES.__contains__, count(first))
        self._free: list[int] = []
        #: What nobody has asked for since the last sweep. Whoever pops an entry from here owns its number.
        self._idle: dict[Value, int] = {}

    def __missing__(self, value: Value) -> int:
        number = self._idle.pop(value, None)
        if number is None:
            try:
                number = self._free.pop() if self._free else next(self._unused)
            except IndexError:
                # Another thread has taken the last free one.
                number = next(self._unused)
            if number >= _END:
                raise MemoryError("the windows hold too many different attributes, or characters with marks")
            self.meanings[number] = value
        return self.setdefault(value, number)

    def size(self) -> int:
        return len(self) + len(self._idle)

    def retire(self) -> set[str]:
        """Make every value idle, and return the numbers of those that had been asked for."""
        asked = self.copy()
        self._idle.update(asked)
        return set(map(chr, map(self.pop, asked)))

    def free_all_but(self, kept: set[str]) -> None:
        unused = [value for value, number in self._idle.copy().items() if chr(number) not in kept]
        self._free += [number for value in unused if (number := self._idle.pop(value, None)) is not None]
