"""The pairs behind `colorlib.style`. A picture makes tens of thousands, so each is kept as a few numbers."""

from __future__ import annotations

from colorlib.color.rgb import DEFAULT, RGB, Color

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Hashable

#: How many styles stay valid at once, however few pairs the terminal has.
MAX_STYLES = 65535
#: A colour as a number of `BITS` bits is its index plus one, or this plus its 24 bits.
EXACT, BITS = 1 << 24, 26
#: The underline's colour and the link.
Decoration = tuple[Color, str]


def packed(color: Color) -> int:
    return EXACT | color[0] << 16 | color[1] << 8 | color[2] if isinstance(color, RGB) else color - DEFAULT


def unpacked(number: int) -> Color:
    return RGB((number & 0xFFFFFF).to_bytes(3, "big")) if number & EXACT else (number & 0xFFFFFF) + DEFAULT


class StyleTable:
    """Styles count down from the top, away from the numbers that programs choose, and only ever evict each other."""

    def __init__(self, size: int, spare_from: int, taken: Container[int]) -> None:
        """Pairs below `size` are used unless they are `taken`, and after those the numbers from `spare_from`."""
        self._top, self._spare_from, self._taken = max(size - 1, 0), spare_from, taken
        #: What tells styles apart -> the pair, least recently used first.
        self.pairs: dict[Hashable, int] = {}
        #: In the order in which the pairs were first used: each one's key, or None, and its two colours.
        self._keys: list[Hashable] = []
        self._colors: list[int] = []
        self.decorations: dict[int, Decoration] = {}

    def _place(self, pair: int) -> int:
        """-1 for a pair that is no style's."""
        place = self._top - pair if 0 < pair <= self._top else pair - self._spare_from + self._top
        is_style = (0 < pair <= self._top or pair >= self._spare_from) and place < len(self._keys)
        return place if is_style and self._keys[place] is not None else -1

    def get(self, pair: int) -> tuple[Color, Color] | None:
        if (place := self._place(pair)) < 0:
            return None
        colors = self._colors[place]
        return unpacked(colors >> BITS), unpacked(colors & (1 << BITS) - 1)

    def add(self, key: Hashable, colors: int) -> int:
        keys = self._keys
        if len(self.pairs) >= MAX_STYLES:
            pair = next(iter(self.pairs.values()))
            place = self._place(pair)
            self.release(pair)
        else:
            while len(keys) < self._top and self._top - len(keys) in self._taken:
                keys.append(None)
                self._colors.append(0)
            place = len(keys)
            pair = self._top - place if place < self._top else self._spare_from + place - self._top
            keys.append(None)
            self._colors.append(0)
        self.pairs[key], keys[place], self._colors[place] = pair, key, colors
        return pair

    def release(self, pair: int) -> bool:
        """False if it is no style's."""
        if (place := self._place(pair)) >= 0:
            self.pairs.pop(self._keys[place], None)
            self.decorations.pop(pair, None)
            self._keys[place] = None
        return place >= 0
