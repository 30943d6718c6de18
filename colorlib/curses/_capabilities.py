"""Ask what the terminal can do."""

from __future__ import annotations

import os

from colorlib import terminfo
from colorlib.base.arguments import OMITTED, c_bytes, c_int, c_string
from colorlib.base.errors import error
from colorlib.base.versions import PYTHON
from colorlib.color.attributes import A_HORIZONTAL, A_ITALIC, A_LEFT, A_LOW, A_RIGHT, A_TOP, A_VERTICAL
from colorlib.curses._session import here, terminal
from colorlib.device.sizes import measure

__all__ = [
    "baudrate",
    "has_ic",
    "has_il",
    "longname",
    "putp",
    "setupterm",
    "term_attrs",
    "termattrs",
    "termname",
    "tigetflag",
    "tigetnum",
    "tigetstr",
    "tparm",
]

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
_MAX_EXPANSIONS = 8192
#: Some programs draw with `tparm` alone.
_expansions: dict[tuple[object, ...], bytes] = {}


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
        raise error("must call (at least) setupterm() first")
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


def tparm(
    str: bytes,
    i1: int = 0,
    i2: int = 0,
    i3: int = OMITTED,
    i4: int = 0,
    i5: int = 0,
    i6: int = 0,
    i7: int = 0,
    i8: int = 0,
    i9: int = 0,
    /,
) -> bytes:
    """A string capability with its parameters filled in."""
    try:
        # The sum is an int only if every parameter is.
        if type(str) is bytes and here.session.entry:
            if i3 is OMITTED and type(i1 + i2) is int:
                return _expansions[str, i1, i2]
            if type(i1 + i2 + i3 + i4 + i5 + i6 + i7 + i8 + i9) is int:
                return _expansions[str, i1, i2, i3, i4, i5, i6, i7, i8, i9]
    except (KeyError, TypeError):
        pass
    string = c_bytes(str, "tparm")
    numbers = tuple(map(c_int, (i1, i2, i3, i4, i5, i6, i7, i8, i9)))
    expansion = terminfo.expand(string, numbers, _entry().variables)
    if len(_expansions) >= _MAX_EXPANSIONS:
        _expansions.clear()
    # What uses variables may come out otherwise next time.
    if b"%P" not in string and b"%g" not in string and len(string) + len(expansion) < 256:
        # Most capabilities take two parameters at most, and a shorter key is found sooner.
        given = numbers[:2] if i3 is OMITTED else numbers
        _expansions[(string, *given)] = expansion
    return expansion


def putp(string: bytes, /) -> None:
    """Write a capability to the terminal, without its padding."""
    data = terminfo.strip_padding(c_bytes(string, "putp"))
    session = here.session
    device = terminal().device if session.screen else session.open_device(1, 0)
    if session.terminal:
        session.terminal.handover.note_printed(data)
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
    attributes = (
        current.controls.supported_modes | _LOW_COLOR_BITS
        if current.colors.COLORS
        else current.controls.supported_modes
    )
    # That version alone returns them as a signed number.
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
