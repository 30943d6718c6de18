"""Read keys through a window, which refreshes first and shows the echo."""

from collections.abc import Iterator

from colorlib.base.event_codes import EVENT_NAMES, KEY_PASTE
from colorlib.base.keycodes import ERR, KEY_BACKSPACE, KEY_DOWN, KEY_ENTER, KEY_LEFT, KEY_MIN, KEY_RESIZE
from colorlib.color.attributes import A_CHARTEXT
from colorlib.window.text.characters import Character
from colorlib.window.text.encoding import decode_start
from colorlib.window.text.writing import put_any, put_byte, write
from colorlib.window.view import MOVED, WRAPPED, View

_NEWLINE = ord("\n")
_RETURN = ord("\r")
_BACKSPACE = ord("\b")
_SPACE = ord(" ")
#: The longest line that ncurses reads for a `getch` outside cbreak mode.
_MAX_COOKED_LINE = 134


def echo(view: View, char: Character, attr: int = 0) -> bool:
    is_drawn = view._canvas.edit(put_any, view, char, attr) or view._is_pad
    if is_drawn:
        view._refresh()
        view._changed()
    return is_drawn


def complete_character(view: View, key: int) -> int | str:
    """The character that starts with this key, or the key if it is a special one. ERR if it is neither."""
    if key >= 256:
        return key
    if 0 <= key < 0x80:
        return chr(key)
    data = b""
    while 0 <= key < 256:
        data += bytes((key,))
        try:
            if char := decode_start(data, view._terminal.encoding):
                return char
        except UnicodeDecodeError:
            break
        key = read_key(view)
    if key >= 256:
        view._terminal.keyboard.push(key)
    return ERR


def read_key(view: View) -> int:
    keyboard = view._terminal.keyboard
    if keyboard.is_cooked and keyboard.wants_line:
        line, last_key = read_line(view, _MAX_COOKED_LINE)
        if not line and last_key in (ERR, KEY_RESIZE):
            return last_key
        for byte in reversed(line + b"\n"):
            keyboard.push(byte)
    if (view._canvas.touched or view._flags & MOVED) and not view._is_pad:
        view._refresh()
    if keyboard.pushed:
        return keyboard.pushed.popleft()
    key = keyboard.read(view._keypad, view._delay, view._notimeout)
    if key == ERR:
        return key
    if keyboard.echo and not view._is_pad and (key < KEY_MIN or key == KEY_BACKSPACE):
        echo(view, _BACKSPACE if key == KEY_BACKSPACE else key & A_CHARTEXT)
    if 0x80 <= key <= 0xFF and not keyboard.keeps_eighth_bit:
        return key & 0x7F
    return _NEWLINE if key == _RETURN and keyboard.newline else key


def read_line(view: View, limit: int, is_wide: bool = False) -> tuple[bytes, int]:
    """A line, and the key that ended it. The limit and the erase key count characters if `is_wide`, else bytes."""
    keyboard = view._terminal.keyboard
    echoes = keyboard.echo
    erase, kill = keyboard.editing_keys
    typed: list[bytes] = []
    start = [view._y, view._x]
    with keyboard.editing_line():
        while (key := read_key(view)) not in (ERR, KEY_RESIZE):
            if key in (_NEWLINE, _RETURN, KEY_DOWN, KEY_ENTER):
                if echoes and view._scrolls and view._y == view._rows - 1:
                    echo(view, _NEWLINE)
                break
            if key in (erase, kill, KEY_LEFT, KEY_BACKSPACE):
                kept = [] if key == kill else typed[:-1]
                if typed and echoes:
                    view._canvas.edit(_redraw_line, view, start, kept)
                typed = kept
                continue
            for data in _additions(view, key, is_wide):
                if not data or len(typed) >= limit:
                    view._terminal.beep()
                    break
                if echoes and not view._canvas.edit(_echo_typed, view, data, start, typed):
                    break
                typed.append(data)
        view._y = min(view._y + 1, view._rows - 1)
        view._x = 0
        view._flags &= ~WRAPPED
        view._refresh()
    return b"".join(typed), key


def _additions(view: View, key: int, is_wide: bool) -> Iterator[bytes]:
    """What a key or a paste adds to a line, in the units that the limit counts. Other events add nothing."""
    if key == KEY_PASTE:
        for char in (view._terminal.keyboard.pasted or "").rstrip("\n"):
            data = (char if char >= " " else " ").encode(view._terminal.encoding, "replace")
            yield from [data] if is_wide else [bytes((byte,)) for byte in data]
    elif key not in EVENT_NAMES:
        yield _bytes_of(view, key, is_wide)


def _bytes_of(view: View, key: int, is_wide: bool) -> bytes:
    """What a key adds to a line. Empty for a special key, and for bytes that are no character."""
    if key >= 256:
        return b""
    if not is_wide:
        return bytes((key,))
    char = complete_character(view, key)
    return char.encode(view._terminal.encoding) if isinstance(char, str) else b""


def _echo_typed(view: View, data: bytes, start: list[int], typed: list[bytes]) -> bool:
    """Show what was typed. The window's last cell cannot take it, so there it is refused."""
    row = view._y
    fits = all(put_byte(view, byte, 0) for byte in data)
    if fits and view._flags & WRAPPED and view._scrolls and row == view._y == view._rows - 1:
        start[0] = max(start[0] - 1, 0)
    view._flags &= ~WRAPPED
    if fits:
        view._refresh()
    else:
        put_byte(view, _SPACE, 0)
        _redraw_line(view, start, typed)
    return fits


def _redraw_line(view: View, start: list[int], typed: list[bytes]) -> None:
    old_end = view._y, view._x
    view._try_move(*start)
    write(view, b"".join(typed))
    end = view._y, view._x
    for _ in range((old_end[0] - end[0]) * view._cols + old_end[1] - end[1]):
        put_byte(view, _SPACE, 0)
    view._try_move(*end)
