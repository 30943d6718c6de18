"""A Windows console. Output is xterm's, in UTF-16, so the code page is left alone; input comes as records."""

import codecs
import os
import re
import sys
from collections import deque
from typing import Any

from colorlib.base.errors import error
from colorlib.base.mouse_modes import TRACKING, switch_mode
from colorlib.base.unpatched import now, sleep
from colorlib.device.base import END_OF_INPUT_PAUSE, Device
from colorlib.device.windows import input_records, kernel32
from colorlib.device.windows.color_table import ColorTable

assert sys.platform == "win32"

_PROCESSED_INPUT = 1
_LINE_INPUT = 2
_ECHO_INPUT = 4
_WINDOW_INPUT = 8
_MOUSE_INPUT = 0x10
_QUICK_EDIT = 0x40
_EXTENDED_FLAGS = 0x80
_VIRTUAL_TERMINAL_INPUT = 0x200
#: ENABLE_PROCESSED_OUTPUT, ENABLE_WRAP_AT_EOL_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING.
_VIRTUAL_TERMINAL = 1 | 2 | 4
_NO_AUTO_RETURN = 8
_PRIVATE_MODES = re.compile(rb"\x1b\[\?([0-9;]{1,40})([hl])")
_OTHER_KEYS = re.compile(rb"\x1b\[>4(?:;(\d))?m")
#: Neither Ctrl-C nor a change of the window alone ends a wait for records, so no wait is longer than this.
_SLICE = 0.1
_PIPE_SLICE = 0.01


