"""Notice input that a program does not read, and wake one that reads through asyncio."""

import sys
from collections.abc import Callable

from colorlib.base.unpatched import sleep, thread


def call_reader(fd: int, is_due: Callable[[], bool]) -> None:
    """Have this thread's asyncio loop run its callback for a descriptor soon, if that is still due by then.

    A resize puts nothing on the descriptor. asyncio has no public way to find the callback, so this reads the loop's
    selector. With a loop that has none, such as uvloop, the program learns of a resize at its next key, as on ncurses.
    """
    try:
        loop = sys.modules["asyncio"].get_running_loop()
        reader = loop._selector.get_key(fd).data[0]
    except (LookupError, RuntimeError, AttributeError):
        return

    def run_if_due() -> None:
        if reader and not reader.cancelled() and is_due():
            reader._run()

    loop.call_soon_threadsafe(run_if_due)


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
