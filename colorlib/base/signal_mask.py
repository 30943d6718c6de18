"""Hold signals back for a moment. On Windows and Pyodide, which have no signal masks, this does nothing."""

from __future__ import annotations

import sys

from colorlib.base.unpatched import signal

_HAS_MASKS = hasattr(signal, "pthread_sigmask")


class SignalsBlocked:
    """Holds signals back, for work that no handler may see half done."""

    def __enter__(self) -> None:
        if sys.platform != "win32" and _HAS_MASKS:
            self._previous = signal.pthread_sigmask(signal.SIG_BLOCK, ())
            try:
                signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            except BaseException:
                # The call runs the handlers that are due, and one has raised.
                self.__exit__()
                raise

    def __exit__(self, *exception: object) -> None:
        if sys.platform != "win32" and _HAS_MASKS:
            signal.pthread_sigmask(signal.SIG_SETMASK, self._previous)
