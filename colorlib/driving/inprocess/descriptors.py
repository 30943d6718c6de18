"""Make descriptors 0, 1 and 2 the memory device for a program's threads: in `select`, asyncio, `os` and `termios`."""

from __future__ import annotations

import errno
import os
import select
import selectors
import struct
import sys
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from colorlib.base import unpatched
from colorlib.device.queued import Modes
from colorlib.device.sizes import emulated_window_size
from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import Table, refusal, replace
from colorlib.driving.inprocess.stdio import TERMINAL_PATH, TerminalOutput
from colorlib.driving.inprocess.threads import is_being_debugged

if TYPE_CHECKING:
    from _typeshed import FileDescriptorLike as File

    #: Those to read, those to write, and those with an exceptional condition.
    Ready = tuple[list[File], list[File], list[File]]

_real_select = unpatched.select.select
#: Windows has no `poll`, and so not these names.
_POLLIN = 1
_POLLPRI = 2
_POLLOUT = 4
#: A wait for other files looks for signals, and for the end of the test, this often.
_SLICE = 0.01


def _number(file: File) -> int:
    return file if isinstance(file, int) else file.fileno()


def _is_terminal(sandbox: Sandbox, file: File) -> bool:
    fd = _number(file)
    return (fd in (1, 2) and fd not in sandbox.pipes) or (fd == 0 and sandbox.stdin.isatty())


def _own_file(sandbox: Sandbox, file: File) -> File:
    """Descriptor 0, where it is not the terminal, is the text that the test has piped in."""
    if _number(file) in sandbox.pipes:
        return sandbox.any_pipe[-1]
    return sandbox.stdin.fileno() if _number(file) == 0 else file


def _wait_in_real_time(sandbox: Sandbox, ready: Callable[[float], Ready], timeout: float, has_files: bool) -> None:
    deadline = unpatched.now() + timeout
    while (remaining := deadline - unpatched.now()) > 0:
        # With nothing else to wait on, this is a sleep.
        sandbox.device.sleep_in_real_time(0 if has_files else min(remaining, _SLICE), is_main=False)
        if sandbox.is_on_main_thread():
            sandbox.device.take_signal()
        if any(ready(min(remaining, _SLICE))):
            break


def _wait(sandbox: Sandbox, files: tuple[Iterable[File], ...], timeout: float | None, is_polling: bool) -> Ready:
    """`select`. A wait of no time counts as a turn of a polling loop if `is_polling`: an event loop's does not."""
    device = sandbox.device
    readers, writers, others = map(list, files)
    terminals = [file for file in readers if _is_terminal(sandbox, file)]
    piped = [file for file in readers if _number(file) == 0 and file not in terminals]
    outputs = [file for file in writers if _number(file) <= 2]
    real = [[file for file in group if _number(file) > 2] for group in (readers, writers, others)]

    def ready(seconds: float = 0) -> Ready:
        readable, writable, failed = _real_select(real[0], real[1], real[2], seconds) if any(real) else ([], [], [])
        if terminals and sandbox.has_input():
            readable += terminals
        return readable + piped, writable + outputs, failed

    if terminals and (timeout != 0 or is_polling):
        device.await_ready(timeout, lambda: any(ready()), any(real))
    elif timeout and device.timekeeper:
        device.sleep_on_clock(timeout, lambda: any(ready()))
    elif timeout != 0 and not any(ready()):
        _wait_in_real_time(sandbox, ready, float("inf") if timeout is None else timeout, any(real))
    return ready()


class _Selector(selectors.SelectSelector):
    """A selector that sees the program's terminal."""

    def _select(self, readers: Any, writers: Any, _: Any, timeout: float | None = None) -> Ready:
        # Windows reports a failed connection as an exceptional condition.
        files = readers, writers, writers if sys.platform == "win32" else ()
        sandbox = current_sandbox()
        readable, writable, failed = _wait(sandbox, files, timeout, False) if sandbox else _real_select(*files, timeout)
        return readable, writable + failed, []


class _DefaultSelector(selectors.DefaultSelector):
    """Gives a program's threads a `_Selector`, and any other the system's own."""

    def __new__(cls, *args: Any, **kwargs: Any) -> Any:
        return _Selector() if current_sandbox() and cls is _DefaultSelector else super().__new__(cls)


def replace_selector() -> None:
    replace(selectors, "DefaultSelector", _DefaultSelector)


