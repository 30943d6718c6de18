"""What the terminal answers when a program asks about it."""

from __future__ import annotations

from colorlib.color.rgb import RGB, xterm_palette
from colorlib.emulator.screen import Emulator

#: A cell's height and width in pixels.
_CELL = 18, 9


def to_sequence(emulator: Emulator, function: str, number: int) -> str:
    """`function` is a control sequence without its parameters, such as "?$p". "" if it asks nothing known."""
    rows, cols = emulator.lines, emulator.columns
    if function in ("$p", "?$p"):
        state = emulator.mode_state(number, function[0] == "?")
        return f"\x1b[{function[:-2]}{number};{0 if state is None else 1 if state else 2}$y"
    y, x = emulator.reported_position()
    answers = {
        ("c", 0): "?62;22c",
        (">c", 0): ">1;276;0c",
        ("n", 5): "0n",
        ("n", 6): f"{y};{x}R",
        ("?n", 6): f"?{y};{x}R",
        ("t", 14): f"4;{rows * _CELL[0]};{cols * _CELL[1]}t",
        ("t", 16): "6;{};{}t".format(*_CELL),
        ("t", 18): f"8;{rows};{cols}t",
        ("t", 19): f"9;{rows};{cols}t",
    }
    if (function, number) == (">q", 0):
        return "\x1bP>|colorlib\x1b\\"
    return "\x1b[" + answers[function, number] if (function, number) in answers else ""


def to_device_string(body: str) -> str:
    """DECRQSS and XTGETTCAP are refused, so that nobody waits for them."""
    return f"\x1bP0{body[0]}r\x1b\\" if body[:2] in ("$q", "+q") else ""


def to_color(emulator: Emulator, code: int, index: int, ending: str) -> str:
    """OSC 4 for an index; 10, 11 and 12 for the foreground, the background and the cursor."""
    color: RGB = emulator.theme[code == 11]
    if code == 4:
        color = emulator.palette.get(index) or xterm_palette()[index]
    spec = "/".join(f"{level:02x}" * 2 for level in color)
    return f"\x1b]{code};{f'{index};' * (code == 4)}rgb:{spec}{ending}"
