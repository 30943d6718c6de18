"""Keep Ctrl-C and Ctrl-Z working in a program that is busy, while the terminal sends them as sequences.

The tty no longer knows them then. So the device calls `SignalKeys` for input that the program has left unread.
"""

from __future__ import annotations

import re

from colorlib.input import modified_keys, paste
from colorlib.input.queries import ASK_ATTRIBUTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from colorlib.input.sequence_reader import SequenceReader
    from colorlib.input.source import InputSource
    from colorlib.terminfo import Entry

_SEQUENCE = re.compile(rb"\x1b\[[\d:;]+[u~]")


class SignalKeys:
    def __init__(self, device: InputSource, entry: Entry, reader: SequenceReader, send: Callable[[str], None]) -> None:
        """`send` asks the terminal a question, between two frames."""
        self._device = device
        self._entry = entry
        self._reader = reader
        self._send = send

    def control_byte(self, data: bytes) -> int | None:
        """For a device that sees each key come: the control character that it stands for."""
        return None if self._reader.is_in_paste else modified_keys.control_byte(data, self._entry)

    def look(self) -> None:
        """For a tty, which cannot be looked into: take its input, and keep that for the program."""
        reader = self._reader
        if not reader.lock.acquire(blocking=False):
            return
        try:
            if reader.is_in_paste:
                return
            queries = reader.queries
            queries.take_waiting(self._device)
            typed = bytes(queries.keys).partition(paste.START)[0]
            for match in _SEQUENCE.finditer(typed):
                byte = modified_keys.control_byte(match[0], self._entry)
                if byte is not None and self._device.signal_for(byte):
                    # As the tty does, drop what was typed before it.
                    for _ in range(match.end()):
                        queries.keys.popleft()
                    return
            if queries.keys and not self._device.has_input():
                # The program may go on to `select`. An answer gives that something to see.
                self._send(ASK_ATTRIBUTES)
        finally:
            reader.lock.release()
