"""kitty has `color1 #ff0000`, and Ghostty `palette = 1=#ff0000`. Their default colours are told apart by `=` alone."""

from __future__ import annotations

import os
import re
import sys
from glob import iglob

from colorlib.themes.formats.spellings import DEFAULTS, any_color, checked, without_comment
from colorlib.themes.source import Settings, Source, config_home

_LINE = re.compile(r"([\w-]+)(\s*=\s*|\s+|$)(.*)")
_GHOSTTY_RESOURCES = (
    "/usr/share/ghostty",
    "/usr/local/share/ghostty",
    "/Applications/Ghostty.app/Contents/Resources/ghostty",
)


def read(source: Source) -> Settings:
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
            settings["bold_is_bright"] = value in ("true", "bright")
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
            settings |= source.follow(path, read)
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
    """Of `light:A,dark:B`, the dark one counts."""
    if dark := re.search(r"(?:^|,) *dark *:([^,]*)", value):
        value = dark[1].strip("\"' ")
    homes = [config_home() / "ghostty", os.environ.get("GHOSTTY_RESOURCES_DIR"), *_GHOSTTY_RESOURCES]
    return source.follow(value, read, [f"{home}/themes" for home in homes if home])


def _included(source: Source, kind: str, name: str) -> Settings:
    if kind == "geninclude":
        raise ValueError(f"{name!r} is a program that writes settings, and colorlib runs none")
    name = name.replace("${KITTY_OS}", "macos" if sys.platform == "darwin" else "linux")
    names = [name] if kind == "include" else sorted(iglob(name, root_dir=source.path.parent, recursive=True))
    settings: Settings = {}
    for each in names:
        if kind == "include" or (source.path.parent / each).is_file():
            settings |= source.follow(each, read, [config_home() / "kitty"])
    return settings
