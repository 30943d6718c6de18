"""Make this process look, to a program on one of its threads, like a process of its own.

While any such program runs, `curses` is colorlib's, and `signal.signal`, `time.sleep`,
`os.get_terminal_size` and `Thread.start` are wrapped. The wrappers change nothing for any other thread.
"""

from __future__ import annotations

import locale
import os
import signal
import threading
import time
from collections.abc import Callable, Mapping
from types import BuiltinFunctionType
from typing import Any

from colorlib.curses._session import LATE_NAMES, Here, Session, here, namespace, set_late_names
from colorlib.device.memory import MemoryDevice, Stopped
from colorlib.driving.terminals import environment
from colorlib.installer import replacement


class _Resident(threading.local):
    sandbox: Sandbox | None = None


_resident = _Resident()
_open: list[Sandbox] = []
_undo: list[Callable[[], object]] = []


class Sandbox:
    def __init__(self, device: MemoryDevice, term: str, env: Mapping[str, str], adapt: bool) -> None:
        self.device = device
        self.session = Session(lambda output_fd, input_fd: device, adapt, is_headless=True)
        #: The program's thread, then those that it started.
        self.threads: list[threading.Thread] = []
        self.handlers: dict[int, Any] = {signal.SIGINT: signal.default_int_handler}
        self._late_names: dict[str, Any] = {}
        device.on_interrupt = self._interrupt
        device.on_resize = lambda: self._deliver(getattr(signal, "SIGWINCH", -1))
        if not _open:
            _take_over()
        present = dict(os.environ)
        wanted = environment(present, term, env)
        #: The variables that differ for the program; None for one that it must not see.
        self._settings = {name: wanted.get(name) for name, _ in present.items() ^ wanted.items()}
        self._displaced = _swap_environment(self._settings)
        _open.append(self)
        self.activate()

    def activate(self) -> None:
        """Give the module attributes, such as LINES, this program's values."""
        if Here.session is not self.session:
            for other in _open:
                if other.session is Here.session:
                    other._late_names = _late_names()
            Here.session = self.session
            set_late_names(self._late_names)

    def close(self) -> None:
        # Each later sandbox saved what an earlier one had set, so they are undone in reverse and done again.
        for sandbox in reversed(_open):
            _swap_environment(sandbox._displaced)
        _open.remove(self)
        for sandbox in _open:
            sandbox._displaced = _swap_environment(sandbox._settings)
        if _open:
            _open[-1].activate()
        while _undo and not _open:
            _undo.pop()()

    def adopt(self, thread: threading.Thread) -> None:
        """Have a thread that is about to start run as part of the program."""
        run = thread.run

        def run_inside() -> None:
            _resident.sandbox, here.session = self, self.session
            try:
                run()
            except Stopped:
                pass

        thread.run = run_inside  # type: ignore[method-assign]
        self.threads = [*(known for known in self.threads if known.is_alive()), thread]

    def _deliver(self, number: int) -> bool:
        handler = self.handlers.get(number, signal.SIG_DFL)
        if callable(handler):
            handler(number, None)
        return bool(handler != signal.SIG_DFL)

    def _interrupt(self) -> None:
        if not self._deliver(signal.SIGINT):
            raise SystemExit(-signal.SIGINT)


def _late_names() -> dict[str, Any]:
    return {name: namespace()[name] for name in LATE_NAMES if name in namespace()}


def _swap_environment(settings: Mapping[str, str | None]) -> dict[str, str | None]:
    displaced = {name: os.environ.pop(name, None) for name in settings}
    os.environ.update({name: value for name, value in settings.items() if value is not None})
    return displaced


def _wrap(owner: object, name: str, inside: Callable[..., Any]) -> None:
    """Call `inside(sandbox, original, ...)` in place of a function, on a program's threads."""
    original = getattr(owner, name)

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        sandbox = _resident.sandbox
        return inside(sandbox, original, *args, **kwargs) if sandbox else original(*args, **kwargs)

    def unwrap() -> None:
        if getattr(owner, name) is wrapper:
            setattr(owner, name, original)

    setattr(owner, name, wrapper)
    _undo.append(unwrap)


def _signal(sandbox: Sandbox, original: object, number: int, handler: object) -> object:
    previous = sandbox.handlers.get(number, signal.SIG_DFL)
    sandbox.handlers[number] = handler
    return previous


def _sleep(sandbox: Sandbox, original: Callable[[float], None], seconds: float) -> None:
    if seconds <= 0:
        original(seconds)
    sandbox.device.sleep_in_real_time(seconds, threading.current_thread() is sandbox.threads[0])


def _start(sandbox: Sandbox, original: Callable[[threading.Thread], None], thread: threading.Thread) -> None:
    sandbox.adopt(thread)
    original(thread)


def _take_over() -> None:
    session, late_names, current_locale = Here.session, _late_names(), locale.setlocale(locale.LC_ALL)
    replacement.acquire()
    _undo.extend(
        [
            replacement.release,
            lambda: setattr(Here, "session", session),
            lambda: set_late_names(late_names),
            lambda: locale.setlocale(locale.LC_ALL, current_locale),
        ]
    )
    _wrap(signal, "signal", _signal)
    _wrap(signal, "getsignal", lambda sandbox, _, number: sandbox.handlers.get(number, signal.SIG_DFL))
    _wrap(os, "get_terminal_size", lambda sandbox, *_: os.terminal_size(sandbox.device.size()[::-1]))
    _wrap(threading.Thread, "start", _start)
    # A test that has replaced `time.sleep` itself wants its replacement called.
    if isinstance(time.sleep, BuiltinFunctionType):
        _wrap(time, "sleep", _sleep)
