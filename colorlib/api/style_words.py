"""`parse_style`: a style as people write it in settings, in words of rich, prompt_toolkit, Pygments, git or tmux."""

import re
from collections import deque
from itertools import islice

from colorlib.api.style import style
from colorlib.base.lazy_imports import load
from colorlib.color.attributes import A_INVIS, A_UNDERLINE, CHOSEN_UNDERLINES, MODE_NAMES, UNDERLINE_SHAPE
from colorlib.color.rgb import DEFAULT, EIGHT_NAMES, RGB, SIXTEEN_NAMES, rgb
from colorlib.color.style_value import Style

#: A word, with whatever stands in brackets after it; or a link, which may hold commas.
_WORD = re.compile(r"link\s+\S+|[^\s,(]+\s*\([^)]*\)?|[^\s,]+", re.IGNORECASE)
_ROLE = re.compile(r"(fg|bg|us|border)([:=])(.*)", re.DOTALL)
_NUMBERED = re.compile(r"(?:colou?r)?(\d{1,3})|colou?r\((\d{1,3})\)", re.ASCII)
_CHANNELS = re.compile(r"rgb\((\d{1,3}),(\d{1,3}),(\d{1,3})\)", re.ASCII)
_LONGEST_NAME = 4

_SPELLINGS = {
    "bold": "b bright",
    "dim": "d",
    "italic": "i italics",
    "blink": "blink2",
    "reverse": "r",
    "strike": "s strikethrough",
}
_MODES = {word: MODE_NAMES[name] for name, others in _SPELLINGS.items() for word in (name, *others.split())}
_MODES |= dict.fromkeys(("hidden", "conceal", "c", "invisible"), A_INVIS)
_MODES |= dict.fromkeys(("underline2", "uu"), CHOSEN_UNDERLINES["double"])
_MODES |= dict.fromkeys(("underline", "u", "ul", "underscore"), CHOSEN_UNDERLINES["single"])
_MODES |= {shape + word: mode for shape, mode in CHOSEN_UNDERLINES.items() for word in ("underscore", "underline")}
#: These say something only in their own tools, which have fonts, or styles to inherit from.
_NO_EFFECT = ("reset", "inherit", "noinherit", "roman", "sans", "mono")

_PALETTE: dict[str, int | str] = {**SIXTEEN_NAMES, "default": DEFAULT, "terminal": DEFAULT, "normal": "inherit"}
_PALETTE |= {"ansi" + name: number for name, number in SIXTEEN_NAMES.items()}
# In prompt_toolkit and Pygments, grey is 7 and white is 15.
_PALETTE |= {"ansigray": 7, "ansiwhite": 15, "ansidefault": DEFAULT, "": "inherit", "-1": "inherit"}
#: What tmux means by these after `fg=` and its kin.
_IN_TMUX = {"default": "normal"} | {str(90 + at): "bright" + name for at, name in enumerate(EIGHT_NAMES)}
#: rich's names for xterm's numbers. Without their underscores they are X11's, and often another colour.
_IN_RICH = """
blue_violet=57 cadet_blue=73 cornflower_blue=69 dark_blue=18 dark_cyan=36 dark_goldenrod=136 dark_green=22
dark_khaki=143 dark_magenta=91 dark_olive_green1=192 dark_olive_green2=155 dark_olive_green3=149 dark_orange=208
dark_orange3=166 dark_red=88 dark_sea_green=108 dark_sea_green1=193 dark_sea_green2=157 dark_sea_green3=150
dark_sea_green4=71 dark_slate_gray1=123 dark_slate_gray2=87 dark_slate_gray3=116 dark_turquoise=44 dark_violet=128
deep_pink1=199 deep_pink2=197 deep_pink3=162 deep_pink4=125 deep_sky_blue1=39 deep_sky_blue2=38 deep_sky_blue3=32
deep_sky_blue4=25 dodger_blue1=33 dodger_blue2=27 dodger_blue3=26 green_yellow=154 hot_pink=206 hot_pink2=169
hot_pink3=168 indian_red=167 indian_red1=204 light_coral=210 light_cyan1=195 light_cyan3=152 light_goldenrod1=227
light_goldenrod2=222 light_goldenrod3=179 light_green=120 light_pink1=217 light_pink3=174 light_pink4=95
light_salmon1=216 light_salmon3=173 light_sea_green=37 light_sky_blue1=153 light_sky_blue3=110 light_slate_blue=105
light_slate_gray=103 light_slate_grey=103 light_steel_blue=147 light_steel_blue1=189 light_steel_blue3=146
light_yellow3=187 medium_orchid=134 medium_orchid1=207 medium_orchid3=133 medium_purple=104 medium_purple1=141
medium_purple2=140 medium_purple3=98 medium_purple4=60 medium_spring_green=49 medium_turquoise=80 medium_violet_red=126
misty_rose1=224 misty_rose3=181 navajo_white1=223 navajo_white3=144 navy_blue=17 orange_red1=202 pale_green1=156
pale_green3=114 pale_turquoise1=159 pale_turquoise4=66 pale_violet_red1=211 rosy_brown=138 royal_blue1=63
sandy_brown=215 sea_green1=85 sea_green2=83 sea_green3=78 sky_blue1=117 sky_blue2=111 sky_blue3=74 slate_blue1=99
slate_blue3=62 spring_green1=48 spring_green2=47 spring_green3=41 spring_green4=29 steel_blue=67 steel_blue1=81
steel_blue3=68
"""
_RICH_NUMBERS = {name: int(number) for name, number in re.findall(r"(\w+)=(\d+)", _IN_RICH)}


