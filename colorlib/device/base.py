"""The small interface between a screen and whatever carries its bytes, and the simplest carrier: a file."""

import codecs
import io
import os
from collections.abc import Callable, Container

from colorlib.base.hints import Any, Protocol
from colorlib.base.unpatched import now, sleep


class KeyWatcher(Protocol):
    """`SignalKeys` says what each member does."""

    def with_control_bytes(self, data: bytes, wanted: Container[int]) -> bytes: ...
    def check_unread(self) -> None: ...


#: A terminal's modes, in a form that only its own kind of device reads.
Modes = Any


#: At the end of input each read pauses, so that a program that retries does not spin.
END_OF_INPUT_PAUSE = 0.02


class Device:
    """A device that accepts every mode, has no input and shows nothing. Subclasses add what they have."""

    #: Whether a person may be looking at it, so that it must be given back whatever happens.
    is_live = False
    #: Whether it is the program's own terminal. No other has anything to do with its streams, signals and environment.
    is_own = False
    encoding = "utf-8"
    #: Whether it shows 24-bit colour, whatever its entry says.
    is_truecolor = False
    #: Whether its input has each key's modifiers, with no protocol asked for.
    knows_modifiers = False
    #: Whether colorlib's own emulator is at its other end.
    is_emulated = False
    #: How many seconds the terminal gets to answer a question. Just under the 0.2 that is promised.
    answer_time = 0.19
    #: While the process is ending, how many seconds a terminal that takes no output is waited for.
    patience: float | None = None

    #: File objects to keep alive, since freeing them would close the descriptors in use.
    files: tuple[object, ...] = ()
    #: The modes that the program runs in. `set_mode` starts from them, and replaces them.
    program_modes: Modes = None
    #: The modes that the terminal was found in.
    shell_modes: Modes = None

    def write(self, data: bytes) -> None:
        """Send all of the bytes."""

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        """One byte, or None if the time ran out, a signal came or the input ended.

        `within_key` marks the short wait for the rest of a key's sequence or of a click.
        """
        return None

    def read_answer(self, timeout: float) -> int | None:
        return self.read(timeout, True)

    def read_waiting(self, limit: int) -> bytes:
        """As many bytes as have come already, up to the limit."""
        data = bytearray()
        while len(data) < limit and (byte := self.read(0, True)) is not None:
            data.append(byte)
        return bytes(data)

    def has_input(self) -> bool:
        """Whether input is known to be waiting."""
        return False

    def now(self) -> float:
        """Seconds, on the clock by which its waits go."""
        return now()

    def signal_for(self, byte: int) -> bool:
        """Act as the tty would on a key such as Ctrl-C that came in another form. False if that is the program's."""
        return False

    def watch_signal_keys(self, watcher: KeyWatcher | None) -> None:
        """Have such keys acted on while the program is not reading, or with None no longer."""

    def fit(self, rows: int, cols: int) -> tuple[int, int]:
        """`resize_term` asks for this size. Returns the one that the screen is to have."""
        return rows, cols

    def is_quiet(self) -> bool:
        """True only if there is neither input nor a resize. Many programs ask for a key in a tight loop."""
        return False

    def can_unread(self) -> bool:
        return False

    def unread(self, data: bytes) -> bool:
        """Put keys back for whoever reads next. False if the system does not allow that."""
        return False

    def find_terminal(self) -> None:
        """Where the input or the standard output is redirected, use the process's terminal instead."""

    def descriptors(self) -> tuple[int, ...]:
        """Those through which it writes to the terminal and sets its modes."""
        return ()

    def _open(self, name: str) -> int:
        """A descriptor for reading and writing that lasts as long as this device."""
        import weakref

        fd = os.open(name, os.O_RDWR)
        weakref.finalize(self, os.close, fd).atexit = False
        return fd

    def is_interactive(self) -> bool:
        """Whether it can be asked a question now."""
        return False

    def shows_prints(self) -> bool:
        """Whether what the process prints can land on its screen."""
        return False

    def watch_prints(self) -> None:
        """Until curses has left, learn of the modes that the program asks for by printing."""

    def on_resize(self) -> None:
        """Have an event loop that waits for keys read one."""

    def wake_reader(self, is_due: Callable[[], bool]) -> None:
        """The same, for keys that have been taken from the terminal already."""

    def discard_input(self) -> None:
        """Drop what was typed and not yet read."""

    def sleep(self, seconds: float) -> None:
        sleep(seconds)

    def size(self) -> tuple[int, int]:
        """Rows and columns, or zeros if unknown."""
        return 0, 0

    def take_resize(self) -> bool:
        """Whether the size may have changed since the last call."""
        return False

    def set_mode(self, mode: str) -> bool:
        """Apply "program", "cbreak", "nocbreak", "raw", "noraw", "flush" or "noflush". False if it fails."""
        return True

    def save_modes(self) -> Modes:
        """The present modes for `restore_modes`, or None if there are none."""
        return ()

    def restore_modes(self, modes: Modes) -> bool:
        return True

    def editing_keys(self) -> tuple[int, int]:
        """The erase and kill characters, -1 where there is none."""
        return 0x7F, 0x15

    def baudrate(self) -> int:
        return 38400

    def notice(self, event: str) -> None:
        """Told when curses is "entering" the terminal, just before "leaving" it, and once it has "left"."""

    def set_click_interval(self, milliseconds: int) -> None:
        """Told to devices that simulate clicks."""


class StreamDevice(Device):
    """A file or another object with `write`. It gives no input."""

    def __init__(self, stream: Any) -> None:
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
