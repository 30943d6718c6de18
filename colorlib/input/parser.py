"""The one parser of a terminal's input: it cuts bytes into keys, pastes and answers. It does no I/O."""

from __future__ import annotations

from collections import deque

from colorlib.input import paste
from colorlib.input.events import Events
from colorlib.input.queries import Queries

ESC = 0x1B
CSI = ord("[")
_BEL = 0x07
#: What may follow ESC -> what may follow that, in a string. Anything else was typed with Alt.
_STRINGS = {ord("]"): b"0123456789lL", ord("P"): b"01>!", ord("_"): b"G"}
#: An old mouse report has three bytes after this.
_X10_MOUSE = b"\x1b[M"
MAX_KEY = 64
_MAX_SEQUENCE = 1 << 20

#: A byte or a key's code; a whole sequence; a paste's text; or None, after an Escape that is known to be a whole key.
Token = int | bytes | str | None


class Parser:
    """Gives answers to `queries`, and puts everything else in `queue`, in the order in which it came."""

    def __init__(self, events: Events, is_relayed: bool, earlier: Parser | None) -> None:
        """It goes on from an earlier parser, which knows of the keys kept and the answers still to come."""
        self.queries: Queries = earlier.queries if earlier else Queries(is_relayed)
        self.events = events
        self.queue: deque[Token] = earlier.queue if earlier else deque()
        #: The sequence, or the paste, that has begun and not ended.
        self.partial: bytearray = earlier.partial if earlier else bytearray()
        self.paste: paste.Paste | None = None

    def has_keys(self) -> bool:
        return bool(self.queue or self.partial)

    def feed(self, data: bytes) -> None:
        at = 0
        while at < len(data):
            if self.paste is None:
                self._add(data[at])
                at += 1
                continue
            data = self.paste.add(data[at:])
            at = 0
            if self.paste.has_ended or self.paste.is_full:
                self.give_paste(self.paste)

    def give_paste(self, current: paste.Paste) -> None:
        """Queue the text that has come so far."""
        text = current.take_text()
        if text or not current.parts:
            current.parts += 1
            self.queue.append(text)
        if current.has_ended:
            self.paste = None

    def give_up(self) -> None:
        """Nothing has followed what was begun."""
        if len(self.partial) > 2:
            self._finish()
        else:
            self.cut()
            self.queue.append(None)

    def cut(self) -> None:
        """What was begun is no whole sequence."""
        if len(self.partial) <= 2 or not self.events.adapt:
            self.queue += self.partial
        self.partial.clear()

    def _add(self, byte: int) -> None:
        partial = self.partial
        if not partial:
            if byte == ESC and (self.events.adapt or self.events.enabled or self.queries.expects_more()):
                partial.append(byte)
            else:
                self.queue.append(byte)
        elif len(partial) > 2 and partial[-1] == ESC and byte != ord("\\"):
            # rxvt-unicode ends a string with ESC alone.
            self._finish()
            self._add(byte)
        elif not self._goes_on_with(byte):
            self.cut()
            self._add(byte)
        else:
            partial.append(byte)
            if self._is_whole():
                self._finish()

    def _goes_on_with(self, byte: int) -> bool:
        partial = self.partial
        if len(partial) == 1:
            return byte == CSI or byte in _STRINGS
        if partial[1] == CSI:
            return 0x20 <= byte < 0x7F or (byte >= 0x7F and partial.startswith(_X10_MOUSE))
        return byte in _STRINGS[partial[1]] if len(partial) == 2 else byte >= 0x20 or byte in (ESC, _BEL)

    def _is_whole(self) -> bool:
        """Some terminals have keys that break the grammar."""
        partial = self.partial
        size = len(partial)
        if size >= _MAX_SEQUENCE or (size <= MAX_KEY and self.events.is_key(bytes(partial))):
            return True
        if partial[1] != CSI:
            return partial.endswith((b"\a", b"\x1b\\"))
        return size == len(_X10_MOUSE) + 3 if partial.startswith(_X10_MOUSE) else size > 2 and partial[-1] >= 0x40

    def _finish(self) -> None:
        sequence = bytes(self.partial)
        self.partial.clear()
        if sequence == paste.START and "paste" in self.events.enabled:
            self.paste = paste.Paste(self.events.encoding)
        elif not self.queries.take(sequence):
            self.queue.append(sequence)
