"""Hold what a program prints while its screen is up, apart from what it prints for the terminal itself."""

import os
import sys
import tempfile
from collections.abc import Callable

from colorlib.base import escapes
from colorlib.base.hints import Any
from colorlib.base.unpatched import thread

#: The last letters of the control sequences that act the same wherever the cursor is: modes, queries, its shape.
_COMMANDS = "hlqtcnpu"


def _is_decoration(control: str) -> bool:
    """Whether it belongs to a line of text: a control character, a colour, erasing the rest, a link."""
    function, _ = escapes.control_sequence(control) or ("", "")
    is_character = control[0] not in "\x1b\x07"
    return is_character or function in ("m", "K") or control == "\x1b(B" or control.startswith("\x1b]8;")


def _is_command(control: str) -> bool:
    if control.startswith("\x1b["):
        return control[-1] in _COMMANDS or control.startswith("\x1b[>")
    return control == "\x07" or control.startswith(escapes.STRING_OPENERS)


def _encoded(pieces: list[str]) -> bytes:
    return "".join(pieces).encode("ascii", "surrogateescape")


class OutputSplitter:
    """Parts what a program prints into what the terminal must get at once, and text that can wait."""

    def __init__(self) -> None:
        self._splitter = escapes.Splitter()
        self._was_command = False
        #: Set from a move of the cursor to the next end of a line. Unbuffered, the move and its text come apart.
        self.is_drawing = False

    @property
    def unfinished(self) -> bytes:
        return _encoded(self._splitter.unfinished)

    def split(self, data: bytes) -> tuple[bytes, bytes]:
        """What is for the terminal, and what is text. Text among moves of the cursor is drawing, and the terminal's."""
        was_command = self._was_command
        self._was_command = False
        self.is_drawing = self.is_drawing and b"\n" not in data
        if self.is_drawing and not self._splitter.unfinished:
            return data, b""
        if b"\x1b" not in data and b"\x07" not in data and not self._splitter.unfinished:
            # The newline that `print` adds to a sequence is no line of text.
            return b"", b"" if was_command and data.isspace() else data
        pieces = self._splitter.feed(data.decode("ascii", "surrogateescape"))
        if self._splitter.unfinished and b"\n" in data and "\n" in self._splitter.unfinished[-1]:
            # A stray opener in a line of text must not swallow the lines after it.
            pieces[-1] += "".join(self._splitter.unfinished)
            self._splitter.unfinished = []
        for_terminal = []
        of_text = pieces[:1]
        for control, following in zip(pieces[1::2], pieces[2::2], strict=True):
            if _is_decoration(control):
                of_text.append(control)
            elif _is_command(control):
                for_terminal.append(control)
            else:
                self.is_drawing = not data.endswith(b"\n")
                return _encoded(pieces), b""
            of_text.append(following)
        commands = _encoded(for_terminal)
        text = _encoded(of_text)
        self._was_command = bool(commands) and not text
        return commands, b"" if commands and text.isspace() else text


class HeldOutput:
    """Takes over the byte streams under `sys.stdout` and `sys.stderr`, and descriptor 2.

    All of them append to one temporary file, which keeps their order.
    """

    def __init__(self, write: Callable[[bytes], None], suspend: Callable[[], None], in_use: tuple[int, ...]) -> None:
        """`write` reaches the terminal, and `suspend` gives it back for a prompt.

        `in_use` is its descriptors, that of its output first.
        """
        self._write = write
        self.suspend = suspend
        self._splitter = OutputSplitter()
        self._lock = thread.RLock()
        self._pid = os.getpid()
        self._buffers: list[object] = []
        #: A `CrashReporter` and a `HeldStderr`, which do not exist on Windows.
        self._reporter: Any = None
        self._stderr: Any = None
        self._file = _temporary_file()
        if self._file is None:
            return
        for stream in {id(each): each for each in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__)}.values():
            try:
                if stream and stream.isatty() and "write" not in vars(stream.buffer):
                    stream.flush()
                    vars(stream.buffer).update(write=self._writer(stream.buffer.write), isatty=lambda: True)
                    self._buffers.append(stream.buffer)
            except (AttributeError, TypeError, ValueError, OSError):
                continue
        if sys.platform != "win32":
            from colorlib.device.posix.held_stderr import CrashReporter, HeldStderr

            self._reporter = CrashReporter(self._file[1], in_use[0])
            if os.isatty(2) and 2 not in in_use:
                self._stderr = HeldStderr(*self._file)
                if (buffer := getattr(sys.__stderr__, "buffer", None)) in self._buffers:
                    vars(buffer)["fileno"] = self._stderr.terminal_for_program
        _watch_for_prompts(self)

    def _writer(self, original: Callable[[bytes], int]) -> Callable[[bytes], int]:
        def write(data: bytes) -> int:
            if os.getpid() != self._pid:
                # A forked child may outlive the screen, and would never give up what it held.
                return original(data)
            with self._lock:
                if self._file is None:
                    return original(data)
                data = bytes(data)
                commands, text = self._splitter.split(data)
                try:
                    while text:
                        text = text[os.write(self._file[0], text) :]
                except OSError:
                    # With no room on disk, it is better seen over the screen than lost.
                    commands += text
            if commands:
                self._write(commands)
            return len(data)

        return write

    def expect_drawing(self) -> None:
        self._splitter.is_drawing = True

    def release(self) -> None:
        """Write it all, once the terminal is the shell's again."""
        if self in _holding:
            _holding.remove(self)
        with self._lock:
            if self._file is None:
                return
            writer, reader = self._file
            self._file = None
            for buffer in self._buffers:
                for name in ("write", "isatty", "fileno"):
                    vars(buffer).pop(name, None)
            if self._stderr:
                self._stderr.stop()
            if self._reporter:
                self._reporter.dismiss()
            os.close(writer)
            while data := os.read(reader, 1 << 16):
                self._write(data)
            os.close(reader)
            self._write(self._splitter.unfinished)
            if self._stderr:
                self._stderr.follow()


def _temporary_file() -> tuple[int, int] | None:
    """A descriptor that appends to a nameless file and one that reads it, or None if no folder is writable."""
    try:
        writer, path = tempfile.mkstemp(prefix="colorlib-")
    except OSError:
        return None
    flags = getattr(os, "O_BINARY", 0) | getattr(os, "O_TEMPORARY", 0)
    os.close(writer)
    descriptors = os.open(path, os.O_WRONLY | os.O_APPEND | flags), os.open(path, os.O_RDONLY | flags)
    if sys.platform != "win32":
        os.unlink(path)
    return descriptors


_holding: list[HeldOutput] = []
_is_watching = False


def _watch_for_prompts(prints: HeldOutput) -> None:
    global _is_watching
    _holding.append(prints)
    if not _is_watching:
        # An audit hook sees every debugger start. Unlike a wrapper, it adds no frame for the debugger to stop in.
        _is_watching = True
        sys.addaudithook(_on_event)


def _on_event(event: str, arguments: object) -> None:
    is_breakpoint = event == "builtins.breakpoint" and os.environ.get("PYTHONBREAKPOINT") != "0"
    if (is_breakpoint or event in ("builtins.input", "pdb.Pdb")) and os.isatty(0):
        for prints in _holding[:]:
            prints.suspend()
