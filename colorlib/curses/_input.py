"""Input modes, the key queue and the mouse."""

from operator import index

from colorlib.base.arguments import c_bool, c_int
from colorlib.base.errors import failed
from colorlib.base.keycodes import KEY_MOUSE
from colorlib.base.memo import Memo
from colorlib.base.versions import PYTHON
from colorlib.color.attributes import chtype
from colorlib.curses._session import here, terminal
from colorlib.input.keyboard import ESCAPE_DELAYS
from colorlib.window.text.encoding import is_c_locale, printable_form

_RETURNS_INTERVAL = PYTHON >= (3, 15)


def _set_mode(function: str, flag: bool | int) -> None:
    mode = function if c_bool(flag) else "no" + function
    _enter(mode, f"{function} {mode} {function}")


def _enter(mode: str, names: str) -> None:
    terminal().handover.claim_modes()
    _check_tty(names, terminal().keyboard.set_mode(mode))


def _check_tty(function: str, succeeded: bool) -> None:
    if not succeeded:
        raise failed(function, "the output is not a terminal")


def cbreak(flag: bool | int = True, /) -> None:
    """Read keys one at a time. Ctrl-C and Ctrl-Z still send their signals."""
    _set_mode("cbreak", flag)


def nocbreak() -> None:
    """Read keys a line at a time."""
    _enter("nocbreak", "nocbreak")


def raw(flag: bool | int = True, /) -> None:
    """Read keys one at a time, the signal and flow-control keys too."""
    _set_mode("raw", flag)


def noraw() -> None:
    """Leave raw mode, and read keys a line at a time."""
    _enter("noraw", "noraw")


def halfdelay(tenths: int, /) -> None:
    """Enter cbreak mode, and give up waiting for a key after this many tenths of a second."""
    if not 0 <= (tenths := c_int(tenths)) <= 255:
        raise OverflowError(f"tenths must be 1 to 255, not {tenths}")
    keyboard = terminal().keyboard
    if not tenths:
        raise failed("halfdelay", "tenths must be 1 to 255")
    terminal().handover.claim_modes()
    terminal().device.set_mode("cbreak")
    keyboard.is_cooked = False
    keyboard.is_cbreak = True
    keyboard.half_delay = tenths


def echo(flag: bool | int = True, /) -> None:
    """Show each key as it is read."""
    terminal().keyboard.echo = c_bool(flag)


def noecho() -> None:
    """Stop showing keys as they are read."""
    terminal().keyboard.echo = False


def nl(flag: bool | int = True, /) -> None:
    """Read the return key as a newline."""
    terminal().keyboard.newline = c_bool(flag)


def nonl() -> None:
    """Read the return key as a carriage return."""
    terminal().keyboard.newline = False


def meta(yes: bool | int, /) -> None:
    """Whether input keeps its eighth bit."""
    current = terminal()
    current.keyboard.set_meta(c_bool(yes))


def _set_flush(flag: bool | int) -> bool:
    mode = "flush" if c_bool(flag) else "noflush"
    terminal().handover.claim_modes()
    return terminal().device.set_mode(mode)


def qiflush(flag: bool | int = True, /) -> None:
    """Have the signal keys drop what is queued in the tty."""
    _set_flush(flag)


def noqiflush() -> None:
    """Have the signal keys keep what is queued in the tty."""
    _set_flush(False)


def intrflush(flag: bool | int, /) -> None:
    """Like `qiflush`, but an error without a tty."""
    _check_tty("intrflush", _set_flush(flag))


def typeahead(fd: int, /) -> None:
    """Accepted for compatibility: waiting input never cuts a refresh short."""
    c_int(fd)
    terminal()


def def_prog_mode() -> None:
    """Keep the tty's present modes as the program's."""
    device = terminal().device
    device.program_modes = device.save_modes()
    _check_tty("def_prog_mode", device.program_modes is not None)


def def_shell_mode() -> None:
    """Keep the tty's present modes as those that `endwin` restores."""
    current = terminal()
    current.device.shell_modes = current.device.save_modes()
    _check_tty("def_shell_mode", current.device.shell_modes is not None)


def reset_prog_mode() -> None:
    """Put the tty in the program's modes."""
    current = terminal()
    current.handover.claim_modes()
    _check_tty("reset_prog_mode", current.device.restore_modes(current.device.program_modes))
    if current.keyboard.keypad_is_on:
        current.handover.modes.send(current.entry.text("smkx"))


def reset_shell_mode() -> None:
    """Put the tty in the shell's modes."""
    current = terminal()
    current.handover.modes.send(current.entry.text("rmkx"))
    _check_tty("reset_shell_mode", current.device.restore_modes(current.device.shell_modes))


