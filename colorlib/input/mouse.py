"""xterm's mouse reports, and the clicks that they add up to."""

from collections import deque
from collections.abc import Callable

from colorlib.base.keycodes import ALL_MOUSE_EVENTS, BUTTON_ALT, BUTTON_CTRL, BUTTON_SHIFT, REPORT_MOUSE_POSITION
from colorlib.base.mouse_modes import CLICK_INTERVAL
from colorlib.terminfo import Entry

#: (id, x, y, z, state), as `getmouse` returns it.
Event = tuple[int, int, int, int, int]

#: Each button has five bits, in this order.
_RELEASED = 1
_PRESSED = 2
_CLICKED = 4
_DOUBLE_CLICKED = 8
_TRIPLE_CLICKED = 16
_EVERY_BUTTON = sum(1 << 5 * button for button in range(5))
_MODIFIERS = BUTTON_SHIFT | BUTTON_CTRL | BUTTON_ALT
#: A bit of a report's code -> the modifier that it stands for.
_MODIFIER_BITS = {4: BUTTON_SHIFT, 8: BUTTON_ALT, 16: BUTTON_CTRL}
#: How a report starts, in the old (X10) form and in the SGR form.
_PREFIXES = b"\x1b[M", b"\x1b[<"
_WHEEL = 64
_MAX_EVENTS = 8
_MAX_REPORT = 32


def _buttons(state: int, action: int) -> int:
    """The lowest bit of each button for which the state has this action."""
    return state // action & _EVERY_BUTTON


class Mouse:
    """One screen's mouse mask, and the events that wait for `getmouse`."""

    def __init__(self, entry: Entry, adapt: bool) -> None:
        self._entry = entry
        prefix = entry.strings.get("kmous") or (b"\x1b[M" if "xterm" in entry.name else b"")
        #: Adaptive mode asks for SGR reports whatever the entry says, and takes either kind.
        self._tries_both = adapt and prefix in _PREFIXES
        self.prefixes: tuple[bytes, ...] = (prefix,) if prefix else ()
        if self._tries_both:
            self.prefixes = _PREFIXES
        self.uses_sgr = b"1006" in (entry.strings.get("XM") or b"") or entry.number("XM") == 1006
        self.mask = 0
        #: Whether the program has ever asked for events, on a terminal that has them.
        self.was_started = False
        #: The mask, plus the presses and releases that its clicks are made of.
        self._parts = 0
        self.interval = CLICK_INTERVAL
        self._held = 0
        self._run: list[Event] = []
        self._events: deque[Event] = deque(maxlen=_MAX_EVENTS)

    def switch(self, enabled: bool) -> str:
        """What turns the terminal's reports on or off."""
        if self._tries_both:
            return "\x1b[?1006;1000" + ("h" if enabled else "l")
        default = "\x1b[?1006;1000" if self.uses_sgr else "\x1b[?1000"
        return self._entry.text("XM", enabled) or default + ("h" if enabled else "l")

    def set_mask(self, mask: int) -> None:
        self.mask = parts = mask & (ALL_MOUSE_EVENTS | REPORT_MOUSE_POSITION) if self.prefixes else 0
        if mask and self.prefixes:
            self.was_started = True
        parts |= _buttons(parts, _TRIPLE_CLICKED) * _DOUBLE_CLICKED
        parts |= _buttons(parts, _DOUBLE_CLICKED) * _CLICKED
        self._parts = parts | _buttons(parts, _CLICKED) * (_PRESSED | _RELEASED)

    def read_report(self, next_byte: Callable[[], int | None]) -> bool:
        """Take the report that follows the prefix. True if it can be no part of a click."""
        report = self._read_sgr(next_byte) if self.uses_sgr else self._read_x10(next_byte)
        if report is None:
            return False
        code, x, y, is_release = report
        state = self._state(code, is_release)
        for bit, modifier in _MODIFIER_BITS.items():
            if code & bit:
                state |= modifier
        self._run = [*self._run[1 - _MAX_EVENTS :], (0, x, y, 0, state)]
        return bool(state & REPORT_MOUSE_POSITION or code & _WHEEL)

    def _read_x10(self, next_byte: Callable[[], int | None]) -> tuple[int, int, int, bool] | None:
        code = next_byte()
        x = next_byte()
        y = next_byte()
        if code is None or x is None or y is None:
            return None
        return code - 32 & 0xFF, x - 33, y - 33, code & 3 == 3

    def _read_sgr(self, next_byte: Callable[[], int | None]) -> tuple[int, int, int, bool] | None:
        report = b""
        while len(report) < _MAX_REPORT and (byte := next_byte()) is not None:
            if byte not in b"0123456789;":
                fields = report.split(b";")
                if byte not in b"Mm" or len(fields) != 3 or not all(0 < len(field) < 8 for field in fields):
                    break
                code, x, y = map(int, fields)
                return code, max(x - 1, 0), max(y - 1, 0), byte == ord("m")
            report += bytes((byte,))
        return None

    def _state(self, code: int, is_release: bool) -> int:
        number = code & 3
        # As in ncurses, the old protocol's wheel has no modifiers, and SGR's further buttons pass for the first three.
        is_wheel = code & _WHEEL and number < 2 and (self.uses_sgr or code <= _WHEEL + 1)
        if is_wheel and not is_release:
            return _PRESSED << 5 * (3 + number)
        # The sideways wheel is motion, as in ncurses 6.6.
        if code >= _WHEEL and (code & _WHEEL or is_release or number == 3 or not self.uses_sgr):
            return REPORT_MOUSE_POSITION
        if is_release or number == 3:
            released = self._held if number == 3 else self._held & 1 << 5 * number
            self._held &= ~released
            return released * _RELEASED or REPORT_MOUSE_POSITION
        button = 1 << 5 * number
        if self._held & button:
            return REPORT_MOUSE_POSITION
        self._held |= button
        return button * _PRESSED

    def join_run(self) -> bool:
        """Join the reports so far into clicks. True if the program wants the last of them."""
        events = self._join(self._join(self._run, self._click), self._repeat)
        self._run = [event for event in events if event[4] & self._parts]
        return bool(self._run and self._run[-1][4] & self.mask)

    def end_run(self) -> None:
        # The program must not take an older event for this one.
        self._events.clear()
        self._events += self._run
        self._run = []

    def _join(self, events: list[Event], joined: Callable[[int, int], int]) -> list[Event]:
        result: list[Event] = []
        for event in events:
            is_same_place = result and result[-1][1:3] == event[1:3]
            if is_same_place and (state := joined(result[-1][4], event[4]) & self.mask):
                result[-1] = (*event[:4], state | event[4] & _MODIFIERS)
            else:
                result.append(event)
        return result

    def _click(self, first: int, second: int) -> int:
        return (_buttons(first, _PRESSED) & _buttons(second, _RELEASED)) * _CLICKED

    def _repeat(self, first: int, second: int) -> int:
        again = _buttons(second, _CLICKED)
        doubled = (_buttons(first, _CLICKED) & again) * _DOUBLE_CLICKED
        return doubled | (_buttons(first, _DOUBLE_CLICKED) & again) * _TRIPLE_CLICKED

    def push(self, event: Event) -> None:
        self._events.append(event)

    def pop(self) -> Event | None:
        """The newest event that the program asked for."""
        while self._events:
            event = self._events.pop()
            if event[4] & self._parts:
                return event
        return None
