"""Read a terminal's own settings. The format is told by the content, since many such files have no extension."""

import configparser
import json
import os
import plistlib
import re
import sys
from collections import Counter
from glob import iglob
from pathlib import Path
from typing import Any

from colorlib.color.perception import level_of, light_of, transformed
from colorlib.color.rgb import EIGHT_NAMES, RGB
from colorlib.color.x_colors import parse_x_color
from colorlib.themes import builtin
from colorlib.themes.source import (
    DEFAULTS,
    Reader,
    Settings,
    Source,
    any_color,
    checked,
    config_home,
    hex_color,
    only,
    unread,
    without_comment,
)

_FOOT_INDEXES = {
    **{f"regular{index}": index for index in range(8)},
    **{f"bright{index}": index + 8 for index in range(8)},
    **{str(index): index for index in range(16)},
}


def _read_foot(source: Source) -> Settings:
    """Of a dark and a light set of colours, the one that foot starts with counts, or the only one."""
    settings = _both_sets(source)
    light = {key[1]: color for key, color in settings.items() if isinstance(key, tuple)}
    has_dark = any(key in DEFAULTS or isinstance(key, int) for key in settings)
    is_light = source.is_light if source.appearance else settings.get("starts_light")
    if light and (is_light or not has_dark):
        settings = light | {"bold_is_bright": settings.get("bold_is_bright")}
    return settings | {"terminal": "foot"}


def _both_sets(source: Source) -> Settings:
    """`configparser` would lose the order of foot's includes, which may be many."""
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
        elif section.startswith("colors") and (name in DEFAULTS or name in _FOOT_INDEXES):
            key = _FOOT_INDEXES.get(name, name)
            # An alpha comes first.
            color = checked(value[2:] if re.fullmatch(r"\w{8}", value) else value, place, hex_color)
            settings[("light", key) if section in ("colors-light", "colors2") else key] = color
    return settings


#: To linear sRGB, from linear Display P3 and from Apple's linear Generic RGB.
_FROM_P3 = ((1.2249401, -0.2249404, 0), (-0.0420569, 1.0420571, 0), (-0.0196376, -0.0786361, 1.0982735))
_FROM_GENERIC = ((1.0252, -0.0265, 0.0013), (0.0194, 0.9480, 0.0326), (-0.0018, -0.0014, 1.0032))
_GENERIC_GAMMA = 1.8


def _read_iterm(source: Source) -> Settings:
    try:
        if source.data.startswith(b"bplist"):
            record = plistlib.loads(source.data, fmt=plistlib.FMT_BINARY)
        else:
            # It is UTF-8 by now, whatever it declares.
            record = plistlib.loads(re.sub(r"^<\?xml.*?\?>", "", source.text.strip()).encode(), fmt=plistlib.FMT_XML)
    except Exception as problem:
        # It passes on whatever its parsers raise.
        raise ValueError(f"it is no property list ({problem})") from None
    return _iterm_profile(record, source) if isinstance(record, dict) else {}


def _iterm_profile(record: dict[str, Any], source: Source) -> Settings:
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
                settings[key] = checked(profile[name + suffix], name + suffix, _iterm_color)
    # The first had this meaning until version 3.3.7 added the second.
    for name in ("Use Bright Bold", "Brighten Bold Text"):
        for suffix in suffixes:
            settings["bold_is_bright"] = profile.get(name + suffix, settings["bold_is_bright"])
    return settings


def _iterm_color(value: Any) -> RGB | None:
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


#: A string is kept. One that was cut matches too, or the search would start again at each quote in it.
_STRING = r'("(?:[^"\\\n]|\\.)*"?)'
#: Windows Terminal allows comments and trailing commas.
_JSON_COMMENT = re.compile(_STRING + r"|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_TRAILING_COMMA = re.compile(_STRING + r"|,(?=\s*[\]}])")