class ConsoleDevice(Device):
    """A Windows console, which takes escape sequences and gives records of keys."""

    is_live = is_own = knows_modifiers = True

    def __init__(self, output_fd: int = 1, input_fd: int = 0) -> None:
        self.output_fd = output_fd
        self.input_fd = input_fd
        self._output = kernel32.handle_of(output_fd)
        self._input = kernel32.handle_of(input_fd)
        self.is_truecolor = self._is_console = kernel32.mode_of(self._output) is not None
        self._has_records = kernel32.mode_of(self._input) is not None
        # As on POSIX, standard error stands in for redirected output.
        self._screen = kernel32.handle_of(2) if output_fd == 1 and not self._is_console else self._output
        self._utf8 = codecs.getincrementaldecoder("utf-8")("replace")
        self._translator = input_records.RecordTranslator()
        self._color_table = ColorTable(lambda: kernel32.colors_of(self._output))
        #: The byte stream under `sys.stdout`, while what is printed to it is watched.
        self._watched: object = None
        self._bytes: deque[int] = deque()
        self._is_lone_escape = False
        self._modes: Any = None
        self._size = self.size()
        self._is_resized = False
        #: The size that the window had before `resize_term`.
        self._found_size: tuple[int, int] | None = None
        if self._is_console and not self._show(""):
            raise error(
                "this console cannot show escape sequences: use Windows 10 or later, with "
                '"Use legacy console" turned off in the window\'s properties, or Windows Terminal'
            )

    def _show(self, text: str) -> bool:
        """Sequences must also be understood in the shell's modes. False if they cannot be."""
        mode = kernel32.mode_of(self._output) or 0
        is_ready = mode & _VIRTUAL_TERMINAL == _VIRTUAL_TERMINAL
        if not (is_ready or kernel32.set_mode(self._output, mode | _VIRTUAL_TERMINAL)):
            kernel32.set_mode(self._output, mode)
            return False
        try:
            kernel32.write(self._output, text)
        finally:
            if not is_ready:
                kernel32.set_mode(self._output, mode)
        return True

    def _note_modes(self, data: bytes) -> None:
        """The console sends no sequences for keys and the mouse, so the modes that choose them are kept here."""
        modes = self._translator.modes
        had_mouse = bool(modes & TRACKING)
        for numbers, switch in _PRIVATE_MODES.findall(data):
            for number in filter(None, numbers.split(b";")):
                switch_mode(modes, int(number), is_on=switch == b"h")
        for level in _OTHER_KEYS.findall(data):
            self._translator.has_other_keys = level == b"2"
        if had_mouse != bool(modes & TRACKING):
            self.restore_modes(self._modes)

    def watch_prints(self) -> None:
        buffer: Any = getattr(sys.stdout, "buffer", None)
        if not (self._is_console and hasattr(buffer, "__dict__")) or "write" in vars(buffer):
            return
        original = buffer.write

        def write(data: bytes) -> Any:
            self._note_modes(data)
            return original(data)

        vars(buffer)["write"] = write
        self._watched = buffer

    def notice(self, event: str) -> None:
        if event == "left" and self._found_size:
            kernel32.resize(self._screen, *self._found_size)
            self._found_size = None
        if event == "left" and self._watched is not None:
            vars(self._watched).pop("write", None)
            self._watched = None

    def write(self, data: bytes) -> None:
        self._note_modes(data)
        if self._is_console:
            self._show(self._color_table.with_restores(self._utf8.decode(data)))
            return
        try:
            while data:
                data = data[os.write(self.output_fd, data) :]
        except OSError:
            pass

    def read(self, timeout: float | None, within_key: bool = False) -> int | None:
        # The Escape key is a record of its own, so there is no ESCDELAY to sit out.
        wait = 0 if within_key and self._is_lone_escape else timeout
        deadline = None if wait is None else now() + wait
        self._is_lone_escape = False
        while not self._bytes:
            data = self._take_records() if self._has_records else self._take_byte()
            if data is None:
                sleep(END_OF_INPUT_PAUSE if wait is None else min(wait, END_OF_INPUT_PAUSE))
                return None
            self._bytes += data
            self._is_lone_escape = data == b"\x1b" and self._has_records
            remaining = _SLICE if deadline is None else deadline - now()
            if data:
                break
            if remaining <= 0 or (not within_key and self._sees_resize()):
                return None
            if self._has_records:
                kernel32.await_record(self._input, min(remaining, _SLICE))
            else:
                sleep(min(remaining, _PIPE_SLICE))
        return self._bytes.popleft()

    def _take_records(self) -> bytes | None:
        """The bytes of the first waiting record that has any. The rest are left for whoever reads next."""
        while record := kernel32.read_record(self._input):
            origin = kernel32.window_of(self._screen)[:2] if record[0] == input_records.MOUSE_EVENT else (0, 0)
            if data := self._translator.translate(record, origin):
                return data
        return record

    def _take_byte(self) -> bytes | None:
        try:
            return b"" if kernel32.would_block(self._input) else os.read(self.input_fd, 1) or None
        except OSError:
            return None

    def find_terminal(self) -> None:
        try:
            if not self._has_records:
                self.input_fd = self._open("CONIN$")
                self._input = kernel32.handle_of(self.input_fd)
                self._has_records = True
            if self.output_fd == 1 and not self._is_console:
                self.output_fd = self._open("CONOUT$")
                self._output = self._screen = kernel32.handle_of(self.output_fd)
                self.is_truecolor = self._is_console = True
        except OSError:
            pass

    def is_interactive(self) -> bool:
        return self._is_console and self._has_records

    def shows_prints(self) -> bool:
        return self._is_console

    def discard_input(self) -> None:
        self._bytes.clear()
        kernel32.discard_records(self._input)

    def size(self) -> tuple[int, int]:
        return kernel32.window_of(self._screen)[2:]

    def fit(self, rows: int, cols: int) -> tuple[int, int]:
        """As windows-curses does, resize the console as far as it goes."""
        if not self._is_console or min(rows, cols) <= 0 or (rows, cols) == self.size():
            return rows, cols
        self._found_size = self._found_size or self.size()
        kernel32.resize(self._screen, rows, cols)
        self._size = self.size()
        return min(rows, self._size[0]), min(cols, self._size[1])

    def _sees_resize(self) -> bool:
        previous = self._size
        self._size = self.size()
        self._is_resized |= previous != self._size
        return self._is_resized

    def take_resize(self) -> bool:
        is_resized = self._sees_resize()
        self._is_resized = False
        return is_resized

    def set_mode(self, mode: str) -> bool:
        """Records come one by one in every mode, and lines are edited by the window that reads them."""
        if self.program_modes is None:
            return False
        keys, screen = self.program_modes
        keys = keys & ~(_LINE_INPUT | _ECHO_INPUT | _VIRTUAL_TERMINAL_INPUT) | _WINDOW_INPUT
        if mode == "raw":
            keys &= ~_PROCESSED_INPUT
        elif mode in ("noraw", "cbreak"):
            keys |= _PROCESSED_INPUT
        if self._is_console:
            screen |= _VIRTUAL_TERMINAL | _NO_AUTO_RETURN
        self.program_modes = keys, screen
        return self.restore_modes(self.program_modes)

    def save_modes(self) -> Any:
        screen = kernel32.mode_of(self._screen)
        return None if screen is None else (kernel32.mode_of(self._input) or 0, screen)

    def restore_modes(self, modes: Any) -> bool:
        if modes is None:
            return False
        self._modes = modes
        keys, screen = modes
        if self._translator.modes & TRACKING and modes is not self.shell_modes:
            # In quick-edit mode the console keeps the mouse for selecting text.
            keys = keys & ~_QUICK_EDIT | _MOUSE_INPUT | _EXTENDED_FLAGS
        if self._has_records:
            kernel32.set_mode(self._input, keys)
        return kernel32.set_mode(self._screen, screen)
