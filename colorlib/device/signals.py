"""Give live terminals back when the process is stopped or ends, and notice resizes.

Signals belong to the process, so this state cannot belong to a screen. Handlers are held only while
a screen is active, are installed only over the default action, and are removed only if still ours.
Python runs them when the main thread next runs Python, so a watcher acts if that takes long.
"""

import atexit
import errno
import os
import sys
from collections.abc import Callable
from types import FrameType, TracebackType

from colorlib.base.deferral import SignalsBlocked
from colorlib.base.hints import Any, Protocol
from colorlib.base.unpatched import now, signal, sleep, system, thread
from colorlib.device.posix import wakeup_fd
from colorlib.device.posix.signal_watcher import FaultWatch, WakeupWatch, take_default_action


class Guarded(Protocol):
    """A screen's hold on its terminal, as a signal handler needs it."""

    def give_back(self, patience: float | None) -> bool: ...
    def take_again(self) -> None: ...
    def on_resize(self) -> None: ...
    def acquire_lock(self) -> bool: ...
    def release_lock(self) -> None: ...


_IS_POSIX = os.name == "posix"
_ENDING = [getattr(signal, "SIG" + name) for name in ("INT", "TERM", "HUP", "QUIT", "TSTP")] if _IS_POSIX else []
#: How long the main thread gets to run a handler, in seconds.
_PATIENCE = 0.1
#: How long a signal waits for a terminal that takes no output, as after Ctrl-S or over a stalled connection.
STALL = 1.0

_guarded: list[tuple[Guarded, int]] = []
#: Terminals that are not the process's own, and so are given back only when it exits.
_foreign: set[Guarded] = set()
#: How many SIGWINCH have come, or None while no handler of ours is installed.
resizes: int | None = None
#: Signal -> when the main thread last finished with it.
_handled_at: dict[int, float] = {}
#: What the watcher has acted on, and the main thread has yet to be handed.
_taken: set[int] = set()
_watches: list[Any] = []
_main_thread: int | None = None


def is_main_thread() -> bool:
    """Whether this thread may set handlers. `threading` cannot tell, once gevent has made threads of its tasks."""
    global _main_thread
    if sys.platform == "win32" or thread.get_ident() == _main_thread:
        return True
    try:
        # This always fails: with ValueError off the main thread, and with OSError on it.
        signal.signal(signal.SIGKILL, signal.SIG_DFL)
    except ValueError:
        return False
    except OSError as problem:
        if problem.errno != errno.EINVAL:
            raise
    _main_thread = thread.get_ident()
    return True


def resize_is_unhandled() -> bool:
    return signal.getsignal(signal.SIGWINCH) == signal.SIG_DFL  # type: ignore[attr-defined,unused-ignore]


def _own_terminals() -> list[Guarded]:
    # A forked child shares the terminal, but it is the parent's to give back.
    return [terminal for terminal, pid in _guarded[::-1] if pid == os.getpid()]


def give_back_all(patience: float | None = None) -> list[Guarded]:
    """Restore every terminal, and return those that were in use."""
    return [terminal for terminal in _own_terminals() if terminal.give_back(patience)]


def _give_back_and_act(number: int, act_by_default: Callable[[int], None]) -> None:
    # Other threads run on, and must not take the terminal again before the process stops.
    held = [terminal for terminal in _own_terminals() if terminal.acquire_lock()]
    try:
        terminals = give_back_all(STALL)
        act_by_default(number)
        # Only SIGTSTP gets here, once the process is continued.
        for terminal in reversed(terminals):
            terminal.take_again()
    finally:
        for terminal in held:
            terminal.release_lock()


def _default_on_main_thread(number: int) -> None:
    previous = signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    signal.signal(number, previous)


def _on_resize(number: int, frame: FrameType | None) -> None:
    global resizes
    resizes = (resizes or 0) + 1
    for terminal in _own_terminals():
        terminal.on_resize()


def _on_ending(number: int, frame: FrameType | None) -> None:
    if number in _taken:
        _taken.discard(number)
        return
    _handled_at[number] = float("inf")
    try:
        _give_back_and_act(number, _default_on_main_thread)
    finally:
        _handled_at[number] = now()
    wakeup_fd.forget()