def _read_json(source: Source) -> Settings:
    """Windows Terminal's settings and schemes, or iTerm2's profiles."""
    text = _JSON_COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), source.text)
    try:
        record = json.loads(_TRAILING_COMMA.sub(lambda match: match[1] or "", text))
    except json.JSONDecodeError as problem:
        raise ValueError(f"it is no valid JSON: {problem}") from None
    if not isinstance(record, dict):
        record = {"schemes": record}
    if record.keys() & {"Profiles", "Ansi 0 Color", "Background Color"}:
        return _iterm_profile(record, source)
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
        return _scheme_colors(only(schemes, "name"))
    name = name or "Campbell"
    for scheme in schemes:
        if scheme.get("name") == name:
            return _scheme_colors(scheme)
    if name == "Campbell":
        return builtin.colors(builtin.DEFAULTS["Windows Terminal"])
    return source.follow(f"{name}.json" if source.find(f"{name}.json") else str(name), _read_json)


def _scheme_colors(scheme: dict[str, Any]) -> Settings:
    keys: list[tuple[object, str]] = [(name, name) for name in DEFAULTS]
    for index, name in (*enumerate(EIGHT_NAMES), (5, "purple")):
        keys += (index, name), (index + 8, "bright" + name.title())
    colors: Settings = {key: checked(scheme[name], name, hex_color) for key, name in keys if name in scheme}
    return colors | {"name": scheme.get("name")}


_LINE = re.compile(r"([\w-]+)(\s*=\s*|\s+|$)(.*)")
#: Ghostty's themes that are known to equal ours. Others of the same name differ.
_SAME_AS_OURS = {"Dracula": "dracula", "Gruvbox Dark": "gruvbox-dark"}
_GHOSTTY_RESOURCES = (
    "/usr/share/ghostty",
    "/usr/local/share/ghostty",
    "/Applications/Ghostty.app/Contents/Resources/ghostty",
)


def _read_kitty_or_ghostty(source: Source) -> Settings:
    """kitty has `color1 #ff0000`, and Ghostty `palette = 1=#ff0000`. Their other colours differ by `=` alone."""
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
            settings[int(index[1]) if index else name] = _color_of(value, separator, place)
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


def _color_of(value: str, separator: str, place: str) -> RGB | None:
    if value and "=" not in separator and any_color(value.split()[0]):
        value = value.split()[0]
    return checked(value, place) if value else None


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


def _read_konsole(source: Source) -> Settings:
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
        return settings | source.follow(scheme + ".colorscheme", _read_konsole, folders)
    sections: dict[object, str] = {name: name.title() for name in DEFAULTS}
    sections.update(enumerate(f"Color{index}{kind}" for kind in ("", "Intense") for index in range(8)))
    for key, section in sections.items():
        if parser.has_option(section, "Color"):
            settings[key] = checked(parser[section]["Color"], f"[{section}]")
    return settings


if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_BRIGHT_BOLD = "draw_bold_text_with_bright_colors"


def _read_toml(source: Source) -> Settings:
    """Alacritty's settings, or a colour scheme of WezTerm's."""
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
        settings |= source.follow(str(name), _read_toml, [config_home() / "alacritty"])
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


#: Other programs, and a terminal's menus, have colours of the same names.
_RESOURCE = re.compile(
    r"(?i)[*.]*(?:(u?xterm|u?rxvt|st|st-256color)[*.]+)?(vt100[*.]+)?"
    r"(foreground|background|color(?:\d|1[0-5])|boldColors|intensityStyles)[ \t]*:(.*)"
)
_DIRECTIVE = re.compile(r"#\s*(\w+)\s*(\S*)\s*(.*)")
#: A comment starts after a space, since `*/*` could be a part of a resource's value.
_COMMENT = re.compile(r"^[ \t]*!.*$|(?<!\S)/\*(?s:.*?)(?:\*/|\Z)", re.MULTILINE)
_MAX_MACRO_DEPTH = 10


def _read_x_resources(source: Source) -> Settings:
    """What is set for one terminal lies over what is set for all. Of several terminals, the fullest counts."""
    found = _resources(source, {"COLOR": ""})
    counts = Counter(key[0] for key in found if isinstance(key, tuple) and key[0])
    terminal = max(counts, key=counts.__getitem__, default="")
    settings: Settings = {"bold_is_bright": True, "terminal": terminal.partition("-")[0] or "xterm"}
    for key in sorted(key for key in found if isinstance(key, tuple) and key[0] in ("", terminal)):
        name, (place, value) = key[2], found[key]
        if name in ("boldcolors", "intensitystyles"):
            settings["bold_is_bright"] = value.lower() in ("true", "on", "yes", "1")
        else:
            settings[name if name in DEFAULTS else int(name[5:])] = checked(value, place, parse_x_color)
    return settings


