"""The bytes that a terminal sends for a key or a paste."""

import re
from collections.abc import Set

from colorlib.base.memo import Memo
from colorlib.emulator.screen import APPLICATION_KEYS, BRACKETED_PASTE
from colorlib.input.keyboard_modes import DISAMBIGUATE, REPORT_ALL, REPORT_RELEASES, REPORT_SHIFTED, REPORT_TEXT
from colorlib.terminfo import Entry
from colorlib.terminfo import key_sequences as sequences
from colorlib.terminfo.key_sequences import ALT, CTRL, SHIFT, SHIFTED, SPECIAL, plain_bytes, sequence_for, shifted

_MODIFIERS = {"shift": SHIFT, "alt": ALT, "meta": ALT, "ctrl": CTRL, "control": CTRL}
_CHARACTERS = {name: char for char, name in sequences.CHARACTER_NAMES.items()}
_ALIASES = {
    "return": "enter",
    "esc": "escape",
    "del": "delete",
    "ins": "insert",
    "pgup": "pageup",
    "pgdn": "pagedown",
}
#: Among the input modes: the number pad sends sequences of its own. It is DECNKM's number.
APPLICATION_KEYPAD = 66


def _unknown(key: str) -> ValueError:
    names = ", ".join([*_CHARACTERS, *(name for name in SPECIAL if name[0] != "f")])
    choices = f"one character, f1 to f12, kp_enter and its like, or {names}"
    return ValueError(f"unknown key {key!r}; use {choices}, after any of ctrl+, alt+, shift+")


def split_modifiers(name: str) -> tuple[int, str]:
    """The modifiers that a name such as "ctrl+left" starts with, and the rest."""
    modifiers = 0
    while (prefix := re.match(r"([a-z]+)[+-](?=.)", name, re.IGNORECASE)) and prefix[1].lower() in _MODIFIERS:
        modifiers |= _MODIFIERS[prefix[1].lower()]
        name = name[prefix.end() :]
    return modifiers, name


def _parse(key: str) -> tuple[int, str]:
    modifiers, name = split_modifiers(key)
    if len(name) > 1:
        name = re.sub("[-_ ]", "", name.lower().removeprefix("key_")) or key
        name = _ALIASES.get(name, name)
    return modifiers, name


_NAMES = Memo(_parse)


def key_bytes(key: str, entry: Entry, input_modes: Set[int], other_keys: int = 0, kitty_flags: int = 0) -> bytes:
    """`other_keys` is the level of xterm's modifyOtherKeys, and `kitty_flags` those of kitty's protocol."""
    if not isinstance(key, str):
        raise TypeError(f"a key is a name such as 'down', or one character, not {key!r}")
    modifiers, name = _NAMES[key]
    if name in SPECIAL:
        usual = _in_mode(sequence_for(name, modifiers, entry), input_modes)
        return _kitty_special_key(name, modifiers, kitty_flags, usual) if kitty_flags else usual
    if name == "kpbegin":
        usual = b"\x1b[1;%dE" % (modifiers + 1) if modifiers else _in_mode(b"\x1bOE", input_modes)
        return _kitty_special_key("begin", modifiers, kitty_flags, usual)
    if name.startswith("kp") and name[2:] in sequences.NUMBER_PAD:
        return _on_the_pad(name[2:], modifiers, entry, input_modes, kitty_flags)
    if re.fullmatch(r"f\d\d", name) and not modifiers and (sequence := entry.strings.get("k" + name)):
        return sequence
    char = _CHARACTERS.get(name, name)
    if len(char) != 1:
        raise _unknown(key)
    return _character_bytes(char, modifiers, key == "\x7f", entry, other_keys, kitty_flags)


def _character_bytes(char: str, modifiers: int, is_del: bool, entry: Entry, other_keys: int, kitty_flags: int) -> bytes:
    if modifiers & CTRL and char.isupper() and not modifiers & SHIFT:
        # "Ctrl+A" is how people write the key, and means no Shift.
        char = char.lower()
    # As a character, DEL is itself, whatever the terminal's Backspace sends.
    usual = b"\x7f" if is_del else plain_bytes(char, modifiers, entry)
    if kitty_flags:
        return _kitty_character(char, modifiers, kitty_flags, usual)
    if other_keys == 2 and (char.isupper() or char in SHIFTED.values()):
        # It cannot be typed without Shift.
        modifiers |= SHIFT
    if _is_other_key(char, modifiers, other_keys):
        return f"\x1b[27;{modifiers + 1};{ord(shifted(char, modifiers))}~".encode()
    return usual


def _is_other_key(char: str, modifiers: int, level: int) -> bool:
    """Whether xterm sends it as `CSI 27`. Level 1 leaves alone the keys that programs have always known."""
    if not modifiers or not level:
        return False
    if level == 1 and char == "\t":
        return bool(modifiers & CTRL) and not modifiers & SHIFT
    if level == 1 and char == "\r":
        return modifiers != ALT
    if level == 1:
        return bool(modifiers & CTRL) and char.isprintable() and char not in sequences.WITH_CTRL
    if char == "\x7f":
        return modifiers != CTRL
    return modifiers != SHIFT or char in " \r\x1b" or "@" <= shifted(char, modifiers) <= "~"