class _Poll:
    """`select.poll`, which passes on to a real one until it has the terminal."""

    def __init__(self, sandbox: Sandbox, create: Callable[[], Any]) -> None:
        self._sandbox = sandbox
        self._real = create()
        self._events: dict[int, int] = {}

    def register(self, file: File, events: int = _POLLIN | _POLLPRI | _POLLOUT) -> None:
        self._real.register(file, events)
        self._events[_number(file)] = events

    modify = register

    def unregister(self, file: File) -> None:
        self._real.unregister(file)
        del self._events[_number(file)]

    def poll(self, timeout: float | None = None) -> Any:
        if 0 not in self._events:
            return self._real.poll(timeout)
        readers = [fd for fd, events in self._events.items() if events & _POLLIN]
        writers = [fd for fd, events in self._events.items() if events & _POLLOUT]
        seconds = None if timeout is None or timeout < 0 else timeout / 1000
        readable, writable, _ = _wait(self._sandbox, (readers, writers, ()), seconds, True)
        found = dict.fromkeys(readable, _POLLIN)
        for fd in writable:
            found[fd] = found.get(fd, 0) | _POLLOUT
        return list(found.items())


def _select(
    sandbox: Sandbox,
    original: object,
    readers: Iterable[File],
    writers: Iterable[File],
    others: Iterable[File],
    timeout: float | None = None,
) -> Ready:
    return _wait(sandbox, (readers, writers, others), timeout, True)


def _on_terminal(replacement: Callable[..., Any]) -> Callable[..., Any]:
    """For a function whose first argument is a file: call `replacement(sandbox, ...)` if that is the terminal."""

    def choose(sandbox: Sandbox, original: Callable[..., Any], file: File, *args: Any) -> Any:
        if _is_terminal(sandbox, file):
            return replacement(sandbox, *args)
        return original(_own_file(sandbox, file), *args)

    return choose


def _read(sandbox: Sandbox, count: int) -> bytes:
    data = sandbox.terminal_input.read(count)
    if data is None:
        raise BlockingIOError(errno.EAGAIN, os.strerror(errno.EAGAIN))
    return data


def _set_blocking(sandbox: Sandbox, is_blocking: bool) -> None:
    sandbox.terminal_input.is_blocking = bool(is_blocking)


def _write(sandbox: Sandbox, original: Callable[[int, bytes], int], fd: int, data: bytes) -> int:
    if not (_is_terminal(sandbox, fd) or fd in sandbox.pipes):
        return original(fd, data)
    return TerminalOutput(fd or 1, is_shared=bool(sandbox.sys_names)).write(data)


def _dup2(sandbox: Sandbox, original: Callable[..., int], fd: int, fd2: int, inheritable: bool = True) -> int:
    if 0 <= fd2 <= 2 and sandbox.sys_names and not is_being_debugged():
        raise refusal(f"replacing descriptor {fd2}")
    return original(fd, fd2, inheritable)


def _close(sandbox: Sandbox, original: Callable[[int], None], fd: int) -> None:
    if 0 <= fd <= 2 and sandbox.sys_names:
        raise refusal(f"closing descriptor {fd}")
    original(fd)


def _do_nothing(sandbox: Sandbox, *args: object) -> None:
    pass


def _terminal_size(sandbox: Sandbox, original: Callable[[int], os.terminal_size], fd: int = 1) -> os.terminal_size:
    if fd > 2 or fd in sandbox.pipes:
        return original(_number(_own_file(sandbox, fd)))
    rows, cols = sandbox.device.size()
    return os.terminal_size((cols, rows))


STAND_INS: Table = {
    (select, "select"): _select,
    (selectors.SelectSelector, "_select"): _select,
    (select, "poll"): _Poll,
    (os, "read"): _on_terminal(_read),
    (os, "write"): _write,
    (os, "dup2"): _dup2,
    (os, "close"): _close,
    (os, "isatty"): _on_terminal(lambda sandbox: True),
    (os, "ttyname"): _on_terminal(lambda sandbox: TERMINAL_PATH),
    (os, "get_terminal_size"): _terminal_size,
    (os, "get_blocking"): _on_terminal(lambda sandbox: sandbox.terminal_input.is_blocking),
    (os, "set_blocking"): _on_terminal(_set_blocking),
    (os, "tcgetpgrp"): _on_terminal(lambda sandbox: vars(os)["getpgrp"]()),
    (os, "tcsetpgrp"): _on_terminal(_do_nothing),
}

