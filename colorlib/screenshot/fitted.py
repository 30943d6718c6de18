"""Which colours of a cell stand for the one that a check names, on a terminal that may not have it."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from colorlib.color.reducer import Reducer, shared_reducer
from colorlib.color.rgb import DEFAULT, RGB, Color, xterm_palette
from colorlib.emulator.frame import EXACT
from colorlib.themes.theme import Theme

#: How far from a palette's colour, in each channel, others are looked for that are drawn as it.
_STEPS = (5, 10, 20, 30, 45, 60, 80, 110)


@lru_cache(maxsize=256)
def drawn_as(color: Color, paper: Color | None, depth: int, theme: Theme) -> set[Color]:
    """What `style` draws for a colour. `paper` is the cell's background if the colour is its text's."""
    if color == DEFAULT or not depth:
        return {DEFAULT}
    exact = color if isinstance(color, RGB) else xterm_palette()[color]
    if depth == EXACT:
        # The entries of direct colour have only eight indexes.
        return {color} if isinstance(color, int) and color < 8 else {color, exact}
    found: set[Color] = set()
    # A program fits to xterm's colours, or to the theme's if it has asked for those.
    for values in (frozenset(), frozenset(enumerate(theme.palette))):
        reducer = shared_reducer(depth, values, frozenset())
        is_in_palette = isinstance(color, int) and color < (16 if depth == 88 else depth)
        index = color if isinstance(color, int) and is_in_palette else reducer.index(exact)
        found.add(index)
        # Text may have been moved to another colour for contrast. The first sixteen never are.
        if isinstance(paper, int) and (isinstance(color, RGB) or color >= 16):
            demands = (reducer.demand(exact, each, index, paper) for each in _meant_by(paper, reducer))
            found.update(reducer.text_colors[demand] for demand in demands if demand)
    return found


def _meant_by(paper: int, reducer: Reducer) -> Iterator[Color]:
    """Text is fitted by its contrast with the exact background, which may have been lighter or darker than this."""
    yield paper
    for step in _STEPS if paper != DEFAULT else ():
        levels = [(max(level - step, 0), level, min(level + step, 255)) for level in xterm_palette(reducer.size)[paper]]
        yield from (near for near in map(RGB, product(*levels)) if reducer.index(near) == paper)
