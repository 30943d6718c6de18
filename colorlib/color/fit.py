"""From the colours that a program asked for to those that its terminal can show."""

from __future__ import annotations

from collections.abc import Mapping

from colorlib.base.lazy_imports import load
from colorlib.color.pairs import Colors
from colorlib.color.palette import Palette
from colorlib.color.rgb import BACKGROUND, DEFAULT, FOREGROUND, RGB, Color, untold, xterm_palette

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.color.reducer import Reducer


class Fitter:
    """Chooses the colours that one terminal is sent for a pair: exact ones, or the best of its palette."""

    def __init__(self, palette: Palette, is_exact: bool, own_values: Mapping[int, RGB]) -> None:
        """`own_values` holds what the terminal has said of its colours."""
        self._palette = palette
        self.size = palette.size
        self.is_exact = is_exact
        self.own_values = own_values
        self.redefined = palette.exact_values()
        self._reducer: Reducer | None = None

    def alone(self, color: Color) -> Color:
        """A colour with no regard to what it is drawn on."""
        if self.is_exact or not isinstance(color, RGB):
            return color
        return (self._reducer or self._make_reducer()).index(color)

    def fit(self, fg: Color, bg: Color, is_reversed: bool) -> tuple[Colors, Colors]:
        """A pair's colours for text, and for block characters. Under `is_reversed`, `bg` is the text's colour."""
        if self._palette.adapt:
            if type(fg) is int and fg != DEFAULT:
                fg = self._adapted(fg)
            if type(bg) is int and bg != DEFAULT:
                bg = self._adapted(bg)
        if self.is_exact or (type(bg) is int and type(fg) is int):
            return (fg, bg), (fg, bg)
        reducer = self._reducer or self._make_reducer()
        fg_index = fg if type(fg) is int else reducer.index(fg)  # type: ignore[arg-type]
        bg_index = bg if type(bg) is int else reducer.index(bg)  # type: ignore[arg-type]
        text = picture = fg_index, bg_index
        if fg_index == DEFAULT:
            return text, picture
        if is_reversed and bg != DEFAULT:
            # The text is drawn in the pair's background.
            if demand := reducer.demand(bg, fg, bg_index, fg_index):
                text = fg_index, reducer.text_colors[demand]
        elif demand := reducer.demand(fg, bg, fg_index, bg_index):
            text = reducer.text_colors[demand], bg_index
        return text, picture

    def value(self, color: Color, default: int) -> RGB:
        """What a colour is meant to look like. `default` is `FOREGROUND` or `BACKGROUND`, and guessed if untold."""
        if isinstance(color, RGB):
            return color
        if color < 0:
            layer = default if color == DEFAULT else color
            return self.own_values.get(layer) or untold(layer)
        standard = xterm_palette(88 if self.size == 88 and not self._palette.adapt else 256)
        return self.redefined.get(color) or self.own_values.get(color) or standard[color % len(standard)]

    def has(self, color: Color) -> bool:
        """Whether it is one of the terminal's own, which is left as it is."""
        return isinstance(color, int) and (color < 0 or not self._palette.adapt or self._adapted(color) == color)

    def shown_background(self, color: Color) -> int:
        """The index that a background is drawn in. For a default colour, that is the index which it looks like."""
        if isinstance(color, int) and color >= 0 and self.has(color):
            return color
        return (self._reducer or self._make_reducer()).index(self.value(color, BACKGROUND))

    def stand_in(self, paper: Color, taken: frozenset[int]) -> int:
        """For a background whose nearest colour is taken."""
        return (self._reducer or self._make_reducer()).stand_ins[self.value(paper, BACKGROUND), taken]

    def readable_on(self, text: Color, background: int) -> int:
        return (self._reducer or self._make_reducer()).readable_on(self.value(text, FOREGROUND), background)

    def _adapted(self, color: Color) -> Color:
        if isinstance(color, RGB):
            return color
        return self.redefined.get(color) or self._palette.standard(color)

    def _make_reducer(self) -> Reducer:
        """Outside adaptive mode, a colour that the program has redefined no longer looks as xterm's does."""
        redefined = {} if self._palette.adapt else self.redefined
        values = frozenset({**self.own_values, **redefined}.items())
        reducer: Reducer = load("colorlib.color.reducer").shared_reducer(self.size, values, frozenset(redefined))
        self._reducer = reducer
        return reducer

    def follow_palette(self) -> bool:
        """Take in what the program has redefined since. False if that is nothing."""
        redefined = self._palette.exact_values()
        if redefined == self.redefined:
            return False
        if not self._palette.adapt:
            self._reducer = None
        self.redefined = redefined
        return True
