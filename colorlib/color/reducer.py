"""Draw exact colours with a small palette, and keep text readable.

A colour takes its nearest wherever that meets these rules:

1. A grey stays without hue, and a colour takes no other hue unless rule 3 needs that.
2. A background is fitted by itself.
3. Text with a contrast of 3 or more keeps that. So does text with 1.5, and fainter text stays visible.
   Text below 3 stays faint if it can.
4. On the default background, text with a contrast of 2 on black is not drawn black, and likewise for white.
5. Block characters are pictures, and follow rule 1 alone.
"""

from collections.abc import Mapping
from functools import lru_cache

from colorlib.base.memo import Memo
from colorlib.color.nearest import FINDERS, candidates, nearest_except
from colorlib.color.perception import luminance, ratio_of
from colorlib.color.rgb import DEFAULT, PLAINLY_DIFFERENT, RGB, Color, difference, xterm_palette

#: The text's nearest index, the background's, what the text must be, and its hue.
Demand = tuple[int, int, str | float, int]

#: What text must be on the default background. On another, a number says: the least contrast that it must keep.
_NOT_BLACK = "not black"
_NOT_WHITE = "not white"
_NEITHER = "neither black nor white"

_READABLE_CONTRAST = 3
#: Faint text that had this contrast keeps it.
_VISIBLE_CONTRAST = 1.5
_THEME_CONTRAST = 2
#: A palette's colour with less contrast than this against black, or a grey with less against white, counts as that.
_ALIKE_CONTRAST = 1.3
#: A colour whose channels differ by no more than this is a grey.
_GREY_SPREAD = 10
#: Hues are twelve steps round the colour wheel. Those further apart than `_NEIGHBOURS` are different colours.
_HUES = 12
_NEIGHBOURS = 2
_NO_HUE = -1
_BLACK_AND_WHITE = (0, 7)
#: A channel's level -> the square of its distance from each level.
_SQUARED_DISTANCES = Memo[int, list[int]](lambda level: [(other - level) ** 2 for other in range(256)])


