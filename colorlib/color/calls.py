"""One screen's colours: the calls of curs_color(3X), default_colors(3X) and new_pair(3X)."""

from __future__ import annotations

from operator import index

from colorlib.color.pairs import Colors, PairTable
from colorlib.color.palette import Palette, Triple, basic_color
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.errors import error
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

WHITE, BLACK = 7, 0
_MAX_PAIR = 0x7FFFFFFF


def entry_has_colors(entry: Entry) -> bool:
    can_set = entry.has("setaf", "setab") or entry.has("setf", "setb") or entry.has("scp")
    return can_set and entry.number("colors") >= 0 and entry.number("pairs") >= 0


def entry_has_default_colors(entry: Entry) -> bool:
    return (entry.has("op") or entry.has("oc")) and not entry.has("initp")


class ColorCalls:
    """The palette, the pair table and the default colours. Its public methods are those of `curses`."""

    #: Both are 0 until `start_color`.
    COLORS = 0
    COLOR_PAIRS = 0
    _start_hint = "call start_color() first"

    def __init__(self, entry: Entry, adapt: bool, assumed: str, notify: Callable[..., None]) -> None:
        """`assumed` is NCURSES_ASSUMED_COLORS. `notify(capability, *numbers)` tells the terminal."""
        self._entry = entry
        self._adapt = adapt
        self._notify = notify
        self._started = False
        self._palette = Palette(entry, adapt)
        self._pairs = PairTable(0, 0)
        #: Pair numbers stay below this, which leaves room for pairs with a default colour.
        self._pair_limit = 0
        self._default_pair_count = 0
        self._accepts_default = False
        self._sends_initp = entry.has("initp") and not adapt
        #: What pair 0 and colour -1 are drawn as.
        self._defaults: Colors = self._parse_assumed(assumed)
        #: Set by a change that can alter any cell, not just those of one pair.
        self._all_stale = False

    def _parse_assumed(self, setting: str) -> Colors:
        colors: list[Color] = [WHITE, BLACK]
        if setting:
            import re

            if match := re.match(r"\s*([-+]?\d{1,9})(?:\D\s*([-+]?\d{1,9}))?", setting):
                for place, number in enumerate(int(field) for field in match.groups() if field):
                    colors[place] = number if 0 <= number < self._entry.number("colors") else DEFAULT
        return colors[0], colors[1]

    def has_colors(self) -> bool:
        return self._adapt or entry_has_colors(self._entry)

    def can_change_color(self) -> bool:
        return self._adapt or self._entry.flag("ccc")

    def start_color(self) -> None:
        if self._started:
            return
        self._started = True
        entry = self._entry
        colors, pairs = (256, 65536) if self._adapt else (entry.number("colors"), entry.number("pairs"))
        self._notify("op")
        if colors > 0 and pairs > 0:
            self.COLORS, self.COLOR_PAIRS = colors, pairs
            self._pair_limit = min(pairs + 2 * colors + 1, _MAX_PAIR // 2)
            self._pairs = PairTable(pairs, self._pair_limit)
            if not self._palette.direct_bits:
                self._pairs.define(0, self._defaults)

    def init_pair(self, pair: int, fg: Color, bg: Color, /) -> None:
        count, lowest = self.COLORS, -self._accepts_default
        if (
            type(pair) is type(fg) is type(bg) is int
            and 0 < pair < self.COLOR_PAIRS
            and lowest <= fg < count
            and lowest <= bg < count
            and not self._sends_initp
        ):
            # Nothing can be wrong with these, so `_define`'s checks are spared.
            previous = self._pairs.define(pair, (fg, bg))
            self._default_pair_count += (fg < 0 or bg < 0) - (previous is not None and DEFAULT in previous)
        else:
            self._define(self._pair_argument(pair), self._colors_argument(fg, bg))

    def pair_content(self, pair: int, /) -> Colors:
        pair = self._pair_argument(pair)
        self._require_started()
        colors = self._pairs.get(pair)
        if colors is None and pair >= self._pair_limit:
            raise self._beyond_pairs(pair)
        return colors or (BLACK, BLACK)

    def init_color(self, color: int, red: int, green: int, blue: int, /) -> None:
        color = self._color_argument(color)
        components = index(red), index(green), index(blue)
        if not 0 <= min(components) <= max(components) <= 1000:
            raise ValueError(f"red, green and blue must each be 0 to 1000, not {components}")
        if not self._adapt and (self._palette.direct_bits or not self._entry.has("initc")):
            raise error(f"init_color() returned ERR: {self._entry.name} cannot change its colours")
        if self._palette.redefined.get(color) != components:
            self._palette.redefined[color] = components
            self._all_stale = True
        if not self._adapt:
            self._notify("initc", color, *components)

    def color_content(self, color: int, /) -> Triple:
        return self._palette.content(self._color_argument(color))

    def use_default_colors(self) -> None:
        self.assume_default_colors(DEFAULT, DEFAULT)

    def assume_default_colors(self, fg: Color, bg: Color, /) -> None:
        colors = self._colors_argument(fg, bg)
        self._require_started()
        if not self._can_default():
            raise error(f"default colours are not available: {self._entry.name} cannot restore its own")
        self._accepts_default = True
        if colors != self._defaults:
            self._defaults, self._all_stale = colors, True
        if self.COLOR_PAIRS:
            self._define(0, colors)

    def alloc_pair(self, fg: Color, bg: Color, /) -> int:
        colors = self._colors_argument(fg, bg)
        self._require_started()
        pair = self._pairs.find(colors)
        if pair < 0:
            self._check_default(colors)
            pair = self._pairs.vacancy()
            if pair < 0:
                raise error(f"alloc_pair() returned ERR: {self._entry.name} has no colour pairs")
            self._define(pair, colors)
        return pair

    def find_pair(self, fg: Color, bg: Color, /) -> int:
        colors = self._colors_argument(fg, bg)
        self._require_started()
        return self._pairs.find(colors)

    def free_pair(self, pair: int, /) -> None:
        pair = self._pair_argument(pair)
        self._require_started()
        if pair >= self.COLOR_PAIRS:
            raise self._beyond_pairs(pair)
        colors = self._pairs.get(pair)
        if not self._pairs.free(pair):
            raise error(f"free_pair() returned ERR: pair {pair} is not in use")
        self._default_pair_count -= DEFAULT in (colors or ())

    def reset_color_pairs(self) -> None:
        self._require_started()
        pair_zero = self._pairs.get(0)
        self._pairs = PairTable(self.COLOR_PAIRS, self._pair_limit)
        self._default_pair_count = 0
        if pair_zero:
            self._pairs.define(0, pair_zero)
            self._default_pair_count = DEFAULT in pair_zero
        self._all_stale = True

    def _define(self, pair: int, colors: Colors) -> None:
        self._require_started()
        if pair >= self._pair_limit:
            raise self._beyond_pairs(pair)
        if self._accepts_default:
            # Each pair with a default colour makes room for one more past the terminal's limit.
            count = self._default_pair_count + (DEFAULT in colors) - (DEFAULT in (self._pairs.get(pair) or ()))
            if pair > self.COLOR_PAIRS + count:
                raise self._beyond_pairs(pair)
            self._default_pair_count = count
        elif DEFAULT in colors and pair >= self.COLOR_PAIRS:
            raise self._beyond_pairs(pair)
        elif pair == 0:
            raise error("init_pair() returned ERR: to change pair 0, call use_default_colors() first")
        else:
            self._check_default(colors)
        self._pairs.define(pair, colors)
        if self._sends_initp:
            self._send_initp(pair, colors)

    def _send_initp(self, pair: int, colors: Colors) -> None:
        components: list[int] = []
        for color in colors:
            if isinstance(color, RGB):
                from colorlib.color.nearest import nearest

                color = nearest(color, 8)
            if not 0 <= color < 8:
                return
            components += basic_color(color, self._palette.uses_hls)
        self._notify("initp", pair, *components)

    def _can_default(self) -> bool:
        return self._adapt or entry_has_default_colors(self._entry)

    def _check_default(self, colors: Colors) -> None:
        if DEFAULT in colors and not self._accepts_default:
            raise error("colour -1 is not available: call use_default_colors() first")

    def _require_started(self) -> None:
        if not self._started:
            raise error(f"must {self._start_hint}")

    def _colors_argument(self, fg: Color, bg: Color) -> Colors:
        if type(fg) is int and type(bg) is int and -1 <= fg < self.COLORS and -1 <= bg < self.COLORS:
            return fg, bg
        return self._color_or_default(fg), self._color_or_default(bg)

    def _color_or_default(self, color: Color) -> Color:
        if isinstance(color, RGB):
            return color
        return DEFAULT if index(color) < 0 else self._color_argument(color)

    def _color_argument(self, color: int) -> int:
        color = index(color)
        if color < 0:
            raise ValueError("Color number is less than 0.")
        if color >= self.COLORS:
            cause = f"{self._entry.name} has {self.COLORS} colours"
            raise ValueError(
                f"Color number is greater than COLORS-1 ({self.COLORS - 1}): "
                + (cause if self._started else self._start_hint)
            )
        return color

    def _pair_argument(self, pair: int) -> int:
        pair = index(pair)
        if pair < 0:
            raise ValueError("Color pair number is less than 0.")
        if pair > _MAX_PAIR:
            raise self._beyond_pairs(pair)
        return pair

    def _beyond_pairs(self, pair: int) -> ValueError:
        return ValueError(
            f"Color pair number is greater than COLOR_PAIRS-1 ({self.COLOR_PAIRS - 1}): "
            f"{self._entry.name} has no pair {pair}"
        )
