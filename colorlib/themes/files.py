"""Read the colours in a terminal's own files. The format is told by the content, since Ghostty's have no extension."""

from __future__ import annotations

import json
import plistlib
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from colorlib.base import text_files
from colorlib.color.rgb import RGB
from colorlib.color.x_colors import parse_x_color

MAX_BYTES = 1 << 20
#: "foreground", "background" or an index -> its colour.
Colors = dict[str | int, RGB]
#: Which colour it is, where the file has it, and its value there.
Setting = tuple[str | int, str, Any]

_DEFAULTS = ("foreground", "background")
_NAMES = ("black", "red", "green", "yellow", "blue", "magenta", "cyan", "white")
_TOML = re.compile(r"^[ \t]*(?:\[\[?[\w.\"' -]+\]\]?[ \t]*(?:#.*)?$|colors[ \t]*[.=])", re.MULTILINE)
#: A string, which is kept; or a comment or a trailing comma, which Windows Terminal allows.
_JSON_EXTRAS = re.compile(r'("(?:[^"\\\n]|\\.)*")|//[^\n]*|/\*.*?(?:\*/|\Z)', re.DOTALL)
_TRAILING_COMMA = re.compile(r'("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])')
_LINE = re.compile(r"([\w-]+)(?:\s*=\s*|\s+|$)(.*)")
#: From linear Display P3 to linear sRGB.
_FROM_P3 = ((1.2249401, -0.2249404, 0), (-0.0420569, 1.0420571, 0), (-0.0196376, -0.0786361, 1.0982735))


def read(path: Path) -> tuple[str, Colors]:
    """The theme's name, and the colours that the file sets."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as problem:
        raise ValueError(f"cannot read the theme {str(path)!r}: {problem.strerror}") from None
    try:
        if len(data) > MAX_BYTES:
            raise ValueError("it is larger than 1 MiB")
        name, colors = _parse(data)
        if not colors:
            raise ValueError("it has no colours of Ghostty, kitty, Alacritty, Windows Terminal or iTerm2")
    except (ValueError, RecursionError) as problem:
        raise ValueError(f"cannot read the theme {str(path)!r}: {problem}") from None
    has_extension = path.suffix in (".conf", ".toml", ".json", ".itermcolors", ".plist")
    return name or (path.stem if has_extension else path.name), colors


def _parse(data: bytes) -> tuple[str, Colors]:
    if data.startswith(b"bplist"):
        return _iterm(_property_list(data))
    text = text_files.decode(data, "replace")
    if text.lstrip().startswith("<"):
        # It is UTF-8 by now, whatever it declares.
        return _iterm(_property_list(re.sub(r"^<\?xml.*?\?>", "", text.strip()).encode()))
    if _TOML.search(text):
        return "", _colors(_alacritty(text), _web_color)
    if text.lstrip().startswith(("{", "[", "//", "/*")):
        return _windows_terminal(text)
    return "", _colors(_kitty_or_ghostty(text), _config_color)


def _colors(settings: Iterator[Setting], parse: Callable[[Any], RGB | None]) -> Colors:
    """A later setting replaces an earlier one, and one of None takes it back."""
    colors: Colors = {}
    for key, place, value in settings:
        if value is None:
            colors.pop(key, None)
        elif color := parse(value):
            colors[key] = color
        else:
            raise ValueError(f"{place}: {value!r:.60} is no colour")
    return colors


def _web_color(value: Any) -> RGB | None:
    """#rrggbb, 0xrrggbb or #rgb, whose digits are doubled. An alpha is dropped."""
    match = isinstance(value, str) and re.fullmatch(
        r"(?i)(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})(?:(?<=\w{6})[0-9a-f]{2})?", value.strip()
    )
    if not match:
        return None
    return RGB(bytes.fromhex(match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1])))


def _config_color(value: str) -> RGB | None:
    return _web_color(value) or parse_x_color(value)


def _kitty_or_ghostty(text: str) -> Iterator[Setting]:
    """kitty has `color1 #ff0000`, and Ghostty `palette = 1=#ff0000`."""
    for number, line in enumerate(text.split("\n"), 1):
        if not (match := _LINE.fullmatch(line.strip())):
            continue
        name = match[1]
        place = f"line {number}"
        value = re.sub(r"\s+#(?:\s.*|[^0-9a-fA-F].*)?$", "", match[2]).strip("\"' \t")
        if name in _DEFAULTS:
            yield name, place, value or None
        elif index := re.fullmatch(r"color(\d|1[0-5])", name):
            yield int(index[1]), place, value or None
        elif name == "palette" and not value:
            yield from ((index, place, None) for index in range(16))
        elif name == "palette":
            digits, _, color = match[2].strip("\"'").partition("=")
            try:
                slot = int(digits) if digits.strip().isdigit() else int(digits, 0)
            except ValueError:
                raise ValueError(f"{place}: {digits!r:.20} is no number of a colour") from None
            if slot < 16:
                yield slot, place, re.sub(r"\s+#.*", "", color.strip()).strip("\"'")


