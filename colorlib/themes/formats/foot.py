"""foot.ini. `configparser` would lose the order of its includes, which may be many."""

from __future__ import annotations

import re

from colorlib.themes.formats.spellings import DEFAULTS, checked, hex_color, without_comment
from colorlib.themes.source import Settings, Source, config_home

_INDEXES = {
    **{f"regular{index}": index for index in range(8)},
    **{f"bright{index}": index + 8 for index in range(8)},
    **{str(index): index for index in range(16)},
}


def read(source: Source) -> Settings:
    """Of a dark and a light set of colours, the one that foot starts with counts, or the only one."""
    settings = _both_sets(source)
    light = {key[1]: color for key, color in settings.items() if isinstance(key, tuple)}
    has_dark = any(key in DEFAULTS or isinstance(key, int) for key in settings)
    is_light = source.is_light if source.appearance else settings.get("starts_light")
    if light and (is_light or not has_dark):
        settings = light | {"bold_is_bright": settings.get("bold_is_bright")}
    return settings | {"terminal": "foot"}


def _both_sets(source: Source) -> Settings:
    settings: Settings = {}
    section = "main"
    for place, line in source.lines():
        name, _, value = line.partition("=")
        name, value = name.strip(), without_comment(value)
        if heading := re.match(r"\[([\w-]+)\]", line):
            section = heading[1]
        elif name == "include":
            settings |= source.follow(value, _both_sets, [config_home() / "foot", "/usr/share/foot/themes"])
        elif name == "initial-color-theme":
            settings["starts_light"] = value in ("light", "2")
        elif name == "bold-text-in-bright":
            # With "yes", foot only lightens the same colour.
            settings["bold_is_bright"] = value == "palette-based"
        elif section.startswith("colors") and (name in DEFAULTS or name in _INDEXES):
            key = _INDEXES.get(name, name)
            # An alpha comes first.
            color = checked(value[2:] if re.fullmatch(r"\w{8}", value) else value, place, hex_color)
            settings[("light", key) if section in ("colors-light", "colors2") else key] = color
    return settings