def _resources(source: Source, macros: dict[str, str]) -> Settings:
    """(terminal, whether it names the widget, resource) -> (place, value)."""
    found: Settings = {}
    conditions: list[bool] = []
    source.text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), source.text)
    for place, line in source.lines():
        match = _DIRECTIVE.fullmatch(line)
        directive, word, rest = match.groups() if match else ("", "", "")
        if directive in ("if", "ifdef", "ifndef"):
            conditions.append(word != "0" if directive == "if" else (word in macros) == (directive == "ifdef"))
        elif directive in ("else", "elif") and conditions:
            conditions[-1] = not conditions[-1]
        elif directive == "endif":
            del conditions[-1:]
        elif not all(conditions):
            continue
        elif directive == "define":
            macros[word] = rest
        elif directive == "include":
            name = f"{word} {rest}".strip('"<> ')
            found |= source.follow(name, lambda included: _resources(included, macros))
        elif (resource := _RESOURCE.fullmatch(line)) and (value := _expanded(resource[4], macros)):
            terminal = (resource[1] or "").lower().removeprefix("u")
            found[terminal, bool(resource[2]), resource[3].lower()] = place, value
    return found


def _expanded(value: str, macros: dict[str, str]) -> str:
    for _ in range(_MAX_MACRO_DEPTH):
        # rxvt-unicode takes an opacity in brackets.
        value = re.sub(r"^\[\d+\]", "", value.partition("!")[0].strip())
        value = macros.get(value, value)
    return value


_EXTENSIONS = (".conf", ".toml", ".json", ".itermcolors", ".plist", ".ini", ".colorscheme", ".xresources")
#: For each format, the start of a line that no other has. They are tried in this order.
_SIGNS: list[tuple[str, Reader | str]] = [
    (r"(?:color\d+|foreground|background)[ \t]+#[0-9a-fA-F]{3}", _read_kitty_or_ghostty),
    (r"\[(?:Background|Foreground|Color0)\][ \t]*$|ColorScheme=", _read_konsole),
    (r"\[(?:main|colors2|colors-dark|colors-light)\]|(?:regular|bright)[0-7] *=|include *=", _read_foot),
    (r"local \w+ *=|return *\{", "Lua"),
    (r"\[colors\](?s:.{0,2000}?)\n[ \t]*(?:fore|back)ground *= *[0-9a-fA-F]{6}", _read_foot),
    (r"\[\[?[\w.\"' -]+\]\]?[ \t]*(?:#.*)?$|(?:colors|general|import)[ \t]*[.=]", _read_toml),
    (r"[\w.*-]{0,60}[*.](?:color\d+|[fF]oreground|[bB]ackground)[ \t]*:|#include *[\"<]", _read_x_resources),
    (r"(?:colors|import|primary|palette):|base00: ", "YAML"),
]


def read(path: Path, appearance: str) -> Settings:
    """All that the terminal shows with this file, and a name."""
    try:
        source = Source(path, appearance=appearance)
        found = _reader(source)(source)
        layers = found.get("theme", {}), found
        settings = {key: value for layer in layers for key, value in layer.items() if value is not None}
        if not settings.keys() & {*DEFAULTS, *range(16)}:
            terminals = "Alacritty, foot, Ghostty, iTerm2, kitty, Konsole, WezTerm, Windows Terminal or X resources"
            raise ValueError(f"it has no colours of {terminals}")
    except (ValueError, RecursionError) as problem:
        raise ValueError(f"cannot read the theme {str(path)!r}: {problem}") from None
    settings["name"] = str(settings.get("name") or (path.stem if path.suffix.lower() in _EXTENSIONS else path.name))
    return builtin.colors(builtin.DEFAULTS[settings["terminal"]]) | settings


def _reader(source: Source) -> Reader:
    start = source.text.lstrip()
    if start.startswith(("bplist", "<")):
        return _read_iterm
    if re.match(r"\{|//|\[\s*[{\]/]", start):
        return _read_json
    for sign, reader in _SIGNS:
        if re.search(rf"(?m)^[ \t]*(?:{sign})", source.text):
            if isinstance(reader, str):
                raise unread(reader)
            return reader
    return _read_json if start.startswith("/*") else _read_kitty_or_ghostty
