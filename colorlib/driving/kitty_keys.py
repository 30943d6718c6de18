"""Keys in the kitty keyboard protocol. Each function gives the press, and the release if the program wants that."""

from __future__ import annotations

from colorlib.input.keyboard_modes import DISAMBIGUATE, REPORT_ALL, REPORT_RELEASES, REPORT_SHIFTED, REPORT_TEXT
from colorlib.terminfo.key_sequences import SHIFT, SHIFTED, SPECIAL, shifted

#: These stay as they always were, so that a user can still type `reset` after a crash.
_ENTER_TAB_BACKSPACE = "\r\t\x7f"
_RELEASE = ":3"
_UNSHIFTED = {symbol: key for key, symbol in SHIFTED.items()}


def for_character(char: str, modifiers: int, flags: int, usual: bytes) -> bytes:
    """`usual` is what the key sends without the protocol."""
    if char != char.lower() and len(char.lower()) == 1:
        # A key is named by its letter without Shift.
        char = char.lower()
        modifiers |= SHIFT
    elif char in _UNSHIFTED:
        char = _UNSHIFTED[char]
        modifiers |= SHIFT
    typed = shifted(char, modifiers)
    is_text = char.isprintable() and modifiers in (0, SHIFT)
    is_kept = char in _ENTER_TAB_BACKSPACE and not modifiers
    # With releases alone, a letter with Ctrl or Alt, and Escape, are pressed as they always were.
    has_old_form = char.isprintable() or not modifiers
    is_ambiguous = flags & DISAMBIGUATE or (flags & REPORT_RELEASES and not has_old_form)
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


def for_number_pad(number: int, text: str, modifiers: int, flags: int, usual: bytes) -> bytes:
    """`text` is what the key types, if anything."""
    is_text = text and modifiers in (0, SHIFT)
    held = f";{modifiers + 1}" if modifiers else ""
    is_numbered = flags & REPORT_ALL or (flags & DISAMBIGUATE and not is_text)
    press = f"\x1b[{number}{held}u".encode() if is_numbered else usual
    return press + f"\x1b[{number};{modifiers + 1}{_RELEASE}u".encode() if flags & REPORT_RELEASES else press


def for_special_key(name: str, modifiers: int, flags: int, usual: bytes) -> bytes:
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
