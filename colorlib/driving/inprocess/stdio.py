"""A program's standard streams, and the functions that open or prompt on its terminal."""

from __future__ import annotations

import builtins
import codecs
import getpass
import io
import os
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from colorlib.base import escapes
from colorlib.device.held_output import OutputSplitter
from colorlib.driving.inprocess.sandbox import Sandbox, current_sandbox
from colorlib.driving.inprocess.stand_ins import StandIn, Table, refusal
from colorlib.driving.inprocess.sys_view import StreamProxy, test_value
from colorlib.driving.inprocess.threads import is_being_debugged

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_OUTPUT_NAMES = {1: "stdout", 2: "stderr"}
_STANDARD_FILES = {"/dev/stdin": 0, "/dev/stdout": 1, "/dev/stderr": 2, "/dev/fd/0": 0, "/dev/fd/1": 1, "/dev/fd/2": 2}
TERMINAL_PATH = "/dev/tty"
_TERMINAL_PATHS = (TERMINAL_PATH, "CON", "CONIN$", "CONOUT$")


class TerminalOutput(io.RawIOBase):
    """Writes to the terminal of whichever program calls, since a logger can keep it after its own has ended."""

    mode = "wb"

    def __init__(self, fd: int, is_shared: bool) -> None:
        """If it `is_shared`, the text also goes to the test's stream, so that `capsys` and `-s` show it."""
        self._fd = fd
        self._is_shared = is_shared
        self._utf8 = codecs.getincrementaldecoder("utf-8")("surrogateescape")
        self._splitter = OutputSplitter()
        self._grammar = escapes.Splitter()
        self.name = f"<{_OUTPUT_NAMES[fd]}>"
        #: Set where the process is the program's own, and every thread writes to its terminal.
        self.owner: Sandbox | None = None

    @property
    def raw(self) -> TerminalOutput:
        return self

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        sandbox = self.owner or current_sandbox()
        return not (sandbox and self._fd in sandbox.pipes)

    def fileno(self) -> int:
        return self._fd

    def close(self) -> None:
        """A program that wraps this anew leaves the old wrapper to be collected, which would close it."""

    def write(self, data: ReadableBuffer) -> int:
        data = bytes(data)
        if sandbox := self.owner or current_sandbox():
            if sandbox.session.terminal and self._fd not in sandbox.pipes:
                sandbox.session.terminal.note_printed(data)
            sandbox.pipes.get(self._fd, sandbox.print)(data)
        if self._is_shared:
            self._pass_to_test(data, sandbox.mask if sandbox else str)
        return len(data)

    def _pass_to_test(self, data: bytes, mask: Callable[[str], str]) -> None:
        stream = test_value(_OUTPUT_NAMES[self._fd])
        try:
            if _own_method(stream, "isatty")():
                # Modes, queries and drawing must not reach the developer's terminal.
                _, data = self._splitter.split(data)
            text = mask(self._text_and_colors(data))
            try:
                _own_method(stream, "write")(text)
            except UnicodeEncodeError:
                _own_method(stream, "flush")()
                stream.buffer.write(text.encode(errors="surrogateescape"))
        except (AttributeError, ValueError):
            # The test has no such stream, or has closed it.
            pass

    def _text_and_colors(self, data: bytes) -> str:
        """pytest shows what it has captured on the developer's terminal, when a test fails."""
        pieces = self._grammar.feed(self._utf8.decode(data))
        pieces[1::2] = [each if each[0] in "\r\n\t\b" or escapes.SGR.fullmatch(each) else "" for each in pieces[1::2]]
        return "".join(pieces)


class _Buffer(io.BufferedWriter):
    """A buffer that stays open, as the `TerminalOutput` beneath it does."""

    def close(self) -> None:
        self.flush()


def _own_method(stream: Any, name: str) -> Any:
    """Of a test's stream, whose stand-in would lead back to the program's."""
    method = getattr(stream, name)
    return method.__wrapped__ if isinstance(method, StandIn) else method


