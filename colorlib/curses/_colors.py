"""The colour calls, on the current screen's colour state."""

from operator import index

from colorlib.base.hints import Any
from colorlib.base.versions import PYTHON
from colorlib.color.attributes import COLOR_PAIR, FLAGS, attribute_word, pair_of
from colorlib.color.rgb import Color
from colorlib.color.state import ColorState
from colorlib.curses._session import here, process, terminal
from colorlib.terminfo import Entry


class _BeforeInitscr(ColorState):
    """The stdlib checks a call's arguments, against no colours at all, before it asks for a screen."""

    _start_hint = "call initscr() first"


_BEFORE_INITSCR = _BeforeInitscr(Entry.of_strings(()), False, "", lambda *_: None)


def _state() -> ColorState:
    current = here.session.terminal
    return _BEFORE_INITSCR if current is None else current.colors


def start_color() -> None:
    """Turn colour on, and set COLORS and COLOR_PAIRS."""
    colors = terminal().colors
    colors.start_color()
    here.session.set_names({"COLORS": colors.COLORS, "COLOR_PAIRS": colors.COLOR_PAIRS})


def has_colors() -> bool:
    """Whether the terminal can show colours."""
    return (here.session.terminal or terminal()).has_colors


def can_change_color() -> bool:
    """Whether the terminal's colours can be redefined."""
    return terminal().colors.can_change_color()


def has_extended_color_support() -> bool:
    """True: more than 256 pairs and colours can be used."""
    return True


def init_pair(pair_number: int, fg: Color, bg: Color, /) -> None:
    """Define a pair. Cells already drawn with it change at the next refresh."""
    current = here.session.terminal
    colors = current.colors if current else _BEFORE_INITSCR
    colors.init_pair(pair_number, fg, bg)


def pair_content(pair_number: int, /) -> tuple[Any, Any]:
    """A pair's foreground and background, as they were given: numbers, or colours from `colorlib.rgb`."""
    return _state().pair_content(pair_number)


def init_color(color_number: int, r: int, g: int, b: int, /) -> None:
    """Redefine a colour; each component is 0 to 1000."""
    _state().init_color(color_number, r, g, b)


def color_content(color_number: int, /) -> tuple[int, int, int]:
    """A colour's components, each 0 to 1000."""
    return _state().color_content(color_number)


init_extended_pair = init_pair
init_extended_color = init_color
extended_pair_content = pair_content
extended_color_content = color_content


def use_default_colors() -> None:
    """Let colour -1, and pair 0, stand for the terminal's own colours."""
    _state().use_default_colors()


def assume_default_colors(fg: Color, bg: Color, /) -> None:
    """Set the colours that colour -1 and pair 0 stand for; -1 here is the terminal's own."""
    _state().assume_default_colors(fg, bg)


def alloc_pair(fg: Color, bg: Color, /) -> int:
    """A pair with these colours, defined if need be. In a full table, the oldest one is reused."""
    return _state().alloc_pair(fg, bg)


def find_pair(fg: Color, bg: Color, /) -> int:
    """A pair with these colours, or -1."""
    return _state().find_pair(fg, bg)


def free_pair(pair_number: int, /) -> None:
    """Mark a pair as unused. Its cells are drawn like pair 0's."""
    _state().free_pair(pair_number)


def reset_color_pairs() -> None:
    """Discard every pair but pair 0."""
    _state().reset_color_pairs()


def color_pair(pair_number: int, /) -> int:
    """The attribute that draws with a pair."""
    # Programs call this for almost every `addstr`.
    if type(pair_number) is int and pair_number >= 0 and pair_number < 256:
        if process.has_started_color:
            return pair_number * 256
        if (current := here.session.terminal) and current.colors.is_started:
            process.has_started_color = process.sessions_made == 1
            return pair_number * 256
    attribute = COLOR_PAIR(pair_number)
    if PYTHON >= (3, 16) and int(pair_number) < 0:
        raise OverflowError(f"colour pair {pair_number} does not fit in an attribute")
    _require_pair(attribute)
    return attribute


def pair_number(attr: int, /) -> int:
    """The pair of an attribute."""
    pair = pair_of(attribute_word(attr))
    if not process.has_started_color:
        _require_pair(attr)
    return pair


def _require_pair(attribute: int) -> None:
    """A style needs no screen. Nor has a thread that a remote user's program started, though it draws."""
    current = here.session.terminal
    if current.colors.is_started if current else process.served:
        return
    if index(attribute) < 0 or not index(attribute) & FLAGS:
        _state().require_started()
