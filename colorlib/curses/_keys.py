"""The input calls that are new in Python 3.16. They load when one is first used."""

from __future__ import annotations

import os

from colorlib.base.arguments import MISSING, c_int, c_string
from colorlib.base.errors import failed
from colorlib.curses._session import terminal
from colorlib.window.text.characters import parse_wide
from colorlib.window.text.complex_text import complexchar
from colorlib.window.text.encoding import decode_byte, printable_form


def is_cbreak() -> bool:
    """Whether keys are read one at a time."""
    return terminal().keyboard.is_cbreak


def is_raw() -> bool:
    """Whether `raw` is in force."""
    return terminal().keyboard.is_raw


def is_echo() -> bool:
    """Whether `echo` is in force."""
    return terminal().keyboard.echo


def is_nl() -> bool:
    """Whether `nl` is in force."""
    return terminal().keyboard.newline


def has_mouse() -> bool:
    """Whether `mousemask` has turned on a mouse."""
    return terminal().keyboard.mouse.was_started


def _editing_key(function: str, byte: int) -> str:
    if byte < 0:
        raise failed(function, "the terminal has no such key")
    return decode_byte(byte, terminal().encoding) or chr(byte)


def erasewchar() -> str:
    """The user's erase character."""
    return _editing_key("erasewchar", terminal().device.editing_keys()[0])


def killwchar() -> str:
    """The user's line-kill character."""
    return _editing_key("killwchar", terminal().device.editing_keys()[1])


def wunctrl(ch: str | bytes | int | complexchar, /) -> str:
    """The printable form of a character, such as ^C."""
    current = terminal()
    if isinstance(ch, str):
        ch = complexchar(ch)
    char, _ = parse_wide(current.stdscr, ch, MISSING)
    if isinstance(char, str):
        encoded = char.encode(current.encoding, "ignore")
        if len(char) > 1 or len(encoded) != 1:
            return str(ch)
        char = encoded[0]
    return printable_form(char, current.encoding)


def _sequence(function: str, definition: str) -> bytes:
    return os.fsencode(c_string(definition, function))


def define_key(definition: str | None, keycode: int, /) -> None:
    """Have a sequence read as a key. None takes away the key's sequences, and a code of 0 takes away this one."""
    sequence = None if definition is None else _sequence("define_key", definition)
    key = c_int(keycode)
    keyboard = terminal().keyboard
    if sequence is None:
        sequences = keyboard.table.sequences_of(key)
        if not sequences:
            raise failed("define_key", f"no sequence is read as key {key}")
        keyboard.bind(sequences, 0)
    elif sequence in keyboard.table.codes:
        keyboard.bind([sequence], max(key, 0))
    elif key <= 0:
        raise failed("define_key", f"{definition!r} is not read as a key")
    elif not sequence or keyboard.table.code_for(sequence):
        raise failed("define_key", f"{definition!r} cannot be told from another key's sequence")
    else:
        keyboard.bind([sequence], key)


def key_defined(definition: str, /) -> int:
    """The key that a sequence is read as, 0 for none, or -1 if it is the start of a longer one."""
    sequence = _sequence("key_defined", definition)
    return terminal().keyboard.table.code_for(sequence)


def keyok(keycode: int, enable: bool, /) -> None:
    """Turn the reading of one key's sequences off, or on again."""
    key = c_int(keycode)
    keyboard = terminal().keyboard
    sequences = keyboard.disabled_keys.pop(key, []) if enable else keyboard.table.sequences_of(key)
    if not sequences:
        raise failed("keyok", f"key {key} has no sequence to turn {'on' if enable else 'off'}")
    if not enable:
        keyboard.disabled_keys.setdefault(key, []).extend(sequences)
    keyboard.bind(sequences, key if enable else 0)