def _as_text(
    sandbox: Sandbox,
    raw: TerminalOutput,
    encoding: str | None = None,
    errors: str | None = None,
    is_buffered: bool = True,
) -> io.TextIOWrapper:
    """Buffered as Python's own streams are, so that text which is never flushed does not show."""
    stream = io.TextIOWrapper(
        _Buffer(raw) if is_buffered else raw,
        encoding or "utf-8",
        errors or "surrogateescape",
        newline="\n",
        line_buffering=raw.fileno() == 2 or 1 not in sandbox.pipes,
        write_through=not is_buffered,
    )
    stream.mode = "w"  # type: ignore[misc]
    return stream


def _stdin_of_this_thread() -> Any:
    sandbox = current_sandbox()
    return sandbox.stdin if sandbox else test_value("stdin")


_STDIN = StreamProxy(_stdin_of_this_thread)


def streams(sandbox: Sandbox, is_shared: bool, is_buffered: bool) -> dict[str, object]:
    """The attributes of `sys` for a program. `is_shared` says that the process is its test's."""
    stdin = _STDIN if is_shared else sandbox.stdin
    names: dict[str, object] = {"stdin": stdin, "__stdin__": stdin}
    for fd, name in _OUTPUT_NAMES.items():
        raw = TerminalOutput(fd, is_shared)
        raw.owner = None if is_shared else sandbox
        names[name] = names[f"__{name}__"] = _as_text(sandbox, raw, is_buffered=is_buffered)
    # A test that has given the program a stdin of its own keeps that.
    given = test_value("stdin")
    if given is not test_value("__stdin__") and type(given).__name__ != "DontReadFromInput":
        names["stdin"] = given
    return names


def _input(sandbox: Sandbox, original: Callable[..., str], prompt: object = "", /) -> str:
    """The built-in would read the real terminal if there is one."""
    if is_being_debugged():
        return original(prompt)
    sys.stderr.flush()
    print(prompt, end="", flush=True)
    if not (line := sys.stdin.readline()):
        raise EOFError("EOF when reading a line")
    return line.removesuffix("\n")


def _getpass(sandbox: Sandbox, original: object, prompt: str = "Password: ", stream: Any = None, **options: Any) -> str:
    device = sandbox.device
    stream = stream or _as_text(sandbox, TerminalOutput(2, is_shared=False))
    stream.write(prompt)
    stream.flush()
    modes = device.modes
    device.modes = modes._replace(echoes=False, is_by_line=True, maps_return=True)
    try:
        line = sandbox.terminal_input.readline()
    finally:
        device.modes = modes
    stream.write("\n")
    stream.flush()
    if not line:
        raise EOFError
    return line.decode(errors="surrogateescape").removesuffix("\n")


def _path_of(file: object) -> str | None:
    return os.fsdecode(file) if isinstance(file, (str, bytes, os.PathLike)) else None


def _open(sandbox: Sandbox, original: Callable[..., Any], file: Any, *args: Any, **kwargs: Any) -> Any:
    path = _path_of(file)
    if path in _TERMINAL_PATHS:
        raise refusal(f"opening {path}")
    fd = file if path is None else _STANDARD_FILES.get(path)
    if not (isinstance(fd, int) and 0 <= fd <= 2):
        return original(file, *args, **kwargs)
    return _open_standard_file(sandbox, fd, *args, **kwargs)


def _open_standard_file(
    sandbox: Sandbox,
    fd: int,
    mode: str = "r",
    buffering: int = -1,
    encoding: str | None = None,
    errors: str | None = None,
    *args: object,
    **kwargs: object,
) -> Any:
    if fd == 0:
        return StreamProxy(lambda: sandbox.stdin.buffer if "b" in mode else sandbox.stdin)
    raw = TerminalOutput(fd, is_shared=bool(sandbox.sys_names))
    if "b" in mode:
        return _Buffer(raw) if buffering else raw
    return _as_text(sandbox, raw, encoding, errors)


def _open_descriptor(
    sandbox: Sandbox, original: Callable[..., int], path: Any, flags: int, *args: Any, **kwargs: Any
) -> int:
    name = _path_of(path)
    if name in _TERMINAL_PATHS or name in _STANDARD_FILES:
        raise refusal(f"opening {name}")
    return original(path, flags, *args, **kwargs)


STAND_INS: Table = {
    (builtins, "input"): _input,
    (builtins, "open"): _open,
    (io, "open"): _open,
    (os, "open"): _open_descriptor,
    (getpass, "getpass"): _getpass,
}
