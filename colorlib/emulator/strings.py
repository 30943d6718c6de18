"""Control strings: operating system commands (OSC), device control strings (DCS) and application commands (APC)."""

from __future__ import annotations

import base64
import re

from colorlib.base.escapes import control_string
from colorlib.color.rgb import RGB
from colorlib.color.sgr import link_in, parameter
from colorlib.color.x_colors import parse_x_color
from colorlib.emulator import answers
from colorlib.emulator.screen import Emulator

_HEX = "[0-9a-fA-F]"


def act_on(emulator: Emulator, string: str) -> None:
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
        _set_color(emulator, int(match[1], 16), "#" + match[2])


def _operating_system_command(emulator: Emulator, body: str, terminator: str) -> None:
    code, *fields = body.split(";")
    if code in ("0", "2"):
        emulator.title = body[2:]
    elif code == "4":
        for field, spec in zip(fields[::2], fields[1::2], strict=False):
            index = parameter(field)
            if index < 256 and spec == "?":
                emulator.write_process_input(answers.to_palette_query(emulator, index, terminator))
            elif index < 256:
                _set_color(emulator, index, spec)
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


def _set_color(emulator: Emulator, index: int, spec: str) -> None:
    if color := parse_x_color(spec):
        emulator.palette[index] = color
