"""Two ways to keep signals out of a stretch of work."""

import sys
from collections.abc import Callable

from colorlib.base.unpatched import signal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

_HAS_MASKS = hasattr(signal, "pthread_sigmask")


class HandlersDeferred:
    """Puts off Python's handlers of these signals, or of all, until work that none may see half done is over.

    A mask would not do: another thread then takes the signal, and the main thread still runs the handler.
    """

    def __init__(self, *numbers: int) -> None:
        self._numbers = numbers or range(1, signal.NSIG)
        self._handlers: dict[int, Callable[[int, FrameType | None], object]] = {}
        self._arrivals: dict[int, FrameType | None] = {}

    def __enter__(self) -> None:
        try:
            for number in self._numbers:
                if callable(handler := signal.getsignal(number)):
                    self._handlers[number] = handler
                    signal.signal(number, self._arrivals.__setitem__)
        except ValueError:
            # This is not the main thread. Handlers never interrupt it, so there is nothing to put off.
            self._handlers.clear()
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *exception: object) -> None:
        """A handler may raise at any step, and the others must still be put back and run."""
        if self._handlers:
            number, handler = self._handlers.popitem()
            try:
                signal.signal(number, handler)
            finally:
                try:
                    self.__exit__()
                finally:
                    if number in self._arrivals:
                        handler(number, self._arrivals[number])


class SignalsBlocked:
    """Masks every signal on this thread, and on the threads and children that it starts, where there are masks."""

    def __enter__(self) -> None:
        if sys.platform != "win32" and _HAS_MASKS:
            self._previous = signal.pthread_sigmask(signal.SIG_BLOCK, ())
            try:
                signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            except BaseException:
                # `pthread_sigmask` runs pending handlers, and one of them has raised.
                self.__exit__()
                raise

    def __exit__(self, *exception: object) -> None:
        if sys.platform != "win32" and _HAS_MASKS:
            signal.pthread_sigmask(signal.SIG_SETMASK, self._previous)
