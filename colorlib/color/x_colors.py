"""A colour as X11's XParseColor spells it, which is how terminals take and give one."""

import re

from colorlib.color.rgb import RGB, rgb

#: rxvt-unicode adds an alpha.
_SCALED = re.compile(r"rgba?:([0-9a-f]{1,4})/([0-9a-f]{1,4})/([0-9a-f]{1,4})(?:/[0-9a-f]{1,4})?")
_SHARE = r"(\d{1,9}\.?\d{0,20}|\.\d{1,20})"
_INTENSITIES = re.compile(rf"rgbi:{_SHARE}/{_SHARE}/{_SHARE}")
_HIGH_BITS = re.compile(r"#((?:[0-9a-f]{3}){1,4})")


def parse_x_color(spec: str) -> RGB | None:
    spec = spec.lower()
    if match := _SCALED.fullmatch(spec):
        levels = [round(int(digits, 16) * 255 / (16 ** len(digits) - 1)) for digits in match.groups()]
    elif match := _INTENSITIES.fullmatch(spec):
        levels = [round(float(share) * 255) for share in match.groups()]
    elif match := _HIGH_BITS.fullmatch(spec):
        size = len(match[1]) // 3
        levels = [int(match[1][at : at + size].ljust(2, "0")[:2], 16) for at in range(0, 3 * size, size)]
    else:
        return _named(spec)
    return rgb(levels) if max(levels) < 256 else None


def _named(name: str) -> RGB | None:
    if not name.strip("0123456789abcdef#") or len(name) > 40:
        return None
    try:
        return rgb(name)
    except ValueError:
        return None
