"""Install the stand-ins while any program runs, and put the process back as it was when the last has ended."""

import inspect
import locale
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from functools import partial, wraps
from typing import Any, NoReturn

from colorlib.curses._session import LATE_NAMES, Here, namespace, set_late_names
from colorlib.device.virtual_clock import Stopped
from colorlib.driving.environment import ProgramSettings, changes
from colorlib.driving.inprocess import descriptors, environ_view, made_at_import, signals, stdio, sys_view, threads
from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import StandIns, Table, finish_undoing, refuse, replace, undo, undo_all
from colorlib.dropin.installer import replacement

#: Each of these would change or replace the test's process for good.
_REFUSED = ("execv", "execve", "setsid", "setpgid", "setpgrp", "chroot", "login_tty")

_running: list[Sandbox] = []


def _sleep(sandbox: Sandbox, original: Callable[[float], None], seconds: float) -> None:
    if seconds <= 0:
        original(seconds)
    if sandbox.device.timekeeper and seconds:
        sandbox.device.sleep_on_clock(seconds)
    else:
        sandbox.device.sleep_in_real_time(seconds, sandbox.is_on_main_thread())


def _exit(sandbox: Sandbox, original: object, status: int) -> NoReturn:
    sandbox.on_exit(status, None)
    raise Stopped


def _system(sandbox: Sandbox, original: object, command: str) -> int:
    """`os.system`, by way of `subprocess`, so that its output is noticed."""
    status = subprocess.call(command, shell=True)
    if sys.platform == "win32":
        return status
    return status << 8 if status >= 0 else -status


def _is_inherited(stream: Any) -> bool:
    """For `Popen`'s `stdout` or `stderr`."""
    return stream is None or (stream if isinstance(stream, int) else stream.fileno()) in (1, 2)


#: What gives a program a terminal, and what keeps it from the process that it shares with a test.
_FOR_A_TERMINAL = {(time, "sleep"): _sleep, **signals.STAND_INS, **stdio.STAND_INS, **descriptors.STAND_INS}
_FOR_SHARING: Table = {
    (os, "_exit"): _exit,
    (os, "abort"): lambda sandbox, original: _exit(sandbox, original, -signal.SIGABRT),
    **{(os, name): refuse(f"os.{name}()") for name in _REFUSED},
    (os, "system"): _system,
    **environ_view.STAND_INS,
    **made_at_import.STAND_INS,
}
_ALL_STAND_INS = StandIns(_FOR_A_TERMINAL | _FOR_SHARING)


def take_whole_process(sandbox: Sandbox) -> None:
    """For a child with no pty, whose main thread is the program."""
    sandbox.threads.append(threading.current_thread())
    sandbox.claim_this_thread()
    vars(sys).update(stdio.streams(sandbox, is_shared=False, is_buffered=not os.environ.get("PYTHONUNBUFFERED")))
    _install(StandIns(_FOR_A_TERMINAL))
    Here.session = sandbox.session


def enter(sandbox: Sandbox, settings: ProgramSettings, argv: list[str]) -> None:
    """Make room for a program beside the test."""
    if not _running:
        finish_undoing()
        _install(_ALL_STAND_INS)
        sys_view.install()
        environ_view.install()
        made_at_import.install()
    if sandbox.start_time is not None:
        from colorlib.driving.inprocess import virtual_time

        virtual_time.install()
    is_buffered = not settings.env.get("PYTHONUNBUFFERED")
    sandbox.sys_names = {"argv": argv, **stdio.streams(sandbox, is_shared=True, is_buffered=is_buffered)}
    _running.append(sandbox)
    environ_view.add(sandbox, changes(os.environ, settings.term, settings.env))
    activate(sandbox)


def activate(sandbox: Sandbox) -> None:
    """Give a program what the process has only one of, such as its folder and `curses.LINES`."""
    if sandbox not in _running:
        return
    environ_view.activate(sandbox)
    if Here.session is not sandbox.session:
        for other in _running:
            if other.session is Here.session:
                other.late_names = _late_names()
        Here.session = sandbox.session
        set_late_names(sandbox.late_names)


def leave(sandbox: Sandbox) -> None:
    if sandbox not in _running:
        return
    sandbox.is_open = False
    _running.remove(sandbox)
    environ_view.remove(sandbox)
    if _running:
        activate(_running[-1])
    else:
        undo_all()
    sandbox.stdin.close()
    for fd in sandbox.any_pipe:
        os.close(fd)


def _late_names() -> dict[str, int]:
    names = namespace()
    return {name: value for name in LATE_NAMES if isinstance(value := names.get(name), int)}


def _install(stand_ins: StandIns) -> None:
    start_thread = threading.Thread.start

    def start(thread: threading.Thread) -> None:
        if sandbox := current_sandbox():
            sandbox.adopt(thread)
        if sandbox and sandbox.sys_names:
            threads.start_as_daemon(thread, start_thread)
        else:
            start_thread(thread)

    open_process = subprocess.Popen.__init__

    @wraps(open_process)
    def open_own_process(process: Any, *args: Any, **kwargs: Any) -> None:
        sandbox = current_sandbox()
        if sandbox and sandbox.sys_names:
            given = inspect.signature(open_process).bind(process, *args, **kwargs)
            for name in ("stdout", "stderr"):
                if _is_inherited(given.arguments.get(name)):
                    given.arguments[name] = sandbox.subprocesses.output_file()
            args, kwargs = given.args[1:], given.kwargs
        open_process(process, *args, **kwargs)
        if sandbox:
            sandbox.subprocesses.add(process)

    # Before curses changes `sys.modules`, which would make the search for imported names start afresh.
    stand_ins.install()
    descriptors.replace_selector()
    replace(threading.Thread, "start", start)
    if isinstance(subprocess.Popen, type) and "__init__" in vars(subprocess.Popen):
        replace(subprocess.Popen, "__init__", open_own_process)
    if processes := sys.modules.get("multiprocessing.process"):
        replace(processes.BaseProcess, "start", _noting_child(processes.BaseProcess.start))
    replacement.acquire()
    undo.append(replacement.release)
    undo.append(partial(setattr, Here, "session", Here.session))
    undo.append(partial(set_late_names, _late_names()))
    undo.append(partial(locale.setlocale, locale.LC_ALL, locale.setlocale(locale.LC_ALL)))


def _noting_child(start: Callable[[Any], None]) -> Callable[[Any], None]:
    """A process that comes from multiprocessing's fork server is no child of the thread that asked for it."""

    @wraps(start)
    def start_own_process(process: Any) -> None:
        start(process)
        if sandbox := current_sandbox():
            sandbox.subprocesses.note_pid(process.pid)

    return start_own_process


def _before_fork() -> None:
    if sandbox := current_sandbox():
        sandbox.subprocesses.output_file()


def _in_forked_child() -> None:
    """The child is a process of its own, which may exit and exec for real."""
    if sandbox := current_sandbox():
        if sandbox in _running:
            environ_view.keep_in_forked_child(sandbox)
        sandbox.is_open = False
        # `forkpty` has given it a session and a terminal of its own.
        if sandbox in _running and vars(os)["getsid"](0) != os.getpid():
            os.dup2(sandbox.subprocesses.output_file(), 1)
            os.dup2(1, 2)
            sys.stdout = sys.stderr = open(1, "w", buffering=1, closefd=False)  # noqa: SIM115


if sys.platform != "win32":
    os.register_at_fork(before=_before_fork, after_in_child=_in_forked_child)
