"""Read the terminal's escape sequences whole, so that answers, reports and pastes never pass for keys.

It stands between the keyboard and the device in adaptive mode, after `enable`, and once the terminal has been asked.
"""

from __future__ import annotations

from collections import deque

from colorlib.base.event_codes import KEY_PASTE
from colorlib.base.unpatched import thread
from colorlib.input import paste

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from colorlib.input.events import Events
    from colorlib.input.key_table import KeyTable
    from colorlib.input.queries import TerminalQueries
    from colorlib.input.source import InputSource

_ESC = 0x1B
_BEL = 0x07
#: What may follow ESC -> what may follow that, in a string. Anything else was typed with Alt.
_STRINGS = {ord("]"): b"0123456789lL", ord("P"): b"01>!", ord("_"): b"G"}
_CSI = ord("[")
#: An old mouse report has three bytes after this.
_X10_MOUSE = b"\x1b[M"

# In seconds.
#: The wait for what follows ESC, where that is not for ESCDELAY to say.
_PROMPT_ESCAPE = 0.05
#: The wait for a third byte, since the first two may be a key with Alt.
_DOUBT = 0.1
#: A longer start is kept for this long, without making anyone wait.
_STALE = 1.0
#: The longest that a read with a time-out goes on taking in what keeps coming.
_FLOOD = 0.1

_MAX_KEY = 64
_MAX_SEQUENCE = 1 << 20


