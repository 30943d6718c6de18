"""The reports that a terminal sends for the mouse, as far as the program has asked for them."""

from collections.abc import Set

from colorlib.base.mouse_modes import DRAGS, MOVES, PRESSES, SGR, TRACKING
from colorlib.driving.keys import split_modifiers

#: (y, x).
Place = tuple[int, int]

_WHEEL = 64
_BUTTONS = {"left": 0, "middle": 1, "right": 2, "wheel_up": _WHEEL, "wheel_down": _WHEEL + 1}
#: The code of no button. The old form also sends it for the release of any.
_NO_BUTTON = 3
#: A report's code has the modifiers this many bits up, and this bit if the mouse has moved.
_MODIFIER_SHIFT = 2
_MOTION = 32
#: The old form sends each number as one byte, with 32 added.
_MAX_OLD_POSITION = 222


def parse_button(button: str) -> tuple[int, int]:
    """The button's code, and the bits of its modifiers."""
    modifiers, name = split_modifiers(button)
    if name not in _BUTTONS:
        names = ", ".join(_BUTTONS)
        raise ValueError(f"unknown button {button!r}; the buttons are {names}, after any of ctrl+, alt+, shift+")
    return _BUTTONS[name], modifiers << _MODIFIER_SHIFT


def is_wheel(button: str) -> bool:
    return parse_button(button)[0] >= _WHEEL


def _report(code: int, place: Place, modes: Set[int], is_release: bool = False) -> bytes:
    y, x = place
    if SGR in modes:
        return f"\x1b[<{code};{x + 1};{y + 1}{'m' if is_release else 'M'}".encode()
    if max(place) > _MAX_OLD_POSITION:
        raise ValueError(f"this terminal type cannot report a click past row or column {_MAX_OLD_POSITION}")
    if is_release:
        code |= _NO_BUTTON
    return b"\x1b[M" + bytes((32 + code, 33 + x, 33 + y))


def hover_reports(place: Place, modes: Set[int]) -> list[bytes]:
    return [_report(_NO_BUTTON + _MOTION, place, modes)] if MOVES in modes else []


def gesture_reports(start: Place, end: Place, button: str, modes: Set[int]) -> list[bytes]:
    """A press, the way to `end`, and the release."""
    code, modifiers = parse_button(button)
    if not modes & TRACKING:
        return []
    if PRESSES in modes:
        return [] if code >= _WHEEL else [_report(code, start, modes)]
    reports = [_report(code + modifiers, start, modes)]
    if code >= _WHEEL:
        return reports
    if DRAGS in modes or MOVES in modes:
        reports += [_report(code + modifiers + _MOTION, place, modes) for place in _way(start, end)]
    return [*reports, _report(code + modifiers, end, modes, is_release=True)]


def _way(start: Place, end: Place) -> list[Place]:
    down = end[0] - start[0]
    across = end[1] - start[1]
    steps = max(abs(down), abs(across))
    return [(start[0] + round(down * n / steps), start[1] + round(across * n / steps)) for n in range(1, steps + 1)]
