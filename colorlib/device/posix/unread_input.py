"""A thread that notices when input lies in a tty, and the program is too busy to read it."""

from __future__ import annotations

from collections.abc import Callable

from colorlib.base.unpatched import sleep, thread

#: How long input must lie unread, and how soon the thread ends once it is closed, in seconds.
_PATIENCE = 0.1
_LONGEST_WAIT = 2.0


class UnreadInputWatch:
    """A thread that acts when input has come and the program does not read it."""

    def __init__(
        self, await_input: Callable[[float], object], reads: Callable[[], int], act: Callable[[], None]
    ) -> None:
        """`reads` counts the program's reads."""
        self._await_input = await_input
        self._reads = reads
        self._act = act
        self._is_open = True
        self._acting = thread.RLock()
        thread.start_new_thread(self._watch, ())

    def _watch(self) -> None:
        try:
            while self._is_open:
                if not self._await_input(_LONGEST_WAIT):
                    continue
                reads = self._reads()
                sleep(_PATIENCE)
                with self._acting:
                    if self._is_open and self._reads() == reads:
                        self._act()
        except OSError:
            # The terminal is gone.
            pass

    def close(self) -> None:
        """Once this returns, the thread takes no more input."""
        self._is_open = False
        if self._acting.acquire(timeout=_LONGEST_WAIT):
            self._acting.release()
