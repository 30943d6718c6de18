"""The WACS_* names: line-drawing characters as `complexchar`s. They load when one is first used."""

from __future__ import annotations

from colorlib.color.attributes import A_ALTCHARSET
from colorlib.curses._session import here
from colorlib.render.linedrawing import SYMBOLS, WIDE_SYMBOLS
from colorlib.window.text.complex_text import complex_char, complexchar
from colorlib.window.text.encoding import is_utf8

#: Each corner, tee and line has a second name that lists its arms: top, right, bottom and left. B is a blank one.
_ARMS = {
    "ULCORNER": "B{0}{0}B",
    "LLCORNER": "{0}{0}BB",
    "URCORNER": "BB{0}{0}",
    "LRCORNER": "{0}BB{0}",
    "RTEE": "{0}B{0}{0}",
    "LTEE": "{0}{0}{0}B",
    "BTEE": "{0}{0}B{0}",
    "TTEE": "B{0}{0}{0}",
    "HLINE": "B{0}B{0}",
    "VLINE": "{0}B{0}B",
    "PLUS": "{0}{0}{0}{0}",
}
_BY_ARMS = {arms.format(kind): WIDE_SYMBOLS[f"{kind}_{name}"] for name, arms in _ARMS.items() for kind in "DT"}
_SYMBOLS = {f"WACS_{name}": symbol for name, symbol in (SYMBOLS | WIDE_SYMBOLS | _BY_ARMS).items()}
NAMES = list(_SYMBOLS)


def wide_symbol(name: str) -> complexchar | None:
    """The Unicode character, else the one of the alternate set, as for ACS_*. None without a screen."""
    current = here.session.terminal
    if current is None or name not in _SYMBOLS:
        return None
    selector, unicode = tuple(_SYMBOLS[name][:2])
    return complex_char(unicode, 0) if is_utf8(current.encoding) else complex_char(selector, A_ALTCHARSET)
