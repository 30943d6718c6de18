"""What a tty does to typed input before a program reads it: editing, echo and the end of the file."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING

from colorlib.device.memory import MemoryDevice

if TYPE_CHECKING:
    from _typeshed import WriteableBuffer

_END_OF_FILE = 0x04
_KILL = 0x15
_ERASERS = (0x08, 0x7F)
_NEWLINE = ord("\n")
_RETURN = ord("\r")


class TerminalInput(io.RawIOBase):
    """The tty's line discipline. It works when the program reads, so that curses gets the keys as they were sent."""

    name = "<stdin>"

    def __init__(self, device: MemoryDevice) -> None:
        self._device = device
        self.is_blocking = True
        self._line = b""
        #: What each read will give. An empty one is the end of the file.
        self._ready: list[bytes] = []

    def readable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return True

    def fileno(self) -> int:
        return 0

    def is_ready(self) -> bool:
        device = self._device
        with device.changed:
            while device.modes.is_by_line and device.input and not self._ready:
                self._edit(self._next_byte())
            return bool(self._ready or device.input)

    def readinto(self, buffer: WriteableBuffer) -> int | None:
        device = self._device
        buffer = memoryview(buffer).cast("B")
        if not self._await_bytes(len(buffer)):
            # A tty that waits for no bytes gives none, whether or not it blocks.
            is_polled = not (device.modes.is_by_line or device.modes.least_bytes or device.modes.tenths)
            return 0 if self.is_blocking or is_polled else None
        with device.changed:
            if not self._ready:
                self._ready.append(bytes(self._next_byte() for _ in range(min(len(buffer), len(device.input)))))
                self._echo(self._ready[0])
            data = self._ready[0][: len(buffer)]
            rest = self._ready[0][len(buffer) :]
            self._ready[:1] = [rest] if rest else []
        buffer[: len(data)] = data
        return len(data)

    def _await_bytes(self, wanted: int) -> bool:
        """Wait as VMIN and VTIME say. False if nothing came."""
        device = self._device
        modes = device.modes
        if not self.is_blocking:
            device.await_ready(0, self.is_ready, False)
        elif modes.is_by_line or modes.least_bytes:
            device.await_ready(None, self.is_ready, False)
            least = 0 if modes.is_by_line or self._ready else min(modes.least_bytes, wanted)
            if len(device.input) < least:
                device.await_ready(modes.tenths / 10 or None, lambda: len(device.input) >= least, False)
        else:
            device.await_ready(modes.tenths / 10, self.is_ready, False)
        return self.is_ready()

    def _next_byte(self) -> int:
        byte = self._device.next_byte()
        return _NEWLINE if byte == _RETURN and self._device.modes.maps_return else byte

    def _edit(self, byte: int) -> None:
        if byte in (*_ERASERS, _KILL):
            text = self._line.decode(errors="surrogateescape")
            kept = "" if byte == _KILL else text[:-1]
            self._line = kept.encode(errors="surrogateescape")
            self._echo(b"\b\x1b[K" * (len(text) - len(kept)))
            return
        if byte != _END_OF_FILE:
            self._line += bytes((byte,))
            self._echo(bytes((byte,)))
        if byte in (_NEWLINE, _END_OF_FILE):
            self._ready = [self._line]
            self._line = b""

    def _echo(self, data: bytes) -> None:
        if self._device.modes.echoes:
            self._device.write(self._device.processed(data) if data != b"\x1b" else b"^[")
