"""kitty has `color1 #ff0000`, and Ghostty `palette = 1=#ff0000`. Their default colours are told apart by `=` alone."""

from __future__ import annotations

import os
import re
import sys
from glob import iglob

from colorlib.themes import builtin
from colorlib.themes.formats.spellings import DEFAULTS, any_color, checked, without_comment
from colorlib.themes.source import Settings, Source, config_home

_LINE = re.compile(r"([\w-]+)(\s*=\s*|\s+|$)(.*)")
#: Ghostty's themes that are known to equal ours. Others of the same name differ.
_SAME_AS_OURS = {"Dracula": "dracula", "Gruvbox Dark": "gruvbox-dark"}
_GHOSTTY_RESOURCES = (
    "/usr/share/ghostty",
    "/usr/local/share/ghostty",
    "/Applications/Ghostty.app/Contents/Resources/ghostty",
)


def read(source: Source) -> Settings:
    separators = [match[2] for _, line in source.lines() if (match := _LINE.fullmatch(line))]
    if 2 * sum("=" in each for each in separators) > len(separators):
        return _settings(source) | {"terminal": "Ghostty"}
    # kitty takes all of its colours from such a file, if there is one.
    automatic = f"{source.appearance or 'dark'}-theme.auto.conf"
    if source.path.name == "kitty.conf" and source.path.with_name(automatic).is_file():
        return source.follow(automatic, _settings) | {"terminal": "kitty"}
    return _settings(source) | {"terminal": "kitty"}


def _settings(source: Source) -> Settings:
    settings: Settings = {}
    theme = ""
    later_files = []
    for place, line in source.lines():
        if not (match := _LINE.fullmatch(line)):
            continue
        name, separator, value = match[1], match[2], without_comment(match[3])
        index = re.fullmatch(r"color(\d|1[0-5])", name)
        if name in DEFAULTS or index:
            if value and "=" not in separator and any_color(value.split()[0]):
                value = value.split()[0]
            settings[int(index[1]) if index else name] = checked(value, place) if value else None
        elif name == "palette":
            settings |= _palette(match[3].strip("\"'"), place)
        elif name in ("bold-is-bright", "bold-color"):
            settings["bold_is_bright"] = value == "true" if name == "bold-is-bright" else bool(value)
        elif name == "theme":
            theme = value
        elif name == "config-file" and value:
            later_files.append(value)
        elif name in ("include", "globinclude", "geninclude"):
            settings |= _included(source, name, value)
    if theme:
        settings["theme"] = _theme(source, theme)
    for name in later_files:
        path = name.removeprefix("?").strip('"')
        if not name.startswith("?") or source.find(path):
            settings |= source.follow(path, _settings)
    return settings


def _palette(value: str, place: str) -> Settings:
    if not value:
        return dict.fromkeys(range(16))
    digits, _, color = value.partition("=")
    try:
        index = int(digits) if digits.strip().isdigit() else int(digits, 0)
    except ValueError:
        raise ValueError(f"{place}: {digits!r:.20} is no number of a colour") from None
    return {index: checked(without_comment(color), place)} if index < 16 else {}


def _theme(source: Source, value: str) -> Settings:
    """It may be a pair, as in `light:A,dark:B`."""
    if chosen := re.search(rf"(?:^|,) *{'light' if source.is_light else 'dark'} *:([^,]*)", value):
        value = chosen[1].strip("\"' ")
    homes = [config_home() / "ghostty", os.environ.get("GHOSTTY_RESOURCES_DIR"), *_GHOSTTY_RESOURCES]
    folders = [f"{home}/themes" for home in homes if home]
    if value in _SAME_AS_OURS and not source.find(value, folders):
        return builtin.colors(builtin.VALUES[_SAME_AS_OURS[value]])
    return source.follow(value, _settings, folders)


def _included(source: Source, kind: str, name: str) -> Settings:
    if kind == "geninclude":
        raise ValueError(f"{name!r} is a program that writes settings, and colorlib runs none")
    name = name.replace("${KITTY_OS}", "macos" if sys.platform == "darwin" else "linux")
    names = [name] if kind == "include" else sorted(iglob(name, root_dir=source.path.parent, recursive=True))
    settings: Settings = {}
    for each in names:
        if kind == "include" or (source.path.parent / each).is_file():
            settings |= source.follow(each, _settings, [config_home() / "kitty"])
    return settings
