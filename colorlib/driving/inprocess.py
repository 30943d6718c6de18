"""Run a callable on a thread of this process, on the memory device."""

from __future__ import annotations

import inspect
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from types import FrameType
from typing import Any

from colorlib import curses
from colorlib.device.memory import MemoryDevice, Stopped
from colorlib.driving.driver import Driver
from colorlib.driving.sandbox import Sandbox
from colorlib.emulator.frame import Frame
from colorlib.emulator.screen import Emulator

_MOMENT = 0.002
#: How long a thread gets to end by itself, and then to end after an exception is raised in it.
_GRACE, _PATIENCE = 0.1, 1.0


def _wants_window(function: Callable[..., Any], args: Sequence[Any]) -> bool:
    try:
        signature = inspect.signature(function)
    except ValueError:
        return False
    try:
        signature.bind(*args)
    except TypeError:
        return True
    return next(iter(signature.parameters), None) == "stdscr"


class InProcess(Driver):
    def __init__(
        self,
        emulator: Emulator,
        function: Callable[..., Any],
        args: Sequence[Any],
        term: str,
        env: Mapping[str, str],
        adapt: bool,
    ) -> None:
        super().__init__(emulator)
        self._device = MemoryDevice((emulator.lines, emulator.columns), self.decoder.feed, self.keep_last_frame)
        self._is_closed = False
        self._thread = threading.Thread(target=self._run, args=(function, args), name="colorlib program", daemon=True)
        self._sandbox = Sandbox(self._device, term, env, adapt)
        self._sandbox.adopt(self._thread)
        self._thread.start()

    def _run(self, function: Callable[..., Any], args: Sequence[Any]) -> None:
        status, failure = 0, None
        try:
            self.return_value = curses.wrapper(function, *args) if _wants_window(function, args) else function(*args)
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else int(stop.code is not None)
        except BaseException as exception:
            status, failure = 1, exception
        with self._device.changed:
            if not self._is_closed:
                self.exit_status, self.failure = status, failure
            self._device.changed.notify_all()

    @property
    def click_interval(self) -> int:
        return self._device.click_interval

    def frame(self) -> Frame:
        with self._device.changed:
            return super().frame()

    def send(self, data: bytes) -> None:
        self._sandbox.activate()
        self._device.send(data)

    def resize(self, size: tuple[int, int]) -> None:
        self._sandbox.activate()
        with self._device.changed:
            self.emulator.resize(*size)
            self._device.resize(size)

    def wait_until_idle(self, seconds: float) -> bool:
        device = self._device
        with device.changed:
            return device.changed.wait_for(lambda: device.is_waiting or self.exit_status is not None, seconds)

    def advance(self, seconds: float) -> None:
        self._sandbox.activate()
        self._device.advance(seconds)

    def run_briefly(self, in_real_time: bool) -> None:
        self._sandbox.activate()
        self._thread.join(_MOMENT)
        self._device.advance(_MOMENT if in_real_time else None)
        self.wait_until_idle(_MOMENT * 5)

    def is_being_debugged(self) -> bool:
        names = (frame.f_globals.get("__name__", "") for frame in _stack(self._thread))
        return any(name == "bdb" or name.startswith(("_pydevd", "pydevd")) for name in names)

    def close(self) -> None:
        with self._device.changed:
            self._is_closed = True
            self._device.stop()
        try:
            self._thread.join(_GRACE)
            grace_ends = time.monotonic() + _GRACE
            for thread in self._sandbox.threads:
                if thread.is_alive():
                    thread.join(max(grace_ends - time.monotonic(), 0))
                    _interrupt(thread, _PATIENCE if thread is self._thread else _GRACE)
            if self._thread.is_alive():
                warnings.warn(
                    "the program's thread is blocked where Python cannot stop it; launch a script instead",
                    RuntimeWarning,
                    stacklevel=3,
                )
        finally:
            self._sandbox.close()


def _stack(thread: threading.Thread) -> Iterator[FrameType]:
    frame = sys._current_frames().get(thread.ident or 0)
    while frame is not None:
        yield frame
        frame = frame.f_back


def _interrupt(thread: threading.Thread, patience: float) -> None:
    """Raise `Stopped` in a thread that loops, or waits on an event or a queue."""
    if not thread.is_alive():
        return
    import ctypes

    raise_in, ident = ctypes.pythonapi.PyThreadState_SetAsyncExc, ctypes.c_ulong(thread.ident or 0)
    frame = next(_stack(thread), None)
    raise_in(ident, ctypes.py_object(Stopped))
    if frame is not None and frame.f_code is threading.Condition.wait.__code__:
        # The exception is raised only once the thread runs, so wake it as `notify` would.
        waiter = frame.f_locals.get("waiter")
        if waiter is not None and waiter.locked():
            waiter.release()
    thread.join(patience)
    if thread.is_alive():
        # It may be a pool's worker, which must not die when it is next given work.
        raise_in(ident, None)
