"""A file of a terminal's settings, and the way to the files that it names."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

from colorlib.base.files import decode_text, with_plain_newlines
from colorlib.color.rgb import RGB
from colorlib.color.x_colors import parse_x_color

DEFAULTS = ("foreground", "background")
_HEX = re.compile(r"(?i)(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})(?:(?<=\w{6})[0-9a-f]{2})?")
_LEVELS = re.compile(r"(?:rgba?\( *)?(\d{1,3})[, ]+(\d{1,3})[, ]+(\d{1,3})(?:[, /]+[\d.%]+)? *\)?")


def hex_color(value: Any) -> RGB | None:
    """#rrggbb, 0xrrggbb or #rgb, whose digits are doubled. An alpha is dropped."""
    match = isinstance(value, str) and _HEX.fullmatch(value.strip())
    if not match:
        return None
    return RGB(bytes.fromhex(match[1] if len(match[1]) == 6 else "".join(digit * 2 for digit in match[1])))


def any_color(value: Any) -> RGB | None:
    """Also X11's spellings and names, and three levels, as in `40,42,54` or `rgb(40 42 54)`."""
    if not isinstance(value, str) or len(value) > 60:
        return None
    if match := _LEVELS.fullmatch(value):
        red, green, blue = map(int, match.groups())
        return RGB((red, green, blue)) if max(red, green, blue) < 256 else None
    return hex_color(value) or parse_x_color(value)


def checked(value: Any, place: str, parse: Callable[[Any], RGB | None] = any_color) -> RGB:
    if color := parse(value):
        return color
    raise ValueError(f"{place}: {value!r:.60} is no colour")


def without_comment(value: str) -> str:
    """A value without the comment after it, and without its quotes."""
    return re.split(r"\s#", value.strip(), maxsplit=1)[0].strip("\"' \t")


def only(schemes: list[Any], name_key: str) -> dict[str, Any]:
    """The one scheme of a file that says nothing of which is in use."""
    schemes = [each for each in schemes if isinstance(each, dict)]
    if len(schemes) > 1:
        names = ", ".join(str(each.get(name_key))[:40] for each in schemes[:5])
        raise ValueError(f"it has several schemes ({len(schemes)}: {names}); put the one that you want in its own file")
    return schemes[0] if schemes else {}


MAX_BYTES = 1 << 20
_MAX_DEPTH = 10
_MAX_FILES = 200
_UNREAD_LANGUAGES = {".lua": "Lua", ".yml": "YAML", ".yaml": "YAML", ".nix": "Nix", ".js": "JavaScript"}

#: "foreground", "background" or an index -> its colour, or None if that is taken back. Besides, "name" and
#: "bold_is_bright" are a theme's, "terminal" says whose file it is, and
#: "theme" holds the settings that lie under all the others.
Settings = dict[Any, Any]
Reader = Callable[["Source"], Settings]


def unread(language: str) -> ValueError:
    return ValueError(f"it is {language}, which colorlib does not read; give a file of the theme in another format")


def config_home() -> Path:
    return Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"))


class Source:
    """One file's content. `parent` is the file that named it."""

    def __init__(self, path: Path, parent: Source | None = None, appearance: str = "") -> None:
        self.path = path
        #: The desktop's: "dark", "light" or "no-preference". Without one, a file's usual theme counts.
        self.appearance: str = parent.appearance if parent else appearance
        self.is_light = self.appearance in ("light", "no-preference")
        #: The files that led here, and this one.
        self._chain: list[str] = [*(parent._chain if parent else ()), os.path.realpath(path)]
        #: Every file that was opened for this theme.
        self._opened: list[Path] = parent._opened if parent else []
        self._opened.append(path)
        if self._chain[-1] in self._chain[:-1]:
            raise ValueError("the files name each other in a circle")
        if len(self._chain) > _MAX_DEPTH or len(self._opened) > _MAX_FILES:
            raise ValueError(f"the files go more than {_MAX_DEPTH} deep, or are more than {_MAX_FILES}")
        try:
            with open(path, "rb") as file:
                self.data = file.read(MAX_BYTES + 1)
        except OSError as problem:
            raise ValueError(problem.strerror) from None
        if len(self.data) > MAX_BYTES:
            raise ValueError("it is larger than 1 MiB")
        if language := _UNREAD_LANGUAGES.get(path.suffix.lower()):
            raise unread(language)
        # A binary property list is no text.
        self.text = "bplist" if self.data.startswith(b"bplist") else with_plain_newlines(decode_text(self.data))

    def lines(self) -> Iterator[tuple[str, str]]:
        """Each line's place, for errors, and its text."""
        return ((f"line {number}", line.strip()) for number, line in enumerate(self.text.split("\n"), 1))

    def follow(self, name: str, reader: Reader, folders: Iterable[Path | str] = ()) -> Settings:
        """The settings of a file or a theme that this file names. `folders` are the terminal's usual ones."""
        path = self.find(name, folders)
        if path is None:
            raise ValueError(f"cannot find {name!r} beside it or in the terminal's folders")
        try:
            return reader(Source(path, self))
        except ValueError as problem:
            raise ValueError(f"in {name!r}: {problem}") from None

    def find(self, name: str, folders: Iterable[Path | str] = ()) -> Path | None:
        """Settings are often read away from their owner's home, so the end of a path is also tried beside them."""
        given = Path(os.path.expanduser(os.path.expandvars(name)))
        beside = self.path.parent
        homes = [beside, beside / "themes", self._opened[0].parent, *map(Path, folders)]
        ends = [beside.joinpath(*given.parts[-count:]) for count in (3, 2, 1)]
        others = [path for path in ends if os.path.isfile(path) and os.path.realpath(path) not in self._chain]
        return next(filter(os.path.isfile, [*(home / given for home in homes), *others]), None)
