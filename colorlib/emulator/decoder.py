"""Split a program's output into text and control functions, and hand them to the emulator.

pyte's tables name the functions. Its parser is replaced, since it cannot read colons, private
SGR, two-digit OSC numbers or the Linux console's palette sequences.
"""

import base64
import codecs
import re
from collections.abc import Callable
from operator import methodcaller

import pyte

from colorlib.base import escapes
from colorlib.base.escapes import control_string
from colorlib.base.memo import Memo
from colorlib.color.rgb import RGB
from colorlib.color.sgr import link_in, parameter
from colorlib.color.x_colors import parse_x_color
from colorlib.emulator import answers
from colorlib.emulator.screen import Emulator
from colorlib.input.keyboard_modes import FUNCTIONS as KEYBOARD_FUNCTIONS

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
    if function in KEYBOARD_FUNCTIONS:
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
        return lambda emulator: _act_on_string(emulator, control)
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


# Control strings: OSC, DCS and APC

_HEX = "[0-9a-fA-F]"


def _act_on_string(emulator: Emulator, string: str) -> None:
    """A string that another sequence has cut short is ignored."""
    if parts := control_string(string):
        opener, body, terminator = parts
        if opener == "_":
            emulator.on_command(body)
        elif opener == "P":
            emulator.write_process_input(answers.to_device_string(emulator, body))
        elif opener == "]":
            _operating_system_command(emulator, body, terminator)
    # The Linux console's two have no terminator.
    elif string == "\x1b]R":
        emulator.reset_colors([])
    elif match := re.fullmatch(rf"\x1b\]P({_HEX})({_HEX}{{6}})", string):
        _use_palette(emulator, int(match[1], 16), "#" + match[2], "")


def _operating_system_command(emulator: Emulator, body: str, terminator: str) -> None:
    code, *fields = body.split(";")
    if code in ("0", "2"):
        emulator.title = body[2:]
    elif code == "4":
        for field, spec in zip(fields[::2], fields[1::2], strict=False):
            _use_palette(emulator, parameter(field), spec, terminator)
    elif code == "8":
        emulator.rendition = emulator.rendition._replace(link=link_in(body))
    elif code in ("10", "11", "12"):
        # Each further field is for the next code.
        for number, spec in zip(range(int(code), 13), fields, strict=False):
            if spec == "?":
                emulator.write_process_input(answers.to_default_color_query(emulator, number, terminator))
            elif color := parse_x_color(spec):
                _set_default_color(emulator, number, color)
    elif code in ("110", "111", "112"):
        _set_default_color(emulator, int(code) - 100, None)
    elif code == "52" and len(fields) == 2:
        _use_clipboard(emulator, fields[0], fields[1], terminator)
    elif code == "66" and fields and (emulator.entry is None or emulator.entry.name == "xterm-kitty"):
        _draw_sized_text(emulator, fields[0], ";".join(fields[1:]))
    elif code == "104":
        emulator.reset_colors([parameter(field) for field in fields if field])


def _draw_sized_text(emulator: Emulator, settings: str, text: str) -> None:
    """kitty's larger text is drawn at the usual size, at the start of the cells that it takes."""
    sizes = {name: parameter(value) for name, value in re.findall(r"([sw])=(\d)", settings)}
    start = emulator.cursor.x
    if text := "".join(filter(str.isprintable, text)):
        emulator.draw(text)
    drawn = max(emulator.cursor.x - start, 0)
    if (rest := (sizes.get("s") or 1) * (sizes.get("w") or drawn) - drawn) > 0:
        emulator.cursor_forward(rest)


def _set_default_color(emulator: Emulator, code: int, color: RGB | None) -> None:
    if code == answers.FOREGROUND:
        emulator.defaults = emulator.defaults._replace(fg=color)
    elif code == answers.BACKGROUND:
        emulator.defaults = emulator.defaults._replace(bg=color)
    else:
        emulator.cursor_color = color


def _use_clipboard(emulator: Emulator, selection: str, data: str, terminator: str) -> None:
    if data == "?":
        encoded = base64.b64encode((emulator.clipboard or "").encode()).decode()
        emulator.write_process_input(f"\x1b]52;{selection};{encoded}{terminator}")
        return
    try:
        emulator.clipboard = base64.b64decode(data.strip() + "==").decode(errors="replace")
    except ValueError:
        # As in xterm, what is not base64 clears it.
        emulator.clipboard = ""


def _use_palette(emulator: Emulator, index: int, spec: str, terminator: str) -> None:
    if index < 256 and spec == "?":
        emulator.write_process_input(answers.to_palette_query(emulator, index, terminator))
    elif index < 256 and (color := parse_x_color(spec)):
        emulator.palette[index] = color
