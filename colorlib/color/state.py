"""One screen's colours: its palette, its pair table and its default colours.

The first half of `ColorState` is the calls of curs_color(3X), default_colors(3X) and new_pair(3X). The second
half is what the renderer and `colorlib.style` ask of it. It sends nothing itself: where the terminal must know
of a change, it calls `notify`. What is on the screen is the renderer's to keep up to date, by `version`.
"""

from collections.abc import Callable
from operator import index

from colorlib.base.errors import error, failed
from colorlib.base.lazy_imports import load
from colorlib.color.attributes import FLAGS, MAX_PAIR, PAIR, is_styles_pair, pair_bits, pair_of
from colorlib.color.pairs import Colors, PairTable
from colorlib.color.palette import Palette, Triple, basic_color, entry_has_colors, entry_has_default_colors
from colorlib.color.rgb import DEFAULT, RGB, Color
from colorlib.color.styles import colors_of, with_color
from colorlib.terminfo import Entry

BLACK = 0
WHITE = 7
_MAX_COMPONENT = 1000
_INIT_PAIR = "init_extended_pair init_extended_pair init_pair"
#: What a program sees in adaptive mode, whatever its terminal has.
_ADAPTIVE_COLORS = 256
_ADAPTIVE_PAIRS = 65536


class ColorState:
    """`Screen.colors`. Its public members are those that `curses` has too; the others are the engine's."""

    #: Both are 0 until `start_color`.
    COLORS = 0
    COLOR_PAIRS = 0
    _start_hint = "call start_color() first"

    def __init__(self, entry: Entry, adapt: bool, assumed: str, notify: Callable[..., None]) -> None:
        """`assumed` is the value of NCURSES_ASSUMED_COLORS. `notify(capability, *numbers)` tells the terminal."""
        self._entry = entry
        self._notify = notify
        self.is_adaptive = adapt
        self.is_started = False

        self.palette = Palette(entry, adapt)

        self.pairs = PairTable(0)
        #: Pair numbers stay below this. As on ncurses, it leaves room past COLOR_PAIRS for pairs with a default colour.
        self.pair_limit = 0
        self._default_pair_count = 0
        #: A few terminals hold the pairs themselves, and must be sent each definition.
        self.sends_initp = entry.has("initp") and not adapt

        #: What pair 0 and colour -1 are drawn as.
        self._defaults = _parse_assumed_colors(assumed, entry.number("colors"))
        #: Whether the terminal can go back to its own colours, and whether the program may use colour -1.
        self._has_defaults = adapt or entry_has_default_colors(entry)
        self.accepts_default = False
        #: Set once a frame has been sent. From then on, a style leaves the default colours as they are.
        self.is_shown = False
        #: Set once no further style can turn anything on.
        self.has_met_styles = False
        #: Whether any background has been asked for that the terminal may lack.
        self.has_fitted_backgrounds = adapt

        #: Replaced before each change, in case it is interrupted, and again after, in case a refresh came between.
        self.version = object()

    # Starting

    def has_colors(self) -> bool:
        return self.is_adaptive or entry_has_colors(self._entry)

    def can_change_color(self) -> bool:
        return self.is_adaptive or self._entry.flag("ccc")

    def start_color(self) -> None:
        if self.is_started:
            return
        color_count = _ADAPTIVE_COLORS if self.is_adaptive else self._entry.number("colors")
        pair_count = _ADAPTIVE_PAIRS if self.is_adaptive else self._entry.number("pairs")
        self.version = object()
        if color_count > 0 and pair_count > 0:
            self.pair_limit = min(pair_count + 2 * color_count + 1, MAX_PAIR)
            self.pairs = PairTable(pair_count)
            if not self.palette.direct_bits:
                self.pairs.define(0, self._defaults)
            self.COLOR_PAIRS = pair_count
            self.COLORS = color_count
        self.is_started = True
        self.version = object()
        self._notify("op")

    # The palette

    def init_color(self, color: int, red: int, green: int, blue: int, /) -> None:
        color = self._color_argument(color)
        components = index(red), index(green), index(blue)
        if min(components) < 0 or max(components) > _MAX_COMPONENT:
            raise ValueError(f"red, green and blue must each be 0 to 1000, not {components}")
        if not self.is_adaptive and (self.palette.direct_bits or not self._entry.has("initc")):
            raise failed("init_extended_color", f"{self._entry.name} cannot change its colours")
        if self.palette.redefined.get(color) != components:
            self.version = object()
            self.palette.redefined[color] = components
            self.version = object()
        if not self.is_adaptive:
            self._notify("initc", color, *components)

    def color_content(self, color: int, /) -> Triple:
        return self.palette.content(self._color_argument(color))

    # Pairs

    def init_pair(self, pair: int, fg: Color, bg: Color, /) -> None:
        # Some programs define a pair for every word. Nothing can be wrong with these, so they skip the checks.
        are_numbers = pair.__class__ is int and fg.__class__ is int and bg.__class__ is int
        previous = self.pairs.allocated.get(pair) if are_numbers else None
        if previous and previous == (fg, bg):
            return
        lowest = DEFAULT if self.accepts_default else 0
        if (
            are_numbers
            and 0 < pair < self.COLOR_PAIRS
            and lowest <= fg < self.COLORS  # type: ignore[operator]
            and lowest <= bg < self.COLORS  # type: ignore[operator]
            and not self.sends_initp
        ):
            self.version = object()
            self.pairs.define(pair, (fg, bg))
            self.version = object()
            if fg == DEFAULT or bg == DEFAULT:
                self._default_pair_count += 1
            if previous and DEFAULT in previous:
                self._default_pair_count -= 1
        else:
            self._define(self.pair_argument(pair), self._colors_argument(fg, bg))

    def pair_content(self, pair: int, /) -> Colors:
        pair = self.pair_argument(pair)
        self.require_started()
        if pair > MAX_PAIR:
            return self.drawn(pair_bits(pair), (DEFAULT, DEFAULT) if self._has_defaults else (WHITE, BLACK))
        colors = self.pairs.get(pair)
        if colors is None and pair >= self.pair_limit:
            raise self._no_such_pair(pair)
        return colors or (BLACK, BLACK)

    def alloc_pair(self, fg: Color, bg: Color, /) -> int:
        colors = self._colors_argument(fg, bg)
        self.require_started()
        pair = self.pairs.find(colors)
        if pair < 0:
            self._check_default("alloc_pair", colors)
            pair = self.pairs.vacancy()
            if pair < 0:
                raise failed("alloc_pair", f"{self._entry.name} has no colour pairs")
            self._define(pair, colors)
        return pair

    def find_pair(self, fg: Color, bg: Color, /) -> int:
        colors = self._colors_argument(fg, bg)
        self.require_started()
        return self.pairs.find(colors)

    def free_pair(self, pair: int, /) -> None:
        pair = self.pair_argument(pair)
        self.require_started()
        if pair > MAX_PAIR:
            # A style holds no place in the table.
            return
        if pair >= self.COLOR_PAIRS:
            raise self._no_such_pair(pair)
        had_default = self._has_default_color(pair)
        self.version = object()
        was_in_use = self.pairs.free(pair)
        self.version = object()
        if not was_in_use:
            raise failed("free_pair", f"pair {pair} is not in use")
        if had_default:
            self._default_pair_count -= 1

    def reset_color_pairs(self) -> None:
        self.require_started()
        emptied = PairTable(self.COLOR_PAIRS)
        if pair_zero := self.pairs.get(0):
            emptied.define(0, pair_zero)
        self.version = object()
        self.pairs = emptied
        self.version = object()
        self._default_pair_count = 1 if self._has_default_color(0) else 0

    # Default colours

    def use_default_colors(self) -> None:
        # Some programs call this for every frame.
        if not (self.accepts_default and self.pairs.get(0) == self._defaults == (DEFAULT, DEFAULT)):
            self._assume("use_default_colors", (DEFAULT, DEFAULT))

    def assume_default_colors(self, fg: Color, bg: Color, /) -> None:
        self._assume("assume_default_colors", self._colors_argument(fg, bg))

    def _assume(self, function: str, colors: Colors) -> None:
        self.require_started()
        if not self._has_defaults:
            raise failed(function, f"{self._entry.name} cannot go back to its own colours")
        if colors != self._defaults:
            self.version = object()
            self._defaults = colors
            self.version = object()
        self.accepts_default = True
        if self.COLOR_PAIRS:
            self._define(0, colors)

    # For the renderer

    def drawn_pair(self, pair: int) -> Colors:
        """The colours that cells of this pair have on the screen."""
        if not self.COLORS:
            return DEFAULT, DEFAULT
        if not pair:
            return self._defaults
        colors = self.pairs.get(pair)
        if colors is None:
            was_never_defined = pair < self.pair_limit and not self.pairs.was_freed(pair)
            return (BLACK, BLACK) if was_never_defined else self._defaults
        fg, bg = colors
        return self._defaults[0] if fg == DEFAULT else fg, self._defaults[1] if bg == DEFAULT else bg

    def drawn(self, attr: int, defaults: Colors | None = None) -> Colors:
        """The same for any attribute. `defaults` stands in for pair 0's."""
        if not self.COLORS:
            return defaults or (DEFAULT, DEFAULT)
        fg, bg = colors_of(attr)
        under = self.drawn_pair(pair_of(attr & PAIR)) if attr & PAIR else defaults or self._defaults
        if type(fg) is not RGB:
            fg = under[0] if fg is None else self._drawn_number(fg, 0, defaults)
        if type(bg) is not RGB:
            bg = under[1] if bg is None else self._drawn_number(bg, 1, defaults)
        return fg, bg

    def _drawn_number(self, color: Color, layer: int, defaults: Colors | None) -> Color:
        if color != DEFAULT:
            return self.palette.from_style(color)
        # Until default colours are on, pair 0 is white on black. A style may still ask for the terminal's own.
        if not defaults and self._has_defaults and not self.accepts_default:
            return DEFAULT
        return (defaults or self._defaults)[layer]

    # Styles

    def pair_as_fields(self, attr: int, fields: tuple[int, int]) -> int:
        """With its pair's present colours in these two fields, where it sets none. It then needs no screen."""
        if not attr & PAIR:
            return attr
        present = self.pairs.get(pair_of(attr & PAIR)) or (DEFAULT, DEFAULT)
        for start, own, color in zip(fields, colors_of(attr), present, strict=True):
            if own is None:
                attr = with_color(attr, start, self.palette.for_style(color))
        return attr & ~PAIR

    def admit_style(self, attr: int) -> None:
        """Turn on what an attribute needs, if it is a style. What is already shown keeps its colours."""
        if (self.has_met_styles and self.has_fitted_backgrounds) or not attr & FLAGS:
            return
        fg, bg = colors_of(attr)
        self.has_fitted_backgrounds |= isinstance(bg, RGB) or (bg is not None and bg >= 8 and self.palette.size < 256)
        needs_default = not self.is_shown and not {DEFAULT, None}.isdisjoint((fg, bg))
        if not self.accepts_default and self.has_colors() and (needs_default or not self.is_started):
            self.start_color()
            if self._has_defaults:
                self.use_default_colors()
        self.has_met_styles = self.accepts_default or self.is_shown

    # Defining a pair

    def _define(self, pair: int, colors: Colors) -> None:
        self.require_started()
        if pair >= self.pair_limit:
            raise self._no_such_pair(pair)
        if self.accepts_default:
            self._count_default_pair(pair, colors)
        elif DEFAULT in colors and pair >= self.COLOR_PAIRS:
            raise self._no_such_pair(pair)
        elif pair == 0:
            raise failed(_INIT_PAIR, "to change pair 0, call use_default_colors() first")
        else:
            self._check_default(_INIT_PAIR, colors)
        self.version = object()
        self.pairs.define(pair, colors)
        self.version = object()
        self.has_fitted_backgrounds |= isinstance(colors[1], RGB)
        self.send_initp(pair, colors)

    def _count_default_pair(self, pair: int, colors: Colors) -> None:
        """On ncurses, each pair with a default colour makes room for one more pair past COLOR_PAIRS."""
        count = self._default_pair_count
        if DEFAULT in colors:
            count += 1
        if self._has_default_color(pair):
            count -= 1
        if pair > self.COLOR_PAIRS + count:
            raise self._no_such_pair(pair)
        self._default_pair_count = count

    def _has_default_color(self, pair: int) -> bool:
        colors = self.pairs.get(pair)
        return colors is not None and DEFAULT in colors

    def send_initp(self, pair: int, colors: Colors) -> None:
        if not self.sends_initp:
            return
        components: list[int] = []
        for color in colors:
            if isinstance(color, RGB):
                color = load("colorlib.color.nearest").nearest(color, 8)
            if not 0 <= color < 8:
                return
            components += basic_color(color, self.palette.uses_hls)
        self._notify("initp", pair, *components)

    # Checking arguments

    def require_started(self) -> None:
        if not self.is_started:
            raise error(f"must {self._start_hint}")

    def pair_argument(self, pair: int) -> int:
        pair = index(pair)
        if pair < 0:
            raise ValueError("Color pair number is less than 0.")
        if pair > MAX_PAIR and not is_styles_pair(pair):
            raise self._no_such_pair(pair)
        return pair

    def _colors_argument(self, fg: Color, bg: Color) -> Colors:
        if type(fg) is int and type(bg) is int and DEFAULT <= fg < self.COLORS and DEFAULT <= bg < self.COLORS:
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
            cause = f"{self._entry.name} has {self.COLORS} colours" if self.is_started else self._start_hint
            raise ValueError(f"Color number is greater than COLORS-1 ({self.COLORS - 1}): {cause}")
        return color

    def _check_default(self, names: str, colors: Colors) -> None:
        if DEFAULT in colors and not self.accepts_default:
            raise failed(names, "for colour -1, call use_default_colors() first")

    def _no_such_pair(self, pair: int) -> ValueError:
        if is_styles_pair(pair):
            return ValueError("Color pair number is greater than COLOR_PAIRS-1: it is a style's, which cannot change")
        cause = f"{self._entry.name} has no pair {pair}"
        return ValueError(f"Color pair number is greater than COLOR_PAIRS-1 ({self.COLOR_PAIRS - 1}): {cause}")


def _parse_assumed_colors(setting: str, color_count: int) -> Colors:
    """NCURSES_ASSUMED_COLORS is "fg" or "fg,bg". A number that the terminal lacks means its own colour."""
    colors: list[Color] = [WHITE, BLACK]
    if setting:
        import re

        if match := re.match(r"\s*([-+]?\d{1,9})(?:\D\s*([-+]?\d{1,9}))?", setting):
            numbers = [int(field) for field in match.groups() if field]
            for place, number in enumerate(numbers):
                colors[place] = number if 0 <= number < color_count else DEFAULT
    return colors[0], colors[1]
