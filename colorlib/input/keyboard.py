"""From a device's bytes to keys, and the input modes."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable

from colorlib.base.errors import failed
from colorlib.base.event_codes import EVENT_NAMES, KEY_PASTE
from colorlib.base.keycodes import ERR, KEY_MOUSE, KEY_RESIZE
from colorlib.base.lazy_imports import load
from colorlib.input.mouse import Mouse
from colorlib.terminfo import Entry

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.device.base import Device
    from colorlib.device.modes import TerminalModes
    from colorlib.input.key_table import KeyTable
    from colorlib.input.parser import Token
    from colorlib.input.reader import Reader

#: The size of ncurses' input queue.
_MAX_PUSHED = 137
#: ESCDELAY's default in milliseconds: ncurses', and adaptive mode's.
ESCAPE_DELAYS = {False: 1000, True: 50}
#: The least time to wait for the rest of a mouse report, whatever ESCDELAY is.
_REPORT_WAIT = 0.1


class Keyboard:
    """One screen's input modes, and the look-up of key sequences in its entry, which follows ncurses' timing."""

    def __init__(
        self, device: Device, entry: Entry, modes: TerminalModes, adapt: bool, follow_resize: Callable[[], None]
    ) -> None:
        """`follow_resize` is called when the size may have changed, and may push KEY_RESIZE."""
        self._device = device
        self._entry = entry
        self._modes = modes
        self._follow_resize = follow_resize
        self._table: KeyTable | None = None
        #: What `define_key` and `keyok` have changed: sequence -> its code, or 0 for none.
        self._bindings: dict[bytes, int] = {}
        #: Key -> the sequences that it had when `keyok` turned it off.
        self.disabled_keys: dict[int, list[bytes]] = {}
        self._adapt = adapt
        self.mouse = Mouse(entry, adapt)
        #: If this is set, keys are read through it.
        self.reader: Reader | None = None
        self._before_read: list[Callable[[], None]] = []

        self.echo = self.newline = True
        self.escape_delay = ESCAPE_DELAYS[adapt]
        self.is_cooked = self.is_raw = False
        self.is_cbreak = True
        #: Tenths of a second, or 0 outside half-delay mode.
        self.half_delay = 0
        self.keeps_eighth_bit = True
        self._meta_sent: bool | None = None
        self.keypad_is_on = False
        #: What the program itself has pushed back. It is read first, and is neither decoded nor echoed.
        self.pushed: deque[int] = deque()
        #: What has been taken from the terminal, and has yet to be read. A reader shares it with its parser.
        self._queue: deque[Token] = deque()

    def call_before_read(self, task: Callable[[], None]) -> None:
        if task not in self._before_read:
            self._before_read.append(task)

    def read_through(self, reader: Reader) -> None:
        reader.parser.queue.extendleft(reversed(self._queue))
        self._queue = reader.parser.queue
        self.reader = reader

    @property
    def table(self) -> KeyTable:
        if self._table is None:
            load("colorlib.input.key_table")
            from colorlib.input.key_table import key_table

            self._table = key_table(self._entry, self.mouse.prefixes if self.mouse.mask else (), self._adapt)
            if self._bindings:
                self._table = self._table.with_bindings(self._bindings)
        return self._table

    def bind(self, sequences: list[bytes], key: int) -> None:
        """Have these sequences read as a key, or with 0 as plain bytes."""
        self._bindings.update(dict.fromkeys(sequences, key))
        self._table = None

    @property
    def wants_line(self) -> bool:
        return self.is_cooked and not self.pushed and (bool(self.reader) or not self._queue)

    @property
    def editing_keys(self) -> tuple[int, int]:
        return self._device.editing_keys()

    @property
    def pasted(self) -> str | None:
        return self.reader.pasted if self.reader else None

    def name(self, key: int) -> bytes:
        if key < KEY_PASTE:
            return self.table.name(key)
        load("colorlib.input.modified_keys")
        from colorlib.input.modified_keys import name_of

        return (EVENT_NAMES.get(key) or name_of(key)).encode()

    def set_mode(self, mode: str) -> bool:
        """Enter "cbreak", "nocbreak", "raw" or "noraw" mode. False if there is no terminal."""
        if not self._device.set_mode(mode):
            return False
        if mode.endswith("raw"):
            self.is_raw = mode == "raw"
        self.is_cbreak = not mode.startswith("no")
        self.is_cooked = not self.is_cbreak and not self.is_raw
        self.half_delay = 0
        return True

    def set_keypad(self, enabled: bool) -> None:
        if enabled != self.keypad_is_on:
            self._switch("keypad", enabled, self._entry.text("smkx"), self._entry.text("rmkx"))
            self.keypad_is_on = enabled

    def _switch(self, name: str, enabled: bool, on: str, off: str) -> None:
        if enabled:
            self._modes.turn_on(name, on, off)
        else:
            self._modes.turn_off(name)

    def set_meta(self, enabled: bool) -> None:
        self.keeps_eighth_bit = enabled
        if enabled != self._meta_sent:
            self._meta_sent = enabled
            self._modes.send(self._entry.text("smm" if enabled else "rmm"))

    def set_mouse_mask(self, mask: int) -> None:
        was_on = bool(self.mouse.mask)
        self.mouse.set_mask(mask)
        if bool(self.mouse.mask) != was_on:
            self._table = None
            self._switch("mouse", not was_on, self.mouse.switch(True), self.mouse.switch(False))

    def editing_line(self) -> _LineMode:
        return _LineMode(self, self._device)

    def push(self, key: int, function: str = "ungetch") -> None:
        if len(self.pushed) >= _MAX_PUSHED:
            raise failed(function, f"{_MAX_PUSHED} keys are waiting already")
        self.pushed.appendleft(key)

    def push_resize(self) -> None:
        """Tell the program of a resize, unless a storm of them has filled the queue."""
        if len(self.pushed) < _MAX_PUSHED:
            self.pushed.appendleft(KEY_RESIZE)

    def discard(self) -> None:
        if self.reader:
            self.reader.discard()
        if not (self.reader and self.reader.is_in_paste):
            self._device.discard_input()
        self.pushed.clear()
        self._queue.clear()

    def read(self, keypad: bool, delay: int, notimeout: bool) -> int:
        """The terminal's next key, waiting `delay` milliseconds for it, or for ever if that is negative."""
        while self._before_read:
            self._before_read.pop()()
        if keypad != self.keypad_is_on:
            self.set_keypad(keypad)
        if self.half_delay:
            delay = self.half_delay * 100
        if not (delay or self.reader or self._queue) and self._device.is_quiet():
            return ERR
        timeout = delay and (delay / 1000 if delay > 0 else None)
        if reader := self.reader:
            reader.keypad = keypad
            reader.escape_wait = self._escape_wait(notimeout)
        byte = self._next_byte(timeout, False)
        if byte is None:
            return self._resize_key() if self._device.take_resize() else ERR
        if not keypad:
            return byte
        rest_timeout = self._escape_wait(notimeout)
        key = self._decode(byte, rest_timeout)
        # Before `mousemask`, the rest of a report is left for the program to parse.
        return self._read_gesture(timeout, rest_timeout) if key == KEY_MOUSE and self.mouse.was_started else key

    def _escape_wait(self, notimeout: bool) -> float | None:
        return None if notimeout else self.escape_delay / 1000

    def _resize_key(self) -> int:
        # A key pushed by a signal handler waits for the next call, as it does under ncurses.
        waiting = len(self.pushed)
        self._follow_resize()
        return self.pushed.popleft() if len(self.pushed) > waiting else ERR

    def _next_byte(self, timeout: float | None, within_key: bool = True) -> int | None:
        if self.reader:
            return self.reader.read(timeout, within_key)
        # With no parser, the queue has only the bytes that began like a key's sequence, and turned out not to be one.
        return self._queue.popleft() if self._queue else self._device.read(timeout, within_key)  # type: ignore[return-value]

    def _decode(self, first: int, timeout: float | None) -> int:
        """The key whose sequence starts with this byte, else the byte, with what was read kept for later."""
        if first > 0xFF:
            return first
        table = self.table
        sequence = bytes((first,))
        while sequence not in table.codes:
            byte = self._next_byte(timeout) if sequence in table.prefixes else None
            if byte is None or byte > 0xFF:
                self._queue.extendleft(reversed([*sequence[1:], byte] if byte else sequence[1:]))
                return first
            sequence += bytes((byte,))
        if self._adapt and table.codes[sequence] == KEY_MOUSE:
            self.mouse.uses_sgr = sequence.endswith(b"<")
        return table.codes[sequence]

    def _report_byte(self, timeout: float) -> int | None:
        byte = self._next_byte(timeout)
        if byte is not None and byte > 0xFF:
            self._queue.appendleft(byte)
            return None
        return byte

    def _read_gesture(self, timeout: float | None, rest_timeout: float | None) -> int:
        """Read mouse reports until they make an event that the program wants, or a key ends them."""
        mouse = self.mouse
        while not mouse.read_report(lambda: self._report_byte(max(rest_timeout or 0, _REPORT_WAIT))):
            byte = self._next_byte(mouse.interval / 1000)
            if byte is None and mouse.join_run():
                break
            if byte is None and (byte := self._next_byte(timeout, False)) is None:
                return self._resize_key() if self._device.take_resize() else ERR
            key = self._decode(byte, rest_timeout)
            if key == KEY_RESIZE:
                return key
            if key != KEY_MOUSE:
                self.pushed.appendleft(ord("\n") if key == ord("\r") and self.newline else key)
                mouse.join_run()
                break
        mouse.end_run()
        return KEY_MOUSE


class _LineMode:
    """While a line is edited, keys come one at a time and the editor shows them itself."""

    def __init__(self, keyboard: Keyboard, device: Device) -> None:
        self._keyboard = keyboard
        self._device = device

    def __enter__(self) -> None:
        keyboard = self._keyboard
        self._saved = keyboard.echo, keyboard.newline, keyboard.is_cooked, keyboard.half_delay
        self._modes = self._device.program_modes
        keyboard.echo = False
        keyboard.newline = True
        keyboard.is_cooked = False
        keyboard.half_delay = 0
        if not keyboard.is_raw:
            self._device.set_mode("cbreak")

    def __exit__(self, *exception: object) -> None:
        keyboard = self._keyboard
        keyboard.echo, keyboard.newline, keyboard.is_cooked, keyboard.half_delay = self._saved
        self._device.program_modes = self._modes
        self._device.restore_modes(self._modes)
