"""What the readers share: chiefly the ways in which terminals' files spell a colour."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from colorlib.color.rgb import RGB
from colorlib.color.x_colors import parse_x_color

DEFAULTS = ("foreground", "background")
_HEX = re.compile(r"(?i)(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})(?:(?<=\w{6})[0-9a-f]{2})?")
_LEVELS = re.compile(r"(?:rgba?\( *)?(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?:[, /]+[\d.%]+)? *\)?")


def hex_color(value: Any) -> RGB | None:
    """#rrggbb, 0xrrggbb or #rgb, whose digits are doubled. An alpha is dropped."""
    match = isinstance(value, str) and _HEX.fullmatch(value.strip())
    if not match:
        return None
    return RGB(bytes.fromhex(match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1])))


def any_color(value: Any) -> RGB | None:
    """Also X11's spellings and names, and three levels, as in `40,42,54` or `rgb(40 42 54)`."""
    if not isinstance(value, str) or len(value) > 60:
        return None
    if match := _LEVELS.fullmatch(value):
        red, green, blue = map(int, match.groups())
        return RGB((red, green, blue)) if max(red, green, blue) < 256 else None
    return hex_color(value) or parse_x_color(value)


def checked(value: Any, place: str, parse: Callable[[Any], RGB | None] = any_color) -> RGB:
    if color := parse(value):
        return color
    raise ValueError(f"{place}: {value!r:.60} is no colour")


def without_comment(value: str) -> str:
    """A value without the comment after it, and without its quotes."""
    return re.split(r"\s#", value.strip(), maxsplit=1)[0].strip("\"' \t")


def only(schemes: list[Any], name_key: str) -> dict[str, Any]:
    """The one scheme of a file that says nothing of which is in use."""
    schemes = [each for each in schemes if isinstance(each, dict)]
    if len(schemes) > 1:
        names = ", ".join(str(each.get(name_key))[:40] for each in schemes[:5])
        raise ValueError(f"it has several schemes ({len(schemes)}: {names}); put the one that you want in its own file")
    return schemes[0] if schemes else {}
