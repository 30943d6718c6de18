"""What a program has asked of the terminal by printing: the modes to give back, and the reports to let through."""

from __future__ import annotations

from colorlib.base import escapes
from colorlib.input.keyboard_modes import KeyboardModes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from colorlib.device.modes import TerminalModes

#: A DEC private mode that is off in a shell -> the kind of report that it brings.
REPORTING_MODES = {
    **dict.fromkeys((9, 1000, 1002, 1003, 1005, 1006, 1015, 1016), "mouse"),
    **{1004: "focus", 2004: "paste", 2031: "theme", 2048: "answer"},
}
#: The cursor, and wrapping.
_USUALLY_ON = (7, 25)
_QUERIES = ("c", ">c", "=c", "n", "?n", "$p", "?$p", ">q", "?u", "?m", "?S")
#: The parameters with which XTWINOPS asks something.
_WINDOW_QUERIES = range(11, 22)


class PrintedModes:
    """Reads what the program prints, and lists each mode in it among those to give back."""

    def __init__(self, modes: TerminalModes) -> None:
        self._modes = modes
        self._splitter = escapes.Splitter()
        self._on: set[int] = set()
        #: Those that were on when the screen started. The program may have printed them before that.
        self._found: set[int] = set()
        self._keyboard = KeyboardModes()
        self._has_asked = False

    def wants(self, kind: str) -> bool:
        if kind == "key":
            return bool(self._keyboard.other_keys or self._keyboard.flags(is_alternate=True))
        return (kind == "answer" and self._has_asked) or any(REPORTING_MODES[number] == kind for number in self._on)

    def note_found(self, number: int) -> None:
        self._switch(number, True)
        self._found.add(number)

    def leave_found_on(self) -> None:
        """A program that ends in order has its own chance to turn them off, if they are its own."""
        for number in self._found:
            self._modes.forget(("printed", number))

    def note(self, data: bytes) -> None:
        if b"\x1b" not in data and not self._splitter.unfinished:
            return
        for control in self._splitter.feed(data.decode("latin-1"))[1::2]:
            if sequence := escapes.control_sequence(control):
                self._note_sequence(*sequence)
            elif string := escapes.control_string(control):
                opener, body, _ = string
                self._has_asked |= body.endswith("?") if opener == "]" else opener in "P_"

    def _note_sequence(self, function: str, parameters: str) -> None:
        first, *_ = numbers = [int(field[:9]) if field.isdigit() else 0 for field in parameters.split(";")]
        if function in ("?h", "?l"):
            for number in numbers:
                self._switch(number, function == "?h")
        elif function == " q":
            self._list("shape", first != 0, f"\x1b[{first} q", "\x1b[0 q")
        elif function in (">m", ">n", ">u", "<u", "=u"):
            self._note_keyboard(function, numbers)
        elif function in _QUERIES or (function == "t" and first in _WINDOW_QUERIES):
            self._has_asked = True

    def _switch(self, number: int, is_on: bool) -> None:
        on = f"\x1b[?{number}h"
        off = f"\x1b[?{number}l"
        if number in _USUALLY_ON:
            self._list(number, not is_on, off, on)
        elif number in REPORTING_MODES:
            self._list(number, is_on, on, off)
            self._found.discard(number)
            self._on = self._on | {number} if is_on else self._on - {number}

    def _note_keyboard(self, function: str, numbers: list[int]) -> None:
        """Flags that were set without a push are undone by a pop too, which empties the stack."""
        keyboard = self._keyboard
        keyboard.act(function, numbers, is_alternate=True)
        stack = keyboard.stacks[True]
        self._list("other keys", keyboard.other_keys > 0, f"\x1b[>4;{keyboard.other_keys}m", "\x1b[>4m")
        self._list("kitty", bool(stack), "".join(f"\x1b[>{flags}u" for flags in stack), f"\x1b[<{len(stack)}u")

    def _list(self, name: object, is_changed: bool, on: str, off: str) -> None:
        if is_changed:
            self._modes.note(("printed", name), on, off)
        else:
            self._modes.forget(("printed", name))