def _in_mode(sequence: bytes, input_modes: Set[int]) -> bytes:
    return sequence if APPLICATION_KEYS in input_modes else sequences.outside_keypad_mode(sequence)


def _on_the_pad(name: str, modifiers: int, entry: Entry, input_modes: Set[int], kitty_flags: int) -> bytes:
    char, final = sequences.NUMBER_PAD[name]
    if final and APPLICATION_KEYPAD in input_modes:
        return f"\x1bO{modifiers + 1 if modifiers else ''}{final}".encode()
    if char:
        usual = plain_bytes(char, modifiers & ~SHIFT, entry)
    else:
        usual = _in_mode(sequence_for(name, modifiers, entry), input_modes)
    number = sequences.FIRST_ON_THE_PAD + list(sequences.NUMBER_PAD).index(name)
    return _kitty_number_pad(number, char.strip("\r"), modifiers, kitty_flags, usual)


def text_bytes(text: str) -> bytes:
    return text.replace("\n", "\r").encode(errors="surrogateescape")


def paste_bytes(text: str, input_modes: Set[int]) -> bytes:
    data = text_bytes(text.replace("\r\n", "\n"))
    if BRACKETED_PASTE not in input_modes:
        return data
    # The text must not end the paste itself.
    return b"\x1b[200~" + data.replace(b"\x1b[201~", b"[201~") + b"\x1b[201~"


# The kitty keyboard protocol. Each function gives the press, and the release if the program wants that.

#: These stay as they always were, so that a user can still type `reset` after a crash.
_ENTER_TAB_BACKSPACE = "\r\t\x7f"
_RELEASE = ":3"
_UNSHIFTED = {symbol: key for key, symbol in SHIFTED.items()}


def _without_shift(char: str) -> str:
    """A key is named by this."""
    return _UNSHIFTED.get(char) or (char.lower() if len(char.lower()) == 1 else char)


def _kitty_character(char: str, modifiers: int, flags: int, usual: bytes) -> bytes:
    """`usual` is what the key sends without the protocol."""
    if (unshifted := _without_shift(char)) != char:
        char = unshifted
        modifiers |= SHIFT
    typed = shifted(char, modifiers)
    is_text = char.isprintable() and modifiers in (0, SHIFT)
    is_kept = char in _ENTER_TAB_BACKSPACE and not modifiers
    # With releases alone, a letter with Ctrl or Alt, and Escape, are pressed as they always were.
    has_old_form = char.isprintable() or not modifiers
    is_ambiguous = flags & (DISAMBIGUATE if has_old_form else DISAMBIGUATE | REPORT_RELEASES)
    key = str(ord(char))
    if flags & REPORT_SHIFTED and typed != char:
        key += f":{ord(typed)}"
    if flags & REPORT_ALL and flags & REPORT_TEXT and is_text:
        press = f"\x1b[{key};{modifiers + 1 if modifiers else ''};{ord(typed)}u".encode()
    elif flags & REPORT_ALL or (is_ambiguous and not is_text and not is_kept):
        press = (f"\x1b[{key};{modifiers + 1}u" if modifiers else f"\x1b[{key}u").encode()
    else:
        press = usual
    if flags & REPORT_RELEASES and (flags & REPORT_ALL or not is_kept):
        return press + f"\x1b[{key};{modifiers + 1}{_RELEASE}u".encode()
    return press


def _kitty_number_pad(number: int, text: str, modifiers: int, flags: int, usual: bytes) -> bytes:
    """`text` is what the key types, if anything."""
    is_text = text and modifiers in (0, SHIFT)
    held = f";{modifiers + 1}" if modifiers else ""
    is_numbered = flags & REPORT_ALL or (flags & DISAMBIGUATE and not is_text)
    press = f"\x1b[{number}{held}u".encode() if is_numbered else usual
    return press + f"\x1b[{number};{modifiers + 1}{_RELEASE}u".encode() if flags & REPORT_RELEASES else press


def _kitty_special_key(name: str, modifiers: int, flags: int, usual: bytes) -> bytes:
    if not flags & (DISAMBIGUATE | REPORT_RELEASES | REPORT_ALL):
        return usual
    # F3 would end in R, like the report of the cursor's position.
    xterm = "[13~" if name == "f3" else "OE" if name == "begin" else SPECIAL[name][2]
    final = xterm[-1]
    number = xterm[1:-1]
    press = f"\x1b[{number or 1};{modifiers + 1}{final}" if modifiers else f"\x1b[{number}{final}"
    if flags & REPORT_RELEASES:
        press += f"\x1b[{number or 1};{modifiers + 1}{_RELEASE}{final}"
    return press.encode()
