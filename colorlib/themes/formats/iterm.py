"""iTerm2's presets and preferences."""

from __future__ import annotations

import plistlib
import re
from typing import Any

from colorlib.color.oklab import transformed
from colorlib.color.rgb import RGB
from colorlib.color.wcag import level_of, light_of
from colorlib.themes.formats.spellings import DEFAULTS, checked, only
from colorlib.themes.source import Settings, Source

#: To linear sRGB, from linear Display P3 and from Apple's linear Generic RGB.
_FROM_P3 = ((1.2249401, -0.2249404, 0), (-0.0420569, 1.0420571, 0), (-0.0196376, -0.0786361, 1.0982735))
_FROM_GENERIC = ((1.0252, -0.0265, 0.0013), (0.0194, 0.9480, 0.0326), (-0.0018, -0.0014, 1.0032))
_GENERIC_GAMMA = 1.8


def read(source: Source) -> Settings:
    try:
        if source.data.startswith(b"bplist"):
            record = plistlib.loads(source.data, fmt=plistlib.FMT_BINARY)
        else:
            # It is UTF-8 by now, whatever it declares.
            record = plistlib.loads(re.sub(r"^<\?xml.*?\?>", "", source.text.strip()).encode(), fmt=plistlib.FMT_XML)
    except Exception as problem:
        # It passes on whatever its parsers raise.
        raise ValueError(f"it is no property list ({problem})") from None
    return read_record(record, source) if isinstance(record, dict) else {}


def read_record(record: dict[str, Any], source: Source) -> Settings:
    """A preset, or the default profile."""
    profiles = record.get("New Bookmarks") or record.get("Profiles") or [record]
    profiles = [each for each in profiles if isinstance(each, dict)] if isinstance(profiles, list) else []
    default = [each for each in profiles if each.get("Guid", "") == record.get("Default Bookmark Guid")]
    profile = only(default or profiles, "Name")
    are_separate = profile.get("Use Separate Colors for Light and Dark Mode")
    # A later one wins.
    separate = (" (Dark)", " (Light)") if source.is_light else (" (Light)", " (Dark)")
    suffixes = ("", *separate) if are_separate else (*separate, "")
    names: dict[object, str] = {name: f"{name.title()} Color" for name in DEFAULTS}
    names.update((index, f"Ansi {index} Color") for index in range(16))
    settings: Settings = {"name": profile.get("Name"), "bold_is_bright": True, "terminal": "iTerm2"}
    for suffix in suffixes:
        for key, name in names.items():
            if name + suffix in profile:
                settings[key] = checked(profile[name + suffix], name + suffix, _color)
    # The first had this meaning until version 3.3.7 added the second.
    for name in ("Use Bright Bold", "Brighten Bold Text"):
        for suffix in suffixes:
            settings["bold_is_bright"] = profile.get(name + suffix, settings["bold_is_bright"])
    return settings


def _color(value: Any) -> RGB | None:
    try:
        shares = [float(value[f"{channel} Component"]) for channel in ("Red", "Green", "Blue")]
    except (TypeError, ValueError, LookupError, OverflowError):
        return None
    # Colours that were converted from a wider space lie a little outside.
    if not all(-0.5 <= share <= 1.5 for share in shares):
        return None
    space = value.get("Color Space", "Calibrated")
    if space == "Calibrated":
        lights = transformed(_FROM_GENERIC, [max(share, 0) ** _GENERIC_GAMMA for share in shares])
    else:
        lights = list(map(light_of, shares))
    red, green, blue = map(level_of, transformed(_FROM_P3, lights) if space == "P3" else lights)
    return RGB((red, green, blue))
