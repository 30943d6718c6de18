"""Split a program's output into text and control functions, and hand them to the emulator.

pyte's tables name the functions. Its parser is replaced, since it cannot read colons, private
SGR, two-digit OSC numbers or the Linux console's palette sequences.
"""

from __future__ import annotations

import codecs
from collections.abc import Callable
from operator import methodcaller

import pyte

from colorlib.base import escapes
from colorlib.base.memo import Memo
from colorlib.color.sgr import parameter
from colorlib.emulator import answers, strings
from colorlib.emulator.screen import Emulator
from colorlib.input import keyboard_modes

Action = Callable[[Emulator], object]

_MAX_CACHED = 256

_CONTROLS = dict(pyte.Stream.basic)
_ESCAPES = pyte.Stream.escape | {
    "E": "next_line",
    "#8": "alignment_display",
    "=": "application_keypad",
    ">": "numeric_keypad",
}
_CSI = pyte.Stream.csi | {
    "!p": "soft_reset",
    " q": "set_cursor_shape",
    "I": "forward_tab",
    "S": "scroll_up",
    "T": "scroll_down",
    "Z": "back_tab",
    "`": "cursor_to_column",
    "b": "repeat_last",
    "e": "line_forward",
    "s": "save_cursor",
    "t": "keep_title",
    "u": "restore_cursor",
    "?J": "erase_in_display",
    "?K": "erase_in_line",
}
#: Every other function takes one parameter.
_PARAMETER_COUNTS = {"H": 2, "f": 2, "r": 2, "s": 0, "u": 0, "!p": 0}
_QUERIES = ("c", ">c", "n", "?n", "t", "$p", "?$p", ">q")
#: The parameters of XTWINOPS that push and pop the title.
_TITLE_STACK = (22, 23)
#: These leave a pending wrap as it is. Every other function first brings the cursor back on the screen.
_KEEP_WRAP = {
    *("bell", "shift_in", "shift_out", "save_cursor", "repeat_last", "tab", "forward_tab", "keep_title"),
    *("scroll_up", "scroll_down", "set_margins", "set_tab_stop", "clear_tab_stop", "soft_reset"),
    *("application_keypad", "numeric_keypad", "set_cursor_shape", "cursor_back", "backspace"),
}


def _ignore(emulator: Emulator) -> None:
    pass


def _method(name: str | None, *arguments: int) -> Action:
    if name is None:
        return _ignore
    call = methodcaller(name, *arguments)
    if name in _KEEP_WRAP:
        return call

    def call_from_the_screen(emulator: Emulator) -> None:
        if emulator.cursor.x >= emulator.columns:
            emulator.ensure_hbounds()
        call(emulator)

    return call_from_the_screen


def _control_sequence(function: str, parameters: str) -> Action:
    if function == "m":
        return lambda emulator: emulator.set_rendition(parameters)
    numbers = [parameter(field) for field in parameters.split(";")]
    if function in ("h", "l", "?h", "?l"):

        def switch_modes(emulator: Emulator) -> None:
            for number in numbers:
                emulator.switch_mode(number, function[0] == "?", function[-1] == "h")

        return switch_modes
    if function in ("?s", "?r"):
        keep = Emulator.save_mode if function == "?s" else Emulator.restore_mode

        def keep_modes(emulator: Emulator) -> None:
            for number in numbers:
                keep(emulator, number)

        return keep_modes
    if function in keyboard_modes.FUNCTIONS:
        return lambda emulator: emulator.write_process_input(
            emulator.keyboard.act(function, numbers, emulator.is_alternate)
        )
    if function in _QUERIES and not (function == "t" and numbers[0] in _TITLE_STACK):
        return lambda emulator: emulator.write_process_input(answers.to_sequence(emulator, function, numbers[0]))
    return _method(_CSI.get(function), *numbers[: _PARAMETER_COUNTS.get(function, 1)])


def _action_for(control: str) -> Action:
    if control.startswith("\r"):
        return Emulator.next_line if control.endswith("\n") else _method("carriage_return")
    if len(control) == 1:
        return _method(_CONTROLS.get(control))
    if control.startswith(escapes.STRING_OPENERS):
        return lambda emulator: strings.act_on(emulator, control)
    if control[1] == "[":
        if len(control) > _MAX_CACHED:
            control = control[:_MAX_CACHED] + control[-1]
        parts = escapes.control_sequence(control)
        return _control_sequence(*parts) if parts else _ignore
    if control[1] in "()":
        return methodcaller("define_charset", control[2:], control[1])
    return _method(_ESCAPES.get(control[1:]))


_ACTIONS = Memo(_action_for)


class Decoder:
    """Reads a program's bytes, in pieces of any size, and calls the emulator's methods."""

    def __init__(self, emulator: Emulator) -> None:
        self._emulator = emulator
        self._utf8 = codecs.getincrementaldecoder("utf-8")("replace")
        self._splitter = escapes.Splitter()

    def feed(self, data: bytes) -> None:
        *lines, last = self._utf8.decode(data).split("\r\n")
        done = 0
        while done < len(lines):
            if not self._splitter.unfinished:
                done = self._emulator.print_lines(lines, done)
            if done < len(lines):
                self._parse(lines[done] + "\r\n")
                done += 1
            if self._splitter.unfinished:
                # A string that spans lines would be searched again for each.
                break
        self._parse("\r\n".join([*lines[done:], last]))

    def _parse(self, output: str) -> None:
        emulator = self._emulator
        pieces = self._splitter.feed(output)
        if pieces[0]:
            emulator.draw(pieces[0])
        for control, text in zip(pieces[1::2], pieces[2::2], strict=True):
            action = _ACTIONS[control] if len(control) <= _MAX_CACHED else _action_for(control)
            action(emulator)
            if text:
                emulator.draw(text)
