"""A screen's output written to any file object."""

from __future__ import annotations

import codecs
import io

from colorlib.device.base import Device

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import IO, Any


class StreamDevice(Device):
    """A file or another object with `write`. It gives no input."""

    def __init__(self, stream: IO[Any]) -> None:
        if not hasattr(stream, "write"):
            raise TypeError(f"output must be a file object, not {type(stream).__name__}")
        self._stream = stream
        self._is_text = isinstance(stream, (io.TextIOBase, codecs.StreamWriter))

    def write(self, data: bytes) -> None:
        if self._is_text:
            self._stream.write(data.decode(self.encoding, "replace"))
        else:
            while data:
                written = self._stream.write(data)
                if written is None and isinstance(self._stream, io.RawIOBase):
                    import select

                    select.select([], [self._stream], [])
                else:
                    data = data[written:] if isinstance(written, int) else b""
        if hasattr(self._stream, "flush"):
            self._stream.flush()
