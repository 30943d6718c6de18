"""Find an installed font that has a character."""

import os
import sys
from functools import cache
from pathlib import Path

from PIL import ImageFont

from colorlib.cells.widths import is_wide, width

Font = ImageFont.FreeTypeFont

#: The start of a file's name, in order of preference. Every other installed font comes after these.
_MONOSPACED = ("dejavusansmono.", "menlo.", "consola.", "liberationmono-regular.", "notosansmono-regular.")
_EMOJI = ("notocoloremoji", "apple color emoji", "seguiemj", "twemoji")
_OTHERS = ("dejavusans.", "notosanscjk-regular", "wqy-microhei", "hiragino sans gb", "msgothic", "seguisym")
#: The only sizes in which Noto's and Apple's emoji come.
_BITMAP_SIZES = (109, 160)
_NO_CHARACTER = "\U0010ffff"


def _folders() -> list[str]:
    if sys.platform == "win32":
        return [os.path.expandvars(path) for path in (r"%WINDIR%\Fonts", r"%LOCALAPPDATA%\Microsoft\Windows\Fonts")]
    shared = os.environ.get("XDG_DATA_DIRS") or "/usr/local/share:/usr/share"
    homes = [os.environ.get("XDG_DATA_HOME") or "~/.local/share", *shared.split(":")]
    on_macos = ["~/Library/Fonts", "/Library/Fonts", "/System/Library/Fonts"]
    return [*(f"{home}/fonts" for home in homes), "~/.fonts", *on_macos]


@cache
def _files(prefers_emoji: bool) -> list[Path]:
    found = {
        Path(folder, name)
        for top in _folders()
        for folder, _, names in os.walk(os.path.expanduser(top))
        for name in names
        if name.lower().endswith((".ttf", ".otf", ".ttc"))
    }
    order = (*_EMOJI, *_MONOSPACED, *_OTHERS) if prefers_emoji else (*_MONOSPACED, *_OTHERS)

    def rank(path: Path) -> tuple[int, bool, str]:
        name = path.name.lower()
        place = next((place for place, start in enumerate(order) if name.startswith(start)), len(order))
        return place, any(word in name for word in ("bold", "italic", "oblique", "light", "thin")), str(path)

    # macOS's last resort has a box for every character.
    return sorted((path for path in found if not path.name.startswith("LastResort")), key=rank)


@cache
def _load(path: Path, size: int) -> Font | None:
    for each in (size, *_BITMAP_SIZES):
        try:
            return ImageFont.truetype(str(path), each)
        except OSError:
            continue
    return None


def _fingerprint(font: Font, char: str) -> tuple[object, ...]:
    mask = font.getmask(char, "L")
    return mask.size, bytes(mask), font.getlength(char)


def _has(font: Font, char: str) -> bool:
    """Pillow does not say which characters a font has, but draws one glyph for all that it lacks."""
    try:
        return _fingerprint(font, char) != _fingerprint(font, _NO_CHARACTER)
    except OSError:
        return False


@cache
def _font_with(char: str, prefers_emoji: bool, size: int) -> Font | None:
    fonts = (_load(path, size) for path in _files(prefers_emoji))
    return next((font for font in fonts if font and _has(font, char)), None)


@cache
def file_of_family(name: str) -> Path:
    """The regular face of an installed family."""
    wanted = name.lower().replace(" ", "")
    faces = [(path, font.getname()) for path in _files(False) if (font := _load(path, 10))]
    found = [
        (style not in ("Regular", "Book"), path)
        for path, (family, style) in faces
        if (family or "").lower().replace(" ", "") == wanted
    ]
    if not found:
        raise ValueError(f"no font of the family {name!r} is installed; install it, or give the path of its file")
    return min(found)[1]


def font_for(cluster: str, size: int, chosen: Path | None = None) -> Font:
    """A font that has a cell's text. A bitmap font may come in another size."""
    char = cluster[0]
    is_emoji = "\ufe0f" in cluster or ("\ufe0e" not in cluster and _is_emoji(char))
    if chosen and not (own := _load(chosen, size)):
        raise ValueError(f"{str(chosen)!r} is no font that Pillow can read")
    if chosen and own and not is_emoji and _has(own, char):
        return own
    if font := _font_with(char, is_emoji, size):
        return font
    fallback = _font_with("a", False, size) or ImageFont.load_default(size)
    assert isinstance(fallback, Font)
    if not (char.isspace() or _has(fallback, char)):
        raise ValueError(
            f"no installed font has {char!r} (U+{ord(char):04X}); install {_package(char)}, or save an SVG"
        )
    return fallback


def shapable(cluster: str, font: Font) -> str:
    """The text to draw. Joining its code points into one glyph takes Pillow's raqm layout, which needs FriBiDi."""
    if font.layout_engine == ImageFont.Layout.RAQM:
        return cluster.replace("\ufe0e", "")
    if any(map(width, cluster[1:])):
        raise ValueError(
            f"Pillow cannot join {cluster!r} into one glyph; install FriBiDi (libfribidi0), or save an SVG"
        )
    return cluster[0] + "".join(mark for mark in cluster[1:] if mark not in "\u200d\ufe0e\ufe0f")


def _is_emoji(char: str) -> bool:
    return "\U0001f1e6" <= char <= "\U0001f1ff" or (
        is_wide(char) and ("\u2300" <= char < "\u2e80" or "\U0001f000" <= char < "\U00020000")
    )


def _package(char: str) -> str:
    if _is_emoji(char):
        return "fonts-noto-color-emoji"
    if "\ue000" <= char <= "\uf8ff" or char >= "\U000f0000":
        return "a Nerd Font"
    if is_wide(char):
        return "fonts-noto-cjk"
    return "fonts-dejavu-core" if char < "\u0530" else "fonts-noto-core"
