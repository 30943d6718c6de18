"""How a picture is dressed: its font, and the window around it. Lengths are in pixels, at the usual size of font."""

from __future__ import annotations

import base64
import os
from dataclasses import dataclass
from pathlib import Path

from colorlib.color.contrast import blend
from colorlib.color.rgb import RGB
from colorlib.screenshot.formats.shapes import FONT_SIZE, FONTS
from colorlib.screenshot.vision import VISIONS
from colorlib.themes.theme import Theme

MARGIN = 12
PADDING = 16
TITLE_BAR = 36
CORNER = 8
TITLE_SIZE = 13
BUTTON_RADIUS = 6
#: Each button's centre from the window's left edge -> its colour.
BUTTONS = {22: "#ff5f57", 42: "#febc2e", 62: "#28c840"}
#: Where the screen starts in a framed picture.
LEFT = MARGIN + PADDING
TOP = MARGIN + TITLE_BAR + 4
#: Where the buttons end.
TITLE_INSET = 80
_WIDEST_FOR_A_TITLE = 720
_FONT_FILES = (".ttf", ".otf", ".ttc", ".woff", ".woff2")
_EMBEDDED = "colorlib-font"


@dataclass(frozen=True)
class Dress:
    """The options of a picture that are no part of the screen."""

    #: None for no window.
    title: str | None = None
    #: A family's name, or a file.
    font: str | None = None
    font_size: float = FONT_SIZE
    #: The kind of colour blindness with which it is seen.
    vision: str | None = None

    @classmethod
    def of(cls, frame: object, font: object, font_size: object, vision: str | None = None) -> Dress:
        """From the arguments of `save`."""
        if not isinstance(frame, (str, type(None))):
            raise TypeError(f"frame is the window's title, such as 'demo' or '', not {frame!r}")
        if not isinstance(font, (str, os.PathLike, type(None))):
            raise TypeError(f"font is a family's name or a file, not {font!r}")
        size = FONT_SIZE if font_size is None else font_size
        if not isinstance(size, (int, float)) or not 4 <= size <= 100:
            raise ValueError(f"font_size is 4 to 100 pixels, not {size!r}")
        if vision not in (None, *VISIONS):
            raise ValueError(f"vision is one of {', '.join(VISIONS)}, not {vision!r}")
        title = frame and "".join(char if char.isprintable() or char == "\u200d" else " " for char in frame)
        dress = cls(title, None if font is None else os.fsdecode(font), size, vision)
        if dress.font_file and not dress.font_file.is_file():
            raise ValueError(f"there is no font file {dress.font!r}")
        return dress

    @property
    def zoom(self) -> float:
        return self.font_size / FONT_SIZE

    @property
    def font_file(self) -> Path | None:
        return Path(self.font) if self.font and self.font.lower().endswith(_FONT_FILES) else None

    def families(self) -> str:
        """For CSS, in a style sheet or an attribute."""
        family = "".join(char for char in self.font or "" if char.isalnum() or char in " -_.+")
        name = _EMBEDDED if self.font_file else family
        return f"'{name}',{FONTS}" if name else FONTS

    def font_face(self) -> str:
        """The CSS that embeds a font's file."""
        if not self.font_file:
            return ""
        data = base64.b64encode(self.font_file.read_bytes()).decode()
        return f"@font-face{{font-family:'{_EMBEDDED}';src:url(data:font/ttf;base64,{data})}}"

    def inner_width(self, width: int) -> int:
        """The window around a narrow screen is as wide as its title needs."""
        needed = len(self.title or "") * TITLE_SIZE * 3 // 5 + TITLE_INSET - PADDING + 8
        return max(width, min(needed, _WIDEST_FOR_A_TITLE))

    def outer_size(self, width: int, height: int) -> tuple[int, int]:
        if self.title is None:
            return width, height
        return self.inner_width(width) + 2 * LEFT, height + TOP + PADDING + MARGIN

    def fitting_title(self, width: int) -> str:
        """As much of it as fits over a screen of this width."""
        room = max((self.inner_width(width) + PADDING - TITLE_INSET) * 5 // (3 * TITLE_SIZE), 1)
        title = self.title or ""
        return title if len(title) <= room else title[: room - 1] + "…"

    def title_left(self, width: int) -> float:
        """From the window's left edge. It is centred, unless that would cover the buttons."""
        length = len(self.fitting_title(width)) * TITLE_SIZE * 3 / 5
        return max((self.inner_width(width) + 2 * PADDING - length) / 2, TITLE_INSET)


BARE = Dress()


def edge_color(theme: Theme) -> RGB:
    return blend(theme.foreground, theme.background, 0.25)


def title_color(theme: Theme) -> RGB:
    return blend(theme.foreground, theme.background, 0.8)
