"""What a tty's driver does, in memory: it queues input, keeps the modes, and turns Ctrl-C into a signal."""

from typing import Any, NamedTuple

from colorlib.base.unpatched import signal
from colorlib.device.base import Device, KeyWatcher
from colorlib.device.monitor import Monitor

#: Outside raw mode the tty acts on these, and the program never sees them: Ctrl-C and Ctrl-backslash; Ctrl-Q, S and Z.
SIGNAL_KEYS: dict[int, int] = {0x03: signal.SIGINT, 0x1C: getattr(signal, "SIGQUIT", 3)}
_TAKEN = bytes(SIGNAL_KEYS) + b"\x11\x13\x1a"
_NO_SIGNAL = bytes(byte for byte in range(256) if byte not in SIGNAL_KEYS)
_CTRL_Z = 0x1A


class Modes(NamedTuple):
    """The settings of a tty that matter in memory."""

    is_raw: bool = False
    is_by_line: bool = True
    echoes: bool = True
    maps_return: bool = True
    maps_newline: bool = True
    #: VMIN and VTIME: outside line mode, how many bytes a read waits for, and how many tenths of a second.
    least_bytes: int = 1
    tenths: int = 0


_MODES: dict[str, dict[str, Any]] = {
    "program": {"echoes": False, "maps_return": False, "maps_newline": False},
    "cbreak": {"is_raw": False, "is_by_line": False, "maps_return": False, "least_bytes": 1, "tenths": 0},
    "nocbreak": {"is_by_line": True, "maps_return": True},
    "raw": {"is_raw": True, "is_by_line": False, "least_bytes": 1, "tenths": 0},
    "noraw": {"is_raw": False, "is_by_line": True},
}


class QueuedDevice(Device):
    """Subclasses say how it waits, and what a signal does."""

    def __init__(self, size: tuple[int, int], changed: Monitor) -> None:
        #: Guards everything here.
        self.changed = changed
        self.modes = Modes()
        self.input = bytearray()
        self.is_resized = False
        self._size = size
        self._key_watcher: KeyWatcher | None = None

    def sort_keys(self, data: bytes) -> tuple[bytes, list[int]]:
        """Of what the terminal sends: the bytes for the program, and the signals that the others stand for."""
        if self.modes.is_raw:
            return data, []
        if self._key_watcher:
            data = self._key_watcher.with_control_bytes(data, SIGNAL_KEYS)
        return data.translate(None, _TAKEN), [SIGNAL_KEYS[byte] for byte in data.translate(None, _NO_SIGNAL)]

    def processed(self, printed: bytes) -> bytes:
        return printed.replace(b"\n", b"\r\n") if self.modes.maps_newline else printed

    def next_byte(self) -> int:
        byte = self.input[0]
        # Unlike `pop(0)`, this moves nothing.
        del self.input[:1]
        return byte

    def read_waiting(self, limit: int) -> bytes:
        with self.changed:
            data = bytes(self.input[:limit])
            del self.input[:limit]
            return data

    def has_input(self) -> bool:
        return bool(self.input)

    def raise_signal(self, number: int) -> None:
        raise NotImplementedError

    def signal_for(self, byte: int) -> bool:
        if self.modes.is_raw or byte not in (*SIGNAL_KEYS, _CTRL_Z):
            return False
        if byte in SIGNAL_KEYS:
            self.raise_signal(SIGNAL_KEYS[byte])
        return True

    def watch_signal_keys(self, watcher: KeyWatcher | None) -> None:
        self._key_watcher = watcher

    def can_unread(self) -> bool:
        return True

    def unread(self, data: bytes) -> bool:
        with self.changed:
            self.input[:0] = data
        return True

    def is_interactive(self) -> bool:
        return True

    def discard_input(self) -> None:
        with self.changed:
            self.input.clear()

    def size(self) -> tuple[int, int]:
        return self._size

    def take_resize(self) -> bool:
        if not self.is_resized:
            return False
        self.is_resized = False
        return True

    def set_mode(self, mode: str) -> bool:
        self.program_modes = (self.program_modes or self.modes)._replace(**_MODES.get(mode, {}))
        return self.restore_modes(self.program_modes)

    def save_modes(self) -> Modes:
        return self.modes

    def restore_modes(self, modes: Modes) -> bool:
        self.modes = modes
        return True
