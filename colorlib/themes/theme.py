"""`Theme`: what a terminal's default colours and its first sixteen look like."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from pathlib import Path
from types import MappingProxyType
from typing import Any

from colorlib.color.rgb import RGB, rgb
from colorlib.themes import builtin


@dataclass(frozen=True)
class Theme:
    """A colour may be given as anything that `rgb` takes. Themes are equal if their colours are.

    `bold_is_bright` says that the terminal draws bold text of the first eight colours in the next eight.
    """

    __module__ = "colorlib"

    foreground: RGB
    background: RGB
    palette: tuple[RGB, ...]
    name: str = field(default="", compare=False)
    bold_is_bright: bool = field(default=False, compare=False, kw_only=True)

    def __post_init__(self) -> None:
        palette = tuple(map(_exact, self.palette))
        if len(palette) != 16:
            raise ValueError(f"a theme's palette has sixteen colours, not {len(palette)}")
        vars(self).update(foreground=_exact(self.foreground), background=_exact(self.background), palette=palette)

    @classmethod
    def load(cls, name_or_path: ThemeLike) -> Theme:
        """A built-in theme, or a terminal's own file of settings, with the files and the theme that it names."""
        if isinstance(name_or_path, Theme):
            return name_or_path
        if not isinstance(name_or_path, (str, os.PathLike)):
            raise TypeError(f"a theme is a name, a path or a Theme, not {type(name_or_path).__name__}")
        if isinstance(name_or_path, str) and name_or_path in THEMES:
            return THEMES[name_or_path]
        path = Path(os.path.expanduser(name_or_path))
        if not os.path.exists(path) and isinstance(name_or_path, str) and path.name == name_or_path:
            close = get_close_matches(name_or_path.lower(), THEMES, 3, 0.5)
            advice = f"did you mean {' or '.join(close)}?" if close else f"the themes are {', '.join(THEMES)}"
            raise ValueError(f"unknown theme {name_or_path!r}, and no file has that name; {advice}")
        return _from_file(path, "")


ThemeLike = Theme | str | os.PathLike[str]


def _exact(color: RGB) -> RGB:
    return color if type(color) is RGB else rgb(color)


def _of(settings: Mapping[Any, Any], name: str, bold_is_bright: bool) -> Theme:
    palette = tuple(settings[index] for index in range(16))
    return Theme(settings["foreground"], settings["background"], palette, name, bold_is_bright=bold_is_bright)


def _built_in(name: str) -> Theme:
    return _of(builtin.colors(builtin.VALUES[name]), name, name in builtin.BOLD_IS_BRIGHT)


def _from_file(path: Path, appearance: str) -> Theme:
    from colorlib.themes.files import read

    settings = read(path, appearance)
    theme = _of(settings, settings["name"], bool(settings.get("bold_is_bright")))
    vars(theme)["_path"] = path.absolute()
    return theme


def variants(name_or_path: ThemeLike) -> list[Theme]:
    """The theme, and those that its file has for a desktop of another appearance. A check covers them all."""
    found = [Theme.load(name_or_path)]
    path = vars(found[0]).get("_path")
    if path is None or not path.is_file():
        return found
    for appearance in ("dark", "light", "no-preference"):
        theme = _from_file(path, appearance)
        if theme not in found:
            found.append(replace(theme, name=f"{theme.name} ({appearance})"))
    return found


THEMES: Mapping[str, Theme] = MappingProxyType({name: _built_in(name) for name in builtin.VALUES})


class UnknownTheme(Theme):
    """The theme of a screen of which nobody has said what it is seen on. It is drawn as `dark`."""


UNKNOWN = UnknownTheme(**vars(THEMES["dark"]))
