"""One screen's colours, as the rest of the engine needs them."""

from __future__ import annotations

from colorlib.color.calls import BLACK, WHITE, ColorCalls
from colorlib.color.pairs import Colors
from colorlib.color.palette import Palette
from colorlib.color.rgb import DEFAULT, Color
from colorlib.color.styles import BITS, Decoration, StyleTable, packed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Hashable


class ColorState(ColorCalls):
    """`Screen.colors` promises only the calls of the base class."""

    #: Whether the program has asked for strike-through or a style of underline, whose bits ncurses does not draw.
    draws_lines = False

    @property
    def is_adaptive(self) -> bool:
        return self._adapt

    @property
    def is_started(self) -> bool:
        return self._started

    @property
    def palette(self) -> Palette:
        return self._palette

    @property
    def pair_limit(self) -> int:
        return self._pair_limit

    @property
    def is_stale(self) -> bool:
        """Whether cells may look otherwise than at the last `take_stale_pairs`."""
        return self._all_stale or bool(self._pairs.stale)

    def take_stale_pairs(self) -> set[int] | None:
        """The pairs that have changed since the last call, or None for all."""
        pairs = None if self._all_stale else self._pairs.stale
        self._all_stale, self._pairs.stale = False, set()
        return pairs

    def require_started(self) -> None:
        self._require_started()

    def pair_argument(self, pair: int) -> int:
        return self._pair_argument(pair)

    def given_colors(self, pair: int) -> Colors:
        """A pair's colours as they were defined. Pair 0's, and an undefined one's, are the defaults."""
        return (pair and self._pairs.get(pair)) or (DEFAULT, DEFAULT)

    def prefer_default_colors(self) -> None:
        if self._can_default():
            self.use_default_colors()

    @property
    def styles(self) -> StyleTable:
        return self._pairs.styles

    def add_style(self, key: Hashable, fg: Color, bg: Color, decoration: Decoration | None) -> int:
        """A new pair for `colorlib.style`, with default colours turned on if it needs them."""
        if not self._accepts_default and DEFAULT in (fg, bg):
            if self._can_default():
                self.use_default_colors()
            else:
                fg, bg = WHITE if fg == DEFAULT else fg, BLACK if bg == DEFAULT else bg
        colors, styles = packed(fg) << BITS | packed(bg), self._pairs.styles
        pair = styles.add(key, key if key == colors and isinstance(key, int) else colors)
        if decoration:
            styles.decorations[pair] = decoration
        self._pairs.stale.add(pair)
        if self._sends_initp:
            self._send_initp(pair, (fg, bg))
        return pair

    def drawn_colors(self, pair: int) -> Colors:
        """The colours that cells of this pair have on the screen."""
        if not self.COLORS:
            return DEFAULT, DEFAULT
        colors = self._pairs.get(pair) if pair else self._defaults
        if colors is None:
            never_defined = pair < self._pair_limit and not self._pairs.was_freed(pair)
            return (BLACK, BLACK) if never_defined else self._defaults
        fg, bg = colors
        return self._defaults[0] if fg == DEFAULT else fg, self._defaults[1] if bg == DEFAULT else bg