if sys.platform != "win32":
    try:
        import fcntl
        import termios
        import tty
    except ImportError:
        pass
    else:
        _CHARACTERS = {termios.VINTR: b"\x03", termios.VEOF: b"\x04", termios.VERASE: b"\x7f", termios.VKILL: b"\x15"}

        def _get_modes(sandbox: Sandbox) -> list[Any]:
            modes = sandbox.device.modes
            local = 0
            if not modes.is_raw:
                local |= termios.ISIG
            if modes.is_by_line:
                local |= termios.ICANON
            if modes.echoes:
                local |= termios.ECHO
            input_flags = termios.ICRNL if modes.maps_return else 0
            speed = termios.B38400
            output_flags = termios.OPOST | (termios.ONLCR if modes.maps_newline else 0)
            characters: list[Any] = [_CHARACTERS.get(place, b"\0") for place in range(termios.NCCS)]
            for place, value in ((termios.VMIN, modes.least_bytes), (termios.VTIME, modes.tenths)):
                characters[place] = bytes((value,)) if modes.is_by_line else value
            return [input_flags, output_flags, termios.CS8, local, speed, speed, characters]

        def _set_modes(sandbox: Sandbox, when: int, modes: list[Any]) -> None:
            input_flags, output_flags, _, local, _, _, characters = modes
            least_bytes, tenths = (characters[place] for place in (termios.VMIN, termios.VTIME))
            new = Modes(
                is_raw=not local & termios.ISIG,
                is_by_line=bool(local & termios.ICANON),
                echoes=bool(local & termios.ECHO),
                maps_return=bool(input_flags & termios.ICRNL),
                maps_newline=bool(output_flags & termios.OPOST and output_flags & termios.ONLCR),
                least_bytes=least_bytes if isinstance(least_bytes, int) else ord(least_bytes),
                tenths=tenths if isinstance(tenths, int) else ord(tenths),
            )
            sandbox.device.restore_modes(new)

        def _flush(sandbox: Sandbox, queue: int) -> None:
            if queue != termios.TCOFLUSH:
                sandbox.device.discard_input()

        def _ioctl(sandbox: Sandbox, original: Callable[..., Any], file: File, request: int, *args: Any) -> Any:
            """A pty that the program has opened is its own affair."""
            if _number(file) > 2:
                return original(file, request, *args)
            if request == termios.TIOCGWINSZ and args:
                answer = struct.pack("4H", *emulated_window_size(*sandbox.device.size()))
            elif request == termios.FIONREAD and args:
                answer = struct.pack("i", len(sandbox.device.input))
            else:
                raise refusal(f"ioctl {request:#x} on the terminal")
            given = memoryview(args[0].encode() if isinstance(args[0], str) else args[0]).cast("B")
            answer = (answer + given[len(answer) :])[: len(given)]
            if given.readonly or not all(args[1:]):
                return answer
            given[:] = answer
            return 0

        def _fcntl(sandbox: Sandbox, original: Callable[..., Any], file: File, command: int, *args: Any) -> Any:
            """Making the real descriptor non-blocking would do that to the developer's terminal."""
            if _number(file) <= 2 and command == fcntl.F_SETFL:
                if _is_terminal(sandbox, file):
                    _set_blocking(sandbox, not (args and args[0] & os.O_NONBLOCK))
                return 0
            if command == fcntl.F_GETFL and _is_terminal(sandbox, file):
                return os.O_RDWR | (0 if sandbox.terminal_input.is_blocking else os.O_NONBLOCK)
            return original(file, command, *args)

        STAND_INS |= {
            (fcntl, "ioctl"): _ioctl,
            (fcntl, "fcntl"): _fcntl,
            (termios, "tcflush"): _on_terminal(_flush),
            (termios, "tcdrain"): _on_terminal(_do_nothing),
            (termios, "tcflow"): _on_terminal(_do_nothing),
            (termios, "tcsendbreak"): _on_terminal(_do_nothing),
            (termios, "tcgetwinsize"): _on_terminal(lambda sandbox: sandbox.device.size()),
            (termios, "tcsetwinsize"): _on_terminal(_do_nothing),
        }
        for _module in (termios, tty):
            STAND_INS[_module, "tcgetattr"] = _on_terminal(_get_modes)
            STAND_INS[_module, "tcsetattr"] = _on_terminal(_set_modes)
