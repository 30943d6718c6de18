"""Ask what the terminal can do."""

import os
from functools import lru_cache

from colorlib import terminfo
from colorlib.base.arguments import c_bytes, c_int, c_string
from colorlib.base.errors import error
from colorlib.base.versions import PYTHON
from colorlib.color.attributes import A_HORIZONTAL, A_ITALIC, A_LEFT, A_LOW, A_RIGHT, A_TOP, A_VERTICAL
from colorlib.curses._session import here, terminal
from colorlib.device.sizes import measure
from colorlib.terminfo.parameters import has_state

_LOW_COLOR_BITS = 0xFF00
#: The highlights of X/Open Curses, which only `term_attrs` reports.
_HIGHLIGHTS = {
    A_HORIZONTAL: "ehhlm",
    A_LEFT: "elhlm",
    A_LOW: "elohlm",
    A_RIGHT: "erhlm",
    A_TOP: "ethlm",
    A_VERTICAL: "evhlm",
}


def setupterm(term: str | None = None, fd: int = -1) -> None:
    """Load a terminal's entry for `tigetstr` and its kin, without starting curses."""
    session = here.session
    fd = c_int(fd)
    entry = session.load(None if term is None else c_string(term, "setupterm"))
    if session.screen is not None and terminal().entry.name == entry.name:
        entry = terminal().entry
    else:
        device = session.open_device(1 if fd == -1 else fd, 0)
        rows, cols = measure(entry, device, session.settings_for(device), session.use_env)
        entry.numbers.update(lines=rows, cols=cols)
    session.entry = entry


def _entry() -> terminfo.Entry:
    entry = here.session.entry
    if entry is None:
        raise error("must call setupterm() first" if PYTHON >= (3, 14) else "must call (at least) setupterm() first")
    return entry


def tigetflag(capname: str, /) -> int:
    """A boolean capability: 1 or 0, or -1 if there is none of that name."""
    name = c_string(capname, "tigetflag")
    return _entry().tigetflag(name)


def tigetnum(capname: str, /) -> int:
    """A numeric capability: -1 if the terminal lacks it, or -2 if there is none of that name."""
    name = c_string(capname, "tigetnum")
    return _entry().tigetnum(name)


def tigetstr(capname: str, /) -> bytes | None:
    """A string capability, or None."""
    name = c_string(capname, "tigetstr")
    if name == "cup" and (current := here.session.terminal):
        current.handover.expect_printed_drawing()
    return _entry().strings.get(name)


def tparm(str: bytes, /, *parameters: int) -> bytes:
    """A string capability with up to nine parameters filled in."""
    if len(parameters) > 9:
        raise TypeError(f"tparm() takes at most 10 arguments ({len(parameters) + 1} given)")
    string = str if type(str) is bytes else c_bytes(str, "tparm")
    remembered = here.session.entry and _remembered(string, *parameters)
    return remembered or terminfo.expand(c_bytes(string, "tparm"), tuple(map(c_int, parameters)), _entry().variables)


@lru_cache(8192, typed=True)
def _remembered(string: bytes, *parameters: int) -> bytes | None:
    """Some programs draw with `tparm` alone. None for what must be worked out each time."""
    expansion = terminfo.expand(c_bytes(string, "tparm"), tuple(map(c_int, parameters)), {})
    return None if has_state(string) or len(string) + len(expansion) > 255 else expansion


def putp(string: bytes, /) -> None:
    """Write a capability to the terminal, without its padding."""
    data = terminfo.strip_padding(c_bytes(string, "putp"))
    session = here.session
    device = terminal().device if session.screen else session.open_device(1, 0)
    if session.terminal:
        session.terminal.note_printed(data)
    device.write(data)


def termname() -> bytes:
    """The terminal's name."""
    return os.fsencode(terminal().entry.name)


def longname() -> bytes:
    """The terminal's description."""
    return terminal().entry.long_name.encode("latin-1", "replace")


def termattrs() -> int:
    """The attributes that the terminal can show."""
    current = terminal()
    attributes = current.controls.supported_modes | (_LOW_COLOR_BITS if current.colors.COLORS else 0)
    # Python 3.15 alone returns the attributes as a signed number.
    if PYTHON == (3, 15) and attributes & A_ITALIC:
        return attributes - (1 << 32)
    return attributes


def term_attrs() -> int:
    """The WA_* attributes that the terminal can show."""
    highlights = sum(mode for mode, name in _HIGHLIGHTS.items() if terminal().entry.has(name))
    return termattrs() & 0xFFFFFFFF | highlights


def baudrate() -> int:
    """The terminal's output speed."""
    return terminal().controls.baudrate


def has_ic() -> bool:
    """Whether the terminal can insert and delete characters."""
    return terminal().entry.can_edit_characters


def has_il() -> bool:
    """Whether the terminal can insert and delete lines."""
    return terminal().entry.can_edit_lines
