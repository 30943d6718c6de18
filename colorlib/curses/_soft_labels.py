"""The `slk_*` calls, on the current screen's soft labels. They load when one is first used."""

from __future__ import annotations

from colorlib.base.arguments import c_int, c_string
from colorlib.base.errors import error
from colorlib.color.attributes import A_ATTRIBUTES, MODES, PAIR, attribute_word, pair_bits
from colorlib.color.styles import laid, without
from colorlib.curses._session import here, terminal
from colorlib.window.layout.soft_labels import SoftLabels
from colorlib.window.text.read_back import reported


def _labels() -> SoftLabels:
    labels = terminal().soft_labels
    if labels is None:
        raise error("this screen has no soft labels: call slk_init() before initscr()")
    return labels


def slk_init(fmt: int = 0, /) -> None:
    """Before `initscr`: keep the bottom row for labels, as 3-2-3 (0), 4-4 (1), 4-4-4 (2), or that with an index (3)."""
    layout = c_int(fmt)
    if not 0 <= layout <= 3:
        raise ValueError(f"the format must be 0 to 3, not {layout}")
    here.session.label_layout = layout


def slk_set(labnum: int, label: str, justify: int, /) -> None:
    """Set a label, counted from 1. Its text is placed at the left (0), the centre (1) or the right (2)."""
    number = c_int(labnum)
    text = c_string(label, "slk_set")
    justify = c_int(justify)
    if not 0 <= justify <= 2:
        raise ValueError(f"justify must be 0 to 2, not {justify}")
    _labels().set(number, text, justify)


def slk_label(labnum: int, /) -> str:
    """A label's text."""
    number = c_int(labnum)
    labels = terminal().soft_labels
    return "" if labels is None else labels.text(number)


def slk_noutrefresh() -> None:
    """Stage the labels, for `doupdate` to show."""
    _labels().stage()


def slk_refresh() -> None:
    """Show the labels."""
    _labels().stage()
    terminal().update()


def slk_clear() -> None:
    """Take the labels off the screen."""
    _labels().hide()


def slk_restore() -> None:
    """Show the labels again after `slk_clear`."""
    _labels().show()
    slk_refresh()


def slk_touch() -> None:
    """Have the next `slk_refresh` draw every label, and so give each the present attribute."""
    _labels().touch()


def slk_attr() -> int:
    """The labels' attribute."""
    return reported(_labels().attr)


def slk_attrset(attr: int, /) -> None:
    """Replace the labels' attribute."""
    _labels().attr = attribute_word(attr) & A_ATTRIBUTES


def slk_attron(attr: int, /) -> None:
    """Add to the labels' attribute; a pair replaces theirs."""
    slk_attrset(laid(_labels().attr, attribute_word(attr)))


def slk_attroff(attr: int, /) -> None:
    """Take from the labels' attribute; any pair turns theirs off."""
    attr = attribute_word(attr)
    slk_attrset(without(_labels().attr & MODES if attr & PAIR else _labels().attr, attr))


slk_attr_on = slk_attron
slk_attr_off = slk_attroff


def slk_attr_set(attr: int, pair: int = 0, /) -> None:
    """Replace the labels' attributes and their pair."""
    modes = attribute_word(attr) & MODES
    colors = terminal().colors
    if pair := colors.pair_argument(pair):
        try:
            colors.pair_content(pair)
        except ValueError as problem:
            raise error(f"the soft labels cannot have pair {pair}: {problem}") from None
    slk_attrset(modes | pair_bits(pair))


def slk_color(pair: int, /) -> None:
    """Replace the labels' pair."""
    slk_attr_set(slk_attr(), pair)
