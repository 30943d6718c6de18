"""What a whole sequence from the terminal means to this program: a key, an event, its own bytes, or nothing."""

import re
from collections.abc import Callable, Sequence

from colorlib.base.event_codes import KEY_FOCUS_IN, KEY_FOCUS_OUT, KEY_THEME
from colorlib.base.hints import Protocol
from colorlib.base.keycodes import KEY_MAX, KEY_MOUSE
from colorlib.device.base import Device
from colorlib.device.modes import TerminalModes
from colorlib.input import modified_keys, paste
from colorlib.input.key_table import KeyTable
from colorlib.input.mouse import Mouse
from colorlib.input.printed_modes import PrintedModes
from colorlib.terminfo import Entry
from colorlib.terminfo.key_sequences import SPECIAL, outside_keypad_mode, plain_bytes, sequence_for


class Keys(Protocol):
    """What is needed here of the `Keyboard`, which reads through this."""

    mouse: Mouse

    @property
    def table(self) -> KeyTable: ...


#: What `enable` takes -> what turns it on, and off. kitty's flags ask for unambiguous keys, and their other spellings.
_SWITCHES = {
    "paste": ("\x1b[?2004h", "\x1b[?2004l"),
    "focus": ("\x1b[?1004h", "\x1b[?1004l"),
    "theme": ("\x1b[?2031h", "\x1b[?2031l"),
    "modifiers": ("\x1b[>4;2m\x1b[>5u", "\x1b[<u\x1b[>4m"),
}
#: Under kitty's protocol, Windows Terminal would send Ctrl-C as a sequence, and nothing would interrupt.
_OTHER_KEYS = "\x1b[>4;2m", "\x1b[>4m"
_KINDS = re.compile(
    rb"""(?P<focus> \x1b\[ [IO] )
       | (?P<paste> \x1b\[ 20[01]~ )
       | (?P<theme> \x1b\[ \?997;\d n )
       | (?P<mouse> \x1b\[ (?: M... | <? \d+;-?\d+;-?\d+ [Mm] ) )
       | (?P<key> \x1b\[ (?: \d[\d:;]* u | 27;\d+;\d+~ ) )
       | (?P<answer> \x1b (?: []P_] .* | \[ [?>=] .* | \[ \d .* [Rnty] ) )""",
    re.VERBOSE | re.DOTALL,
)
#: By a report's last byte. The end of a paste that never began is nothing.
_EVENTS = {b"I": (KEY_FOCUS_IN,), b"O": (KEY_FOCUS_OUT,), b"n": (KEY_THEME,)}


class Events:
    """Knows what the program has asked to be told of, by `enable` or by printing."""

    def __init__(self, device: Device, entry: Entry, modes: TerminalModes, adapt: bool, keyboard: Keys) -> None:
        self.encoding = device.encoding
        self._keyboard = keyboard
        self._device = device
        self._entry = entry
        self._modes = modes
        self.adapt = adapt
        self.theme_changes = 0
        self.enabled: set[str] = set()
        self.printed = PrintedModes(modes)
        #: Is told of each change of theme, while `min_contrast` follows it.
        self._on_theme: Callable[[], object] | None = None
        #: Within a paste whose markers the program reads for itself.
        self._passes_all = False

    def enable(self, name: str, is_on: bool) -> None:
        self.enabled = self.enabled | {name} if is_on else self.enabled - {name}
        self._switch(name, is_on or (name == "theme" and self._on_theme is not None))

    def follow_theme(self, on_theme: Callable[[], object]) -> None:
        self._on_theme = on_theme
        self._switch("theme", True)

    def _switch(self, name: str, is_on: bool) -> None:
        if not is_on:
            self._modes.turn_off(name)
        elif name not in self._modes:
            is_console = name == "modifiers" and self._device.knows_modifiers
            self._modes.turn_on(name, *(_OTHER_KEYS if is_console else _SWITCHES[name]))

    def is_key(self, sequence: bytes) -> bool:
        """Whether the table has it. The start of a mouse report does not count once the mouse is turned off."""
        code = self._keyboard.table.codes.get(sequence)
        if code == KEY_MOUSE and self.adapt:
            return "mouse" in self._modes or self.printed.wants("mouse") or not self._keyboard.mouse.was_started
        return code is not None

    def keys_for(self, sequence: bytes, keypad: bool) -> Sequence[int]:
        """Bytes, which the key table then decodes, or codes."""
        table = self._keyboard.table
        match = _KINDS.fullmatch(sequence)
        kind = (match and match.lastgroup) or "other"
        is_defined = sequence in table.defined
        if kind == "paste" and (is_defined or self.printed.wants(kind)):
            self._passes_all = sequence == paste.START
        # Some entries name the focus reports as extended keys, and on a few consoles they are other keys.
        is_key = self.is_key(sequence) and (kind != "focus" or table.codes[sequence] < KEY_MAX)
        if self._passes_all or is_defined or is_key or sequence in table.prefixes:
            return sequence
        if kind == "theme":
            self.theme_changes += 1
            if self._on_theme:
                self._on_theme()
        if kind in self.enabled:
            return _EVENTS.get(sequence[-1:], ())
        return self._unknown_keys(sequence, kind, table, keypad)

    def _unknown_keys(self, sequence: bytes, kind: str, table: KeyTable, keypad: bool) -> Sequence[int]:
        """For a sequence that is neither one of the entry's keys nor an event that was enabled."""
        is_unasked = self.adapt and not self.printed.wants("key" if kind == "other" else kind)
        # Without keypad mode, a program decodes the usual keys for itself.
        is_junk = is_unasked and (keypad or kind != "other")
        if (is_junk or "modifiers" in self.enabled) and (keys := self._decoded(sequence, table, keypad)) is not None:
            return keys
        return b"" if is_junk else sequence

    def _decoded(self, sequence: bytes, table: KeyTable, keypad: bool) -> Sequence[int] | None:
        """None if the sequence is no key's."""
        key = modified_keys.parse(sequence)
        if key is None:
            return None
        if key == modified_keys.NO_KEY:
            return b""
        modifiers, name = key
        has_codes = "modifiers" in self.enabled
        if name == modified_keys.BEGIN:
            usual = b"\x1b[1;%dE" % (modifiers + 1) if modifiers else b"\x1bOE" if keypad else b"\x1b[E"
            return usual if usual in table.codes or not keypad else None
        if name in SPECIAL:
            usual = sequence_for(name, modifiers, self._entry)
            usual = usual if keypad else outside_keypad_mode(usual)
            if usual in table.codes or not keypad:
                return usual
            unmodified = sequence_for(name, 0, self._entry)
            return [modified_keys.code_of(key)] if has_codes else unmodified if unmodified in table.codes else b""
        if has_codes and not modified_keys.has_own_bytes(key):
            return [modified_keys.code_of(key)]
        usual = plain_bytes(name, modifiers, self._entry, self._device.encoding)
        return b"" if len(usual) == 1 and self._device.signal_for(usual[0]) else usual
