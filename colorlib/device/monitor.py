"""A lock that threads can wait on, and threads, made of parts that no test or program can patch."""

from collections.abc import Callable

from colorlib.base.unpatched import now, thread


class Monitor(thread.RLock):  # type: ignore[misc]
    """As `threading.Condition`. The lock can be entered again by the thread that holds it.

    `with` runs no Python here, so a Ctrl-C cannot come between taking the lock and the block that releases it.
    """

    def __init__(self) -> None:
        self._waiters: list[thread.LockType] = []

    def notify_all(self) -> None:
        while self._waiters:
            self._waiters.pop().release()

    def wait(self, seconds: float | None = None) -> None:
        """Let go of the lock until `notify_all` is called, or the time is up."""
        waiter = thread.allocate_lock()
        waiter.acquire()
        self._waiters.append(waiter)
        depth = self._release_save()  # type: ignore[attr-defined]
        try:
            waiter.acquire(True, -1 if seconds is None else max(seconds, 0))
        finally:
            self._acquire_restore(depth)  # type: ignore[attr-defined]
            if waiter in self._waiters:
                self._waiters.remove(waiter)

    def wait_for(self, is_done: Callable[[], object], seconds: float | None) -> bool:
        deadline = None if seconds is None else now() + seconds
        while not is_done():
            remaining = None if deadline is None else deadline - now()
            if remaining is not None and remaining <= 0:
                return False
            self.wait(remaining)
        return True


class Worker:
    """A function that runs on a thread of its own, which `threading` and tracers do not see."""

    def __init__(self, function: Callable[[], object]) -> None:
        self._running = thread.allocate_lock()
        self._running.acquire()
        thread.start_new_thread(self._run, (function,))

    def _run(self, function: Callable[[], object]) -> None:
        try:
            function()
        finally:
            self._running.release()

    def join(self, seconds: float) -> None:
        if self._running.acquire(True, seconds):
            self._running.release()
