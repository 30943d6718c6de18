"""X resources, with as much of the C preprocessor as themes use."""

from __future__ import annotations

import re
from collections import Counter

from colorlib.color.x_colors import parse_x_color
from colorlib.themes.formats.spellings import DEFAULTS, checked
from colorlib.themes.source import Settings, Source

#: Other programs, and a terminal's menus, have colours of the same names.
_RESOURCE = re.compile(
    r"(?i)[*.]*(?:(u?xterm|u?rxvt|st|st-256color)[*.]+)?(vt100[*.]+)?"
    r"(foreground|background|color(?:\d|1[0-5])|boldColors|intensityStyles)[ \t]*:(.*)"
)
_DIRECTIVE = re.compile(r"#\s*(\w+)\s*(\S*)\s*(.*)")
#: A comment starts after a space, since `*/*` could be a part of a resource's value.
_COMMENT = re.compile(r"^[ \t]*!.*$|(?<!\S)/\*(?s:.*?)(?:\*/|\Z)", re.MULTILINE)
_MAX_MACRO_DEPTH = 10


def read(source: Source) -> Settings:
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
