"""What a program has written, of which only the end may be kept."""

from __future__ import annotations

#: How much of a pipe is kept.
_MAX_BYTES = 1 << 26


class Tail(str):
    """The end of a longer text. It cannot tell that something was never written."""

    def __contains__(self, text: str) -> bool:  # type: ignore[override]
        if self.find(text) < 0:
            raise ValueError(f"{text!r} is not in the last {len(self)} characters, and the earlier ones were not kept")
        return True


class Piped:
    """Collects what a program writes to a stream that is a pipe."""

    def __init__(self) -> None:
        self._data = bytearray()
        self._is_whole = True

    def add(self, data: bytes) -> None:
        self._data += data
        self._is_whole &= len(self._data) <= _MAX_BYTES
        del self._data[:-_MAX_BYTES]

    def text(self) -> str:
        text = bytes(self._data).decode(errors="replace")
        return text if self._is_whole else Tail(text)
