"""Windows Terminal's settings and schemes. iTerm2's profiles may be JSON too."""

from __future__ import annotations

import json
import re
from typing import Any

from colorlib.color.rgb import EIGHT_NAMES
from colorlib.themes import builtin
from colorlib.themes.formats import iterm
from colorlib.themes.formats.spellings import DEFAULTS, checked, hex_color, only
from colorlib.themes.source import Settings, Source

#: A string is kept. One that was cut matches too, or the search would start again at each quote in it.
_STRING = r'("(?:[^"\\\n]|\\.)*"?)'
#: Windows Terminal allows comments and trailing commas.
_COMMENT = re.compile(_STRING + r"|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_TRAILING_COMMA = re.compile(_STRING + r"|,(?=\s*[\]}])")


def read(source: Source) -> Settings:
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), source.text)
    try:
        record = json.loads(_TRAILING_COMMA.sub(lambda match: match[1] or "", text))
    except json.JSONDecodeError as problem:
        raise ValueError(f"it is no valid JSON: {problem}") from None
    if not isinstance(record, dict):
        record = {"schemes": record}
    if record.keys() & {"Profiles", "Ansi 0 Color", "Background Color"}:
        return iterm.read_record(record, source)
    profile = _default_profile(record)
    scheme = _scheme_in_use(record, profile, source)
    overrides = {name: checked(profile[name], name, hex_color) for name in DEFAULTS if profile.get(name)}
    is_bright = profile.get("intenseTextStyle", "bright") in ("bright", "all")
    return scheme | overrides | {"bold_is_bright": is_bright, "terminal": "Windows Terminal"}


def _records(value: Any) -> list[dict[str, Any]]:
    return [each for each in value if isinstance(each, dict)] if isinstance(value, list) else []


def _default_profile(record: dict[str, Any]) -> dict[str, Any]:
    profiles = record.get("profiles")
    if not isinstance(profiles, dict):
        profiles = {"list": profiles}
    listed = _records(profiles.get("list"))
    wanted = str(record.get("defaultProfile", "")).lower()
    chosen = [each for each in listed if wanted in (str(each.get("guid")).lower(), str(each.get("name")).lower())]
    layers = _records([profiles.get("defaults"), *(chosen if wanted else listed)[:1]])
    return {name: value for layer in layers for name, value in layer.items()}


def _scheme_in_use(record: dict[str, Any], profile: dict[str, Any], source: Source) -> Settings:
    schemes = _records(record.get("schemes", [] if "profiles" in record else [record]))
    name = profile.get("colorScheme")
    if isinstance(name, dict):
        name = name.get("light" if source.is_light else "dark")
    if "profiles" not in record:
        return _colors(only(schemes, "name"))
    name = name or "Campbell"
    for scheme in schemes:
        if scheme.get("name") == name:
            return _colors(scheme)
    if name == "Campbell":
        return builtin.colors(builtin.DEFAULTS["Windows Terminal"])
    return source.follow(f"{name}.json" if source.find(f"{name}.json") else str(name), read)


def _colors(scheme: dict[str, Any]) -> Settings:
    keys: list[tuple[object, str]] = [(name, name) for name in DEFAULTS]
    for index, name in (*enumerate(EIGHT_NAMES), (5, "purple")):
        keys += (index, name), (index + 8, "bright" + name.title())
    colors: Settings = {key: checked(scheme[name], name, hex_color) for key, name in keys if name in scheme}
    return colors | {"name": scheme.get("name")}