def savetty() -> None:
    """Keep the tty's present modes for `resetty`."""
    current = terminal()
    current.saved_modes = current.device.save_modes()
    _check_tty("savetty", current.saved_modes is not None)


def resetty() -> None:
    """Put the tty in the modes that `savetty` kept."""
    current = terminal()
    current.handover.claim_modes()
    modes = current.device.program_modes if current.saved_modes is None else current.saved_modes
    _check_tty("resetty", current.device.restore_modes(modes))


def erasechar() -> bytes:
    """The user's erase character."""
    return (terminal().device.editing_keys()[0] & 0xFF).to_bytes(1, "big")


def killchar() -> bytes:
    """The user's line-kill character."""
    return (terminal().device.editing_keys()[1] & 0xFF).to_bytes(1, "big")


def get_escdelay() -> int:
    """How many milliseconds to wait after ESC for the rest of a key's sequence."""
    session = here.session
    if session.terminal:
        return session.terminal.keyboard.escape_delay
    return session.escape_delay or ESCAPE_DELAYS[session.adapt]


def set_escdelay(ms: int, /) -> None:
    """Set what `get_escdelay` returns."""
    if (ms := c_int(ms)) <= 0:
        raise ValueError("ms must be > 0")
    session = here.session
    session.escape_delay = ms
    if session.terminal:
        session.terminal.keyboard.escape_delay = ms


def flushinp() -> None:
    """Drop the keys that have not been read yet."""
    terminal().keyboard.discard()


def ungetch(ch: str | bytes | int, /) -> None:
    """Make this the next key read."""
    current = terminal()
    if isinstance(ch, str) and len(ch) == 1 and len(ch.encode(current.encoding)) > 1:
        unget_wch(ch)
    else:
        current.keyboard.push(chtype(ch, current.encoding))


def unget_wch(ch: str | int, /) -> None:
    """Make this the next character that `get_wch` reads."""
    current = terminal()
    if isinstance(ch, int):
        c_int(ch)
    elif not isinstance(ch, str) or len(ch) != 1:
        raise TypeError(f"expect int or str of length 1, got {ch!r}")
    try:
        data = (chr(ch) if isinstance(ch, int) else ch).encode(current.encoding)
    except ValueError:
        raise failed("unget_wch", f"{ch!r} is no character in {current.encoding}") from None
    for byte in reversed(data):
        current.keyboard.push(byte, "unget_wch")


def has_key(key: int, /) -> bool:
    """Whether the terminal has the key with this code."""
    return c_int(key) in terminal().keyboard.table.keys


def keyname(key: int, /) -> bytes:
    """The name of a key."""
    key = c_int(key)
    keyboard = terminal().keyboard
    if key < 0:
        raise ValueError("invalid key number")
    return keyboard.name(key)


def _printable_bytes(key: tuple[int, str]) -> bytes:
    byte, encoding = key
    return printable_form(byte, encoding).encode("latin-1" if is_c_locale(encoding) else encoding)


_PRINTABLE = Memo(_printable_bytes)


def unctrl(ch: str | bytes | int, /) -> bytes:
    """The printable form of a character, such as ^C."""
    encoding = terminal().encoding
    return _PRINTABLE[chtype(ch, encoding) & 0xFF, encoding]


def _mouse_mask(value: int) -> int:
    if not isinstance(value, int):
        raise TypeError(f"a mouse mask must be an int, not {type(value).__name__}")
    return index(value) & 0xFFFFFFFF


def mousemask(newmask: int, /) -> tuple[int, int]:
    """Choose the mouse events to report. Returns those that will be, and the mask before."""
    mask = _mouse_mask(newmask)
    keyboard = terminal().keyboard
    previous = keyboard.mouse.mask
    keyboard.set_mouse_mask(mask)
    return keyboard.mouse.mask, previous


def mouseinterval(interval: int, /) -> int | None:
    """Set the most milliseconds between a press and a release that still make a click. Python 3.15 returns the last."""
    interval = c_int(interval)
    current = terminal()
    mouse = current.keyboard.mouse
    previous = mouse.interval
    if interval >= 0:
        mouse.interval = interval
        current.device.set_click_interval(interval)
    return previous if _RETURNS_INTERVAL else None


def getmouse() -> tuple[int, int, int, int, int]:
    """After KEY_MOUSE: the event, as (id, x, y, z, bstate)."""
    event = terminal().keyboard.mouse.pop()
    if event is None:
        raise failed("getmouse", "there is no mouse event")
    return event


def ungetmouse(id: int, x: int, y: int, z: int, bstate: int, /) -> None:
    """Make KEY_MOUSE the next key read, with this event."""
    event = c_int(id), c_int(x), c_int(y), c_int(z), _mouse_mask(bstate)
    keyboard = terminal().keyboard
    keyboard.push(KEY_MOUSE, "ungetmouse")
    keyboard.mouse.push(event)
