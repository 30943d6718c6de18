"""Konsole's colour schemes, and the profiles that name one."""

from __future__ import annotations

import configparser
import os

from colorlib.themes.formats.spellings import DEFAULTS, checked
from colorlib.themes.source import Settings, Source


def read(source: Source) -> Settings:
    parser = configparser.ConfigParser(interpolation=None, strict=False, allow_no_value=True)
    try:
        # KDE allows keys before any section, and indentation that continues nothing.
        parser.read_file(["[Top]", *(line for _, line in source.lines())])
    except configparser.Error as problem:
        raise ValueError(f"it is no colour scheme of Konsole: {problem.message:.200}") from None
    settings: Settings = {
        "name": parser.get("General", "Description", fallback=None),
        "bold_is_bright": True,
        "terminal": "Konsole",
    }
    if scheme := parser.get("Appearance", "ColorScheme", fallback=None):
        folders = [os.path.expanduser("~/.local/share/konsole"), "/usr/share/konsole"]
        return settings | source.follow(scheme + ".colorscheme", read, folders)
    sections: dict[object, str] = {name: name.title() for name in DEFAULTS}
    sections.update(enumerate(f"Color{index}{kind}" for kind in ("", "Intense") for index in range(8)))
    for key, section in sections.items():
        if parser.has_option(section, "Color"):
            settings[key] = checked(parser[section]["Color"], f"[{section}]")
    return settings
