"""The pair table. Every operation takes constant time, and memory follows the pairs in use."""

from __future__ import annotations

from collections import OrderedDict

from colorlib.color.rgb import Color

Colors = tuple[Color, Color]

#: How many styles stay valid at once, however few pairs the terminal has.
MAX_STYLES = 65535


class PairTable:
    def __init__(self, size: int, spare_from: int) -> None:
        """Pairs 1 to `size - 1` can be allocated. Styles overflow into numbers from `spare_from`."""
        self._size = size
        #: Pair -> colours, least recently allocated first. Pair 0 and the extra pairs are apart.
        self._allocated: OrderedDict[int, Colors] = OrderedDict()
        self._unallocatable: dict[int, Colors] = {}
        #: Colours -> the pair that has them, or an ordered set of pairs if several have.
        self._holders: dict[Colors, int | dict[int, None]] = {}
        self._styles: OrderedDict[Colors, int] = OrderedDict()
        self._freed: dict[int, None] = {}
        self._lowest, self._highest, self._spare = 1, size - 1, spare_from
        #: Pairs changed since the last refresh, whose cells must be painted again.
        self.stale: set[int] = set()

    def get(self, pair: int) -> Colors | None:
        return self._allocated.get(pair) or self._unallocatable.get(pair)

    def define(self, pair: int, colors: Colors) -> None:
        previous = self.get(pair)
        if previous == colors:
            return
        if previous:
            self._forget(pair, previous)
        self.stale.add(pair)
        if not 0 < pair < self._size:
            self._unallocatable[pair] = colors
            return
        self._freed.pop(pair, None)
        self._allocated[pair] = colors
        holders = self._holders.setdefault(colors, pair)
        if isinstance(holders, dict):
            holders[pair] = None
        elif holders != pair:
            self._holders[colors] = OrderedDict.fromkeys((holders, pair))

    def find(self, colors: Colors) -> int:
        holders = self._holders.get(colors, -1)
        return next(iter(holders)) if isinstance(holders, dict) else holders

    def vacancy(self) -> int:
        """A number for new colours: a free one, else the least recently allocated. -1 if there is none."""
        if self._freed:
            return self._freed.popitem()[0]
        while self._lowest in self._allocated:
            self._lowest += 1
        return self._lowest if self._lowest < self._size else next(iter(self._allocated), -1)

    def free(self, pair: int) -> bool:
        if pair not in self._allocated:
            return False
        self._forget(pair, self._allocated[pair])
        self._freed[pair] = None
        self.stale.add(pair)
        return True

    def was_freed(self, pair: int) -> bool:
        return pair in self._freed

    def style(self, colors: Colors) -> tuple[int, bool]:
        """The pair for a style, and whether it is new.

        Styles count down from the top, away from the numbers that programs choose for themselves,
        and only ever evict each other.
        """
        if colors in self._styles:
            self._styles.move_to_end(colors)
            return self._styles[colors], False
        while self._highest in self._allocated:
            self._highest -= 1
        if len(self._styles) >= MAX_STYLES:
            pair = next(iter(self._styles.values()))
        elif self._highest > 0:
            pair = self._highest
        else:
            pair = self._spare
            self._spare += 1
        self.define(pair, colors)
        self._styles[colors] = pair
        return pair, True

    def _forget(self, pair: int, colors: Colors) -> None:
        if self._styles and self._styles.get(colors) == pair:
            del self._styles[colors]
        if self._allocated.pop(pair, None):
            holders = self._holders[colors]
            if isinstance(holders, dict) and len(holders) > 1:
                del holders[pair]
            else:
                del self._holders[colors]
