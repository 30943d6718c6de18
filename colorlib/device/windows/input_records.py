"""From a Windows console's input records to the bytes that xterm would send for them."""

import struct

from colorlib.base.mouse_modes import DRAGS, MOVES, PRESSES, TRACKING
from colorlib.terminfo.key_sequences import ALT, CTRL, SHIFT, as_xterm

#: INPUT_RECORD: the event's type, and after two bytes of padding a KEY_EVENT_RECORD or a MOUSE_EVENT_RECORD.
SIZE = 20
KEY_EVENT = 1
MOUSE_EVENT = 2
FOCUS_EVENT = 0x10
#: bKeyDown, wRepeatCount, wVirtualKeyCode, wVirtualScanCode, UnicodeChar and dwControlKeyState.
KEY = struct.Struct("<H2xiHHHHI")
#: dwMousePosition's X and Y, dwButtonState's low and high word, dwControlKeyState and dwEventFlags.
MOUSE = struct.Struct("<H2xhhHhII")

RIGHT_ALT = 1
LEFT_ALT = 2
RIGHT_CTRL = 4
LEFT_CTRL = 8
SHIFT_PRESSED = 0x10
#: Set for the arrows and editing keys that are not on the number pad.
ENHANCED_KEY = 0x100
MOUSE_MOVED = 1
MOUSE_WHEELED = 4
MOUSE_HWHEELED = 8
_VK_BACK = 8
_VK_TAB = 9
_VK_CLEAR = 0x0C
_VK_MENU = 0x12
_VK_SPACE = 0x20
_VK_F1 = 0x70
_VK_NUMPAD_DIGITS = range(0x60, 0x6A)
#: What the number pad's digits are without NumLock: Clear, Insert, and Page Up to Down.
_VK_NUMPAD_MOVES = (_VK_CLEAR, 0x2D, *range(0x21, 0x29))
_NAMES = {
    **dict(enumerate(("pageup", "pagedown", "end", "home", "left", "up", "right", "down"), 0x21)),
    **{0x2D: "insert", 0x2E: "delete"},
    **{_VK_F1 + number: f"f{number % 12 + 1}" for number in range(24)},
}
#: The bits of the left, middle and right button, in xterm's order.
_BUTTONS = (1, 4, 2)
_WHEEL_STEP = 120
#: xterm's codes for the wheel.
_WHEEL_UP = 64
_WHEEL_DOWN = 65
_WHEEL_LEFT = 66
_WHEEL_RIGHT = 67
#: DEC private modes.
APPLICATION_KEYS = 1
FOCUS_REPORTS = 1004
#: The keys that are a character which Ctrl would hide.
_CHARACTERS = {_VK_BACK: 0x7F, _VK_TAB: 9, 0x0D: 0x0D, 0x1B: 0x1B, _VK_SPACE: 0x20}
_CHARACTERS |= {ord(char.upper()): ord(char) for char in "0123456789abcdefghijklmnopqrstuvwxyz"}


def _modifiers(state: int) -> int:
    held = state & SHIFT_PRESSED, state & (LEFT_ALT | RIGHT_ALT), state & (LEFT_CTRL | RIGHT_CTRL)
    return sum(modifier for modifier, is_held in zip((SHIFT, ALT, CTRL), held, strict=True) if is_held)


def _is_alt_code_digit(key: int, state: int) -> bool:
    """Whether this is a digit of a character's number, typed with Alt. Without NumLock, 1 is End, and so on."""
    if key in _VK_NUMPAD_DIGITS:
        return bool(_modifiers(state) & ALT)
    return key in _VK_NUMPAD_MOVES and _modifiers(state) == ALT and not state & ENHANCED_KEY


