"""The stdlib's clock, sleep, threads and `select`, as they are before anyone has patched them.

freezegun stops the clock, and gevent turns threads into tasks, whether before or after colorlib is imported. Both
replace attributes of modules, and freezegun also finds every copy that a module has imported by name. A C module
can be created a second time, and that instance has functions of its own that nobody has seen. On an interpreter
where that fails, the shared module is used, with whatever patches it has.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType


def _private_instance(name: str) -> ModuleType:
    shared = __import__(name)
    spec = shared.__spec__
    if sys.implementation.name != "cpython" or spec is None or spec.loader is None:
        return shared
    try:
        module = spec.loader.create_module(spec)
        if module is None:
            return shared
        spec.loader.exec_module(module)
    except ImportError:
        return shared
    return module


if TYPE_CHECKING:
    import _thread as thread
    import os as system
    import select
    import signal
    import time
else:
    thread = _private_instance("_thread")
    # eventlet replaces `os.read` and its kin, but not the C module that `os` takes them from.
    system = __import__("nt" if sys.platform == "win32" else "posix")
    # Handlers belong to the process, so this one is shared. It spares the enums that `signal` makes of every number.
    signal = __import__("_signal")
    select = _private_instance("select")
    time = _private_instance("time")

#: Seconds on a clock that never goes back. time-machine can patch `monotonic` even in C, and leaves this one alone.
now = time.perf_counter
sleep = time.sleep

__all__ = ["now", "select", "signal", "sleep", "system", "thread"]