def hue_of(color: RGB) -> int:
    red, green, blue = color
    # A picture has this called for every cell, and `max` and `min` would double its time.
    if red >= green and red >= blue:
        spread = red - (green if green < blue else blue)
        primary = 0
        lean = green - blue
    elif green >= blue:
        spread = green - (red if red < blue else blue)
        primary = 4
        lean = blue - red
    else:
        spread = blue - (red if red < green else green)
        primary = 8
        lean = red - green
    if spread <= _GREY_SPREAD:
        return _NO_HUE
    # Two steps to either side of the primary, rounded.
    return (primary + (4 * lean + spread) // (2 * spread)) % _HUES


def _tint_of(color: RGB) -> int:
    """The hue that a stand-in should have. For a colour that is nearly grey, a grey is better than a strong one."""
    return hue_of(color) if max(color) - min(color) >= max(color) / 5 else _NO_HUE


#: How well one hue stands in for another, best first.
_SAME, _GREY, _NEIGHBOUR, _FOREIGN = range(4)


def _likeness(wanted: int, given: int) -> int:
    if wanted == given:
        return _SAME
    if wanted == _NO_HUE:
        return _FOREIGN
    if given == _NO_HUE:
        return _GREY
    steps = min((wanted - given) % _HUES, (given - wanted) % _HUES)
    if steps > _NEIGHBOURS:
        return _FOREIGN
    return _NEIGHBOUR if steps == _NEIGHBOURS else _SAME


class Reducer:
    """Finds the index of one palette that stands in for an exact colour."""

    def __init__(self, size: int, own_values: Mapping[int, RGB], excluded: frozenset[int]) -> None:
        """`own_values` has the colours that are known not to be xterm's. `excluded` ones are never chosen."""
        self.size = size
        self.excluded = excluded
        self._values = [own_values.get(index, value) for index, value in enumerate(xterm_palette(size))]
        self._luminances = [luminance(value) for value in self._values]
        # Themes tint their black and white, and there may be no other greys.
        self._hues = [_NO_HUE if at in _BLACK_AND_WHITE else hue_of(value) for at, value in enumerate(self._values)]
        self._choices = [index for index in candidates(size) if index not in excluded] or list(candidates(size))
        #: A hue -> how well each index stands in for it.
        self._likenesses = Memo(self._likenesses_to)
        #: A hue -> the indexes that rule 1 forbids it.
        self._forbidden = Memo[int, frozenset[int]](self._indexes_foreign_to)
        self._find = FINDERS[size] if size >= 8 else lambda color: nearest_except(color, size, ())
        self._substitutes = Memo[tuple[int, int], int](lambda key: self._closest_allowed(*key))
        self.stand_ins = Memo[tuple[RGB, frozenset[int]], int](lambda key: self._stand_in(*key))
        self._by_distance = Memo(self._in_order_of_distance)
        self._preferences = Memo[tuple[int, int], bytes](lambda key: self._in_order_of_preference(*key))
        self.text_colors = Memo["Demand", int](self._meet, 1 << 14)
        # Among xterm's cube and greys, the nearest of every colour meets rule 1.
        is_xterms = size == 256 and own_values.keys().isdisjoint(candidates(size))
        #: An exact colour's index by rules 1, 2 and 5.
        self.index = self._find if is_xterms else self._nearest_of_its_hue

    def _nearest_of_its_hue(self, color: RGB) -> int:
        nearest = self._find(color)
        hue = hue_of(color)
        if nearest not in self._forbidden[hue]:
            return nearest
        if nearest in self.excluded:
            return nearest_except(color, self.size, self._forbidden[hue])
        return self._substitutes[round(_brightness(color)) if hue == _NO_HUE else nearest, hue]

    def demand(self, fg: Color, bg: Color, fg_index: int, bg_index: int) -> Demand | None:
        """None if the nearest colours meet rules 3 and 4. Otherwise `text_colors` has the text's colour for it."""
        if fg_index >= self.size or bg_index >= self.size:
            return None
        text = self._values[fg] if isinstance(fg, int) else fg
        need: str | float
        if bg_index == DEFAULT:
            need = self._need_on_any_theme(luminance(text), fg_index)
        else:
            paper = self._values[bg] if isinstance(bg, int) else bg
            need = self._need_on(text, paper, fg_index, bg_index)
        return (fg_index, bg_index, need, hue_of(text) if bg_index == DEFAULT else _tint_of(text)) if need else None

    def _stand_in(self, paper: RGB, taken: frozenset[int]) -> int:
        """The best background, of this colour's hue or a grey, that is plainly none of those that are taken."""
        likenesses = self._likenesses[hue_of(paper) if self.size > 16 else _tint_of(paper)]
        fitting = [at for at in self._choices if likenesses[at] <= _GREY]
        fitting.sort(key=lambda at: difference(paper, self._values[at]))
        # Where too many are taken, it must at least differ from its own nearest.
        for avoided in (taken, {self.index(paper)}):
            values = [self._values[at] for at in avoided if at < self.size]
            for at in fitting:
                if all(difference(self._values[at], value) >= PLAINLY_DIFFERENT for value in values):
                    return at
        return self.index(paper)

    def readable_on(self, text: RGB, bg_index: int) -> int:
        return self.text_colors[self.index(text), bg_index, _READABLE_CONTRAST, _tint_of(text)]

    def _need_on(self, text: RGB, paper: RGB, fg_index: int, bg_index: int) -> float:
        """0 if the nearest colours will do."""
        shown = ratio_of(self._luminances[fg_index], self._luminances[bg_index])
        meant = ratio_of(luminance(text), luminance(paper))
        if meant >= _READABLE_CONTRAST:
            return 0 if shown >= _READABLE_CONTRAST else _READABLE_CONTRAST
        least = _VISIBLE_CONTRAST if meant >= _VISIBLE_CONTRAST else 1
        is_hidden = shown < least or (self._values[fg_index] == self._values[bg_index] and text != paper)
        return least if is_hidden or shown >= _READABLE_CONTRAST else 0

    def _need_on_any_theme(self, light: float, fg_index: int) -> str:
        shows_on_black = ratio_of(light, 0) >= _THEME_CONTRAST
        shows_on_white = ratio_of(light, 1) >= _THEME_CONTRAST
        if (shows_on_black and self._is_black(fg_index)) or (shows_on_white and self._is_white(fg_index)):
            if shows_on_black and shows_on_white:
                return _NEITHER
            return _NOT_BLACK if shows_on_black else _NOT_WHITE
        return ""

    def _is_black(self, index: int) -> bool:
        return index == 0 or ratio_of(self._luminances[index], 0) < _ALIKE_CONTRAST

    def _is_white(self, index: int) -> bool:
        is_grey = self._hues[index] == _NO_HUE
        return index == 7 or (is_grey and ratio_of(self._luminances[index], 1) < _ALIKE_CONTRAST)

    def _meet(self, demand: Demand) -> int:
        fg_index, bg_index, need, hue = demand
        preferred = self._preferences[fg_index, hue]
        if isinstance(need, str):
            return self._for_any_theme(preferred, need, hue)
        luminances = self._luminances
        paper = luminances[bg_index]
        if need == _READABLE_CONTRAST:
            for index in preferred:
                if ratio_of(luminances[index], paper) >= _READABLE_CONTRAST:
                    return index
            return max(preferred, key=lambda index: ratio_of(luminances[index], paper))
        first_visible = None
        for index in preferred:
            if first_visible is not None and index in self._forbidden[hue]:
                break
            if self._values[index] == self._values[bg_index] or ratio_of(luminances[index], paper) < need:
                continue
            if ratio_of(luminances[index], paper) < _READABLE_CONTRAST:
                return index
            if first_visible is None:
                first_visible = index
        return fg_index if first_visible is None else first_visible

    def _in_order_of_preference(self, nearest: int, hue: int) -> bytes:
        """The colours that may stand in for one: those of its hue first, and of those the closest."""
        return bytes(sorted(self._by_distance[nearest], key=self._likenesses[hue].__getitem__))

    def _likenesses_to(self, hue: int) -> list[int]:
        return [_likeness(hue, given) for given in self._hues]

    def _in_order_of_distance(self, nearest: int) -> list[int]:
        """By a quick measure, which weighs the channels about as the eye does."""
        reds, greens, blues = (_SQUARED_DISTANCES[level] for level in self._values[nearest])
        distances = [3 * reds[red] + 4 * greens[green] + 2 * blues[blue] for red, green, blue in self._values]
        return sorted({nearest, *self._choices}, key=distances.__getitem__)

    def _for_any_theme(self, preferred: bytes, need: str, hue: int) -> int:
        """The default colour shows on every theme, so it serves where the palette has nothing."""
        for index in preferred:
            is_too_dark = need != _NOT_WHITE and self._is_black(index)
            is_too_light = need != _NOT_BLACK and self._is_white(index)
            if not (is_too_dark or is_too_light or index in self._forbidden[hue]):
                return index
        return DEFAULT

    def _indexes_foreign_to(self, hue: int) -> frozenset[int]:
        likenesses = self._likenesses[hue]
        return self.excluded | {at for at in self._choices if likenesses[at] == _FOREIGN}

    def _closest_allowed(self, rejected: int, hue: int) -> int:
        """`rejected` is the nearest index, or for a grey its own level."""
        target = RGB((rejected, rejected, rejected)) if hue == _NO_HUE else self._values[rejected]
        return nearest_except(target, self.size, self._forbidden[hue])


@lru_cache(16)
def shared_reducer(size: int, own_values: frozenset[tuple[int, RGB]], excluded: frozenset[int]) -> Reducer:
    """What it has worked out holds for every screen with this palette."""
    return Reducer(size, dict(own_values), excluded)


def _brightness(grey: RGB) -> float:
    return sum(grey) / 3