class RecordTranslator:
    """Turns the console's records of keys and the mouse into the bytes that xterm would send."""

    def __init__(self) -> None:
        #: The DEC private modes that the program has turned on.
        self.modes: set[int] = set()
        #: Whether it has asked for modifyOtherKeys.
        self.has_other_keys = False
        self._high_surrogate = 0
        self._buttons = self._turned = 0
        self._place = (-1, -1)

    def translate(self, record: bytes, origin: tuple[int, int]) -> bytes:
        """`origin` is the row and column of the buffer that the window's corner shows."""
        kind, is_down, count, key, _, unit, state = KEY.unpack(record)
        # A character typed on the number pad comes with the release of Alt.
        if kind == KEY_EVENT and (is_down or (key == _VK_MENU and unit)):
            return self._key(key, unit, state if is_down else 0) * max(int(count), 1)
        if kind == FOCUS_EVENT and FOCUS_REPORTS in self.modes:
            # bSetFocus stands where a key's bKeyDown does.
            return b"\x1b[I" if is_down else b"\x1b[O"
        if kind == MOUSE_EVENT and self.modes & TRACKING:
            _, x, y, buttons, turn, state, flags = MOUSE.unpack(record)
            return self._mouse((max(y - origin[0], 0), max(x - origin[1], 0)), buttons, turn, state, flags)
        return b""

    def _key(self, key: int, unit: int, state: int) -> bytes:
        modifiers = _modifiers(state)
        if _is_alt_code_digit(key, state):
            return b""
        if key in _NAMES and not unit:
            if key >= _VK_F1 + 12:
                # F13 to F24 have the codes of F1 to F12 with Shift.
                modifiers |= SHIFT
            sequence = as_xterm(_NAMES[key], modifiers)
            is_cursor_key = sequence[1:2] == b"O" and key < _VK_F1
            return b"\x1b[" + sequence[2:] if is_cursor_key and APPLICATION_KEYS not in self.modes else sequence
        if (key, modifiers) in ((_VK_TAB, SHIFT), (_VK_CLEAR, 0)):
            return b"\x1b[Z" if key == _VK_TAB else b"\x1bOE"
        return self._character_key(key, unit, state, modifiers)

    def _character_key(self, key: int, unit: int, state: int, modifiers: int) -> bytes:
        is_alt_gr = modifiers & CTRL and modifiers & ALT and (unit > 32 or state & RIGHT_ALT)
        is_text = is_alt_gr or not modifiers or (modifiers == SHIFT and key >= _VK_SPACE)
        if self.has_other_keys and key in _CHARACTERS and not is_text:
            # The form of kitty's protocol, which names the key without Shift.
            return f"\x1b[{_CHARACTERS[key]};{modifiers + 1}u".encode()
        if self.has_other_keys and not is_text and 32 < unit < 0xD800:
            # The other keys' characters depend on the layout, so they have xterm's form.
            return f"\x1b[27;{modifiers + 1};{unit}~".encode()
        text = self._text(unit) if is_alt_gr else self._typed(key, unit, bool(modifiers & CTRL))
        return (b"\x1b" if text and modifiers & ALT and not is_alt_gr else b"") + text.encode()

    def _typed(self, key: int, unit: int, has_ctrl: bool) -> str:
        if key == _VK_BACK:
            return "\b" if has_ctrl else "\x7f"
        if has_ctrl and unit in (0, 32) and (key in (_VK_SPACE, ord("2")) or ord("A") <= key <= ord("Z")):
            return chr(key & 0x1F if key >= ord("A") else 0)
        return self._text(unit)

    def _text(self, unit: int) -> str:
        """A character past U+FFFF comes as two records."""
        if not unit:
            return ""
        high = self._high_surrogate
        self._high_surrogate = unit if 0xD800 <= unit < 0xDC00 else 0
        return "" if self._high_surrogate else struct.pack("<HH", high, unit).decode("utf-16-le", "ignore").strip("\0")

    def _wheel_steps(self, turn: int) -> int:
        """A notch is 120, or 128 from ConPTY. Only a touchpad's smaller turns add up, while they go one way."""
        if abs(turn) >= _WHEEL_STEP:
            self._turned = 0
            return round(turn / _WHEEL_STEP)
        if turn * self._turned < 0:
            self._turned = 0
        steps = int((self._turned + turn) / _WHEEL_STEP)
        self._turned += turn - steps * _WHEEL_STEP
        return steps

    def _mouse(self, place: tuple[int, int], buttons: int, turn: int, state: int, flags: int) -> bytes:
        """SGR reports. A record holds the state of all buttons, and does not say which has changed."""
        modifiers = 0 if PRESSES in self.modes else 4 * _modifiers(state)
        has_moved = place != self._place
        self._place = place

        def report(code: int, final: str = "M") -> bytes:
            if PRESSES in self.modes and (final == "m" or code >= _WHEEL_UP):
                return b""
            return f"\x1b[<{code + modifiers};{place[1] + 1};{place[0] + 1}{final}".encode()

        if flags & (MOUSE_WHEELED | MOUSE_HWHEELED):
            steps = self._wheel_steps(turn)
            if flags & MOUSE_WHEELED:
                code = _WHEEL_UP if steps > 0 else _WHEEL_DOWN
            else:
                code = _WHEEL_RIGHT if steps > 0 else _WHEEL_LEFT
            return report(code) * abs(steps)
        changed = buttons ^ self._buttons
        self._buttons = buttons
        reports = [report(code, "M" if buttons & bit else "m") for code, bit in enumerate(_BUTTONS) if changed & bit]
        held = next((code for code, bit in enumerate(_BUTTONS) if buttons & bit), 3)
        if (
            flags & MOUSE_MOVED
            and has_moved
            and not reports
            and (MOVES in self.modes or (DRAGS in self.modes and held < 3))
        ):
            return report(32 + held)
        return b"".join(reports)
