"""Give live terminals back when the process is stopped or ends, and notice resizes.

Signals belong to the process, so this state cannot belong to a screen. A handler is installed
only over the default action, and removed only if it is still ours.
"""

from __future__ import annotations

import _thread
import atexit
import os
import signal
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType, TracebackType
    from typing import Protocol

    class Guarded(Protocol):
        def give_back(self) -> bool: ...
        def take_again(self) -> None: ...


_guarded: list[tuple[Guarded, int]] = []
_holders = 0
#: How many SIGWINCH have come, or None while no handler of ours is installed.
resizes: int | None = None
_wakeup_pipe: list[int] = []


def is_main_thread() -> bool:
    threading = sys.modules.get("threading")
    return threading is None or threading.main_thread().ident == _thread.get_ident()


def resize_is_unhandled() -> bool:
    return signal.getsignal(signal.SIGWINCH) == signal.SIG_DFL


def give_back_all() -> list[Guarded]:
    """Restore every terminal, and return those that were in use."""
    # A forked child shares the terminal, but it is the parent's to give back.
    return [terminal for terminal, pid in _guarded[::-1] if pid == os.getpid() and terminal.give_back()]


def _on_signal(number: int, frame: FrameType | None) -> None:
    global resizes
    if number == signal.SIGWINCH:
        resizes = (resizes or 0) + 1
        return
    terminals = give_back_all()
    previous = signal.signal(number, signal.SIG_DFL)
    os.kill(os.getpid(), number)
    # Only SIGTSTP gets here, once the process is continued.
    signal.signal(number, previous)
    for terminal in reversed(terminals):
        terminal.take_again()
    _drain_wakeup()


def _on_exception(kind: type[BaseException], value: BaseException, traceback: TracebackType | None) -> None:
    give_back_all()
    sys.__excepthook__(kind, value, traceback)


def _switch_handlers(old: object, new: signal._HANDLER) -> None:
    global resizes
    if hasattr(signal, "SIGWINCH") and is_main_thread():
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT, signal.SIGTSTP, signal.SIGWINCH):
            if signal.getsignal(number) == old:
                signal.signal(number, new)
        resizes = resizes or 0 if signal.getsignal(signal.SIGWINCH) is _on_signal else None


def hold() -> None:
    """Install the handlers until the matching `release`. Off the main thread, Python allows none."""
    global _holders
    _holders += 1
    _switch_handlers(signal.SIG_DFL, _on_signal)


def release() -> None:
    global _holders
    _holders -= 1
    if not _holders:
        _switch_handlers(_on_signal, signal.SIG_DFL)


def guard(terminal: Guarded) -> None:
    if sys.excepthook is sys.__excepthook__:
        # The traceback must not be printed on the alternate screen, which is about to vanish.
        sys.excepthook = _on_exception
    _guarded.append((terminal, os.getpid()))
    hold()


def unguard(terminal: Guarded) -> None:
    _guarded[:] = [pair for pair in _guarded if pair[0] is not terminal]
    if not _guarded and sys.excepthook is _on_exception:
        sys.excepthook = sys.__excepthook__
    release()


def _drain_wakeup() -> bytes:
    try:
        return os.read(_wakeup_pipe[0], 4096) if _wakeup_pipe else b""
    except BlockingIOError:
        return b""


class Blocked:
    """Holds signals back, for work that no handler may see half done."""

    def __enter__(self) -> None:
        if hasattr(signal, "pthread_sigmask"):
            self._previous = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())

    def __exit__(self, *exception: object) -> None:
        if hasattr(signal, "pthread_sigmask"):
            signal.pthread_sigmask(signal.SIG_SETMASK, self._previous)


class Wakeup:
    """A descriptor that becomes readable when a signal is handled. Python would otherwise resume the wait."""

    def __enter__(self) -> int:
        if not _wakeup_pipe:
            _wakeup_pipe.extend(os.pipe())
            for fd in _wakeup_pipe:
                os.set_blocking(fd, False)
        self._previous = signal.set_wakeup_fd(_wakeup_pipe[1], warn_on_full_buffer=False)
        return _wakeup_pipe[0]

    def __exit__(self, *exception: object) -> None:
        signal.set_wakeup_fd(self._previous)
        # An event loop such as asyncio's learns of signals through the descriptor that was there before.
        if (numbers := _drain_wakeup()) and self._previous not in (-1, _wakeup_pipe[1]):
            try:
                os.write(self._previous, numbers)
            except OSError:
                pass


atexit.register(give_back_all)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_wakeup_pipe.clear)
