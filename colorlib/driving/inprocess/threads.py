"""See what a program's threads wait for, and stop them.

Python has no way to ask either. So this reads the threads' frames, and raises an exception in them through
CPython's C API. On an interpreter without that API, a thread is stopped only when it next waits for a key or
sleeps, and one that never does gets a warning.
"""

import sys
import threading
from collections.abc import Callable, Iterator
from sys import _getframe
from types import FrameType

from colorlib.base import unpatched
from colorlib.device.monitor import Worker
from colorlib.device.virtual_clock import Stopped


def _top_frame(thread: threading.Thread) -> FrameType | None:
    return sys._current_frames().get(thread.ident or 0)


def _stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame is not None:
        yield frame
        frame = frame.f_back


def is_being_debugged(thread: threading.Thread | None = None) -> bool:
    """For a thread, or for the one that calls."""
    top = _top_frame(thread) if thread else _getframe()
    for frame in _stack(top):
        module = frame.f_globals.get("__name__")
        if isinstance(module, str) and (
            module in ("bdb", "pdb", "_pytest.debugging") or module.startswith(("_pydevd", "pydevd"))
        ):
            return True
    return False


def is_pending(thread: threading.Thread) -> bool:
    """Whether it runs, or is about to."""
    return thread.is_alive() or thread in threading.enumerate()


def is_idle_pool_worker(thread: threading.Thread) -> bool:
    frame = _top_frame(thread)
    if frame is None or frame.f_globals.get("__name__") != "concurrent.futures.thread":
        return False
    return "work_queue" in frame.f_locals and bool(frame.f_locals["work_queue"].empty())


def is_blocked(thread: threading.Thread) -> bool:
    """Whether it waits for another thread: on an event, a queue or a join, or for work in a pool."""
    frame = _top_frame(thread)
    if frame is None:
        return False
    names = frame.f_locals
    if frame.f_code is threading.Condition.wait.__code__:
        return names.get("waiter") in names["self"]._waiters
    if frame.f_code.co_name in ("join", "_wait_for_tstate_lock") and frame.f_globals is vars(threading):
        return names["self"] in threading.enumerate()
    return is_idle_pool_worker(thread)


def is_in_driver(thread: threading.Thread) -> bool:
    """Whether it is in a call of the device's or the driver's, which may hold their lock and will look for signals."""
    for frame in _stack(_top_frame(thread)):
        module = str(frame.f_globals.get("__name__"))
        if module.startswith(("colorlib.device.", "colorlib.emulator.")):
            return True
    return False


def interrupt(thread: threading.Thread, exception: BaseException | None = None) -> None:
    """Raise an exception, or else `Stopped`, in a thread that loops, or waits on an event or a queue."""
    if sys.implementation.name != "cpython":
        return
    import ctypes

    class Flush(BaseException):
        """Raised in this thread and caught at once, so that the interpreter delivers what is pending."""

    # The C API takes only a class, which the thread calls.
    kind = Stopped if exception is None else type("Raised", (type(exception),), {"__new__": lambda *_: exception})

    def raise_stopped() -> None:
        # While such an exception is pending anywhere, CPython 3.11 spins for ever in every thread that has a trace
        # function, as under `coverage`. Taking one of our own ends that state, and a Worker is never traced.
        raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
        try:
            raise_in(ctypes.c_ulong(thread.ident or 0), ctypes.py_object(kind))
            raise_in(ctypes.c_ulong(unpatched.thread.get_ident()), ctypes.py_object(Flush))
            while True:
                pass
        except Flush:
            pass

    frame = _top_frame(thread)
    Worker(raise_stopped).join(1.0)
    if frame is not None and frame.f_code is threading.Condition.wait.__code__:
        # The exception is raised only once the thread runs, so wake it as `notify` would.
        waiter = frame.f_locals.get("waiter")
        if waiter is not None and waiter.locked():
            waiter.release()


def start_as_daemon(thread: threading.Thread, start: Callable[[threading.Thread], None]) -> None:
    """Python waits at exit for a thread that was started otherwise, and one that is stuck would hang the test run."""
    is_daemon = thread.daemon
    run = thread.run

    def run_as_made() -> None:
        # It may get here before `start` has returned, and the threads that it makes inherit the flag.
        vars(thread)["_daemonic"] = is_daemon
        run()

    vars(thread).update(_daemonic=True, run=run_as_made)
    try:
        start(thread)
    except RuntimeError:
        vars(thread)["_daemonic"] = is_daemon
        raise
    # After any other exception, such as a Ctrl-C, the thread may still be about to read the flag.
    vars(thread)["_daemonic"] = is_daemon


def abandon(thread: threading.Thread) -> None:
    """`concurrent.futures` waits at exit for every worker that it knows."""
    if pools := sys.modules.get("concurrent.futures.thread"):
        vars(pools)["_threads_queues"].pop(thread, None)
