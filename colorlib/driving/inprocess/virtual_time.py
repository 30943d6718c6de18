"""Put `time` and `datetime` on the virtual clock, for the threads of a program that has a start time."""

import ctypes
import datetime
import gc
import sys
import time
from collections.abc import Callable
from typing import Any

from colorlib.device.virtual_clock import SECOND
from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import StandIns, Table, replace, undo

#: The interpreter's caches borrow a method, so it must outlive them.
_retired: dict[tuple[type, str], object] = {}


def _replace_method(kind: type, name: str, virtual_now: Callable[[], float | None], make: Callable[..., Any]) -> None:
    """`datetime` reads the clock in C, and a subclass in its place would miss every earlier `from datetime import`.

    So the class itself is changed, through the dictionary that CPython's collector gives away. PyPy's follows `time`.
    """
    names = gc.get_referents(vars(kind))[0]
    original = names[name]

    def method(cls: type, *args: Any, **kwargs: Any) -> Any:
        seconds = virtual_now()
        if seconds is None:
            return original.__get__(None, cls)(*args, **kwargs)
        return make(cls, seconds, *args, **kwargs)

    def forget_lookups() -> None:
        ctypes.pythonapi.PyType_Modified(ctypes.py_object(kind))

    undo.append(forget_lookups)
    replace(names, name, classmethod(method))
    forget_lookups()
    _retired[kind, name] = names[name]


def _install_in_datetime(virtual_now: Callable[[], float | None]) -> None:
    """`virtual_now` gives the seconds since 1970, or None on a thread that lives in real time."""
    # freezegun puts subclasses in the module.
    date = next(kind for kind in datetime.date.__mro__ if kind.__module__ == "datetime")
    moment = next(kind for kind in datetime.datetime.__mro__ if kind.__module__ == "datetime")
    utc = datetime.timezone.utc
    _replace_method(date, "today", virtual_now, lambda cls, now: cls.fromtimestamp(now))
    _replace_method(moment, "now", virtual_now, lambda cls, now, tz=None: cls.fromtimestamp(now, tz))
    _replace_method(moment, "utcnow", virtual_now, lambda cls, now: cls.fromtimestamp(now, utc).replace(tzinfo=None))


#: Where the monotonic clocks start, in microseconds. Programs take 0 for "long ago".
_UPTIME = 1000 * SECOND
_is_installed = False


def _virtual_now() -> float | None:
    sandbox = current_sandbox()
    if sandbox is None or sandbox.start_time is None:
        return None
    return (sandbox.start_time + sandbox.device.clock.now) / SECOND


def _clock(is_monotonic: bool, in_nanoseconds: bool) -> Callable[..., float]:
    def read(sandbox: Sandbox, original: Callable[[], float]) -> float:
        if sandbox.start_time is None:
            return original()
        microseconds = sandbox.device.clock.now + (_UPTIME if is_monotonic else sandbox.start_time)
        return microseconds * 1000 if in_nanoseconds else microseconds / SECOND

    return read


def _convert(sandbox: Sandbox, original: Callable[[float | None], object], seconds: float | None = None) -> object:
    return original(_virtual_now() if seconds is None else seconds)


def _strftime(sandbox: Sandbox, original: Callable[..., str], format: str, moment: object = None) -> str:
    return original(format, moment or time.localtime())


def _asctime(sandbox: Sandbox, original: Callable[..., str], moment: object = None) -> str:
    return original(moment or time.localtime())


_TABLE: Table = {
    (time, "time"): _clock(is_monotonic=False, in_nanoseconds=False),
    (time, "time_ns"): _clock(is_monotonic=False, in_nanoseconds=True),
    (time, "monotonic"): _clock(is_monotonic=True, in_nanoseconds=False),
    (time, "monotonic_ns"): _clock(is_monotonic=True, in_nanoseconds=True),
    (time, "perf_counter"): _clock(is_monotonic=True, in_nanoseconds=False),
    (time, "perf_counter_ns"): _clock(is_monotonic=True, in_nanoseconds=True),
    (time, "localtime"): _convert,
    (time, "gmtime"): _convert,
    (time, "ctime"): _convert,
    (time, "strftime"): _strftime,
    (time, "asctime"): _asctime,
}

if sys.platform == "win32":
    import asyncio

    def _new_event_loop(sandbox: Sandbox, original: Callable[[], Any]) -> Any:
        """Windows' usual event loop waits where the clock cannot see it."""
        return original() if sandbox.start_time is None else asyncio.SelectorEventLoop()

    _TABLE[asyncio.events, "new_event_loop"] = _TABLE[asyncio, "new_event_loop"] = _new_event_loop

_STAND_INS = StandIns(_TABLE)


def install() -> None:
    global _is_installed
    if _is_installed:
        return
    _is_installed = True
    undo.append(_mark_uninstalled)
    _STAND_INS.install()
    if sys.implementation.name == "cpython":
        _install_in_datetime(_virtual_now)


def _mark_uninstalled() -> None:
    global _is_installed
    _is_installed = False
