"""What the terminal answers when a program asks about it."""

import math
import re

from colorlib.color.attributes import ATTRIBUTES
from colorlib.color.depth import choose_depth
from colorlib.color.palette import direct_bits
from colorlib.color.perception import is_dark
from colorlib.color.rgb import RGB, xterm_palette
from colorlib.color.sgr import Rendition
from colorlib.device.sizes import CELL_PIXELS
from colorlib.emulator.screen import Emulator
from colorlib.terminfo import Entry, known

#: How DECRPM says that a mode is unknown, on or off.
_MODE_REPORTS = {None: 0, True: 1, False: 2}
#: The codes of OSC for the default colours, and the cursor's.
FOREGROUND = 10
BACKGROUND = 11
CURSOR = 12
#: The termcap names that programs ask for, as vim does for keys -> terminfo's.
_TERMCAP_NAMES = {
    **{"TN": "name", "Co": "colors", "ku": "kcuu1", "kd": "kcud1", "kl": "kcub1", "kr": "kcuf1"},
    **{"kh": "khome", "@7": "kend", "kP": "kpp", "kN": "knp", "kD": "kdch1", "kI": "kich1", "kb": "kbs"},
    **{f"k{number}": f"kf{number}" for number in range(1, 10)},
}
_MAX_CAPABILITIES = 100
_HEX = re.compile("(?:[0-9a-fA-F]{2})*")
#: xterm reports dim, italic and strike-through after the other attributes.
_LATER_MODES = (2, 3, 9)


def to_sequence(emulator: Emulator, function: str, number: int) -> str:
    """`function` is a control sequence without its parameters, such as "?$p". "" if it asks nothing known."""
    rows = emulator.lines
    cols = emulator.columns
    if function in ("$p", "?$p"):
        state = emulator.mode_state(number, function[0] == "?")
        return f"\x1b[{function[:-2]}{number};{_MODE_REPORTS[state]}$y"
    y, x = emulator.reported_position()
    answers = {
        ("c", 0): "?62;22c",
        (">c", 0): ">1;276;0c",
        ("n", 5): "0n",
        ("n", 6): f"{y};{x}R",
        ("?n", 6): f"?{y};{x}R",
        ("t", 14): f"4;{rows * CELL_PIXELS[0]};{cols * CELL_PIXELS[1]}t",
        ("t", 16): "6;{};{}t".format(*CELL_PIXELS),
        ("t", 18): f"8;{rows};{cols}t",
        ("t", 19): f"9;{rows};{cols}t",
    }
    if (function, number) == ("?n", 996):
        return theme_report(emulator)
    if (function, number) == (">q", 0):
        return "\x1bP>|colorlib\x1b\\"
    return "\x1b[" + answers[function, number] if (function, number) in answers else ""


def theme_report(emulator: Emulator) -> str:
    """Whether the theme is dark (1) or light (2)."""
    emulator.was_asked_for_colors = True
    return f"\x1b[?997;{1 if is_dark(emulator.theme.background) else 2}n"


def to_device_string(emulator: Emulator, body: str) -> str:
    """XTGETTCAP and DECRQSS."""
    if body.startswith("+q"):
        return _capabilities(emulator.entry, body[2:].split(";")[:_MAX_CAPABILITIES])
    if body.startswith("$q"):
        setting = _setting(emulator, body[2:])
        return "\x1bP0$r\x1b\\" if setting is None else f"\x1bP1$r{setting}{body[2:]}\x1b\\"
    return ""


def _setting(emulator: Emulator, function: str) -> str | None:
    """The parameters with which this control function would set what is set now."""
    top, bottom = emulator.region()
    return {
        "m": _rendition_parameters(emulator.rendition, _keeps_exact_color(emulator.entry)),
        "r": f"{top + 1};{bottom + 1}",
        " q": str(emulator.cursor_shape or 2),
        '"q': "0",
        '"p': "62;1",
        "t": str(emulator.lines),
        "*|": str(emulator.lines),
        "$|": str(emulator.columns),
    }.get(function)


def _keeps_exact_color(entry: Entry | None) -> bool:
    """Programs learn a terminal's depth from this answer, so it is that of the terminal's type."""
    return entry is None or choose_depth(entry, {}).is_exact


def _rendition_parameters(rendition: Rendition, is_exact: bool) -> str:
    on = {each.sgr[0] for each in ATTRIBUTES if each.sgr and rendition.modes & each.mode}
    fields = ["0", *(str(code) for code in sorted(on, key=lambda code: (code in _LATER_MODES, code)))]
    for base, color in ((30, rendition.fg), (40, rendition.bg)):
        if isinstance(color, RGB) and not is_exact:
            distances = [math.dist(color, each) for each in xterm_palette()]
            color = distances.index(min(distances[16:]), 16)
        if isinstance(color, RGB):
            fields.append("{}:2::{}:{}:{}".format(base + 8, *color))
        elif color >= 16:
            fields.append(f"{base + 8}:5:{color}")
        elif color >= 0:
            fields.append(str(base + color if color < 8 else base + 52 + color))
    return ";".join(fields)


def _capabilities(entry: Entry | None, names: list[str]) -> str:
    """xterm gives one answer, which ends at the first name that it lacks. Newer terminals give one for each."""
    values = [(name if _HEX.fullmatch(name) else "", _capability(entry, name)) for name in names]
    if entry and known.features(entry):
        groups = [[each] for each in values]
    else:
        groups = [values[: next((at for at, (_, value) in enumerate(values) if value is None), len(values)) + 1]]
    return "".join(
        f"\x1bP{int(group[0][1] is not None)}+r{';'.join(name + (value or '') for name, value in group)}\x1b\\"
        for group in groups
    )


def _capability(entry: Entry | None, name_in_hex: str) -> str | None:
    """What follows the name in an answer."""
    if entry is None or not _HEX.fullmatch(name_in_hex):
        return None
    name = bytes.fromhex(name_in_hex).decode("latin-1")
    name = _TERMCAP_NAMES.get(name, name)
    if name == "name":
        value = entry.name.encode()
    elif name == "RGB" and (bits := direct_bits(entry)):
        value = b"%d" % bits[0]
    elif entry.number(name) >= 0:
        value = b"%d" % entry.number(name)
    elif entry.has(name):
        value = entry.strings[name] or b""
    else:
        return "" if entry.flag(name) else None
    return "=" + value.hex().upper()


def to_palette_query(emulator: Emulator, index: int, terminator: str) -> str:
    emulator.was_asked_for_colors = True
    color = emulator.palette.get(index) or (emulator.theme.palette if index < 16 else xterm_palette())[index]
    return f"\x1b]4;{index};{_color_spec(color)}{terminator}"


def to_default_color_query(emulator: Emulator, code: int, terminator: str) -> str:
    emulator.was_asked_for_colors = True
    theme = emulator.defaults.applied_to(emulator.theme)
    color = theme.background if code == BACKGROUND else theme.foreground
    if code == CURSOR:
        color = emulator.cursor_color or color
    return f"\x1b]{code};{_color_spec(color)}{terminator}"


def _color_spec(color: RGB) -> str:
    return "rgb:" + "/".join(f"{level:02x}" * 2 for level in color)
