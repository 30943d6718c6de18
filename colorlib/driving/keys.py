"""The bytes that a terminal sends for a key or a click."""

from __future__ import annotations

import re
from collections.abc import Set

from colorlib.terminfo import Entry

_MODIFIERS = {"shift": 1, "alt": 2, "meta": 2, "ctrl": 4, "control": 4}
_SHIFT, _ALT, _CTRL = 1, 2, 4
_CHARACTERS = {"enter": "\r", "tab": "\t", "escape": "\x1b", "space": " "}
_ALIASES = {
    "return": "enter",
    "esc": "escape",
    "del": "delete",
    "ins": "insert",
    "pgup": "pageup",
    "pgdn": "pagedown",
}
#: Name -> its capability, and what xterm sends, for an entry that lacks it.
_SPECIAL = {
    "up": ("kcuu1", "OA"),
    "down": ("kcud1", "OB"),
    "right": ("kcuf1", "OC"),
    "left": ("kcub1", "OD"),
    "home": ("khome", "OH"),
    "end": ("kend", "OF"),
    "insert": ("kich1", "[2~"),
    "delete": ("kdch1", "[3~"),
    "pageup": ("kpp", "[5~"),
    "pagedown": ("knp", "[6~"),
} | {
    f"f{number}": (f"kf{number}", sequence)
    for number, sequence in enumerate(
        ("OP", "OQ", "OR", "OS", "[15~", "[17~", "[18~", "[19~", "[20~", "[21~", "[23~", "[24~"), 1
    )
}
_BUTTONS = {"left": 0, "middle": 1, "right": 2, "wheel_up": 64, "wheel_down": 65}
_APPLICATION_KEYS = 1
_MAX_X10_POSITION = 222


def _unknown(key: str) -> ValueError:
    names = ", ".join([*_CHARACTERS, "backspace", *(name for name in _SPECIAL if name[0] != "f")])
    return ValueError(f"unknown key {key!r}; use one character, f1 to f12 or {names}, after any of ctrl+, alt+, shift+")


def key_bytes(key: str, entry: Entry, input_modes: Set[int]) -> bytes:
    if not isinstance(key, str):
        raise TypeError(f"a key is a name such as 'down', or one character, not {key!r}")
    modifiers, name = 0, key
    while (prefix := re.match(r"([a-z]+)[+-](?=.)", name, re.IGNORECASE)) and prefix[1].lower() in _MODIFIERS:
        modifiers, name = modifiers | _MODIFIERS[prefix[1].lower()], name[prefix.end() :]
    if len(name) > 1:
        name = re.sub("[-_ ]", "", name.lower().removeprefix("key_")) or key
        name = _ALIASES.get(name, name)
    if name in _SPECIAL:
        return _special(name, modifiers, entry, input_modes)
    if name == "tab" and modifiers == _SHIFT:
        return entry.strings.get("kcbt") or b"\x1b[Z"
    if re.fullmatch(r"f\d\d", name) and not modifiers and (sequence := entry.strings.get("k" + name)):
        return sequence
    char = (entry.text("kbs") or "\x7f") if name == "backspace" else _CHARACTERS.get(name, name)
    if len(char) != 1:
        raise _unknown(key)
    if len(name) == 1 and modifiers:
        char = char.upper() if modifiers & _SHIFT else char.lower()
    if modifiers & _CTRL and (len(name) == 1 or name == "space"):
        if not (char in " ?" or "@" <= char <= "_" or "a" <= char <= "z"):
            raise ValueError(f"a terminal has no code for {key!r}; ctrl goes with a letter, space or @[\\]^_?")
        char = "\x7f" if char == "?" else chr(ord(char) & 0x1F)
    return (b"\x1b" if modifiers & _ALT else b"") + char.encode()


def _special(name: str, modifiers: int, entry: Entry, input_modes: Set[int]) -> bytes:
    capability, usual = _SPECIAL[name]
    if modifiers:
        number, final = (usual[1:-1], "~") if usual[0] == "[" else ("1", usual[1])
        return f"\x1b[{number};{modifiers + 1}{final}".encode()
    sequence = entry.strings.get(capability) or b"\x1b" + usual.encode()
    # An entry lists what is sent in keypad mode.
    if _APPLICATION_KEYS not in input_modes and re.fullmatch(b"\x1bO[ABCDFH]", sequence):
        return b"\x1b[" + sequence[2:]
    return sequence


def click_bytes(y: int, x: int, button: str, input_modes: Set[int]) -> list[bytes]:
    """The report of the press and that of the release. None are sent unless the program asked for them."""
    if button not in _BUTTONS:
        raise ValueError(f"unknown button {button!r}; the buttons are {', '.join(_BUTTONS)}")
    code = _BUTTONS[button]
    if input_modes.isdisjoint((9, 1000, 1002, 1003)):
        return []
    if 1006 in input_modes:
        reports = [f"\x1b[<{code};{x + 1};{y + 1}{final}".encode() for final in "Mm"]
    elif max(y, x) > _MAX_X10_POSITION:
        raise ValueError(f"this terminal type cannot report a click past row or column {_MAX_X10_POSITION}")
    else:
        reports = [b"\x1b[M" + bytes((32 + action, 33 + x, 33 + y)) for action in (code, 3)]
    return reports[:1] if button.startswith("wheel") else reports
