"""Split a program's output into text and control functions, and hand them to the emulator.

pyte's tables name the functions. Its parser is replaced, since it cannot read colons, private
SGR, two-digit OSC numbers or the Linux console's palette sequences.
"""

from __future__ import annotations

import codecs
import re

import pyte

from colorlib.color.rgb import RGB
from colorlib.color.sgr import parameter
from colorlib.emulator.screen import Emulator
from colorlib.memo import Memo

_TOKEN = re.compile(
    r"""
      (?P<text>[^\x00-\x1f\x7f-\x9f]+)
    | \x1b\[ (?P<private>[<=>?]?) (?P<parameters>[0-9;:]*) (?P<csi>[\x20-\x2f]*[\x40-\x7e])
    | \x1b\] (?P<console>P[0-9a-fA-F]{7}|R)
    | \x1b (?P<string>[]P_X^k][^\x07\x1b]*) (?:\x07|\x1b\\)
    | (?P<unfinished>\x1b (?:\[[\x20-\x3f]* | []P_X^k][^\x07\x1b]*\x1b? | [\x20-\x2f]*) \Z)
    | (?P<broken>\x1b (?:\[[\x20-\x3f]*[\x40-\x7e]? | []P_X^k][^\x07\x1b]*))
    | \x1b (?P<escape>[\x20-\x2f]*[\x30-\x7e])
    | (?P<control>.)
    """,
    re.VERBOSE | re.DOTALL,
)
_RGB_SPEC = re.compile(r"rgb:(\w{1,4})/(\w{1,4})/(\w{1,4})|#(\w\w)(\w\w)(\w\w)", re.ASCII)
#: The middle of a longer sequence is dropped, so that memory stays bounded.
_MAX_SEQUENCE = 1 << 16
_MAX_PARAMETERS = 256

_CONTROLS = dict(pyte.Stream.basic)
_ESCAPES = pyte.Stream.escape | {"E": "next_line"}
_CSI = pyte.Stream.csi | {
    "S": "scroll_up",
    "T": "scroll_down",
    "Z": "back_tab",
    "`": "cursor_to_column",
    "b": "repeat_last",
    "s": "save_cursor",
    "u": "restore_cursor",
}
_PARAMETER_COUNTS = {"H": 2, "f": 2, "r": 2, "s": 0, "u": 0}
#: These leave a pending wrap as it is. Every other function first brings the cursor back on the screen.
_KEEP_WRAP = ("bell", "shift_in", "shift_out", "save_cursor", "repeat_last", "set_rendition", "switch_mode")


def _parse_control_sequence(parts: tuple[str, str, str]) -> list[tuple[str | None, tuple[object, ...]]]:
    """The emulator's methods to call, with their arguments."""
    private, parameters, final = parts
    if final == "m":
        return [] if private else [("set_rendition", (parameters,))]
    numbers = [parameter(field) for field in parameters.split(";")]
    if final in ("h", "l") and private in ("", "?"):
        return [("switch_mode", (number, bool(private), final == "h")) for number in numbers]
    if not private or (private == "?" and final in ("J", "K")):
        return [(_CSI.get(final), tuple(numbers[: _PARAMETER_COUNTS.get(final, 1)]))]
    return []


_PARSED = Memo(_parse_control_sequence)


class Decoder:
    def __init__(self, emulator: Emulator) -> None:
        self._emulator = emulator
        self._utf8 = codecs.getincrementaldecoder("utf-8")("replace")
        self._unfinished = ""

    def feed(self, data: bytes) -> None:
        emulator = self._emulator
        text, self._unfinished = self._unfinished + self._utf8.decode(data), ""
        for token in _TOKEN.finditer(text):
            kind = token.lastgroup or ""
            value = token[kind]
            if kind == "text":
                emulator.draw(value)
            elif kind == "csi":
                for name, arguments in _PARSED[token["private"], token["parameters"][:_MAX_PARAMETERS], value[-3:]]:
                    self._call(name, *arguments)
            elif kind == "control":
                self._call(_CONTROLS.get(value))
            elif kind == "escape" and value[0] in "()":
                emulator.define_charset(value[1:], value[0])
            elif kind == "escape":
                self._call(_ESCAPES.get(value))
            elif kind == "string":
                self._string(value[0], value[1:])
            elif kind == "console" and value == "R":
                emulator.reset_colors([])
            elif kind == "console":
                self._set_color(str(int(value[1], 16)), "#" + value[2:])
            elif kind == "unfinished":
                self._unfinished = value if len(value) < _MAX_SEQUENCE else value[:2] + value[-1]

    def _call(self, name: str | None, *arguments: object) -> None:
        if name:
            emulator = self._emulator
            if emulator.cursor.x >= emulator.columns and name not in _KEEP_WRAP:
                emulator.ensure_hbounds()
            getattr(emulator, name)(*arguments)

    def _string(self, opener: str, body: str) -> None:
        code, *fields = body.split(";")
        if opener == "_":
            self._emulator.on_command(body)
        elif opener == "]" and code == "4":
            for index, spec in zip(fields[::2], fields[1::2], strict=False):
                self._set_color(index, spec)
        elif opener == "]" and code == "104":
            self._emulator.reset_colors([parameter(field) for field in fields if field])

    def _set_color(self, index: str, spec: str) -> None:
        match = _RGB_SPEC.fullmatch(spec)
        channels = [channel for channel in match.groups() if channel] if match else []
        if channels and parameter(index) < 256 and not "".join(channels).lower().strip("0123456789abcdef"):
            red, green, blue = (round(int(digits, 16) * 255 / (16 ** len(digits) - 1)) for digits in channels)
            self._emulator.palette[parameter(index)] = RGB((red, green, blue))