def _key(words: list[str]) -> str:
    return re.sub(r"[\s_]|(?<=[a-z])-", "", "".join(words).lower())


def _color(key: str) -> RGB | int | str | None:
    """None if it is no colour."""
    name = key.removeprefix("#") if key.startswith("#ansi") else key
    if name in _PALETTE:
        return _PALETTE[name]
    if match := _NUMBERED.fullmatch(name):
        number = int(match[1] or match[2])
        return number if number < 256 else None
    channels = _CHANNELS.fullmatch(name)
    try:
        return rgb(list(map(int, channels.groups())) if channels else name)
    except ValueError:
        return None


def _take_color(words: deque[str]) -> RGB | int | str | None:
    """The longest name wins, as in "dark orange". But git's "yellow green" is two colours."""
    if words[0].lower() in _RICH_NUMBERS:
        return _RICH_NUMBERS[words.popleft().lower()]
    for count in range(min(len(words), _LONGEST_NAME), 0, -1):
        name = list(islice(words, count))
        is_one_name = count == 1 or (
            all(word[:1].isalpha() for word in name) and not {word.lower() for word in name} <= {*EIGHT_NAMES}
        )
        if is_one_name and (color := _color(_key(name))) is not None:
            for _ in name:
                words.popleft()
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
    words = deque(word.strip() for word in _WORD.findall(text))
    is_tmux = bool(re.search(r"(fg|bg|us)=|default,|,default", text, re.IGNORECASE))
    colors: dict[str, RGB | int | str] = {}
    modes = 0
    link = None
    while words:
        word = words[0]
        key = _key([word])
        role = None
        if re.match(r"link\s", word, re.IGNORECASE):
            link = words.popleft().split()[1]
            continue
        if is_tmux and key == "default":
            words.popleft()
            colors = {}
            modes = 0
            continue
        if match := _ROLE.fullmatch(word.lower()):
            role, sign, value = match.groups()
            words[0] = _IN_TMUX.get(value, value) if sign == "=" else value
        elif key == "on" and len(words) > 1:
            role = "bg"
            words.popleft()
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


def _with_next_mode(modes: int, words: deque[str], text: str) -> int:
    word = words.popleft()
    key = _key([word])
    if key in ("on", "not", "link"):
        if not words:
            raise ValueError(f"nothing follows {word!r} in the style {text!r:.200}")
        word = words.popleft()
        key = "no" + _key([word])
    if key == "none":
        return 0
    if key in _NO_EFFECT:
        return modes
    mode = _MODES.get(key.removeprefix("no"))
    if mode is None:
        raise _unknown(word, text, wants_color=False)
    modes &= ~(mode | UNDERLINE_SHAPE if mode & A_UNDERLINE else mode)
    return modes if key.startswith("no") else modes | mode
