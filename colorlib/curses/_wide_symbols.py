"""The WACS_* names: line-drawing characters as `complexchar`s. They load when one is first used."""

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


# For type checkers. These have values only after initscr().
WACS_BBDD: complexchar
WACS_BBSS: complexchar
WACS_BBTT: complexchar
WACS_BDBD: complexchar
WACS_BDDB: complexchar
WACS_BDDD: complexchar
WACS_BLOCK: complexchar
WACS_BOARD: complexchar
WACS_BSBS: complexchar
WACS_BSSB: complexchar
WACS_BSSS: complexchar
WACS_BTBT: complexchar
WACS_BTEE: complexchar
WACS_BTTB: complexchar
WACS_BTTT: complexchar
WACS_BULLET: complexchar
WACS_CKBOARD: complexchar
WACS_DARROW: complexchar
WACS_DBBD: complexchar
WACS_DBDB: complexchar
WACS_DBDD: complexchar
WACS_DDBB: complexchar
WACS_DDBD: complexchar
WACS_DDDB: complexchar
WACS_DDDD: complexchar
WACS_DEGREE: complexchar
WACS_DIAMOND: complexchar
WACS_D_BTEE: complexchar
WACS_D_HLINE: complexchar
WACS_D_LLCORNER: complexchar
WACS_D_LRCORNER: complexchar
WACS_D_LTEE: complexchar
WACS_D_PLUS: complexchar
WACS_D_RTEE: complexchar
WACS_D_TTEE: complexchar
WACS_D_ULCORNER: complexchar
WACS_D_URCORNER: complexchar
WACS_D_VLINE: complexchar
WACS_GEQUAL: complexchar
WACS_HLINE: complexchar
WACS_LANTERN: complexchar
WACS_LARROW: complexchar
WACS_LEQUAL: complexchar
WACS_LLCORNER: complexchar
WACS_LRCORNER: complexchar
WACS_LTEE: complexchar
WACS_NEQUAL: complexchar
WACS_PI: complexchar
WACS_PLMINUS: complexchar
WACS_PLUS: complexchar
WACS_RARROW: complexchar
WACS_RTEE: complexchar
WACS_S1: complexchar
WACS_S3: complexchar
WACS_S7: complexchar
WACS_S9: complexchar
WACS_SBBS: complexchar
WACS_SBSB: complexchar
WACS_SBSS: complexchar
WACS_SSBB: complexchar
WACS_SSBS: complexchar
WACS_SSSB: complexchar
WACS_SSSS: complexchar
WACS_STERLING: complexchar
WACS_TBBT: complexchar
WACS_TBTB: complexchar
WACS_TBTT: complexchar
WACS_TTBB: complexchar
WACS_TTBT: complexchar
WACS_TTEE: complexchar
WACS_TTTB: complexchar
WACS_TTTT: complexchar
WACS_T_BTEE: complexchar
WACS_T_HLINE: complexchar
WACS_T_LLCORNER: complexchar
WACS_T_LRCORNER: complexchar
WACS_T_LTEE: complexchar
WACS_T_PLUS: complexchar
WACS_T_RTEE: complexchar
WACS_T_TTEE: complexchar
WACS_T_ULCORNER: complexchar
WACS_T_URCORNER: complexchar
WACS_T_VLINE: complexchar
WACS_UARROW: complexchar
WACS_ULCORNER: complexchar
WACS_URCORNER: complexchar
WACS_VLINE: complexchar
