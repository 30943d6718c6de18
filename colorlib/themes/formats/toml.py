"""Alacritty's settings, and WezTerm's colour schemes."""

from __future__ import annotations

import sys
from typing import Any

from colorlib.color.rgb import EIGHT_NAMES
from colorlib.themes.formats.spellings import DEFAULTS, checked, hex_color
from colorlib.themes.source import Settings, Source, config_home

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_BRIGHT_BOLD = "draw_bold_text_with_bright_colors"


def read(source: Source) -> Settings:
    try:
        record = tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as problem:
        if source.path.suffix == ".toml" or "[colors." in source.text:
            raise ValueError(f"it is no valid TOML: {problem}") from None
        raise ValueError("it has sections, but none with the colours of Alacritty, WezTerm, foot or Konsole") from None
    if _table(record, "colors").keys() & {"ansi", "brights", *DEFAULTS}:
        return _wezterm(record) | {"terminal": "WezTerm"}
    return _alacritty(record, source) | {"terminal": "Alacritty"}


def _table(parent: dict[str, Any], key: str) -> dict[str, Any]:
    table = parent.get(key)
    return table if isinstance(table, dict) else {}


def _alacritty(record: dict[str, Any], source: Source) -> Settings:
    settings: Settings = {}
    imports = _table(record, "general").get("import", record.get("import", []))
    for name in imports if isinstance(imports, list) else [imports]:
        settings |= source.follow(str(name), read, [config_home() / "alacritty"])
    colors = _table(record, "colors")
    places: dict[object, tuple[str, str]] = {name: ("primary", name) for name in DEFAULTS}
    places.update(enumerate((group, name) for group in ("normal", "bright") for name in EIGHT_NAMES))
    for key, (group, name) in places.items():
        if name in _table(colors, group):
            settings[key] = checked(colors[group][name], f"colors.{group}.{name}", hex_color)
    for table in (record, colors):
        if _BRIGHT_BOLD in table:
            settings["bold_is_bright"] = table[_BRIGHT_BOLD] is True
    return settings


def _wezterm(record: dict[str, Any]) -> Settings:
    colors = record["colors"]
    settings: Settings = {name: checked(colors[name], f"colors.{name}") for name in DEFAULTS if name in colors}
    for first, group in ((0, "ansi"), (8, "brights")):
        values = colors.get(group, [])
        if not isinstance(values, list) or len(values) not in (0, 8):
            raise ValueError(f"colors.{group} is no list of eight colours")
        settings |= {index: checked(value, f"colors.{group}") for index, value in enumerate(values, first)}
    return settings | {"name": _table(record, "metadata").get("name"), "bold_is_bright": True}
