"""`stdout=` and `stderr=`: what a program writes to a pipe."""

from __future__ import annotations

#: How much is kept, from the end.
_MAX_BYTES = 1 << 26


class Piped:
    """Collects what a program writes to a stream that is a pipe."""

    def __init__(self) -> None:
        self._data = bytearray()

    def add(self, data: bytes) -> None:
        self._data += data
        del self._data[:-_MAX_BYTES]

    def text(self) -> str:
        return bytes(self._data).decode(errors="replace")