class SequenceReader:
    def __init__(
        self, device: InputSource, queries: TerminalQueries, events: Events, table: Callable[[], KeyTable]
    ) -> None:
        self._device = device
        self.queries = queries
        self.events = events
        self._table = table
        #: Held while reading, so that another thread can tell whether the program is.
        self.lock = thread.RLock()
        #: The text of the last KEY_PASTE.
        self.pasted: str | None = None
        #: Is told when the terminal may have given its colours.
        self.on_answer: Callable[[], None] = lambda: None
        #: The present window's keypad mode, and its wait for what follows ESC.
        self.keypad = False
        self.escape_wait: float | None = None
        #: Bytes and codes. None follows an Escape that is known to be a whole key.
        self._keys: deque[int | None] = deque()
        self._partial = bytearray()
        self._heard_at = 0.0
        self._paste: paste.Paste | None = None

    @property
    def is_in_paste(self) -> bool:
        return self._paste is not None and not self._paste.is_stalled

    def read(self, timeout: float | None, within_key: bool) -> int | None:
        """As `Device.read`, with codes among the bytes."""
        with self.lock:
            keys = self._keys
            device = self._device
            start = device.now()
            remaining = timeout
            while True:
                while keys:
                    key = keys.popleft()
                    if key is not None or within_key:
                        return key
                step = self._read_byte if self._paste is None else self._read_paste
                if not step(remaining, within_key):
                    return None
                if timeout is not None and not keys:
                    remaining = max(start + timeout - device.now(), 0)
                    if device.now() > start + timeout + _FLOOD and len(self._partial) not in (1, 2):
                        return None

    def discard(self) -> None:
        """Drop the keys that are waiting. Cutting a report or a paste in two would leave its end to be read as keys."""
        with self.lock:
            self.queries.take_waiting(self._device)
            while self.queries.keys:
                self.read(0, True)
            self._keys.clear()

    def _next(self, timeout: float | None, within_key: bool) -> int | None:
        """Bytes that came while the terminal was being asked are first."""
        kept = self.queries.keys
        return kept.popleft() if kept else self._device.read(timeout, within_key)

    def _read_byte(self, timeout: float | None, within_key: bool) -> bool:
        """False if nothing came."""
        partial = self._partial
        is_doubtful = bool(partial) and (len(partial) <= 2 or partial[-1] == _ESC)
        byte = self._next(self._doubt(), True) if is_doubtful else self._next(timeout, within_key)
        if byte is not None:
            if partial and not is_doubtful and self._device.now() > self._heard_at + _STALE:
                self._cut()
            self._sort(byte)
        elif is_doubtful and len(partial) > 2:
            self._finish()
        elif is_doubtful:
            self._cut()
            self._keys.append(None)
        return byte is not None or is_doubtful

    def _doubt(self) -> float | None:
        wait = self.escape_wait
        if not self.keypad or "modifiers" in self.events.enabled:
            wait = min(wait or _PROMPT_ESCAPE, _PROMPT_ESCAPE)
        if len(self._partial) == 1 or wait is None:
            return wait
        return max(wait, _DOUBT) if self._partial[1] == _CSI else _DOUBT

    def _sort(self, byte: int) -> None:
        """Add a byte to a sequence, or to the keys."""
        partial = self._partial
        if not partial:
            events = self.events
            if byte == _ESC and (events.adapt or events.enabled or self.queries.expects_more()):
                partial.append(byte)
            else:
                self._keys.append(byte)
        elif len(partial) > 2 and partial[-1] == _ESC and byte != ord("\\"):
            # rxvt-unicode ends a string with ESC alone.
            self._finish()
            self._sort(byte)
        elif not self._goes_on_with(byte):
            self._cut()
            self._sort(byte)
        else:
            partial.append(byte)
            self._heard_at = self._device.now()
            if self._is_whole():
                self._finish()

    def _goes_on_with(self, byte: int) -> bool:
        partial = self._partial
        if len(partial) == 1:
            return byte == _CSI or byte in _STRINGS
        if partial[1] == _CSI:
            return 0x20 <= byte < 0x7F or (byte >= 0x7F and partial.startswith(_X10_MOUSE))
        return byte in _STRINGS[partial[1]] if len(partial) == 2 else byte >= 0x20 or byte in (_ESC, _BEL)

    def _is_whole(self) -> bool:
        """Some terminals have keys that break the grammar."""
        partial = self._partial
        size = len(partial)
        if size >= _MAX_SEQUENCE or (size <= _MAX_KEY and self.events.is_key(bytes(partial), self._table())):
            return True
        if partial[1] != _CSI:
            return partial.endswith((b"\a", b"\x1b\\"))
        return size == len(_X10_MOUSE) + 3 if partial.startswith(_X10_MOUSE) else size > 2 and partial[-1] >= 0x40

    def _cut(self) -> None:
        """What was begun is no whole sequence."""
        if len(self._partial) <= 2 or not self.events.adapt:
            self._keys += self._partial
        self._partial.clear()

    def _finish(self) -> None:
        sequence = bytes(self._partial)
        self._partial.clear()
        if sequence == paste.START and "paste" in self.events.enabled:
            self._paste = paste.Paste(self._device.encoding, self._device.now())
            return
        if not self.queries.take(sequence):
            keys = self.events.keys_for(sequence, self._table(), self.keypad)
            self._keys += keys
            if keys == b"\x1b":
                self._keys.append(None)
        self.on_answer()

    def _read_paste(self, timeout: float | None, within_key: bool) -> bool:
        device = self._device
        kept = self.queries.keys
        current = self._paste
        assert current
        patience = max(current.heard_at + paste.SILENCE - device.now(), 0)
        is_last_wait = not current.is_stalled and (timeout is None or patience <= timeout)
        byte = self._next(patience if is_last_wait else timeout, within_key)
        is_silent = not current.is_stalled and device.now() >= current.heard_at + paste.SILENCE - 0.001
        if byte is None:
            if is_silent:
                current.is_stalled = True
                self._give(current)
            return is_silent
        is_in_doubt = is_silent or current.is_stalled
        data = bytes((byte, *kept)) + device.read_waiting(_MAX_KEY if is_in_doubt else current.bytes_wanted() - 1)
        kept.clear()
        if is_in_doubt and not current.goes_on_with(data):
            kept += data
            current.has_ended = True
        else:
            current.is_stalled = False
            current.heard_at = device.now()
            kept += current.add(data)
        if current.has_ended:
            self._paste = None
        if current.has_ended or current.is_full:
            self._give(current)
        return True

    def _give(self, current: paste.Paste) -> None:
        text = current.take_text()
        if text or not current.parts:
            current.parts += 1
            self.pasted = text
            self._keys.append(KEY_PASTE)
