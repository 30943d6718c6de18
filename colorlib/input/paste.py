"""The text between the markers of a bracketed paste."""

import codecs
import io
import re

START = b"\x1b[200~"
END = b"\x1b[201~"
#: The most bytes in one KEY_PASTE. A longer paste comes as several.
LIMIT = 8 << 20
#: After this many seconds of silence, the end is taken to be lost.
SILENCE = 1.0
_BULK = 4096
#: tmux 3.5 takes a newline in a paste for Ctrl-J, and sends it as such a key.
_NEWLINE_AS_A_KEY = re.compile(rb"\x1b\[(?:27;5;106~|106;5u)")


class Paste:
    """Collects one paste, and finds its end."""

    def __init__(self, encoding: str) -> None:
        self._decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)("replace"), True)
        self._data = bytearray()
        self.has_ended = False
        #: How many KEY_PASTE it has made.
        self.parts = 0
        #: Set once the text so far has been given for want of an end.
        self.is_stalled = False

    @property
    def is_full(self) -> bool:
        return len(self._data) >= LIMIT + len(END)

    def _marker_length(self) -> int:
        """How much of the end marker may have come."""
        return next((size for size in range(len(END) - 1, 0, -1) if self._data.endswith(END[:size])), 0)

    def bytes_wanted(self) -> int:
        """After a short paste, the keys that follow stay in the terminal, where `select` can see them."""
        return _BULK if len(self._data) >= _BULK else len(END) - self._marker_length()

    def add(self, data: bytes) -> bytes:
        """Returns what follows the end marker."""
        searched = max(len(self._data) - len(END), 0)
        self._data += data
        at = self._data.find(END, searched)
        if at < 0:
            return b""
        following = bytes(self._data[at + len(END) :])
        del self._data[at:]
        self.has_ended = True
        return following

    def take_text(self) -> str:
        size = len(self._data) if self.has_ended else min(len(self._data) - self._marker_length(), LIMIT)
        data = _NEWLINE_AS_A_KEY.sub(b"\n", self._data[:size])
        text = self._decoder.decode(data, final=self.has_ended or self.is_stalled)
        del self._data[:size]
        return text

    def goes_on_with(self, data: bytes) -> bool:
        """After a stall, whether this is the rest of the paste, and not one key that was typed."""
        if (self._data + data).startswith(END) or END in data:
            return True
        return not data.startswith(b"\x1b") and len(data.decode(errors="replace")) > 1
