"""Read a terminal's own settings. The format is told by the content, since many such files have no extension."""

from __future__ import annotations

import re
from pathlib import Path

from colorlib.themes import builtin
from colorlib.themes.formats import foot, iterm, json_settings, kitty_and_ghostty, konsole, toml, xresources
from colorlib.themes.formats.spellings import DEFAULTS
from colorlib.themes.source import Reader, Settings, Source, unread

_EXTENSIONS = (".conf", ".toml", ".json", ".itermcolors", ".plist", ".ini", ".colorscheme", ".xresources")
#: How a line starts that only this format has. The first that is found counts.
_SIGNS: list[tuple[str, Reader | str]] = [
    (r"(?:color\d+|foreground|background)[ \t]+#[0-9a-fA-F]{3}", kitty_and_ghostty.read),
    (r"\[(?:Background|Foreground|Color0)\][ \t]*$|ColorScheme=", konsole.read),
    (r"\[(?:main|colors2|colors-dark|colors-light)\]|(?:regular|bright)[0-7] *=|include *=", foot.read),
    (r"local \w+ *=|return *\{", "Lua"),
    (r"\[colors\](?s:.{0,2000}?)\n[ \t]*(?:fore|back)ground *= *[0-9a-fA-F]{6}", foot.read),
    (r"\[\[?[\w.\"' -]+\]\]?[ \t]*(?:#.*)?$|(?:colors|general|import)[ \t]*[.=]", toml.read),
    (r"[\w.*-]{0,60}[*.](?:color\d+|[fF]oreground|[bB]ackground)[ \t]*:|#include *[\"<]", xresources.read),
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
        return iterm.read
    if re.match(r"\{|//|\[\s*[{\]/]", start):
        return json_settings.read
    for sign, reader in _SIGNS:
        if re.search(rf"(?m)^[ \t]*(?:{sign})", source.text):
            if isinstance(reader, str):
                raise unread(reader)
            return reader
    return json_settings.read if start.startswith("/*") else kitty_and_ghostty.read
