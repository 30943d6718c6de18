"""Keys as the kitty protocol and modifyOtherKeys send them: what they were before, and their codes and names."""

import re

from colorlib.terminfo import Entry
from colorlib.terminfo import key_sequences as sequences
from colorlib.terminfo.key_sequences import (
    ALT,
    CHARACTER_NAMES,
    CTRL,
    SHIFT,
    SPECIAL,
    VT_FUNCTIONS,
    WITH_CTRL,
    plain_bytes,
)

#: Modifiers, and a character or one of `SPECIAL`.
Key = tuple[int, str]

_KITTY = re.compile(
    rb"\x1b\[(\d{1,7})(?::(\d{0,7})(?::(\d{1,7}))?)?(?:;(\d{0,3})(?::(\d))?(?:;[\d:]*)?)?u",
)
_XTERM = re.compile(rb"\x1b\[27;(\d{1,3});(\d{1,7})~")
_SPECIAL = re.compile(rb"\x1b\[(\d{0,5})(?:;(\d{1,3})(?::(\d))?)?([A-FHPQRS~])")
#: A number and a last letter -> the key.
_SPECIAL_KEYS = {(usual[1:-1] or "1", usual[-1]): name for name, (_, _, usual) in SPECIAL.items()}
_SPECIAL_KEYS |= {(str(number), "~"): f"f{index}" for index, number in enumerate(VT_FUNCTIONS[:4], 1)}
#: The middle of the number pad.
BEGIN = "begin"
_SPECIAL_KEYS |= {("7", "~"): "home", ("8", "~"): "end", ("1", "E"): BEGIN, ("57427", "~"): BEGIN}
#: kitty numbers the keys that are no character in the private use area.
_FUNCTIONAL = range(0xE000, 0xF900)
_ON_THE_PAD = [char or name for name, (char, _) in sequences.NUMBER_PAD.items()]
_KEYPAD = dict(enumerate([*_ON_THE_PAD, BEGIN], sequences.FIRST_ON_THE_PAD))
#: xterm gives the keysym ISO_Left_Tab for Tab with Shift, and BS or DEL for Backspace.
_SPELLINGS = {0xFE20: "\t", 8: "\x7f"}
#: Caps Lock and Num Lock.
_LOCKS = 64 | 128
_RELEASE = b"3"

#: With Ctrl, these have always had a code.
_CONTROLS = frozenset(char for char in WITH_CTRL if not char.isupper())
#: A code has the modifiers above a code point. The special keys follow the last of those.
_MODIFIER_SHIFT = 21
_FIRST_SPECIAL = 0x110000
_SPECIAL_NAMES = list(SPECIAL)
#: A release, or a key or a modifier that has no name here, such as Super.
NO_KEY = 0, ""


def parse(sequence: bytes) -> Key | None:
    """None if the sequence is in neither protocol."""
    if match := _KITTY.fullmatch(sequence):
        point, shifted, base, modifiers, event = match.groups()
        return _checked(_kitty_key(int(point), int(shifted or 0), int(base or 0), _held(modifiers)), event)
    if match := _XTERM.fullmatch(sequence):
        return _checked(_xterm_key(int(match[2]), _held(match[1])), None)
    if match := _SPECIAL.fullmatch(sequence):
        number, modifiers, event, final = match.groups()
        if name := _SPECIAL_KEYS.get((number.decode() or "1", final.decode())):
            return _checked((_held(modifiers), name), event)
    return None


def _held(parameter: bytes | None) -> int:
    return max(int(parameter or 1) - 1, 0) & ~_LOCKS


def _checked(key: Key, event: bytes | None) -> Key:
    return NO_KEY if event == _RELEASE or key[0] & ~(SHIFT | ALT | CTRL) or not key[1] else key


def _character(point: int) -> str:
    if point in _FUNCTIONAL:
        return _KEYPAD.get(point, "")
    char = _SPELLINGS.get(point) or (chr(point) if point < _FIRST_SPECIAL else "")
    return char if char.isprintable() or char in CHARACTER_NAMES else ""


def _kitty_key(point: int, shifted: int, base: int, modifiers: int) -> Key:
    if modifiers & (CTRL | ALT) and base and point > 0x7F and point not in _FUNCTIONAL:
        # On a Cyrillic layout, Ctrl-C is the key in the place of C.
        point, shifted = base, 0
    typed = _character(shifted)
    if typed and (modifiers == SHIFT or (modifiers == CTRL | SHIFT and typed in _CONTROLS)):
        return modifiers & ~SHIFT, typed
    return _xterm_key(point, modifiers) if _character(point).isupper() else (modifiers, _character(point))


def _xterm_key(point: int, modifiers: int) -> Key:
    """xterm gives the character that Shift has made."""
    char = _character(point)
    if modifiers == SHIFT and len(char) == 1 and char not in CHARACTER_NAMES:
        # With Caps Lock, that is a small letter.
        return 0, char
    if char.isupper() and len(char.lower()) == 1 and modifiers:
        return modifiers, char.lower()
    if len(char) == 1 and char not in CHARACTER_NAMES and not char.isalpha():
        modifiers &= ~SHIFT
    return modifiers, char


def has_own_bytes(key: Key) -> bool:
    """Whether what this character sends without either protocol stands for it, and for no plainer key."""
    modifiers, char = key
    if modifiers == SHIFT:
        return char.isprintable() or char == "\t"
    return not modifiers or (modifiers == CTRL and char in _CONTROLS)


def control_byte(sequence: bytes, entry: Entry) -> int | None:
    """The control character that a sequence stands for, such as 3 for Ctrl-C."""
    key = parse(sequence)
    return plain_bytes(key[1], CTRL, entry)[0] if key and key[0] == CTRL and key[1] in _CONTROLS else None


def code_of(key: Key) -> int:
    modifiers, name = key
    point = _FIRST_SPECIAL + _SPECIAL_NAMES.index(name) if name in SPECIAL else ord(name)
    return modifiers << _MODIFIER_SHIFT | point


def name_of(code: int) -> str:
    """As `App.press` takes it, or "" if this is no key's code."""
    modifiers, point = divmod(code, 1 << _MODIFIER_SHIFT)
    if 0 <= point - _FIRST_SPECIAL < len(_SPECIAL_NAMES):
        name = _SPECIAL_NAMES[point - _FIRST_SPECIAL]
    else:
        name = _character(point) if modifiers and point not in _FUNCTIONAL else ""
    return sequences.key_name(modifiers, name) if name and modifiers <= SHIFT | ALT | CTRL else ""
