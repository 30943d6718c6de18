"""Put off the developer's Ctrl-C while a program is being started or stopped.

Raised in the middle, it would leave a child with no owner, or half of the stand-ins in place. A signal mask would not
do, since threads and children inherit it.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from colorlib.base.unpatched import signal


@contextmanager
def ctrl_c_deferred() -> Iterator[None]:
    handler = signal.getsignal(signal.SIGINT)
    arrivals: list[FrameType | None] = []
    try:
        if callable(handler):
            signal.signal(signal.SIGINT, lambda number, frame: arrivals.append(frame))
    except ValueError:
        # Only the main thread may set a handler, and no other is interrupted.
        handler = None
    try:
        yield
    finally:
        if callable(handler):
            signal.signal(signal.SIGINT, handler)
            if arrivals:
                handler(signal.SIGINT, arrivals[0])
