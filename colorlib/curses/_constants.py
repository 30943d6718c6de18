"""The module's constants, but for those of keys and the mouse."""

from collections import namedtuple as _namedtuple

from colorlib.base.versions import PYTHON as _PYTHON
from colorlib.color import attributes as _attributes
from colorlib.color.attributes import A_ALTCHARSET as A_ALTCHARSET
from colorlib.color.attributes import A_BLINK as A_BLINK
from colorlib.color.attributes import A_BOLD as A_BOLD
from colorlib.color.attributes import A_CHARTEXT as A_CHARTEXT
from colorlib.color.attributes import A_DIM as A_DIM
from colorlib.color.attributes import A_HORIZONTAL as A_HORIZONTAL
from colorlib.color.attributes import A_INVIS as A_INVIS
from colorlib.color.attributes import A_ITALIC as A_ITALIC
from colorlib.color.attributes import A_LEFT as A_LEFT
from colorlib.color.attributes import A_LOW as A_LOW
from colorlib.color.attributes import A_NORMAL as A_NORMAL
from colorlib.color.attributes import A_PROTECT as A_PROTECT
from colorlib.color.attributes import A_REVERSE as A_REVERSE
from colorlib.color.attributes import A_RIGHT as A_RIGHT
from colorlib.color.attributes import A_STANDOUT as A_STANDOUT
from colorlib.color.attributes import A_TOP as A_TOP
from colorlib.color.attributes import A_UNDERLINE as A_UNDERLINE
from colorlib.color.attributes import A_VERTICAL as A_VERTICAL

OK = 0
A_ATTRIBUTES = _attributes.A_ATTRIBUTES & _attributes.PRINTABLE
A_COLOR = _attributes.A_COLOR & _attributes.PRINTABLE

WA_ALTCHARSET = A_ALTCHARSET
WA_ATTRIBUTES = A_ATTRIBUTES
WA_BLINK = A_BLINK
WA_BOLD = A_BOLD
WA_DIM = A_DIM
WA_HORIZONTAL = A_HORIZONTAL
WA_INVIS = A_INVIS
WA_ITALIC = A_ITALIC
WA_LEFT = A_LEFT
WA_LOW = A_LOW
WA_NORMAL = A_NORMAL
WA_PROTECT = A_PROTECT
WA_REVERSE = A_REVERSE
WA_RIGHT = A_RIGHT
WA_STANDOUT = A_STANDOUT
WA_TOP = A_TOP
WA_UNDERLINE = A_UNDERLINE
WA_VERTICAL = A_VERTICAL

COLOR_BLACK = 0
COLOR_RED = 1
COLOR_GREEN = 2
COLOR_YELLOW = 3
COLOR_BLUE = 4
COLOR_MAGENTA = 5
COLOR_CYAN = 6
COLOR_WHITE = 7

version = b"2.2"
_Version = _namedtuple("_Version", "major minor patch")
_Version.__name__ = "curses.ncurses_version"
#: The ncurses whose behaviour colorlib follows. Python 3.16 offers several screens and `is_cbreak` only from 6.5 on.
ncurses_version = _Version(6, 5, 20240427) if _PYTHON >= (3, 16) else _Version(6, 4, 20221231)

# These have values only after initscr(), and the last two after start_color().
ACS_BBSS: int
ACS_BLOCK: int
ACS_BOARD: int
ACS_BSBS: int
ACS_BSSB: int
ACS_BSSS: int
ACS_BTEE: int
ACS_BULLET: int
ACS_CKBOARD: int
ACS_DARROW: int
ACS_DEGREE: int
ACS_DIAMOND: int
ACS_GEQUAL: int
ACS_HLINE: int
ACS_LANTERN: int
ACS_LARROW: int
ACS_LEQUAL: int
ACS_LLCORNER: int
ACS_LRCORNER: int
ACS_LTEE: int
ACS_NEQUAL: int
ACS_PI: int
ACS_PLMINUS: int
ACS_PLUS: int
ACS_RARROW: int
ACS_RTEE: int
ACS_S1: int
ACS_S3: int
ACS_S7: int
ACS_S9: int
ACS_SBBS: int
ACS_SBSB: int
ACS_SBSS: int
ACS_SSBB: int
ACS_SSBS: int
ACS_SSSB: int
ACS_SSSS: int
ACS_STERLING: int
ACS_TTEE: int
ACS_UARROW: int
ACS_ULCORNER: int
ACS_URCORNER: int
ACS_VLINE: int
LINES: int
COLS: int
COLORS: int
COLOR_PAIRS: int
