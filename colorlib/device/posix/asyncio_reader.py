"""Wake a program that waits for keys through asyncio's `add_reader`, when the terminal is resized.

A resize puts nothing on the descriptor, so the loop would not call the program until the next key. asyncio has no
public way to find a descriptor's callback, so this reads the loop's private selector. With a loop that has none,
such as uvloop, the program learns of the resize at its next key, as it does on ncurses.
"""

from __future__ import annotations

import sys
from collections.abc import Callable


def call_reader(fd: int, is_due: Callable[[], bool]) -> None:
    """Have this thread's asyncio loop run its callback for a descriptor soon, if that is still due by then."""
    try:
        loop = sys.modules["asyncio"].get_running_loop()
        reader = loop._selector.get_key(fd).data[0]
    except (LookupError, RuntimeError, AttributeError):
        return

    def run_if_due() -> None:
        if reader and not reader.cancelled() and is_due():
            reader._run()

    loop.call_soon_threadsafe(run_if_due)
