"""`parse_style`: a style as people write it in settings, in words of rich, prompt_toolkit, Pygments, git or tmux."""

from __future__ import annotations

import re

from colorlib.api.style import Style, style
from colorlib.base.lazy_imports import load
from colorlib.color.attributes import A_INVIS, A_UNDERLINE, MODE_NAMES, UNDERLINE_SHAPE, UNDERLINES
from colorlib.color.rgb import DEFAULT, EIGHT_NAMES, RGB, SIXTEEN_NAMES, rgb

#: A word, with whatever stands in brackets after it; or a link, which may hold commas.
_WORD = re.compile(r"link\s+\S+|[^\s,(]*\s*\([^)]*\)?|[^\s,]+", re.IGNORECASE)
_ROLE = re.compile(r"(fg|bg|us|border)[:=](.*)", re.DOTALL)
_NUMBERED = re.compile(r"(?:colou?r)?(\d{1,3})|colou?r\((\d{1,3})\)", re.ASCII)
_CHANNELS = re.compile(r"rgb\((\d{1,3}),(\d{1,3}),(\d{1,3})\)", re.ASCII)
_LONGEST_NAME = 4

_SPELLINGS = {
    "bold": "b bright",
    "dim": "d",
    "italic": "i italics",
    "underline": "u ul underscore",
    "blink": "blink2",
    "reverse": "r",
    "strike": "s strikethrough",
}
_MODES = {word: MODE_NAMES[name] for name, others in _SPELLINGS.items() for word in (name, *others.split())}
_MODES |= dict.fromkeys(("hidden", "conceal", "c", "invisible"), A_INVIS)
_MODES |= dict.fromkeys(("underline2", "uu"), UNDERLINES["double"])
_MODES |= {shape + word: mode for shape, mode in UNDERLINES.items() for word in ("underscore", "underline")}
#: These say something only in their own tools, which have fonts, or styles to inherit from.
_NO_EFFECT = ("none", "reset", "inherit", "noinherit", "roman", "sans", "mono")

_PALETTE: dict[str, int | str] = {**SIXTEEN_NAMES, "default": DEFAULT, "terminal": DEFAULT, "normal": "inherit"}
_PALETTE |= {"ansi" + name: number for name, number in SIXTEEN_NAMES.items()}
# In prompt_toolkit and Pygments, grey is 7 and white is 15.
_PALETTE |= {"ansigray": 7, "ansiwhite": 15, "ansidefault": DEFAULT, "": "inherit"}


def _key(words: list[str]) -> str:
    return re.sub(r"[\s_]|(?<=[a-z])-", "", "".join(words).lower())


def _color(key: str) -> RGB | int | str | None:
    """None if it is no colour."""
    name = key.removeprefix("#") if key.startswith("#ansi") else key
    if name in _PALETTE:
        return _PALETTE[name]
    if name == "-1":
        return DEFAULT
    if match := _NUMBERED.fullmatch(name):
        number = int(match[1] or match[2])
        return number if number < 256 else None
    channels = _CHANNELS.fullmatch(name)
    try:
        return rgb(list(map(int, channels.groups())) if channels else name)
    except ValueError:
        return None


def _take_color(words: list[str]) -> RGB | int | str | None:
    """The longest name wins, as in "dark orange". But git's "yellow green" is two colours."""
    for count in range(min(len(words), _LONGEST_NAME), 0, -1):
        name = words[:count]
        is_one_name = count == 1 or (
            all(word[:1].isalpha() for word in name) and not {word.lower() for word in name} <= {*EIGHT_NAMES}
        )
        if is_one_name and (color := _color(_key(name))) is not None:
            del words[:count]
            return color
    return None


def _unknown(word: str, text: str, wants_color: bool) -> ValueError:
    from difflib import get_close_matches

    known = [*_PALETTE, *load("blessed.colorspace").X11_COLORNAMES_TO_RGB, *([] if wants_color else [*_MODES, "on"])]
    if re.match(r"#|-?\d|rgb\b|colou?r[\d(]", word.lower()):
        advice = "a colour is #rrggbb, #rgb, rgb(r, g, b), or a number from 0 to 255"
    else:
        advice = f"did you mean {get_close_matches(_key([word[:40]]), known, 1, 0)[0]!r}?"
    return ValueError(
        f"unknown {'colour' if wants_color else 'word'} {word!r:.60} in the style {text!r:.200}; {advice}"
    )


def parse_style(text: str) -> Style:
    """The style that words such as "bold red on #202020" or "fg=colour208,italics" describe.

    The sixteen names mean the user's own palette. A second colour is the background, as in git.
    """
    if not isinstance(text, str):
        raise TypeError(f"parse_style() takes a str, not {type(text).__name__}")
    words = [word.strip() for word in _WORD.findall(text)]
    colors: dict[str, RGB | int | str] = {}
    modes = 0
    link = None
    while words:
        word = words[0]
        key = _key([word])
        role = None
        if re.match(r"link\s", word, re.IGNORECASE):
            link = words.pop(0).split()[1]
            continue
        if match := _ROLE.fullmatch(word.lower()):
            role = match[1]
            words[0] = match[2]
        elif key == "on" and words[1:]:
            role = "bg"
            del words[0]
        color = _take_color(words)
        if color is not None:
            role = role or ("bg" if "fg" in colors else "fg")
            if role in colors and role == "bg" and key != "on" and not match:
                raise ValueError(f"{word!r:.60} is a third colour in the style {text!r:.200}")
            colors[role] = color
        elif role:
            raise _unknown(words[0], text, wants_color=True)
        else:
            modes = _with_next_mode(modes, words, text)
    made = style(colors.get("fg", "inherit"), colors.get("bg", "inherit"), underline_color=colors.get("us"), link=link)
    return made | Style(modes)


def _with_next_mode(modes: int, words: list[str], text: str) -> int:
    word = words.pop(0)
    key = _key([word])
    if key in ("on", "not", "link"):
        if not words:
            raise ValueError(f"nothing follows {word!r} in the style {text!r:.200}")
        word = words.pop(0)
        key = "no" + _key([word])
    if key in _NO_EFFECT:
        return modes
    mode = _MODES.get(key.removeprefix("no"))
    if mode is None:
        raise _unknown(word, text, wants_color=False)
    modes &= ~(mode | UNDERLINE_SHAPE if mode & A_UNDERLINE else mode)
    return modes if key.startswith("no") else modes | mode
