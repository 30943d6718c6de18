"""The grammar of escape sequences, after ECMA-48: where text ends and a control function starts."""

import re

#: What follows ESC to open a string: OSC, DCS, APC, SOS, PM, and screen's title.
_OPENERS = "]P_X^k"
_LINUX_PALETTE = r"\](?:P[0-9a-fA-F]{7}|R)"
#: Splitting by it gives text and control functions in turns.
_CONTROL = re.compile(
    rf"""(
        \x1b (?:
            \[ [\x20-\x3f]* [\x40-\x7e]?                             # a control sequence
          | {_LINUX_PALETTE}                                         # it has no terminator
          | [{_OPENERS}] [^\x07\x1b]* (?: \x1b\x1b [^\x07\x1b]* )*   # a string; tmux doubles an ESC within one
            (?: \x07 | \x1b\\ | \x1b\Z )?
          | [\x20-\x2f]* (?: [\x30-\x7e] | \Z )                      # any other escape sequence
        )
      | \r+\n?
      | [\x00-\x1f\x7f-\x9f]
    )""",
    re.VERBOSE,
)
_UNFINISHED = re.compile(
    rf"\x1b(?:\[[\x20-\x3f]*|(?!{_LINUX_PALETTE})[{_OPENERS}](?:[^\x07\x1b]*\x1b\x1b)*[^\x07\x1b]*\x1b?|[\x20-\x2f]*)"
)
_CONTROL_SEQUENCE = re.compile(r"\x1b\[([<=>?]?)([0-9;:]*)([\x20-\x2f]*[\x40-\x7e])")
_STRING = re.compile(rf"\x1b([{_OPENERS}])(.*)(\x07|\x1b\\)", re.DOTALL)
#: Captures the parameters of an SGR of a usual length.
SGR = re.compile(r"\x1b\[([0-9;:]{0,64})m")
STRING_OPENERS = tuple("\x1b" + opener for opener in _OPENERS)
#: The middle of a longer sequence is dropped, so that memory stays bounded.
_MAX_SEQUENCE = 1 << 20
#: Longer than the Linux console's palette sequence, which starts as a string does.
_SURELY_A_STRING = 16
_TWO_BYTE_FORMS = {code: "\x1b" + chr(code - 0x40) for code in (0x90, 0x98, 0x9B, 0x9C, 0x9D, 0x9E, 0x9F)}


def split(output: str) -> list[str]:
    """Text and control functions in turns, with text, perhaps empty, first and last."""
    return _CONTROL.split(output)


def printable(text: str, kept: str = "") -> str:
    """With an escape for each control character but these, so that a terminal shows it and does not act on it."""
    return "".join(char if char.isprintable() or char in kept else repr(char)[1:-1] for char in text)


def in_seven_bits(output: str) -> str:
    """With ESC and a letter for each of the single characters that open and close a sequence."""
    return output if output.isascii() else output.translate(_TWO_BYTE_FORMS)


def control_sequence(control: str) -> tuple[str, str] | None:
    """The function, such as "m" or "?$p", and its parameters. None for anything but a whole control sequence."""
    match = _CONTROL_SEQUENCE.fullmatch(control)
    return (match[1] + match[3], match[2]) if match else None


def control_string(control: str) -> tuple[str, str, str] | None:
    """The opener, the body and the terminator. None for anything but a whole string."""
    match = _STRING.fullmatch(control)
    return (match[1], match[2], match[3]) if match else None


class Splitter:
    """`split`, for output that comes in pieces. The time is linear, however long a string is."""

    def __init__(self) -> None:
        #: The pieces of a sequence that has yet to end.
        self.unfinished: list[str] = []
        self._size = 0

    def feed(self, output: str) -> list[str]:
        held = self.unfinished
        if held:
            if self._only_goes_on(output):
                self._size += len(output)
                if output:
                    held.append(output)
                if self._size >= _MAX_SEQUENCE:
                    self._hold("".join(held))
                return [""]
            output = "".join(held) + output
            self.unfinished = []
        pieces = _CONTROL.split(output)
        if len(pieces) > 1 and not pieces[-1] and _UNFINISHED.fullmatch(pieces[-2]):
            self._hold(pieces[-2])
            del pieces[-2:]
        return pieces

    def _only_goes_on(self, output: str) -> bool:
        held = self.unfinished
        is_in_string = self._size > _SURELY_A_STRING and held[0].startswith(STRING_OPENERS) and held[-1][-1] != "\x1b"
        return is_in_string and "\x1b" not in output and "\x07" not in output

    def _hold(self, start: str) -> None:
        if len(start) >= _MAX_SEQUENCE:
            start = start[:2] + start[-1]
        self.unfinished = [start]
        self._size = len(start)
