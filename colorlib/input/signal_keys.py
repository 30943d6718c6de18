"""Keep Ctrl-C and Ctrl-Z working in a program that is busy, while the terminal sends them as sequences.

The tty no longer knows them then. So the device calls `SignalKeys` for input that the program has left unread.
"""

import re
from collections.abc import Callable, Container

from colorlib.device.base import Device
from colorlib.input import modified_keys, paste
from colorlib.input.queries import ASK_ATTRIBUTES
from colorlib.input.reader import Reader
from colorlib.terminfo import Entry

_KEY_OR_MARKER = re.compile(rb"\x1b\[[\d:;]{1,40}[u~]")


class SignalKeys:
    """Finds such a key in input that the program has not read, and has the device raise its signal."""

    def __init__(self, device: Device, entry: Entry, reader: Reader, send: Callable[[str], None]) -> None:
        """`send` asks the terminal a question, between two frames."""
        self._device = device
        self._entry = entry
        self._reader = reader
        self._send = send
        #: Whether the input that has come ends in a paste. The program may be far behind it.
        self._is_in_paste = False

    def with_control_bytes(self, data: bytes, wanted: Container[int]) -> bytes:
        """For a device that sees input come: the same, with these control characters as themselves."""

        def replaced(match: re.Match[bytes]) -> bytes:
            sequence = match[0]
            if sequence in (paste.START, paste.END):
                self._is_in_paste = sequence == paste.START
            byte = None if self._is_in_paste else modified_keys.control_byte(sequence, self._entry)
            return bytes((byte,)) if byte is not None and byte in wanted else sequence

        return _KEY_OR_MARKER.sub(replaced, data)

    def check_unread(self) -> None:
        """For a tty, which cannot be looked into: take its input, and keep that for the program."""
        reader = self._reader
        if not reader.lock.acquire(blocking=False):
            return
        try:
            if reader.is_in_paste:
                return
            reader.take_waiting()
            queue = reader.parser.queue
            for count, token in enumerate(list(queue), 1):
                if token == paste.START:
                    break
                byte = modified_keys.control_byte(token, self._entry) if isinstance(token, bytes) else None
                if byte is not None and self._device.signal_for(byte):
                    # As the tty does, drop what was typed before it.
                    for _ in range(count):
                        queue.popleft()
                    return
            if reader.parser.has_keys() and not self._device.has_input():
                # The program may go on to `select`. An answer gives that something to see.
                self._send(ASK_ATTRIBUTES)
        finally:
            reader.lock.release()
