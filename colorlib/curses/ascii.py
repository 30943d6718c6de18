"""`curses.ascii`: names and classes of ASCII characters. Each function takes a character, its code or a cell."""

from __future__ import annotations

from colorlib.base.versions import PYTHON as _PYTHON

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar, overload

    from colorlib.window.text.complex_text import complexchar

    Char = TypeVar("Char", str, int)
    AnyChar = str | int | complexchar


NUL, SOH, STX, ETX, EOT, ENQ, ACK, BEL, BS, HT, LF, VT, FF, CR, SO, SI = range(16)
DLE, DC1, DC2, DC3, DC4, NAK, SYN, ETB, CAN, EM, SUB, ESC, FS, GS, RS, US, SP = range(16, 33)
TAB = HT
NL = LF
DEL = 127

controlnames = """NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI
DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP""".split()  # noqa: SIM905


def _code(c: Any) -> int:
    """-1 for a `complexchar` that has marks, which is no single character."""
    if hasattr(c, "_text"):
        return ord(str(c)) if len(str(c)) == 1 else -1
    return ord(c) if isinstance(c, str) else c


def _byte(c: AnyChar) -> bytes:
    """Empty outside ASCII, which then belongs to no class."""
    return bytes((_code(c),)) if isascii(c) else b""


def _like(c: Char, code: int) -> Char:
    return chr(code) if isinstance(c, str) else code


def isascii(c: AnyChar) -> bool:
    return NUL <= _code(c) <= DEL


def ismeta(c: AnyChar) -> bool:
    return _code(c) > DEL


def isctrl(c: AnyChar) -> bool:
    return NUL <= _code(c) < SP


def iscntrl(c: AnyChar) -> bool:
    return isctrl(c) or _code(c) == DEL


def isprint(c: AnyChar) -> bool:
    return SP <= _code(c) < DEL


def isgraph(c: AnyChar) -> bool:
    return SP < _code(c) < DEL


def isblank(c: AnyChar) -> bool:
    return _code(c) in (TAB, SP)


def isspace(c: AnyChar) -> bool:
    return _byte(c).isspace()


def isalnum(c: AnyChar) -> bool:
    return _byte(c).isalnum()


def isalpha(c: AnyChar) -> bool:
    return _byte(c).isalpha()


def isdigit(c: AnyChar) -> bool:
    return _byte(c).isdigit()


def islower(c: AnyChar) -> bool:
    return _byte(c).islower()


def isupper(c: AnyChar) -> bool:
    return _byte(c).isupper()


def ispunct(c: AnyChar) -> bool:
    return isgraph(c) and not isalnum(c)


def isxdigit(c: AnyChar) -> bool:
    return _code(c) in tuple(b"0123456789abcdefABCDEF")


def ascii(c: Char) -> Char:
    """The low seven bits."""
    return _like(c, _code(c) & 0x7F)


if TYPE_CHECKING:

    @overload
    def ctrl(c: Char) -> Char: ...
    @overload
    def ctrl(c: complexchar) -> str: ...


def ctrl(c: Any) -> Any:
    """The control character that Ctrl with this key sends. From Python 3.16, what is not ASCII stays as it is."""
    if hasattr(c, "_text"):
        return ctrl(str(c)) if isascii(c) else str(c)
    if _PYTHON >= (3, 16) and not isascii(c):
        return c
    return _like(c, _code(c) & 0x1F)


def alt(c: Char) -> Char:
    """The character with its eighth bit set."""
    return _like(c, _code(c) | 0x80)


def unctrl(c: AnyChar) -> str:
    """A printable form, such as ^A. A ! stands for the eighth bit."""
    code = _code(c)
    if hasattr(c, "_text") and code < 0:
        return str(c)
    low = code & 0x7F
    # The stdlib spells DEL as ^? only without higher bits.
    if code == DEL:
        return "^?"
    text = chr(low) if isprint(low) else "^" + chr((low | SP) + SP)
    return "!" + text if code & 0x80 else text


del TYPE_CHECKING, annotations