def _on_watched(number: int) -> None:
    """Runs on the watcher's thread, for each signal that Python's own handler has noted."""
    if signal.getsignal(number) is _on_ending:
        noted = now()
        sleep(_PATIENCE)
        if _handled_at.get(number, 0) < noted - _PATIENCE:
            _taken.add(number)
            _give_back_and_act(number, take_default_action)


def _install_handlers() -> None:
    global resizes
    if _watches:
        return
    unhandled = [number for number in _ENDING if signal.getsignal(number) == signal.SIG_DFL]
    if sys.platform == "win32":
        from colorlib.device.windows.kernel32 import ControlWatch

        _watches.append(ControlWatch(_on_console_event))
    elif is_main_thread():
        for number in unhandled:
            signal.signal(number, _on_ending)
        if resize_is_unhandled():
            signal.signal(signal.SIGWINCH, _on_resize)
        if signal.getsignal(signal.SIGWINCH) is not _on_resize:
            resizes = None
        elif resizes is None:
            resizes = 0
        _start_watch(WakeupWatch, _on_watched)
    else:
        for number in unhandled:
            _start_watch(FaultWatch, number, lambda number: _give_back_and_act(number, take_default_action))


def _start_watch(kind: Callable[..., object], *arguments: object) -> None:
    try:
        _watches.append(kind(*arguments))
    except RuntimeError:
        # No thread can start, as on Pyodide. A signal then waits until the main thread runs its handler.
        pass


def _on_console_event(event: int) -> None:
    """Windows' Ctrl-C (0), Ctrl-Break (1), or the console's closing."""
    if sys.platform == "win32":
        number = {0: signal.SIGINT, 1: signal.SIGBREAK}.get(event)
        if number is None or signal.getsignal(number) == signal.SIG_DFL:
            # The process is about to end, and no other thread may take the console again meanwhile.
            for terminal in _own_terminals():
                terminal.acquire_lock()
            give_back_all()


def _remove_handlers() -> None:
    global resizes
    if sys.platform != "win32" and is_main_thread():
        for number in (*_ENDING, signal.SIGWINCH):
            if signal.getsignal(number) in (_on_ending, _on_resize):
                signal.signal(number, signal.SIG_DFL)
        resizes = None
    closing = _watches[:]
    _watches[:] = []
    _watches.extend([watch for watch in closing if not watch.close(is_main_thread())])


def _on_exception(kind: type[BaseException], value: BaseException, traceback: TracebackType | None) -> None:
    give_back_all()
    sys.__excepthook__(kind, value, traceback)


def _at_exit() -> None:
    give_back_all()
    for terminal in list(_foreign):
        terminal.give_back(STALL)


def guard(terminal: Guarded, is_own: bool) -> None:
    if not is_own:
        _foreign.add(terminal)
        return
    if sys.excepthook is sys.__excepthook__:
        # The traceback must not be printed on the alternate screen, which is about to vanish.
        sys.excepthook = _on_exception
    with SignalsBlocked():
        if not _guarded:
            _remove_handlers()
        _guarded.append((terminal, os.getpid()))
        _install_handlers()


def unguard(terminal: Guarded) -> None:
    _foreign.discard(terminal)
    if all(guarded is not terminal for guarded, _ in _guarded):
        return
    with SignalsBlocked():
        _guarded[:] = [pair for pair in _guarded if pair[0] is not terminal]
        if not _guarded:
            if sys.excepthook is _on_exception:
                sys.excepthook = sys.__excepthook__
            _remove_handlers()


_forks: dict[int, SignalsBlocked] = {}


def _before_fork() -> None:
    """Until a child has dropped the handlers, its signals would be reported to the parent's watcher."""
    if _watches:
        _forks[thread.get_ident()] = blocked = SignalsBlocked()
        blocked.__enter__()
        if sys.version_info >= (3, 12) and thread._count() <= len(_watches):
            import warnings

            # The watcher holds no lock while it waits, so it makes no fork unsafe.
            warnings.filterwarnings("ignore", r"This process .* is multi-threaded", DeprecationWarning)


def _after_fork() -> None:
    if blocked := _forks.pop(thread.get_ident(), None):
        blocked.__exit__()


def _in_child() -> None:
    _guarded.clear()
    _foreign.clear()
    wakeup_fd.after_fork()
    # The child has none of the threads that read these.
    for watch in _watches:
        system.close(watch.reader)
    _remove_handlers()
    _after_fork()


atexit.register(_at_exit)
if sys.platform != "win32" and hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_after_fork, after_in_child=_in_child)
