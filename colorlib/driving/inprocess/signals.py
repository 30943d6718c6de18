"""A program's own signal handlers and timer. None of its signals is a real one."""

import errno
import math
import os
import signal
import threading
from collections.abc import Callable

from colorlib.base.unpatched import now
from colorlib.device.virtual_clock import SECOND
from colorlib.driving.inprocess.sandbox import Sandbox
from colorlib.driving.inprocess.stand_ins import Table, refusal, refuse

#: Windows lacks both names.
_SIGALRM = getattr(signal, "SIGALRM", 14)
_ITIMER_REAL = getattr(signal, "ITIMER_REAL", 0)
_UNCAUGHT = [getattr(signal, name) for name in ("SIGKILL", "SIGSTOP") if hasattr(signal, name)]


def _require_main_thread(sandbox: Sandbox, function: str) -> None:
    if not sandbox.is_on_main_thread():
        raise ValueError(f"{function} only works in main thread of the main interpreter")


def _signal(sandbox: Sandbox, original: object, number: int, handler: object) -> object:
    _require_main_thread(sandbox, "signal")
    if not (callable(handler) or handler in (signal.SIG_DFL, signal.SIG_IGN)):
        raise TypeError("signal handler must be signal.SIG_IGN, signal.SIG_DFL, or a callable object")
    if not 0 < number < signal.NSIG:
        raise ValueError("signal number out of range")
    if number in _UNCAUGHT:
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))
    previous = sandbox.handlers.get(number, signal.SIG_DFL)
    sandbox.handlers[number] = handler
    return previous


def _set_wakeup_fd(sandbox: Sandbox, original: object, fd: int, /, *, warn_on_full_buffer: bool = True) -> int:
    _require_main_thread(sandbox, "set_wakeup_fd")
    previous = sandbox.wakeup_fd
    sandbox.wakeup_fd = fd
    return previous


def _raise_signal(sandbox: Sandbox, original: object, number: int) -> None:
    """As in a process, the handler runs on the main thread, and at once if that is the sender."""
    if number:
        sandbox.device.send_signal(number)
        if sandbox.is_on_main_thread():
            sandbox.device.take_signal()


def _kill(sandbox: Sandbox, original: Callable[[int, int], None], pid: int, number: int) -> None:
    if pid == -1:
        raise refusal("a signal to every process")
    own_group = -os.getpgrp() if hasattr(os, "getpgrp") else 0
    if pid in (0, os.getpid(), own_group):
        _raise_signal(sandbox, original, number)
    else:
        original(pid, number)


def _kill_group(sandbox: Sandbox, original: Callable[[int, int], None], group: int, number: int) -> None:
    if group in (0, vars(os)["getpgrp"]()):
        _raise_signal(sandbox, original, number)
    else:
        original(group, number)


def _time(sandbox: Sandbox) -> float:
    """A timer runs on the clock that `time.sleep` does."""
    return sandbox.device.clock.now / SECOND if sandbox.device.timekeeper else now()


def _get_timer(sandbox: Sandbox, original: object, which: int) -> tuple[float, float]:
    if which != _ITIMER_REAL or sandbox.timer is None:
        return 0.0, 0.0
    due, interval = sandbox.timer
    return max(due - _time(sandbox), 1 / SECOND), interval


def _set_timer(
    sandbox: Sandbox, original: object, which: int, seconds: float, interval: float = 0.0
) -> tuple[float, float]:
    if which != _ITIMER_REAL:
        raise refusal("a timer of CPU time")
    if seconds < 0 or interval < 0:
        raise vars(signal)["ItimerError"](22, "Invalid argument")
    with sandbox.device.changed:
        previous = _get_timer(sandbox, original, which)
        sandbox.timer = timer = (_time(sandbox) + seconds, float(interval)) if seconds else None
        sandbox.device.changed.notify_all()
    if timer:
        threading.Thread(target=_ring, args=(sandbox, timer), name="colorlib timer", daemon=True).start()
    return previous


def _ring(sandbox: Sandbox, timer: tuple[float, float]) -> None:
    """Send SIGALRM when it is due, until the program sets another timer."""
    device = sandbox.device

    def is_replaced() -> bool:
        return sandbox.timer is not timer or bool(device.clock.stops)

    while True:
        due, interval = timer
        if device.timekeeper:
            device.sleep_on_clock(due - _time(sandbox), is_replaced)
        with device.changed:
            if not device.timekeeper:
                device.changed.wait_for(is_replaced, due - now())
            if is_replaced():
                return
            device.send_signal(_SIGALRM)
            if not interval:
                sandbox.timer = None
                return
            sandbox.timer = timer = max(due + interval, _time(sandbox)), interval


def _alarm(sandbox: Sandbox, original: object, seconds: int) -> int:
    remaining, _ = _set_timer(sandbox, original, _ITIMER_REAL, seconds)
    return math.ceil(remaining)


STAND_INS: Table = {
    (signal, "signal"): _signal,
    (signal, "getsignal"): lambda sandbox, _, number: sandbox.handlers.get(number, signal.SIG_DFL),
    (signal, "set_wakeup_fd"): _set_wakeup_fd,
    (signal, "siginterrupt"): lambda sandbox, _, number, flag: None,
    (signal, "raise_signal"): _raise_signal,
    (signal, "pthread_kill"): lambda sandbox, original, thread, number: _raise_signal(sandbox, original, number),
    (signal, "pause"): lambda sandbox, _: sandbox.device.await_signal(),
    (signal, "alarm"): _alarm,
    (signal, "setitimer"): _set_timer,
    (signal, "getitimer"): _get_timer,
    (os, "kill"): _kill,
    (os, "killpg"): _kill_group,
    **{(signal, name): refuse(f"signal.{name}()") for name in ("sigwait", "sigwaitinfo", "sigtimedwait")},
}
