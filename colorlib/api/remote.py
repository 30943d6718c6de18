"""`RemoteTerminal`: run a curses program for one user at the far end of a connection."""

import re
import threading
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from colorlib.base.unpatched import thread
from colorlib.curses._session import OnThisThread, Session, process
from colorlib.device.base import StreamDevice
from colorlib.device.remote import Interrupt, RemoteDevice
from colorlib.engine.screen import checked_legibility, read_size

Result = TypeVar("Result")

#: A client that claims to be larger is taken to be this large.
_MAX_ROWS = 500
_MAX_COLS = 1000
_TERMINAL_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9+._-]{0,63}")
#: The variables that describe a terminal. No other of a client's counts.
_DESCRIPTIONS = ("COLORTERM", "NO_COLOR", "TERM_PROGRAM", "TMUX", "STY", "ConEmuANSI", "NCURSES_NO_UTF8_ACS")


def _limit_size(size: tuple[int, int]) -> tuple[int, int]:
    """A side of 0 is unknown, and is left to the terminal's entry."""
    rows, cols = read_size(size)
    return min(max(rows, 0), _MAX_ROWS), min(max(cols, 0), _MAX_COLS)


class RemoteTerminal:
    """One user's terminal: its type, where its bytes go, and its (rows, columns). `env` has the client's variables.

    `feed`, `resize` and `close` may be called from any thread, and never block.
    """

    def __init__(
        self,
        term: str,
        output: Any,
        size: tuple[int, int],
        *,
        env: Mapping[str, str] | None = None,
        adapt: bool = False,
        min_contrast: float | None = None,
        keep_background: bool = False,
    ) -> None:
        self._legibility = checked_legibility(adapt, min_contrast, keep_background)
        if not isinstance(term, str):
            raise TypeError(f"term must be the name of a terminal type, such as 'xterm-256color', not {term!r}")
        given = env or {}
        self._variables = {name: value for name in _DESCRIPTIONS if isinstance(value := given.get(name), str)}
        self._variables["TERM"] = term if _TERMINAL_NAME.fullmatch(term) else "unknown"
        self._adapt = adapt
        #: Held while the device is used or replaced, and never while anything waits.
        self._lock = thread.RLock()
        self._device = RemoteDevice(StreamDevice(output), _limit_size(size))

    def run(self, func: Callable[..., Result], *args: Any) -> Result | None:
        """Call `func(*args)` on this thread, where `initscr` and `wrapper` open this terminal, and give it back.

        Returns what the function returned, or None if the user left or the program called `sys.exit`.
        """
        with self._lock:
            device = self._device
            if device.main_thread is not None:
                raise RuntimeError("a program is running on this terminal already")
            device.main_thread = thread.get_ident()
            device.is_resized = False
        session = self._new_session(device)
        try:
            process.served.add(session)
            with OnThisThread(session):
                device.take_signal()
                return func(*args)
        except (Interrupt, SystemExit):
            return None
        except KeyboardInterrupt:
            # In raw mode, programs raise it themselves. Only on the main thread can it be the server's.
            if threading.current_thread() is threading.main_thread():
                raise
            return None
        finally:
            self._finish(session)

    def _new_session(self, device: RemoteDevice) -> Session:
        session = Session(lambda output_fd, input_fd: device, self._adapt)
        session.legibility = self._legibility
        session.variables = self._variables
        session.names = {}
        return session

    def _finish(self, session: Session) -> None:
        try:
            if session.terminal:
                session.terminal.handover.end()
        finally:
            process.served.discard(session)
            with self._lock:
                self._device = self._device.hand_over()

    def feed(self, data: bytes) -> None:
        """Pass on what the user's terminal has sent."""
        if not isinstance(data, (bytes, bytearray, memoryview)):
            raise TypeError(f"feed() takes the bytes that the terminal sent, not {type(data).__name__}")
        with self._lock:
            self._device.feed(bytes(data))

    def resize(self, rows: int, cols: int) -> None:
        """The user's terminal has a new size. The program reads KEY_RESIZE."""
        size = _limit_size((rows, cols))
        with self._lock:
            self._device.resize(size)

    def close(self) -> None:
        """The user is gone, or must go. The program is unwound when it next reads, naps or refreshes."""
        with self._lock:
            self._device.close()