def _table(parent: Any, key: str) -> dict[str, Any]:
    table = parent.get(key) if isinstance(parent, dict) else None
    return table if isinstance(table, dict) else {}


def _alacritty(text: str) -> Iterator[Setting]:
    if sys.version_info >= (3, 11):
        import tomllib
    else:
        import tomli as tomllib
    colors = _table(tomllib.loads(text), "colors")
    for name in _DEFAULTS:
        yield name, f"colors.primary.{name}", _table(colors, "primary").get(name)
    for first, group in ((0, "normal"), (8, "bright")):
        for index, name in enumerate(_NAMES, first):
            yield index, f"colors.{group}.{name}", _table(colors, group).get(name)


def _only(schemes: list[Any], name_key: str) -> dict[str, Any]:
    schemes = [each for each in schemes if isinstance(each, dict)]
    if len(schemes) > 1:
        names = ", ".join(str(each.get(name_key))[:40] for each in schemes[:5])
        raise ValueError(f"it has several schemes ({len(schemes)}: {names}); put the one that you want in its own file")
    return schemes[0] if schemes else {}


def _windows_terminal(text: str) -> tuple[str, Colors]:
    text = _JSON_EXTRAS.sub(lambda match: match[1] or "\n" * match[0].count("\n"), text)
    record = json.loads(_TRAILING_COMMA.sub(lambda match: match[1] or "", text))
    schemes = record.get("schemes", [record]) if isinstance(record, dict) else record
    if isinstance(record, dict) and "Profiles" in record:
        return _iterm(record)
    scheme = _only(schemes if isinstance(schemes, list) else [], "name")
    keys: list[tuple[str | int, str]] = [(name, name) for name in _DEFAULTS]
    for index, name in (*enumerate(_NAMES), (5, "purple")):
        keys += (index, name), (index + 8, "bright" + name.title())
    settings = ((key, name, scheme[name]) for key, name in keys if name in scheme)
    return str(scheme.get("name") or ""), _colors(settings, _web_color)


def _property_list(data: bytes) -> Any:
    try:
        return plistlib.loads(data, fmt=plistlib.FMT_BINARY if data.startswith(b"bplist") else plistlib.FMT_XML)
    except Exception as problem:
        # It passes on whatever its parsers raise.
        raise ValueError(f"it is no property list ({problem})") from None


def _iterm(record: Any) -> tuple[str, Colors]:
    """A preset, or preferences with one profile. Of separate light and dark colours, the dark ones count."""
    profiles = record.get("New Bookmarks") or record.get("Profiles") or [record] if isinstance(record, dict) else []
    profile = _only(profiles if isinstance(profiles, list) else [], "Name")
    keys: list[tuple[str | int, str]] = [(name, f"{name.title()} Color") for name in _DEFAULTS]
    keys += [(index, f"Ansi {index} Color") for index in range(16)]
    names = ((key, name + suffix) for suffix in (" (Light)", " (Dark)", "") for key, name in keys)
    settings = ((key, name, profile[name]) for key, name in names if name in profile)
    return str(profile.get("Name") or ""), _colors(settings, _iterm_color)


def _iterm_color(value: Any) -> RGB | None:
    try:
        shares = [float(value[f"{channel} Component"]) for channel in ("Red", "Green", "Blue")]
    except (TypeError, ValueError, LookupError, OverflowError):
        return None
    # Colours that were converted from a wider space lie a little outside.
    if not all(-0.5 <= share <= 1.5 for share in shares):
        return None
    if value.get("Color Space") == "P3":
        linear = [share / 12.92 if share <= 0.04045 else ((share + 0.055) / 1.055) ** 2.4 for share in shares]
        mixed = [sum(weight * light for weight, light in zip(row, linear, strict=True)) for row in _FROM_P3]
        shares = [light * 12.92 if light <= 0.0031308 else 1.055 * light ** (1 / 2.4) - 0.055 for light in mixed]
    red, green, blue = (round(255 * min(max(share, 0), 1)) for share in shares)
    return RGB((red, green, blue))
