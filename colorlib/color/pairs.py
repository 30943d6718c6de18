"""The pairs that a program defines. Every operation takes constant time, and memory follows the pairs in use."""

from collections import OrderedDict

from colorlib.color.rgb import Color

Colors = tuple[Color, Color]
#: Colours -> the pair that has them, or an ordered set of pairs if several have.
PairsByColors = dict[Colors, int | dict[int, None]]


class PairTable:
    """Pair numbers and their colours, which can be looked up either way."""

    def __init__(self, size: int) -> None:
        """Pairs 1 to `size - 1` can be allocated."""
        self._size = size
        #: Pair -> colours, least recently allocated first. Pair 0 and the extra pairs are apart.
        self.allocated: OrderedDict[int, Colors] = OrderedDict()
        self._unallocatable: dict[int, Colors] = {}
        self._freed: dict[int, None] = {}
        self._lowest = 1
        #: Built at the first search, since most programs never make one.
        self._by_colors: PairsByColors = {}
        #: The index holds while these two are the same object. A change that is cut short leaves them different.
        self._last_change = object()
        self._last_indexed = object()

    def get(self, pair: int) -> Colors | None:
        return self.allocated.get(pair) or self._unallocatable.get(pair)

    def define(self, pair: int, colors: Colors) -> None:
        if not 0 < pair < self._size:
            self._unallocatable[pair] = colors
        elif self.allocated.get(pair) != colors:
            self._change(pair, colors)

    def free(self, pair: int) -> bool:
        is_in_use = pair in self.allocated
        if is_in_use:
            self._change(pair, None)
        return is_in_use

    def _change(self, pair: int, colors: Colors | None) -> None:
        index = self._by_colors if self._last_indexed is self._last_change else None
        self._last_change = change = object()
        previous = self.allocated.get(pair)
        if colors:
            self.allocated[pair] = colors
            try:
                self.allocated.move_to_end(pair)
            except KeyError:
                # A signal handler has freed it meanwhile.
                pass
            self._freed.pop(pair, None)
        else:
            self._freed[pair] = None
            self.allocated.pop(pair, None)
        if index is None or self._last_change is not change:
            self._last_change = object()
            return
        if previous:
            _unindex(index, pair, previous)
        if colors:
            _index(index, pair, colors)
        self._last_indexed = change if index is self._by_colors else object()

    def find(self, colors: Colors) -> int:
        """The oldest pair that has these colours, or -1."""
        index = self._by_colors
        if self._last_indexed is not (change := self._last_change):
            index = {}
            for pair, held in list(self.allocated.items()):
                _index(index, pair, held)
            self._by_colors = index
            self._last_indexed = change
        found = index.get(colors, -1)
        return next(iter(found), -1) if isinstance(found, dict) else found

    def vacancy(self) -> int:
        """A number for new colours: a free one, else the least recently allocated. -1 if there is none."""
        while self._freed:
            if (pair := self._freed.popitem()[0]) not in self.allocated:
                return pair
        while self._lowest in self.allocated:
            self._lowest += 1
        return self._lowest if self._lowest < self._size else next(iter(self.allocated), -1)

    def was_freed(self, pair: int) -> bool:
        return pair in self._freed


def _index(index: PairsByColors, pair: int, colors: Colors) -> None:
    holders = index.setdefault(colors, pair)
    if isinstance(holders, dict):
        holders[pair] = None
    elif holders != pair:
        index[colors] = OrderedDict.fromkeys((holders, pair))


def _unindex(index: PairsByColors, pair: int, colors: Colors) -> None:
    holders = index.get(colors)
    if isinstance(holders, dict) and len(holders) > 1:
        holders.pop(pair, None)
    else:
        index.pop(colors, None)
